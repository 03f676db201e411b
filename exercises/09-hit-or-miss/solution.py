import math
from collections.abc import Callable

from kit import Rng, Xoshiro256PlusPlus

Function = Callable[[list[float]], float]
Cube = tuple[int, float, float]
"""The region of integration: (d, low, high)."""


def hit_or_miss(
    f: Function, cube: Cube, height: float, points: int, rng: Rng
) -> tuple[float, float]:
    """The integral of `f`, which lies between 0 and `height`, and its error."""
    # BEGIN SOLUTION
    hits = 0
    for _ in range(points):
        if f(point(cube, rng)) > height * rng.random():
            hits += 1
    whole_box = volume(cube) * height
    share = hits / points
    return whole_box * share, whole_box * math.sqrt(share * (1 - share) / points)
    # END SOLUTION


def sample_mean(
    f: Function, cube: Cube, points: int, rng: Rng
) -> tuple[float, float]:
    """The integral of `f` and its standard error."""
    # BEGIN SOLUTION
    values = [f(point(cube, rng)) for _ in range(points)]
    mean = sum(values) / points
    variance = sum((value - mean) ** 2 for value in values) / (points - 1)
    return volume(cube) * mean, volume(cube) * math.sqrt(variance / points)
    # END SOLUTION


def midpoint(f: Function, cube: Cube, n: int) -> float:
    """The integral of `f` by the midpoint rule, with `n` cells along each axis."""
    # BEGIN SOLUTION
    d, low, high = cube
    width = (high - low) / n
    total = 0.0
    for cell in range(n**d):
        digits = [cell // n**axis % n for axis in range(d)]
        total += f([low + width * (digit + 0.5) for digit in digits])
    return volume(cube) * total / n**d
    # END SOLUTION


# BEGIN SOLUTION
def volume(cube: Cube) -> float:
    d, low, high = cube
    return (high - low) ** d


def point(cube: Cube, rng: Rng) -> list[float]:
    d, low, high = cube
    return [low + (high - low) * rng.random() for _ in range(d)]


# END SOLUTION


def decay(x: list[float]) -> float:
    return math.exp(-sum(x))


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for d, n in [(1, 4096), (2, 64), (3, 16), (4, 8), (6, 4), (12, 2)]:
        cube, exact = (d, 0.0, 1.0), (1 - math.exp(-1)) ** d
        darts = hit_or_miss(decay, cube, 1.0, 4096, rng)[1] / exact
        mean = sample_mean(decay, cube, 4096, rng)[1] / exact
        grid = 1 - midpoint(decay, cube, n) / exact
        print(f"d = {d:2}: relative errors {darts:.0e}, {mean:.0e}, {grid:.0e}")
