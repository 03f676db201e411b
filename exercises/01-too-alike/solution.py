import math

from kit import Rng, Xoshiro256PlusPlus


def run(seed: int, batches: int, points: int) -> tuple[float, float]:
    """An estimate of π and its error, from `batches` batches of `points` points."""
    rng = Xoshiro256PlusPlus(seed)
    values = []
    for _ in range(batches):
        values.append(one_batch(points, rng))
    mean = sum(values) / batches
    variance = sum((value - mean) ** 2 for value in values) / (batches - 1)
    return mean, math.sqrt(variance / batches)


def one_batch(points: int, rng: Rng) -> float:
    """An estimate of π from so many points."""
    hits = 0
    for _ in range(points):
        x, y = rng.random(), rng.random()
        if x * x + y * y < 1:
            hits += 1
    return 4 * hits / points


if __name__ == "__main__":
    for seed in range(1, 11):
        value, error = run(seed, 50, 2000)
        print(f"seed {seed:2}: {value:.4f} +/- {error:.4f}")
