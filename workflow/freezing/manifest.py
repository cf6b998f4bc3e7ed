"""List a study's data with checksums, as sha256sum does. The list's own digest names the data."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from workflow import artifacts, files
from workflow.jobs import Job
from workflow.stages.table import OBSERVABLES, Run, runs_asked, step


def in_table(table: Path, runs: list[Run]) -> list[str]:
    """The outcomes that the rows of a CSV were read from."""
    with table.open(encoding="utf-8", newline="") as file:
        holes = [row["path"] for row in csv.DictReader(file) if row["path"]]
    return [run.outcome(hole) for hole in holes for run in [Run(OBSERVABLES), *runs]]


def _behind(path: Path, runs: list[Run]) -> Iterator[Path]:
    """The file of an artifact or a table, and the files that it was computed from."""
    yield artifacts.outcome(path).file or path
    if path.is_relative_to(artifacts.FOLDER):
        if earlier := step(path).input:
            yield from _behind(earlier, runs)
    elif path.stem == "observables":
        yield path.with_suffix(".h5")
        for outcome in in_table(path, runs):
            yield from _behind(Path(outcome), runs)


def parse(text: str) -> dict[str, str]:
    """The checksums of a listing, by path."""
    return {
        path: checksum for checksum, path in re.findall(r"^(\w{64})  (.+)$", text, re.MULTILINE)
    }


def make(job: Job) -> None:
    data, settings = job.request
    paths = sorted({str(path) for one in data for path in _behind(Path(one), runs_asked(settings))})
    files.write(job.outputs[0], "".join(f"{files.sha256(path)}  {path}\n" for path in paths))
