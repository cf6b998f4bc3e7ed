"""List a study's data with checksums, as sha256sum does. The list's own digest names the data.

Usage: python -m workflow.freezing.manifest OUTPUT ARTIFACT...
"""

import csv
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from workflow import artifacts, files
from workflow.errors import one_line_errors
from workflow.stages.table import step
from workflow.tables import modes


def in_table(table: Path) -> Iterator[str]:
    """The outcomes that the rows of a CSV were read from."""
    with table.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["path"]:
                yield artifacts.observables(row["path"])
                yield from (artifacts.ringdown(row["path"], mode) for mode in modes.among(row))


def _behind_table(table: Path) -> Iterator[Path]:
    yield from (table.with_suffix(".csv"), table.with_suffix(".h5"))
    for outcome in in_table(table.with_suffix(".csv")):
        yield from _behind(outcome)


def _behind(artifact: str) -> Iterator[Path]:
    """An artifact's file, and the files that it was computed from."""
    path = Path(artifact)
    if not path.is_relative_to(artifacts.FOLDER):
        yield from _behind_table(path) if path.stem == "observables" else [path]
        return
    yield artifacts.outcome(path).file or path
    if earlier := step(path).input:
        yield from _behind(str(earlier))


def listing(data: Iterable[str]) -> str:
    paths = sorted({str(path) for artifact in data for path in _behind(artifact)})
    return "".join(f"{files.sha256(path)}  {path}\n" for path in paths)


def parse(text: str) -> dict[str, str]:
    """The checksums of a listing, by path."""
    return {
        path: checksum for checksum, path in re.findall(r"^(\w{64})  (.+)$", text, re.MULTILINE)
    }


if __name__ == "__main__":
    with one_line_errors():
        files.write(Path(sys.argv[1]), listing(sys.argv[2:]))
