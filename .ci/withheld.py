"""Tests that a teacher's book and wheel hold none of the answers that they withhold.

Run it from the root, after `cargo book` and `cargo test`: the ordinary book and program
must hold the same text, which shows that the search can find it.
"""

import html
import os
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

WITHHELD = "11,too-alike"
FOLDERS = ["11-attrition", "11-second-chance", "11-walk-size", "01-too-alike"]
PAGES = "1,11"
PROGRAM = Path("target/debug/monte")
SHORTEST_SECRET = 20
# As `.ci/portability` builds its wheel, so that the two share their dependencies.
UNOPTIMISED = {
    "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
    "CARGO_TARGET_DIR": str(Path("target/portability/plain").absolute()),
    "MATURIN_PEP517_ARGS": "--profile dev",
}


def squeeze(text: str) -> str:
    """Letters and digits alone, so that neither markup nor quoting hides a line."""
    return re.sub(r"\\n|[^A-Za-z0-9]", "", text)


def printed(program: Path, *arguments: str) -> str:
    return subprocess.check_output([program, "exercise", *arguments], encoding="utf-8")


def secrets(program: Path, scratch: Path) -> set[str]:
    """The lines of the model answers that are in no starter, chapter or library."""
    lines: set[str] = set()
    public = [*Path("src").rglob("*.md"), *Path("code/core").rglob("*.rs")]
    for language in ["rust", "python"]:
        printed(program, "init", str(scratch / language), "--language", language)
        public += (scratch / language).rglob("[0-9]*.*")
        for path in Path("exercises").glob("[0-9]*"):
            answer = printed(program, "solution", path.name, "--language", language)
            if path.name in FOLDERS:
                lines.update(squeeze(line) for line in answer.splitlines())
            else:
                public += (file for file in path.iterdir())
    known = "".join(squeeze(path.read_text(encoding="utf-8")) for path in public)
    return {
        line for line in lines if len(line) >= SHORTEST_SECRET and line not in known
    }


def found(wanted: set[str], folders: Iterable[Path]) -> set[str]:
    hits: set[str] = set()
    for path in (path for folder in folders for path in [folder, *folder.rglob("*")]):
        if path.is_file():
            text = path.read_text(encoding="utf-8", errors="replace")
            if path.suffix == ".html":
                text = html.unescape(re.sub(r"<[^>]*>", "", text))
            text = squeeze(text)
            hits.update(line for line in wanted if line in text)
    return hits


def build(scratch: Path) -> Path:
    """Makes `book` and `wheel` in the folder, and returns the wheel's program."""
    variables = os.environ | {"MONTE_WITHHOLD": WITHHELD}
    book = ["cargo", "book", "--quick", "--only", PAGES, "--labs", "--out"]
    wheel = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", ".", "-w"]
    subprocess.run([*book, scratch / "book"], env=variables, check=True)
    subprocess.run([*wheel, scratch], env=variables | UNOPTIMISED, check=True)
    with zipfile.ZipFile(next(scratch.glob("*.whl"))) as archive:
        archive.extractall(scratch / "wheel")
    program = next(scratch.glob("wheel/*/scripts/monte"))
    program.chmod(0o755)
    return program


def main(scratch: Path) -> None:
    wanted = secrets(PROGRAM, scratch)
    for ordinary in [PROGRAM, Path("book")]:
        assert len(found(wanted, [ordinary])) > len(wanted) / 2, ordinary
    answer = printed(PROGRAM, "solution", "attrition", "--language", "python")
    starter = (scratch / "python/01-too-alike.py").read_bytes()

    program = build(scratch)
    assert (scratch / "book/editor/checks.wasm").exists()
    leaked = found(wanted, [scratch / "book", scratch / "wheel"])
    assert not leaked, leaked

    refusal = subprocess.run(
        [program, "exercise", "solution", "11.2"], capture_output=True
    )
    assert refusal.returncode == 2 and b"withheld" in refusal.stderr, refusal
    assert "def count_hits" in printed(
        program, "solution", "darts", "--language", "python"
    )
    course = scratch / "course"
    printed(program, "init", str(course), "--language", "python")
    assert (course / "01-too-alike.py").read_bytes() == starter
    (course / "11-attrition.py").write_text(answer, encoding="utf-8")
    printed(program, "check", "attrition", "--dir", str(course))
    print(f"None of {len(wanted)} withheld lines is in the book or the wheel.")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        main(Path(folder))
