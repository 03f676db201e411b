"""What a run returns, and how a notebook shows it."""

from __future__ import annotations

import base64
import html
import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Figure:
    """A figure of a report. A notebook draws it."""

    name: str
    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as an SVG file."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


class Report:
    """The results of a run. `report[key]` gives any key of the command's JSON.

    Attributes:
        parameters: the value of every parameter, by name.
        values: by name, `value` and `error`, and `exact` where there is one.
        tables: by name, a list of rows, which `pandas.DataFrame` accepts.
        checks: by name, a `statement` and its `verdict`.
        warnings: reasons to doubt the results.
        figures: by name.
    """

    def __init__(self, text: str, folder: Path) -> None:
        """Take what the program printed, and the folder that `--out` filled."""
        (file,) = folder.glob("*.json")
        self._text = text
        self._json: dict[str, Any] = json.loads(file.read_bytes())
        self.parameters: dict[str, Any] = self._json["parameters"]
        self.values: dict[str, dict[str, Any]] = self._json["values"]
        self.tables: dict[str, list[dict[str, Any]]] = self._json["tables"]
        self.checks: dict[str, dict[str, Any]] = self._json["checks"]
        self.warnings: list[str] = self._json["warnings"]
        self.figures: dict[str, Figure] = {}
        for drawing in sorted(folder.glob("*.svg")):
            name = drawing.stem.removeprefix(f"{file.stem}_")
            self.figures[name] = Figure(name, drawing.read_text(encoding="utf-8"))

    def __getitem__(self, key: str) -> Any:
        return self._json[key]

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        images = "".join(_image(figure) for figure in self.figures.values())
        return f"<pre>{html.escape(self._text)}</pre>{images}"


def _image(figure: Figure) -> str:
    """As an image, a figure shares no styles or ids with the rest of a notebook."""
    data = base64.b64encode(figure.svg.encode()).decode()
    alt = html.escape(figure.name)
    return f'<img alt="{alt}" src="data:image/svg+xml;base64,{data}">'
