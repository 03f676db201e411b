import answer
from kit import Rng


def walk(k: float, reach: float, steps: int, rng: Rng) -> float:
    """Where a walker from x = k is after some steps."""
    x = k
    for _ in range(steps):
        x = answer.step(x, k, reach, rng)
    return x
