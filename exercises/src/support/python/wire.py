"""Packs values into bytes and back, exactly as `wire.rs` does.

A type is described as the build script writes it: `"f64"`, `["list", "u8"]`.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import chain
from operator import length_hint
from typing import Any

import kit

LETTERS = {"8": "b", "16": "h", "32": "i", "64": "q"}


class Misfit(Exception):
    """A value that its type cannot hold."""

    def __init__(self, value: object, wanted: Type) -> None:
        self.value = value
        self.wanted = wanted


class SharedRows(Exception):
    """A table whose rows are all one list."""


class Type:
    """As it stands, the type of what is not sent: None, or what only a driver sees."""

    name = "nothing"
    letter = ""
    """Its letter for `struct`, if a list of it can be packed at one go."""

    def take(self, source: BytesIO) -> Any:
        return None

    def pack(self, value: Any) -> bytes:
        return b""


class Integer(Type):
    name = "an integer"

    def __init__(self, is_signed: bool, bits: int) -> None:
        self.is_signed = is_signed
        self.bits = bits
        letter = LETTERS.get(str(bits), "")
        self.letter = letter if is_signed else letter.upper()

    def take(self, source: BytesIO) -> int:
        packed = source.read(self.bits // 8)
        return int.from_bytes(packed, "little", signed=self.is_signed)

    def pack(self, value: Any) -> bytes:
        value = plain(value)
        # Counts kept in `numpy.zeros` are floats, and none the worse for it.
        if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
            value = int(value)
        try:
            return int.to_bytes(
                value, self.bits // 8, "little", signed=self.is_signed
            )
        except (TypeError, OverflowError):
            raise Misfit(value, self) from None


class Real(Type):
    name = "a real number"

    def __init__(self, letter: str) -> None:
        self.letter = letter
        self.layout = struct.Struct("<" + letter)

    def take(self, source: BytesIO) -> Any:
        return self.layout.unpack(source.read(self.layout.size))[0]

    def pack(self, value: Any) -> bytes:
        value = plain(value)
        try:
            return self.layout.pack(value)
        except (struct.error, TypeError, OverflowError):
            raise Misfit(value, self) from None


class Truth(Type):
    name = "True or False"

    def take(self, source: BytesIO) -> bool:
        return source.read(1) != b"\0"

    def pack(self, value: Any) -> bytes:
        value = plain(value)
        if value not in (0, 1):
            raise Misfit(value, self)
        return b"\1" if value else b"\0"


class Text(Type):
    name = "a string"

    def take(self, source: BytesIO) -> str:
        return source.read(WORD.take(source)).decode()

    def pack(self, value: Any) -> bytes:
        if not isinstance(value, str):
            raise Misfit(value, self)
        packed = value.encode(errors="replace")
        return WORD.pack(len(packed)) + packed


class Option(Type):
    def __init__(self, inner: Type) -> None:
        self.inner = inner

    def take(self, source: BytesIO) -> Any:
        return self.inner.take(source) if source.read(1) != b"\0" else None

    def pack(self, value: Any) -> bytes:
        return b"\0" if value is None else b"\1" + self.inner.pack(value)


class Tuple(Type):
    def __init__(self, parts: list[Type]) -> None:
        self.parts = parts
        self.name = f"a tuple of {len(parts)} items"

    def take(self, source: BytesIO) -> tuple[Any, ...]:
        return tuple([part.take(source) for part in self.parts])

    def pack(self, value: Any) -> bytes:
        items = sequence(value, self, len(self.parts))
        pairs = zip(self.parts, items, strict=True)
        return b"".join([part.pack(item) for part, item in pairs])


class List(Type):
    """A Rust slice or `Vec`; or with a `length`, which is not sent, an array."""

    def __init__(self, item: Type, length: int | None = None) -> None:
        self.item = item
        self.length = length
        self.name = "a list" if length is None else f"a list of {length} items"

    def take(self, source: BytesIO) -> list[Any]:
        length = WORD.take(source) if self.length is None else self.length
        if not self.item.letter:
            return [self.item.take(source) for _ in range(length)]
        layout = f"<{length}{self.item.letter}"
        return list(struct.unpack(layout, source.read(struct.calcsize(layout))))

    def pack(self, value: Any) -> bytes:
        items = sequence(value, self, self.length)
        is_table = isinstance(self.item, List) and len(items) > 1
        if is_table and type(items[0]) is list and len(set(map(id, items))) == 1:
            raise SharedRows
        head = WORD.pack(len(items)) if self.length is None else b""
        if self.item.letter:
            try:
                return head + struct.pack(f"<{len(items)}{self.item.letter}", *items)
            except (struct.error, TypeError, OverflowError):
                pass  # One at a time, the items are converted or the misfit is found.
        return head + b"".join(map(self.item.pack, items))


class Rng(kit.Rng):
    """What a check passes as `rng`: scripted words, then random ones, all counted."""

    def __init__(self, script: list[int], seed: int, draws: int) -> None:
        self._script = script
        self._earlier = draws
        self._supplied = 0
        self._block: Iterator[int] = iter([])
        blocks = chain([script], kit.blocks(kit.seed_state(seed)))
        words = chain.from_iterable(map(self._begin, blocks))
        self.next_u64 = words.__next__  # type: ignore[method-assign]

    def _begin(self, block: list[int]) -> Iterator[int]:
        # Counting by the block keeps Python code out of the drawing of a word.
        self._supplied += len(block)
        self._block = iter(block)
        return self._block

    def _hand_back(self) -> tuple[list[int], int, int]:
        """The script that is left, a seed for what follows, and the count of draws."""
        drawn = self._supplied - length_hint(self._block)
        unused = [self.next_u64() for _ in self._script[drawn:]]
        return unused, self.next_u64(), self._earlier + drawn


class Generator(Type):
    def take(self, source: BytesIO) -> Rng:
        return Rng(*GENERATOR_STATE.take(source))

    def pack(self, value: Rng) -> bytes:
        return GENERATOR_STATE.pack(value._hand_back())


WORD = Integer(is_signed=False, bits=64)
GENERATOR_STATE = Tuple([List(WORD), WORD, WORD])
NAMED = {
    "none": Type(),
    "opaque": Type(),
    "bool": Truth(),
    "str": Text(),
    "rng": Generator(),
    "f32": Real("f"),
    "f64": Real("d"),
}


def read_type(description: Any) -> Type:
    match description:
        case ["list", item]:
            return List(read_type(item))
        case ["list", item, length]:
            return List(read_type(item), length)
        case ["option", inner]:
            return Option(read_type(inner))
        case ["tuple", *parts]:
            return Tuple([read_type(part) for part in parts])
        case name if name in NAMED:
            return NAMED[name]
        case name:
            return Integer(name[0] == "i", int(name[1:]))


def plain(value: Any) -> Any:
    """A NumPy scalar or array as Python's own number or list."""
    is_numpy = hasattr(type(value), "tolist")
    return value.tolist() if is_numpy else value


def sequence(value: Any, wanted: Type, length: int | None) -> Sequence[Any]:
    value = plain(value)
    is_sequence = isinstance(value, list | tuple | Sequence)
    if not is_sequence or isinstance(value, str) or length not in (None, len(value)):
        raise Misfit(value, wanted)
    items: Sequence[Any] = value
    return items
