import math


def binder(magnetisations: list[float]) -> float:
    """Binder's cumulant of a run."""
    # BEGIN SOLUTION
    n = len(magnetisations)
    second = sum(m**2 for m in magnetisations) / n
    fourth = sum(m**4 for m in magnetisations) / n
    return 1 - fourth / (3 * second**2)
    # END SOLUTION


def crossing(
    temperatures: list[float], small: list[float], large: list[float]
) -> float | None:
    """The lowest temperature at which the two curves meet."""
    # BEGIN SOLUTION
    for i in range(1, len(temperatures)):
        before = large[i - 1] - small[i - 1]
        after = large[i] - small[i]
        if before == 0:
            return temperatures[i - 1]
        if before * after <= 0:
            width = temperatures[i] - temperatures[i - 1]
            return temperatures[i - 1] + width * before / (before - after)
    return None
    # END SOLUTION


def exponent(
    sizes: list[float], values: list[float], errors: list[float]
) -> tuple[float, float]:
    """The exponent b of y = A Lᵇ, and its standard error."""
    # BEGIN SOLUTION
    points = range(len(sizes))
    w = [(values[i] / errors[i]) ** 2 for i in points]
    centre = sum(w[i] * math.log(sizes[i]) for i in points) / sum(w)
    x = [math.log(size) - centre for size in sizes]
    spread = sum(w[i] * x[i] ** 2 for i in points)
    slope = sum(w[i] * x[i] * math.log(values[i]) for i in points) / spread
    return slope, 1 / math.sqrt(spread)
    # END SOLUTION
