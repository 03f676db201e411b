"""What the page's worker asks of Python: a session for a check, or a run of a file."""

from __future__ import annotations

import ast
import builtins
import gc
import json
import sys
from collections.abc import Callable
from contextvars import Context
from types import ModuleType
from typing import Any

import kit
from faults import Mistake, Source
from harness import DEEPEST_CALLS, OWN_ADVANCE, Session
from surroundings import CHARACTERS_SHOWN, Flood, Input, Output

Show = Callable[[str], object]


def needs_numpy(description: str, answer: str) -> bool:
    """Whether the answer, or the exercise's driver, has an import of NumPy."""
    return any(map(imports_numpy, [answer, json.loads(description)["driver"]]))


def imports_numpy(text: str) -> bool:
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names.append(node.module or "")
    return any(name.partition(".")[0] == "numpy" for name in names)


class PageSource(Source):
    def raised(self, error: BaseException) -> str:
        text = super().raised(error)
        dismantle_traceback(error)
        return text


def dismantle_traceback(error: BaseException) -> None:
    """Frees it link by link. Python would recurse, and after an endless recursion
    that overflows the browser's stack, which Python cannot see."""
    links = []
    link = error.__traceback__
    error.__traceback__ = None
    while link:
        links.append(link)
        link = link.tb_next
        links[-1].tb_next = None
    while links:
        links.pop()


class Check:
    """A session that takes JavaScript's byte arrays.

    A terminal starts a new Python for each check. Here one serves them all, so each
    has its own context, which is where NumPy and `decimal` keep their settings.
    """

    def __init__(
        self, description: str, answer: str, words: Callable[[bytes], Any], show: Show
    ) -> None:
        forget_last_answer()
        self.context = Context()
        self.session = Session(
            description, answer, lambda request: words(request).to_bytes(), show
        )
        self.session.source = PageSource(self.session.source.name, answer)

    def call(self, name: str, times: int, arguments: Any) -> tuple[int, bytes]:
        return self.context.run(self.session.call, name, times, arguments.to_bytes())


def forget_last_answer() -> None:
    """Frees its memory, which would count against the next."""
    for name in ("__answer__", "__main__", "answer"):
        sys.modules[name] = ModuleType(name)
    kit.advance = OWN_ADVANCE
    kit.imported_numpy = lambda: None
    gc.collect()


def run(description: str, answer: str, show: Show) -> str:
    """Runs the file as `python FILE` would, and says why if it fails."""
    forget_last_answer()
    source = PageSource(json.loads(description)["file"], answer)
    output = Output(show)
    streams = sys.stdin, sys.stdout, sys.stderr
    sys.stdin = Input()
    sys.stdout = sys.stderr = output
    try:
        Context().run(execute, source)
    except SystemExit as error:
        return source.raised(error) if error.code else ""
    except Flood:
        return "Your program was stopped for printing a flood of output."
    except BaseException as error:
        return source.raised(error)
    finally:
        sys.stdin, sys.stdout, sys.stderr = streams
        if output.characters > CHARACTERS_SHOWN:
            show("\n… The rest of the output is not shown.")
    return ""


def execute(source: Source) -> None:
    try:
        code = compile(source.text, source.name, "exec", dont_inherit=True)
    except SyntaxError as error:
        raise Mistake(source.unreadable(error)) from None
    sys.setrecursionlimit(DEEPEST_CALLS)
    names = vars(sys.modules["__main__"])
    names["__builtins__"] = vars(builtins) | {
        "__import__": import_module,
        "input": refuse_input,
    }
    exec(code, names)


def import_module(name: str, *details: Any, **named: Any) -> Any:
    package = name.partition(".")[0]
    if package not in sys.stdlib_module_names and package not in ("kit", "numpy"):
        raise Mistake(
            f"The page has the standard library, NumPy and `kit`, but not `{package}`."
        )
    module = builtins.__import__(name, *details, **named)
    if package == "numpy":
        kit.imported_numpy = lambda: sys.modules["numpy"]
    return module


def refuse_input(*_: object) -> str:
    raise Mistake("A program in the page cannot read input. Put the value in the code.")
