"""What an answer finds round it: its imports, `print`, `input` and standard streams.

These turn accidents into explanations. They confine no answer that means harm.
"""

from __future__ import annotations

import builtins
import io
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, NoReturn

from faults import Mistake

PRINTS_SHOWN = 100
MOST_PRINTS = 10**8
CHARACTERS_SHOWN = 2**16
MOST_CHARACTERS = 2**26
OTHER_GENERATORS = ("random", "secrets", "numpy.random")


class Flood(BaseException):
    """The answer prints without end."""


class NoNumpy(BaseException):
    """The answer imports NumPy, which this Python lacks or cannot load."""


class Output(io.TextIOBase):
    """Passes on the start of what is printed, and only counts the rest."""

    encoding = "utf-8"

    def __init__(self, show: Callable[[str], object]) -> None:
        self.show = show
        self.characters = 0

    def write(self, text: str) -> int:
        if self.characters < CHARACTERS_SHOWN:
            self.show(text[:CHARACTERS_SHOWN])
        self.characters += len(text)
        if self.characters > MOST_CHARACTERS:
            raise Flood
        return len(text)


class Input(io.TextIOBase):
    def read(self, *_: object) -> NoReturn:
        raise Mistake(
            "Your program tried to read standard input. Nobody types during a check: "
            "a function gets all that it needs as arguments."
        )

    readline = read


class Unavailable:
    """Stands for a package that the grader lacks, so that only its use is a fault."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, name: str) -> Unavailable:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: object, **__: object) -> NoReturn:
        raise Mistake(
            f"Your program uses `{self._name}`. What is graded may use only the "
            "standard library, NumPy and `kit`. Experiments of your own go under "
            '`if __name__ == "__main__":`.'
        )

    __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = __call__
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = __call__


class OtherGenerator:
    """Stands for a part of `random` or `numpy.random`, which no check may reach."""

    def __init__(self, target: Any, module: str, owner: Surroundings) -> None:
        self._target = target
        self._module = module
        self._owner = owner

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._target, name)
        if not callable(found):
            return found
        return OtherGenerator(found, self._module, self._owner)

    def __call__(self, *arguments: object, **named: object) -> Any:
        if not self._owner.is_loading:
            raise Mistake(
                f"Your program draws from `{self._module}` in place of `rng`. The "
                "checks must be able to count and choose the numbers, so they all "
                "come from `rng`, or from the kit's generator where a seed is given."
            )
        result = self._target(*arguments, **named)
        if hasattr(result, "random"):
            return OtherGenerator(result, self._module, self._owner)
        return result


class Surroundings:
    def __init__(self, show: Callable[[str], object]) -> None:
        self.output = Output(show)
        self.prints = 0
        self.is_loading = True
        self.numpy: ModuleType | None = None
        """NumPy as the answer sees it, once the answer has imported it."""

    def builtins(self) -> dict[str, Any]:
        return vars(builtins) | {
            "__import__": self.import_module,
            "print": self.print,
            "input": Input().read,
            "exit": sys.exit,
            "quit": sys.exit,
        }

    def print(self, *values: object, **options: Any) -> None:
        """Counts all but the first few, so a print in an inner loop costs little."""
        self.prints += 1
        if self.prints <= PRINTS_SHOWN or "file" in options:
            print(*values, **options)
        elif self.prints > MOST_PRINTS:
            raise Flood

    def import_module(self, name: str, *details: Any, **named: Any) -> Any:
        package = name.partition(".")[0]
        if package not in sys.stdlib_module_names and package not in (
            "kit",
            "numpy",
        ):
            return Unavailable(package)
        if package == "numpy" and not self.numpy:
            self.numpy = self.guarded_numpy()
        module = builtins.__import__(name, *details, **named)
        if module.__name__ in OTHER_GENERATORS:
            return OtherGenerator(module, module.__name__, self)
        return self.numpy if module.__name__ == "numpy" else module

    def guarded_numpy(self) -> ModuleType:
        try:
            numpy = builtins.__import__("numpy")
        except Exception as error:
            raise NoNumpy(error) from None

        def find(name: str) -> Any:
            found = getattr(numpy, name)
            if name == "random":
                found = OtherGenerator(found, "numpy.random", self)
            setattr(likeness, name, found)
            return found

        likeness = ModuleType("numpy")
        vars(likeness)["__getattr__"] = find
        return likeness
