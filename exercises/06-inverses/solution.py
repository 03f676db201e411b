import math

from kit import Rng


def lifetime(rate: float, rng: Rng) -> float:
    """The wait for an event that comes at the given `rate`."""
    # BEGIN SOLUTION
    return -math.log(1 - rng.random()) / rate
    # END SOLUTION


def radius(rim: float, rng: Rng) -> float:
    """How far a random point of a disc of radius `rim` is from the centre."""
    # BEGIN SOLUTION
    return rim * math.sqrt(rng.random())
    # END SOLUTION


def radius_density(r: float, rim: float) -> float:
    """The density of that distance at `r`."""
    # BEGIN SOLUTION
    return 2 * r / rim**2 if 0 <= r < rim else 0.0
    # END SOLUTION
