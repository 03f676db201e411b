from kit import Rng

Site = tuple[int, int]

# BEGIN SOLUTION
STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]  # East, north, west, south.


def extend(walk: list[Site], direction: int) -> None:
    x, y = walk[-1]
    dx, dy = STEPS[direction]
    walk.append((x + dx, y + dy))


# END SOLUTION


def free_walk(steps: int, rng: Rng) -> list[Site]:
    """The sites of a free walk, the origin first."""
    # BEGIN SOLUTION
    walk = [(0, 0)]
    for _ in range(steps):
        extend(walk, rng.integers(4))
    return walk
    # END SOLUTION


def non_reversal_walk(steps: int, rng: Rng) -> list[Site]:
    """The sites of a walk that never steps straight back, the origin first."""
    # BEGIN SOLUTION
    walk = [(0, 0)]
    direction = rng.integers(4)
    for _ in range(steps):
        extend(walk, direction)
        direction = (direction + 3 + rng.integers(3)) % 4
    return walk
    # END SOLUTION


def end_to_end_squared(walk: list[Site]) -> float:
    """The squared distance from the first site to the last."""
    # BEGIN SOLUTION
    first, last = walk[0], walk[-1]
    return (last[0] - first[0]) ** 2 + (last[1] - first[1]) ** 2
    # END SOLUTION


def gyration_squared(walk: list[Site]) -> float:
    """The mean squared distance of the sites from their centre of mass."""
    # BEGIN SOLUTION
    centre_x = sum(x for x, _ in walk) / len(walk)
    centre_y = sum(y for _, y in walk) / len(walk)
    return sum((x - centre_x) ** 2 + (y - centre_y) ** 2 for x, y in walk) / len(
        walk
    )
    # END SOLUTION
