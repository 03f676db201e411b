import math

from kit import Rng


def box_muller(rng: Rng) -> tuple[float, float]:
    """Two independent standard normal numbers, from a radius and an angle."""
    # BEGIN SOLUTION
    radius = math.sqrt(-2 * math.log(1 - rng.random()))
    angle = math.tau * rng.random()
    return radius * math.cos(angle), radius * math.sin(angle)
    # END SOLUTION


def polar(rng: Rng) -> tuple[float, float]:
    """The same, from a point in the unit disc."""
    # BEGIN SOLUTION
    while True:
        u = 2 * rng.random() - 1
        v = 2 * rng.random() - 1
        s = u**2 + v**2
        if 0 < s < 1:
            stretch = math.sqrt(-2 * math.log(s) / s)
            return u * stretch, v * stretch
    # END SOLUTION
