import math
from functools import cache

from kit import Rng, Xoshiro256PlusPlus


def mean_energy(size: int, temperature: float, measurements: int, rng: Rng) -> float:
    """The mean energy per spin of a periodic lattice, by Wolff's algorithm."""
    p = 1 - math.exp(-2 / temperature)
    spins = [1] * size**2
    warm_up = sum(flip(spins, size, p, rng) for _ in range(200))
    clusters = math.ceil(200 * len(spins) / warm_up)
    total = 0
    for _ in range(measurements):
        for _ in range(clusters):
            flip(spins, size, p, rng)
        for site, (right, down, _, _) in enumerate(neighbours(size)):
            total -= spins[site] * (spins[right] + spins[down])
    return total / (measurements * len(spins))


def flip(spins: list[int], size: int, p: float, rng: Rng) -> int:
    """Grows one cluster and flips it. Returns the number of its spins."""
    around = neighbours(size)
    first = rng.integers(len(spins))
    spin = spins[first]
    spins[first] = -spin
    cluster = [first]
    for site in cluster:  # The list grows as it is read.
        for other in around[site]:
            if spins[other] == spin and rng.random() < p:
                spins[other] = -spin
                cluster.append(other)
    return len(cluster)


@cache
def neighbours(size: int) -> list[list[int]]:
    """The four neighbours of each site, whose number is x + size * y."""
    steps = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    return [
        [(x + dx) % size + size * ((y + dy) % size) for dx, dy in steps]
        for y in range(size)
        for x in range(size)
    ]


if __name__ == "__main__":
    found = mean_energy(4, 2.5, 50_000, Xoshiro256PlusPlus(1))
    print(f"4 x 4 at T = 2.5: e = {found:.3f}, and exactly -1.379")
