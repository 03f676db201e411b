import math

from kit import Rng


def times_covered(runs: int, points: int, width: float, rng: Rng) -> int:
    """In how many of `runs` runs the estimate is within `width` errors of π."""
    # BEGIN SOLUTION
    covered = 0
    for _ in range(runs):
        value, error = one_run(points, rng)
        if abs(value - math.pi) <= width * error:
            covered += 1
    return covered
    # END SOLUTION


# BEGIN SOLUTION
def one_run(points: int, rng: Rng) -> tuple[float, float]:
    """An estimate of π from so many new points, and its standard error."""
    hits = 0
    for _ in range(points):
        x, y = rng.random(), rng.random()
        if x * x + y * y < 1:
            hits += 1
    p = hits / points
    return 4 * p, 4 * math.sqrt(p * (1 - p) / points)


# END SOLUTION
def points_needed(points: int, error: float, target: float) -> int:
    """The points needed for an error of `target`, if `points` gave `error`."""
    # BEGIN SOLUTION
    return math.ceil(points * (error / target) ** 2)
    # END SOLUTION
