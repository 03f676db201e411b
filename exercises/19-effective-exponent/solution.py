import math

# A length N, the mean squared size at that length, and its standard error.
Measurement = tuple[float, float, float]


def effective(short: Measurement, long: Measurement) -> tuple[float, float]:
    """The effective exponent ν between two lengths, and its standard error."""
    # BEGIN SOLUTION
    n1, size1, error1 = short
    n2, size2, error2 = long
    run = 2 * math.log(n2 / n1)
    rise = math.log(size2 / size1)
    return rise / run, math.hypot(error1 / size1, error2 / size2) / run
    # END SOLUTION


def extrapolate(
    short: tuple[float, float], long: tuple[float, float], delta: float
) -> float:
    """The limit of the effective exponent, given (N, exponent) at two lengths."""
    # BEGIN SOLUTION
    n1, nu1 = short
    n2, nu2 = long
    x1, x2 = n1**-delta, n2**-delta
    return nu2 - x2 * (nu1 - nu2) / (x1 - x2)
    # END SOLUTION
