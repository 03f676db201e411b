from kit import Rng, Xoshiro256PlusPlus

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


def mean_square(steps: int, samples: int, rng: Rng) -> float:
    """The mean squared end-to-end distance of self-avoiding walks of this length."""
    walk = [(x, 0) for x in range(steps + 1)]
    for _ in range(30 * steps):
        pivot(walk, rng)
    total = count = 0
    while count < samples:
        pivot(walk, rng)
        x, y = walk[-1]
        total += x * x + y * y
        count += 1
    return total / count


def pivot(walk: list[tuple[int, int]], rng: Rng) -> bool:
    """Attempts one pivot. Returns whether it was accepted."""
    site = rng.integers(len(walk) - 1)
    a, b, c, d = SYMMETRIES[rng.integers(7)]
    cx, cy = walk[site]
    tail = [
        (cx + a * (x - cx) + b * (y - cy), cy + c * (x - cx) + d * (y - cy))
        for x, y in walk[site + 1 :]
    ]
    fits = set(tail).isdisjoint(walk[:site])
    if fits:
        walk[site + 1 :] = tail
    return fits


if __name__ == "__main__":
    found = mean_square(10, 300_000, Xoshiro256PlusPlus(1))
    print(f"10 steps: {found:.2f}, and exactly 26.24")
