import math

from kit import Rng


def step(x: float, k: float, reach: float, rng: Rng) -> float:
    """One step of a chain whose density is proportional to x**(k - 1) exp(-x)."""
    # BEGIN SOLUTION
    candidate = x * math.exp(reach * (2 * rng.random() - 1))
    densities = (candidate / x) ** (k - 1) * math.exp(x - candidate)
    hastings = candidate / x
    return candidate if rng.random() < densities * hastings else x
    # END SOLUTION
