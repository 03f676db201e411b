import math

from kit import Rng, Xoshiro256PlusPlus


def integrate(k: float, points: int, repeats: int, rng: Rng) -> tuple[float, float]:
    """The integral and its error, from `repeats` sets of `points` points."""
    halton = [(radical_inverse(i, 2), radical_inverse(i, 3)) for i in range(points)]
    means = []
    for _ in range(repeats):
        total = 0.0
        shift = rng.random(), rng.random()
        for u, v in halton:
            x = (u + shift[0]) % 1
            y = (v + shift[1]) % 1
            total += math.exp(-k * (x + y))
        means.append(total / points)
    value = sum(means) / repeats
    variance = sum((mean - value) ** 2 for mean in means) / (repeats - 1)
    return value, math.sqrt(variance / repeats)


def radical_inverse(index: int, base: int) -> float:
    value, place = 0.0, 1.0
    while index > 0:
        index, digit = divmod(index, base)
        place /= base
        value += digit * place
    return value


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    print(f"exact: {(1 - math.exp(-1)) ** 2:.7f}")
    for points in [100, 1000, 10_000]:
        value, error = integrate(1.0, points, 30, rng)
        print(f"{points:6} points: {value:.7f} ± {error:.1e}")
