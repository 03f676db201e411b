import math

from kit import Rng, Xoshiro256PlusPlus

L = 8
"""The side of the lattice."""
T = 2.269185314213022
"""The critical temperature."""
EXACT = 1.14555924
"""The specific heat per spin of this lattice at T, from Kaufman's formula."""


# BEGIN SOLUTION
def heat(total: float, squares: float, count: int) -> float:
    return (squares / count - (total / count) ** 2) / (L * L * T * T)


# END SOLUTION


def specific_heat(clusters: int, rng: Rng) -> tuple[float, float]:
    """The specific heat per spin, and its standard error."""
    # BEGIN SOLUTION
    magnet = Magnet()
    for _ in range(200):
        magnet.step(rng)
    n = 50
    length = clusters // n
    blocks = [[magnet.step(rng) for _ in range(length)] for _ in range(n)]
    sums = [(sum(block), sum(e * e for e in block)) for block in blocks]
    total, squares = map(sum, zip(*sums))
    rests = [heat(total - a, squares - b, clusters - length) for a, b in sums]
    centre = sum(rests) / n
    scatter = sum((c - centre) ** 2 for c in rests)
    return heat(total, squares, clusters), math.sqrt(scatter * (n - 1) / n)
    # END SOLUTION


def trust(rng: Rng) -> bool:
    """Whether the generator gets the physics right."""
    # BEGIN SOLUTION
    found, error = specific_heat(35_000, rng)
    return abs(found - EXACT) < 6 * error
    # END SOLUTION


# The neighbours of site x + L y: to the right, below, to the left and above.
NEIGHBOURS = [
    [
        (x + dx) % L + L * ((y + dy) % L)
        for dx, dy in [(1, 0), (0, 1), (-1, 0), (0, -1)]
    ]
    for y in range(L)
    for x in range(L)
]
# A word is below this with the chance p = 1 - exp(-2/T).
BOND = int((1 - math.exp(-2 / T)) * 2**64)


class Magnet:
    """It starts with all spins up."""

    def __init__(self) -> None:
        self.spins = [1] * (L * L)

    def step(self, rng: Rng) -> int:
        """Flips one cluster, and returns the total energy E afterwards."""
        spins, word = self.spins, rng.next_u64
        first = rng.integers(L * L)
        spin = spins[first]
        spins[first] = -spin
        waiting = [first]
        while waiting:
            for other in NEIGHBOURS[waiting.pop()]:
                if spins[other] == spin and word() < BOND:
                    spins[other] = -spin
                    waiting.append(other)
        bonds = 0
        for own, (right, down, _, _) in zip(spins, NEIGHBOURS):
            bonds += own * (spins[right] + spins[down])
        return -bonds


if __name__ == "__main__":
    generator = Xoshiro256PlusPlus(1)
    c, bar = specific_heat(10_000, generator)
    print(f"c = {c:.3f} +/- {bar:.3f}, and exactly {EXACT:.3f}")
    print("xoshiro256++ is trusted:", trust(generator))
