import math

from kit import Rng, Xoshiro256PlusPlus

Site = tuple[int, int]


def self_avoiding_walk(steps: int, rng: Rng) -> list[Site]:
    """The sites of a random self-avoiding walk, the origin first."""
    walk = [(0, 0)]
    while len(walk) <= steps:
        site = neighbours(walk[-1])[rng.integers(4)]
        if len(walk) > 1 and site == walk[-2]:
            continue  # The step straight back is never on offer.
        if site not in walk:
            walk.append(site)
        else:
            walk = [(0, 0)]
    return walk


def neighbours(site: Site) -> list[Site]:
    x, y = site
    return [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    walks = 10_000
    # The exact values come from listing every walk.
    for steps, exact in [(4, 7.04), (10, 26.243), (20, 72.077)]:
        ends = [self_avoiding_walk(steps, rng)[-1] for _ in range(walks)]
        sizes = [x * x + y * y for x, y in ends]
        mean = sum(sizes) / walks
        error = math.sqrt(sum((size - mean) ** 2 for size in sizes)) / walks
        print(f"{steps:2} steps: {mean:.2f} ± {error:.2f}, exact {exact:.2f}")
