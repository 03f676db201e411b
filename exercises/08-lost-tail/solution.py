import math


def gaussian(x: float, mean: float, sd: float) -> float:
    """The normal density at `x`."""
    # BEGIN SOLUTION
    exponent = -((x - mean) ** 2) / (2 * sd**2)
    return math.exp(exponent) / (sd * math.sqrt(math.tau))
    # END SOLUTION


def histogram(
    z: list[float], mean: float, sd: float, bins: int
) -> tuple[list[float], float]:
    """The density in each of `bins` bins on [−10, 10), and the share outside."""
    # BEGIN SOLUTION
    width = 20 / bins
    counts = [0] * bins
    outside = 0
    for number in z:
        x = mean + sd * number
        if -10 <= x < 10:
            counts[min(int((x + 10) / width), bins - 1)] += 1
        else:
            outside += 1
    densities = [count / (len(z) * width) for count in counts]
    return densities, outside / len(z)
    # END SOLUTION
