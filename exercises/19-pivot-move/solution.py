from kit import Rng

Site = tuple[int, int]

# The seven symmetries of the square, apart from the identity.
# [a, b, c, d] takes (x, y) to (ax + by, cx + dy).
SYMMETRIES = [
    [0, -1, 1, 0],
    [0, 1, -1, 0],
    [-1, 0, 0, -1],
    [1, 0, 0, -1],
    [-1, 0, 0, 1],
    [0, 1, 1, 0],
    [0, -1, -1, 0],
]


def attempt(walk: list[Site], site: int, symmetry: list[int]) -> bool:
    """Makes the move if the walk stays self-avoiding. Returns whether it did."""
    # BEGIN SOLUTION
    a, b, c, d = symmetry
    cx, cy = walk[site]
    fixed = walk[:site]
    tail = []
    for x, y in walk[site + 1 :]:
        x, y = x - cx, y - cy
        new = (cx + a * x + b * y, cy + c * x + d * y)
        if new in fixed:
            return False
        tail.append(new)
    walk[site + 1 :] = tail
    return True
    # END SOLUTION


def step(walk: list[Site], rng: Rng) -> None:
    """One step of the Markov chain."""
    # BEGIN SOLUTION
    site = rng.integers(len(walk) - 1)
    attempt(walk, site, SYMMETRIES[rng.integers(7)])
    # END SOLUTION
