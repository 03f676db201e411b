import math

from kit import Rng


def gets_through(
    thickness: float, free_path: float, scatter: float, rng: Rng
) -> bool:
    """Follows one neutron, and says whether it comes out on the far side."""
    x, direction = 0.0, 1
    while True:
        flight = -free_path * math.log(1 - rng.random())
        x += direction * flight
        if x < 0 or x >= thickness:
            return x >= thickness
        chance = rng.random()
        if chance >= scatter:
            return False
        direction = 1 if rng.random() < 0.5 else -1
