import math

from kit import Rng

# BEGIN SOLUTION
STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]  # East, north, west, south.


def grow(steps: int, rng: Rng) -> list[tuple[int, int]]:
    """The sites of a non-reversal walk, up to `steps` steps or a collision."""
    x, y = 0, 0
    walk = [(x, y)]
    direction = rng.integers(4)
    for _ in range(steps):
        dx, dy = STEPS[direction]
        x, y = x + dx, y + dy
        if (x, y) in walk:
            break
        walk.append((x, y))
        direction = (direction + 3 + rng.integers(3)) % 4
    return walk


# END SOLUTION


def survivors(walks: int, steps: int, rng: Rng) -> list[int]:
    """Entry n is the number of walks that are still self-avoiding after n steps."""
    # BEGIN SOLUTION
    alive = [0] * (steps + 1)
    for _ in range(walks):
        for n in range(len(grow(steps, rng))):
            alive[n] += 1
    return alive
    # END SOLUTION


def end_distances(walks: int, steps: int, rng: Rng) -> list[int]:
    """The squared end-to-end distance of each walk that survives to the end."""
    # BEGIN SOLUTION
    distances = []
    for _ in range(walks):
        walk = grow(steps, rng)
        if len(walk) == steps + 1:
            x, y = walk[-1]
            distances.append(x**2 + y**2)
    return distances
    # END SOLUTION


def attrition_constant(alive: list[int], start: int, end: int) -> float:
    """The attrition constant λ, from the counts at steps `start` < `end`."""
    # BEGIN SOLUTION
    return math.log(alive[start] / alive[end]) / (end - start)
    # END SOLUTION
