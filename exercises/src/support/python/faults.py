"""Puts an answer's faults into words, which show its own lines and none of ours."""

from __future__ import annotations

import ast
import re
import reprlib
from types import TracebackType

import wire

MOST_LINES = 3
MOST_CHARACTERS = 300

# Python's versions word these differently, and a verdict should not.
REWORDED = [
    (ZeroDivisionError, ".*(division|modulo).*", "division by zero"),
    (
        ValueError,
        "expected a (positive|nonneg|number in|finite).*",
        "math domain error",
    ),
    (OverflowError, r"\(\d+, '.*'\)", "the result is too large for a float"),
]

# What the exception's name and message must hold, and what that proves.
MEANINGS = [
    (
        r"TypeError: .* for \^.*'float'|TypeError: ufunc 'bitwise_xor'",
        "In Python `^` is exclusive or. A power is written `**`.",
    ),
    (
        "TypeError: .*(indices must be integers.* not (numpy.)?float"
        "|float(64)?' object cannot be interpreted as an integer"
        "|non-int of type 'float')",
        "A float stands where an integer is needed. `/` always gives a float, and "
        "`//` divides integers.",
    ),
    (
        "IndexError: .*index out of range",
        "The index is out of bounds: those of n items run from 0 to n − 1.",
    ),
    (
        "ValueError: math domain error",
        "A function of `math` was given a number that it is not defined for, as in "
        "log(0) or sqrt(-1).",
    ),
    (
        "OverflowError: math range error",
        "The result is too large for a float, as `math.exp` of more than 709 is.",
    ),
    (
        "AttributeError: '(Rng|Xoshiro256PlusPlus)' object",
        "A generator has `random`, `integers`, `next_u64` and `next_u32`.",
    ),
    (
        "RecursionError",
        "Its calls were nested too deeply, and overflowed its stack.",
    ),
]


class Mistake(BaseException):
    """Carries its own explanation. An answer's `except Exception` lets it by."""


class Source:
    """The learner's file."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))

    def lines_in(self, trace: TracebackType | None) -> list[int]:
        """The learner's lines that were running, the innermost first."""
        numbers: list[int] = []
        while trace:
            code = trace.tb_frame.f_code
            if code.co_filename == self.name:
                # Since Python 3.12 a comprehension has no frame of its own.
                if code.co_name in ("<listcomp>", "<setcomp>", "<dictcomp>"):
                    numbers = numbers[:-1]
                numbers.append(trace.tb_lineno)
            trace = trace.tb_next
        return list(dict.fromkeys(reversed(numbers)))

    def quoted(self, number: int) -> str:
        line = "".join(self.text.split("\n")[number - 1 : number])
        return f"{number:5} | {line.strip()[:MOST_CHARACTERS]}"

    def unreadable(self, error: SyntaxError) -> str:
        number = error.lineno or 1
        return (
            f"It is not valid Python.\n{type(error).__name__} at {self.name}:{number}: "
            f"{error.msg}\n{self.quoted(number)}"
        )

    def raised(self, error: BaseException) -> str:
        """An exception, with the lines that it came through."""
        numbers = self.lines_in(error.__traceback__)
        place = f" at {self.name}:{numbers[0]}" if numbers else ""
        if isinstance(error, NotImplementedError):
            return (
                f"Not written yet: replace the `raise NotImplementedError`{place}."
            )

        quotes = [self.quoted(number) for number in numbers[:MOST_LINES]]
        if len(quotes) > 1:
            quotes.insert(1, "It was called from:")
        if isinstance(error, Mistake):
            return "\n".join([str(error), *quotes])
        if isinstance(error, SystemExit):
            return "\n".join([f"Your program exited{place}.", *quotes])

        kind = type(error).__name__
        message = message_of(error)
        heading = f"Your program raised {kind}{place}: {message}".removesuffix(": ")
        report = f"{kind}: {message}"
        meanings = [text for sign, text in MEANINGS if re.match(sign, report)]
        return "\n".join([heading, *quotes, *meanings])

    def remarks(self, tree: ast.AST) -> str:
        """Legal code that seldom does what it seems to. Only a failure shows these."""
        found = {}
        for node in ast.walk(tree):
            if isinstance(node, ast.BinOp) and (remark := remark_on(node)):
                found[remark] = f"{remark}\n{self.quoted(node.lineno)}"
        return "\n".join(found.values())


def message_of(error: BaseException) -> str:
    try:
        message = str(error)[:MOST_CHARACTERS]
    except Exception:  # As for a key of more digits than Python will print.
        return ""
    for kind, wording, ours in REWORDED:
        if isinstance(error, kind) and re.fullmatch(wording, message):
            return ours
    return message


def remark_on(node: ast.BinOp) -> str | None:
    match node:
        case ast.BinOp(op=ast.BitXor(), right=ast.Constant(value=2)):
            return "Note that `^ 2` is an exclusive or. A square is written `** 2`."
        case ast.BinOp(left=ast.List(elts=[row]), op=ast.Mult()) if is_list(row):
            return (
                "Note that `[row] * n` holds one list n times, so that a change to one "
                "row is a change to all."
            )
    return None


def is_list(node: ast.expr) -> bool:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        return is_list(node.left) or is_list(node.right)
    return isinstance(node, ast.List | ast.ListComp)


def shown(value: object) -> str:
    if value is None or isinstance(
        value, int | float | complex | str | list | tuple
    ):
        if isinstance(value, int) and value.bit_length() > 256:
            return f"an integer of {value.bit_length()} bits"
        return reprlib.repr(value)
    return f"an object of type `{type(value).__name__}`"


def misfit(action: str, error: wire.Misfit, is_whole: bool) -> str:
    """`action` is such as "`f` returned"; the value may be a part of what it did."""
    value = error.value
    wanted = error.wanted
    seen = f"{action} {'' if is_whole else 'a result that holds '}{shown(value)}"
    if isinstance(wanted, wire.Integer) and isinstance(value, int):
        if value < -(2**32) and not wanted.is_signed:
            return (
                f"{seen}, where a negative number is out of range. A mask is missing: "
                "Python's integers never wrap round, so `~x` and a difference of "
                "words can be negative. `& MASK` keeps their lowest 64 bits."
            )
        if value < 0 and not wanted.is_signed:
            return f"{seen}, where a negative number is out of range."
        return (
            f"{seen}, which is an overflow: it does not fit in {wanted.bits} bits. "
            "Python's integers grow without limit, and never wrap round by themselves."
        )
    text = f"{seen}, where {wanted.name} is due."
    if value is None and is_whole:
        return (
            f"{text} A function gives None if it ends without reaching a `return`."
        )
    if isinstance(wanted, wire.Integer) and isinstance(value, float):
        return f"{text} `/` always gives a float, and `//` divides integers."
    if isinstance(value, complex):
        return f"{text} A negative number to a fractional power is complex."
    return text
