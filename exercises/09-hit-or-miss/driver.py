import math
from collections.abc import Sequence

import answer
from kit import Rng

Cube = tuple[int, float, float]


def decay(x: Sequence[float]) -> float:
    return math.exp(-sum(x))


def hit_or_miss_level(cube: Cube, height: float, points: int, rng: Rng) -> float:
    """The integral of a function that is `height` everywhere."""
    return answer.hit_or_miss(lambda _: height, cube, height, points, rng)[0]


def sample_mean_level(cube: Cube, value_of_f: float, points: int, rng: Rng) -> float:
    return answer.sample_mean(lambda _: value_of_f, cube, points, rng)[0]


def hit_or_miss_exp(
    cube: Cube, height: float, points: int, rng: Rng
) -> tuple[float, float]:
    return answer.hit_or_miss(decay, cube, height, points, rng)


def sample_mean_exp(cube: Cube, points: int, rng: Rng) -> tuple[float, float]:
    return answer.sample_mean(decay, cube, points, rng)


def midpoint_exp(cube: Cube, n: int) -> float:
    return answer.midpoint(decay, cube, n)
