import math

from kit import Rng


def walk_test(steps: int, walks: int, rng: Rng) -> float:
    """The pull of the number of walks that end on the right."""
    # BEGIN SOLUTION
    right = left = 0
    for _ in range(walks):
        x = 0
        for _ in range(steps):
            x += 1 if rng.random() < 0.5 else -1
        if x > 0:
            right += 1
        elif x < 0:
            left += 1
    return (right - left) / math.sqrt(right + left)
    # END SOLUTION
