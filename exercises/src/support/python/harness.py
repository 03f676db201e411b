"""Calls a Python answer's functions on request, in a terminal or in a page.

    session = Session(description, answer, supply, show)
    kind, contents = session.call("", 0, b"")  # runs the file
    kind, contents = session.call("estimate", 1, packed_arguments)

A session serves one check. It knows nothing of processes or pipes.
"""

from __future__ import annotations
import __future__

import ast
import json
import struct
import sys
from collections.abc import Callable
from io import BytesIO
from types import ModuleType
from typing import Any

import kit
from calls import Function
from faults import Mistake, Source
from surroundings import Flood, Input, NoNumpy, Surroundings

# The kinds of reply, as `protocol.rs` knows them.
REPLY, FAULT, MEMORY, FLOOD, NO_NUMPY = b"REMFN"

DEEPEST_CALLS = 50_000
CAREFUL_CALLS = 10
SMALLEST_SUPPLY = 256
OWN_ADVANCE = kit.advance


class Session:
    def __init__(
        self,
        description: str,
        answer: str,
        supply: Callable[[bytes], bytes],
        show: Callable[[str], object],
    ) -> None:
        """`supply` is the grader's `python::words`; `show` takes what is printed."""
        exercise = json.loads(description)
        self.source = Source(exercise["file"], answer)
        self.driver_text: str = exercise["driver"]
        self.functions = {
            name: Function(name, each)
            for name, each in exercise["functions"].items()
        }
        self.supply = supply
        self.surroundings = Surroundings(show)
        self.answer = ModuleType("__answer__")
        self.is_always_careful = False

    def call(self, name: str, times: int, arguments: bytes) -> tuple[int, bytes]:
        """The kind and contents of the reply. The name "" runs the file, and its reply
        is any remarks on the code, as text."""
        streams = sys.stdin, sys.stdout, sys.stderr
        sys.stdin = Input()
        sys.stdout = sys.stderr = self.surroundings.output
        try:
            return REPLY, self.serve(name, times, arguments) if name else self.load()
        except MemoryError:
            return MEMORY, b""
        except Flood:
            return FLOOD, b""
        except NoNumpy as error:
            return NO_NUMPY, str(error).encode(errors="replace")
        except BaseException as error:
            return FAULT, self.source.raised(error).encode(errors="replace")
        finally:
            sys.stdin, sys.stdout, sys.stderr = streams

    def load(self) -> bytes:
        kit.advance = self.advance
        kit.imported_numpy = lambda: self.surroundings.numpy
        sys.setrecursionlimit(DEEPEST_CALLS)
        sys.modules[self.answer.__name__] = self.answer
        vars(self.answer)["__builtins__"] = self.surroundings.builtins()
        try:
            tree = ast.parse(self.source.text, self.source.name)
            # Type hints are never evaluated, so none can be the cause of a failure.
            flags = __future__.annotations.compiler_flag
            code = compile(tree, self.source.name, "exec", flags)
        except SyntaxError as error:
            raise Mistake(self.source.unreadable(error)) from None
        exec(code, vars(self.answer))
        self.surroundings.is_loading = False
        return self.source.remarks(tree).encode(errors="replace")

    def advance(self, state: list[int], count: int) -> list[int]:
        """`kit.advance`, with the long blocks made by the grader, which is faster."""
        if count < SMALLEST_SUPPLY:
            return OWN_ADVANCE(state, count)
        reply = self.supply(struct.pack("<5Q", *state, count))
        words: list[int] = memoryview(bytes(reply)).cast("Q").tolist()
        state[:] = words[count:]
        del words[count:]
        return words

    def serve(self, name: str, times: int, arguments: bytes) -> bytes:
        function = self.functions[name]
        if not function.is_driver:
            return function.serve(self.body(function), times, arguments)
        try:
            return function.serve(getattr(self.driver(), name), times, arguments)
        except MemoryError:
            raise
        except (Exception, Mistake) as error:
            if self.source.lines_in(error.__traceback__):
                raise
            if self.is_always_careful:
                raise unusable(error) from None
        # The driver tripped over a result. Watching every call will say which.
        self.is_always_careful = True
        return self.serve(name, times, arguments)

    def body(self, function: Function) -> Callable[..., Any]:
        """The learner's function, if it can be called as the starter's can."""
        body: Callable[..., Any] | None = getattr(self.answer, function.name, None)
        count = len(function.parameters)
        if not callable(body) or not accepts(body, count):
            names = ", ".join(each.name for each in function.parameters)
            raise Mistake(
                f"The grader calls `{function.name}({names})`, and your file has no "
                "such function. Keep the starter's names and parameters."
            )
        return body

    def driver(self) -> ModuleType:
        """The author's code, to which `import answer` gives the learner's file."""
        answer = ModuleType("answer")

        def find(name: str) -> Any:
            if name.startswith("__"):
                raise AttributeError(name)
            if name in self.functions:
                setattr(answer, name, self.watched(self.functions[name], answer))
            elif hasattr(self.answer, name):
                setattr(answer, name, getattr(self.answer, name))
            else:
                raise Mistake(
                    f"The grader uses `{name}`, and your file has nothing of that "
                    "name. Keep the starter's names."
                )
            return getattr(answer, name)

        vars(answer)["__getattr__"] = find
        sys.modules["answer"] = answer
        driver = ModuleType("driver")
        exec(compile(self.driver_text, "<driver>", "exec"), vars(driver))
        return driver

    def watched(self, function: Function, answer: ModuleType) -> Callable[..., Any]:
        """Checks a driver's first few calls of `function`, and then steps aside."""
        body = self.body(function)
        calls = 0

        def call(*arguments: Any) -> Any:
            nonlocal calls
            calls += 1
            if calls == CAREFUL_CALLS and not self.is_always_careful:
                setattr(answer, function.name, body)
            result = function.call_carefully(body, arguments)
            if function.is_opaque:
                return result
            return function.result.take(BytesIO(function.packed(result)))

        return call


def accepts(body: Callable[..., Any], count: int) -> bool:
    """Whether it takes so many arguments, as far as can be told without calling it."""
    code = getattr(body, "__code__", None)
    takes_any_number = 0x04
    if code is None or code.co_flags & takes_any_number:
        return True
    most: int = code.co_argcount
    return most - len(body.__defaults__ or ()) <= count <= most


def unusable(error: BaseException) -> Mistake:
    if isinstance(error, Mistake):
        return error
    return Mistake(f"The grader could not use what your code gave it: {error}.")
