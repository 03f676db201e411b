import math


def summarise(
    ln_weights: list[float], values: list[float]
) -> tuple[float, float, float] | None:
    """The logarithm of the mean weight, the weighted mean, the effective size."""
    # BEGIN SOLUTION
    unit = max(ln_weights, default=-math.inf)
    if unit == -math.inf:
        return None
    total = weighted = squares = 0.0
    for ln_weight, value in zip(ln_weights, values):
        if math.isfinite(ln_weight):
            w = math.exp(ln_weight - unit)
            total += w
            weighted += w * value
            squares += w * w
    ln_mean = unit + math.log(total / len(ln_weights))
    return ln_mean, weighted / total, total**2 / squares
    # END SOLUTION


if __name__ == "__main__":
    ln_weights = [1000, 1000 + math.log(3), -math.inf, -math.inf]
    print(summarise(ln_weights, [10, 2, 0, 0]))
    print("should be 1000, 4 and 1.6")
