import math

from kit import Rng, Xoshiro256PlusPlus


def error_bar(series: list[float]) -> float | None:
    """The standard error of the mean, or None if the run is too short to tell."""
    error = blocked_error(series, len(series) // 30)
    tau = (error / blocked_error(series, 1)) ** 2 / 2
    if len(series) < 200 * tau:
        return None
    return error


def blocked_error(series: list[float], length: int) -> float:
    """The error of the mean, if blocks of `length` values are independent."""
    blocks = len(series) // length
    starts = range(0, blocks * length, length)
    means = [sum(series[start : start + length]) / length for start in starts]
    mean = sum(means) / blocks
    squares = sum((x - mean) ** 2 for x in means)
    return math.sqrt(squares / (blocks - 1) / blocks)


def make_series(phi: float, length: int, rng: Rng) -> list[float]:
    """AR(1) with mean 0 and variance 1, from uniform noise."""
    values = [0.0]
    for _ in range(length + 1000):
        noise = math.sqrt(12 * (1 - phi**2)) * (rng.random() - 0.5)
        values.append(phi * values[-1] + noise)
    return values[-length:]


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for phi, length in [(0.3, 100_000), (0.99, 100_000), (0.99, 300)]:
        found = error_bar(make_series(phi, length, rng))
        shown = "None" if found is None else f"{found:.4f}"
        exact = math.sqrt((1 + phi) / (1 - phi) / length)
        print(f"phi = {phi}, N = {length}: {shown}, true error about {exact:.4f}")
