"""The program that `monte` runs for one check: a session at the end of a pipe.

It speaks as `harness.rs` does. The first two parts that it reads are the description
of the exercise and the text of the answer.
"""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue

from harness import MEMORY, REPLY, Session

MARK = 0xFF
WORDS = ord("W")
MOST_MEMORY = 1024 << 20
STACK = 64 << 20

# Made beforehand, since there may be no memory to make it with.
NO_MEMORY = bytes([MARK, MEMORY]) + bytes(8)


class Pipe:
    def __init__(self) -> None:
        self.parts: SimpleQueue[bytes] = SimpleQueue()
        self.input = os.fdopen(os.dup(0), "rb")
        self.output = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def listen(self) -> None:
        while len(length := self.input.read(8)) == 8:
            self.parts.put(self.input.read(int.from_bytes(length, "little")))

    def send(self, kind: int, contents: bytes) -> None:
        self.output.write(bytes([MARK, kind]) + len(contents).to_bytes(8, "little"))
        self.output.write(contents)
        self.output.flush()

    def show(self, text: str) -> None:
        self.output.write(text.encode(errors="replace"))
        self.output.flush()

    def supply(self, request: bytes) -> bytes:
        self.send(WORDS, request)
        return self.parts.get()

    def serve(self) -> None:
        description = self.parts.get().decode()
        answer = self.parts.get().decode()
        session = Session(description, answer, self.supply, self.show)
        self.send(REPLY, b"")
        while True:
            name = self.parts.get().decode()
            times = int.from_bytes(self.parts.get(), "little")
            self.send(*session.call(name, times, self.parts.get()))

    def end_after(self, work: Callable[[], None]) -> None:
        """Either thread may be the one to find that the answer has taken all memory."""
        descriptor = self.output.fileno()
        try:
            work()
        except MemoryError:
            os.write(descriptor, NO_MEMORY)
        except BaseException as error:
            self.show(f"{type(error).__name__}: {error}")
        finally:
            os._exit(1)


def limit_memory() -> None:
    # On Windows and macOS the grader sets the same limit from outside.
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # A lower limit is already set.
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))


def main() -> None:
    limit_memory()
    pipe = Pipe()
    threading.stack_size(STACK)
    threading.Thread(target=pipe.end_after, args=[pipe.serve]).start()
    # This thread only listens, so the program ends as soon as the grader does, even
    # if the answer is in an endless loop.
    pipe.end_after(pipe.listen)


if __name__ == "__main__":
    main()
