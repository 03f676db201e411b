import answer
from kit import Rng


def tally(
    spins: list[int], size: int, temperature: float, steps: int, rng: Rng
) -> tuple[list[int], list[int]]:
    """How often each site flipped, and how often 0, 1, 2, … sites did."""
    sites, sizes = [0] * len(spins), [0] * (len(spins) + 1)
    for _ in range(steps):
        after = list(spins)
        answer.flip_cluster(after, size, temperature, rng)
        flipped = [site for site, spin in enumerate(spins) if after[site] != spin]
        sizes[len(flipped)] += 1
        for site in flipped:
            sites[site] += 1
    return sites, sizes
