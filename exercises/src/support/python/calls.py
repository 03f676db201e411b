"""One function that the checks can call, and the rules that a call must keep."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from io import BytesIO
from typing import Any

import faults
import wire
from faults import Mistake


class Parameter:
    def __init__(self, name: str, mode: str, description: Any) -> None:
        self.name = name
        self.type = wire.read_type(description)
        is_list = isinstance(self.type, wire.List)
        self.is_read_only = is_list and mode == "read"
        self.is_copied = is_list and mode == "own"
        self.comes_back = mode in ("change", "resize")
        self.keeps_length = is_list and mode == "change"


class Function:
    def __init__(self, name: str, description: dict[str, Any]) -> None:
        self.name = name
        self.is_driver: bool = description["driver"]
        self.parameters = [Parameter(*each) for each in description["parameters"]]
        self.returns_nothing = description["result"] == "none"
        self.is_opaque = "opaque" in str(description["result"])
        self.result = wire.read_type(description["result"])

    def serve(self, body: Callable[..., Any], times: int, request: bytes) -> bytes:
        """The packed results of so many calls, and then each changed argument."""
        source = BytesIO(request)
        arguments = [each.type.take(source) for each in self.parameters]
        has_copies = any(each.is_copied for each in self.parameters)
        reply = []
        for repetition in range(times):
            given = self.fresh(arguments) if has_copies else arguments
            # Copying and comparing the arguments of every call would be slow.
            if repetition in (0, times - 1):
                reply.append(self.packed(self.call_carefully(body, given)))
            else:
                reply.append(self.packed(body(*given)))
        if times > 2:
            self.require_unchanged(request, arguments)
        for parameter, argument in zip(self.parameters, arguments, strict=True):
            if parameter.comes_back:
                reply.append(self.packed_argument(parameter, argument))
        return b"".join(reply)

    def fresh(self, arguments: list[Any]) -> list[Any]:
        pairs = zip(self.parameters, arguments, strict=True)
        return [copied(value) if each.is_copied else value for each, value in pairs]

    def call_carefully(
        self, body: Callable[..., Any], arguments: Sequence[Any]
    ) -> Any:
        """The result of one call, after a look at what became of its lists."""
        before = [copied(argument) for argument in arguments]
        result = body(*arguments)
        for parameter, old, new in zip(
            self.parameters, before, arguments, strict=True
        ):
            if not isinstance(old, list):
                continue
            if parameter.is_read_only and new != old:
                raise self.changed(parameter)
            if parameter.keeps_length:
                self.require_in_place(parameter, old, new, result)
        return result

    def require_in_place(
        self, parameter: Parameter, old: list[Any], new: list[Any], result: Any
    ) -> None:
        if len(new) != len(old):
            raise Mistake(
                f"`{self.name}` changed the length of `{parameter.name}` from "
                f"{len(old)} to {len(new)}."
            )
        packed = self.packed_argument(parameter, new)
        result = wire.plain(result)
        is_other_list = isinstance(result, list) and result != old
        if (
            self.returns_nothing
            and is_other_list
            and packed == parameter.type.pack(old)
        ):
            raise Mistake(
                f"`{self.name}` returned a new list and left `{parameter.name}` as it "
                "was. It must change the list that it is given, in place."
            )

    def require_unchanged(self, request: bytes, arguments: list[Any]) -> None:
        """Catches a change made by any of the calls that were not watched."""
        source = BytesIO(request)
        for parameter, argument in zip(self.parameters, arguments, strict=True):
            start = source.tell()
            parameter.type.take(source)
            if parameter.is_read_only:
                packed = self.packed_argument(parameter, argument)
                if packed != request[start : source.tell()]:
                    raise self.changed(parameter)

    def changed(self, parameter: Parameter) -> Mistake:
        return Mistake(
            f"`{self.name}` changed its argument `{parameter.name}`, which the caller "
            "still needs. `b = a` only gives a list a second name; `list(a)` is a copy."
        )

    def packed(self, result: Any) -> bytes:
        try:
            return self.result.pack(result)
        except (wire.Misfit, wire.SharedRows) as error:
            raise explained(f"`{self.name}` returned", self.result, error) from None

    def packed_argument(self, parameter: Parameter, argument: Any) -> bytes:
        try:
            return parameter.type.pack(argument)
        except (wire.Misfit, wire.SharedRows) as error:
            action = f"`{self.name}` left in `{parameter.name}`"
            raise explained(action, parameter.type, error) from None


def explained(action: str, whole: wire.Type, error: Exception) -> Mistake:
    if isinstance(error, wire.Misfit):
        inner = whole.inner if isinstance(whole, wire.Option) else whole
        return Mistake(faults.misfit(action, error, error.wanted is inner))
    return Mistake(
        f"{action} a table whose rows are all one list, as those of `[[0] * n] * n` "
        "are. `[[0] * n for _ in range(n)]` makes n lists."
    )


def copied(value: Any) -> Any:
    """A copy of a list and of any lists in it. Nothing else that is sent can change."""
    if not isinstance(value, list):
        return value
    is_table = bool(value) and isinstance(value[0], list)
    return [copied(row) for row in value] if is_table else list(value)
