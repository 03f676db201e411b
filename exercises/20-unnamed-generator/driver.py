from collections.abc import Iterator
from itertools import chain
from operator import length_hint

import answer
from kit import MASK, Rng, blocks, seed_state


class Played(Rng):
    """Gives the words of one list after another, and knows how many it has given."""

    def __init__(self, lists: Iterator[list[int]]) -> None:
        self.begun = 0
        self.rest: Iterator[int] = iter([])
        words = chain.from_iterable(map(self.begin, lists))
        self.next_u64 = words.__next__  # type: ignore[method-assign]

    def begin(self, words: list[int]) -> Iterator[int]:
        self.begun += len(words)
        self.rest = iter(words)
        return self.rest

    def draws(self) -> int:
        return self.begun - length_hint(self.rest)


def register(table: list[int], short: int, mask: int) -> Iterator[list[int]]:
    """The words of a shift register, which may be inverted."""
    long = len(table)
    while True:
        for n in range(4096):
            table.append(table[n] ^ table[n + long - short])
        yield [word ^ mask for word in table[long:]] if mask else table[long:]
        table = table[-long:]


def present(suspect: tuple[int, int, bool], rng: Rng) -> bool:
    """The learner's verdict on a register, of which it sees nothing but the words."""
    long, short, inverted = suspect
    table = [rng.next_u64() for _ in range(long)]
    return answer.trust(Played(register(table, short, MASK if inverted else 0)))


def spliced(pieces: list[tuple[int, int]]) -> Iterator[list[int]]:
    """A good generator, which after so many draws starts afresh from each seed."""
    ends = [start for start, _ in pieces[1:]] + [MASK]
    for (place, seed), end in zip(pieces, ends):
        stream = blocks(seed_state(seed))
        while place < end:
            words = next(stream)[: end - place]
            place += len(words)
            yield words


def present_good(seeds: list[tuple[int, int]]) -> tuple[bool, int]:
    """The learner's verdict on a good generator, and the words that it took."""
    rng = Played(spliced(seeds))
    return answer.trust(rng), rng.draws()


def measure(clusters: int, seeds: list[tuple[int, int]]) -> tuple[float, float, int]:
    """The specific heat and its error, and the words that they took."""
    rng = Played(spliced(seeds))
    heat, error = answer.specific_heat(clusters, rng)
    return heat, error, rng.draws()
