"""Random numbers for the exercises: a small likeness of the book's library.

The grader brings its own copy of this file, so changes made here reach your own
experiments but not the checks.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain
from operator import index
from typing import Any, NoReturn, overload

MASK = 2**64 - 1
"""`x & MASK` keeps the lowest 64 bits of x: it is x modulo 2⁶⁴."""

Size = int | tuple[int, ...]


class Rng:
    """Any source of random bits. To make one, inherit from this and write `next_u64`.

    Your functions take an `rng`, so that the grader can pass one that counts its
    draws, or plays back chosen numbers. With a `size`, a method returns that many
    numbers: a NumPy array if your file imports NumPy, and otherwise a list.
    """

    def next_u64(self) -> int:
        """The next 64 random bits, as an integer from 0 to 2⁶⁴ − 1."""
        raise NotImplementedError

    def next_u32(self) -> int:
        """32 random bits: the upper half of the next word."""
        return self.next_u64() >> 32

    @overload
    def random(self) -> float: ...
    @overload
    def random(self, size: Size) -> Any: ...
    def random(self, size: Size | None = None) -> Any:
        """A uniform number in [0, 1): it can be 0, and is never 1."""
        # A float holds 53 bits. With more, the largest words would round up to 1.
        if size is None:
            return (self.next_u64() >> 11) * 2.0**-53
        word = self.next_u64
        values = [(word() >> 11) * 2.0**-53 for _ in range(_count(size))]
        return _shaped(values, size, "float64")

    @overload
    def integers(self, low: int, high: int | None = None) -> int: ...
    @overload
    def integers(self, low: int, high: int | None = None, *, size: Size) -> Any: ...
    @overload
    def integers(self, low: int, high: int | None, size: Size) -> Any: ...
    def integers(
        self, low: int, high: int | None = None, size: Size | None = None
    ) -> Any:
        """One of low, …, high − 1, each exactly as likely as the others.

        As with `range`, `integers(n)` gives one of 0, 1, …, n − 1.
        """
        if high is None:
            low, high = 0, low
        if size is not None:
            values = [self.integers(low, high) for _ in range(_count(size))]
            return _shaped(values, size, "int64" if high <= 2**63 else "uint64")
        n = index(high) - index(low)
        if not 0 < n <= 2**64:
            raise ValueError(f"cannot choose among {n} integers")
        # Lemire's method (2019): scale a word to [0, n), and reject the 2⁶⁴ mod n
        # words that would make some results more likely than others.
        while True:
            product = self.next_u64() * n
            fraction = product & MASK
            if fraction >= n or fraction >= 2**64 % n:
                return low + (product >> 64)


class Xoshiro256PlusPlus(Rng):
    """Blackman and Vigna's xoshiro256++ (2021), the book's everyday generator.

    `Xoshiro256PlusPlus(seed)` gives the numbers that the book's Rust gives.
    """

    def __init__(self, seed: int) -> None:
        words = chain.from_iterable(blocks(seed_state(seed)))
        self.next_u64 = words.__next__  # type: ignore[method-assign]


def seed_state(seed: int) -> list[int]:
    """Spreads a seed over the four words of a state, by SplitMix64."""
    seed = index(seed)
    if not 0 <= seed <= MASK:
        raise OverflowError(f"the seed {seed} is not from 0 to 2**64 - 1")
    state = []
    for _ in range(4):
        seed = (seed + 0x9E3779B97F4A7C15) & MASK
        word = (seed ^ seed >> 30) * 0xBF58476D1CE4E5B9 & MASK
        word = (word ^ word >> 27) * 0x94D049BB133111EB & MASK
        state.append(word ^ word >> 31)
    return state


def advance(state: list[int], count: int) -> list[int]:
    """The next `count` words of xoshiro256++. It updates `state`."""
    a, b, c, d = state
    words = []
    for _ in range(count):
        total = (a + d) & MASK
        words.append(((total << 23 | total >> 41) + a) & MASK)
        c ^= a
        d ^= b
        a, b, c = a ^ d, b ^ c, c ^ (b << 17 & MASK)
        d = (d << 45 | d >> 19) & MASK
    state[:] = a, b, c, d
    return words


def blocks(state: list[int]) -> Iterator[list[int]]:
    """A whole stream, in blocks that grow, so that few words are made in vain."""
    count = 4
    while True:
        yield advance(state, count)
        count = min(4 * count, 16384)


def imported_numpy() -> Any:
    """NumPy, if the program has imported it."""
    return sys.modules.get("numpy")


class _Draws(list[Any]):
    """A list that `2 * draws` will not silently make twice as long."""

    def __mul__(self, _: object) -> NoReturn:
        raise TypeError("this is a list; `import numpy` to be given arrays instead")

    __rmul__ = __imul__ = __mul__


def _count(size: Size) -> int:
    if not isinstance(size, tuple):
        return size
    return size[0] * _count(size[1:]) if size else 1


def _shaped(values: list[Any], size: Size, dtype: str) -> Any:
    if numpy := imported_numpy():
        return numpy.array(values, dtype).reshape(size)
    if not isinstance(size, tuple) or len(size) < 2:
        return _Draws(values)
    step = _count(size[1:])
    rows = (values[row * step : (row + 1) * step] for row in range(size[0]))
    return _Draws(_shaped(row, size[1:], dtype) for row in rows)
