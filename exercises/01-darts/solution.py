import math

from kit import Rng


def count_hits(points: int, rng: Rng) -> int:
    """How many of `points` random points of the unit square lie in the circle."""
    # BEGIN SOLUTION
    hits = 0
    for _ in range(points):
        x = rng.random()
        y = rng.random()
        if x * x + y * y < 1:
            hits += 1
    return hits
    # END SOLUTION


def estimate(hits: int, points: int) -> tuple[float, float]:
    """The estimate of π, and its standard error."""
    # BEGIN SOLUTION
    p = hits / points
    return 4 * p, 4 * math.sqrt(p * (1 - p) / points)
    # END SOLUTION
