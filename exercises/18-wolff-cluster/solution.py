import math

from kit import Rng


def neighbours(site: int, size: int) -> list[int]:
    """The four neighbours of a site, whose number is x + size * y."""
    y, x = divmod(site, size)
    return [
        (x + 1) % size + size * y,
        x + size * ((y + 1) % size),
        (x - 1) % size + size * y,
        x + size * ((y - 1) % size),
    ]


def flip_cluster(spins: list[int], size: int, temperature: float, rng: Rng) -> int:
    """Grows one cluster and flips it in place. Returns the number of its spins."""
    # BEGIN SOLUTION
    p = 1 - math.exp(-2 / temperature)
    first = rng.integers(len(spins))
    spin = spins[first]
    spins[first] = -spin
    waiting, members = [first], 1
    while waiting:
        for other in neighbours(waiting.pop(), size):
            if spins[other] == spin and rng.random() < p:
                spins[other] = -spin
                waiting.append(other)
                members += 1
    return members
    # END SOLUTION
