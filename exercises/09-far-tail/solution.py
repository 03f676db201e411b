import math

from kit import Rng, Xoshiro256PlusPlus


def tail(a: float, points: int, rng: Rng) -> tuple[float, float]:
    """The chance that a standard normal number exceeds `a`, and its error."""
    # BEGIN SOLUTION
    scores = []
    for _ in range(points):
        t = -math.log(1 - rng.random()) / a
        scores.append(gaussian(a + t) / (a * math.exp(-a * t)))
    mean = sum(scores) / points
    variance = sum((score - mean) ** 2 for score in scores) / (points - 1)
    return mean, math.sqrt(variance / points)
    # END SOLUTION


def gaussian(x: float) -> float:
    """The standard normal density."""
    return math.exp(-x * x / 2) / math.sqrt(math.tau)


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for a in [3.0, 4.9, 6.0, 8.0]:
        value, error = tail(a, 2000, rng)
        print(f"P({a}) = {value:.4e} ± {error:.0e}")
