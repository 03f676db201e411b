import math


def rho(series: list[float], lag: int) -> float:
    """The autocorrelation of `series` at `lag`."""
    # BEGIN SOLUTION
    return products(series, lag) / products(series, 0)
    # END SOLUTION


def tau(series: list[float]) -> float:
    """The integrated autocorrelation time, 1/2 + Σρ, with an automatic window."""
    # BEGIN SOLUTION
    total = 0.5
    for lag in range(1, len(series)):
        total += rho(series, lag)
        if lag >= 6 * total:
            break
    return total
    # END SOLUTION


def error(series: list[float]) -> float:
    """The standard error of the mean of `series`."""
    # BEGIN SOLUTION
    n = len(series)
    variance = products(series, 0) / n
    return math.sqrt(2 * tau(series) * variance / n)
    # END SOLUTION


# BEGIN SOLUTION
def products(series: list[float], lag: int) -> float:
    """The sum of the products of deviations, over all pairs that lie `lag` apart."""
    mean = sum(series) / len(series)
    pairs = zip(series, series[lag:])
    return sum((early - mean) * (late - mean) for early, late in pairs)


# END SOLUTION
