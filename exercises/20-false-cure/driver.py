import answer
from kit import Rng, Xoshiro256PlusPlus


class R250(Rng):
    """R250 on 64-bit words, with a count of its draws."""

    def __init__(self, filler: Rng) -> None:
        self.table = [filler.next_u64() for _ in range(250)]
        self.draws = 0

    def next_u64(self) -> int:
        self.draws += 1
        self.table[self.draws % 250] ^= self.table[(self.draws + 147) % 250]
        return self.table[self.draws % 250]


def words(seed: int, count: int) -> tuple[list[int], int]:
    """`count` mended words, and how many of R250's they took."""
    r250 = R250(Xoshiro256PlusPlus(seed))
    return [answer.mended(r250) for _ in range(count)], r250.draws
