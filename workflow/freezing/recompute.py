"""Compute a frozen study again from nothing, with this source tree, and compare."""

import csv
import subprocess
import sys
from pathlib import Path

from workflow import artifacts, source
from workflow.errors import InputError
from workflow.freezing.compare import Comparison


def _found(data: Path, pattern: str) -> list[Path]:
    return sorted(path.relative_to(data) for path in data.glob(pattern))


def _loose_observables(data: Path, tables: list[Path]) -> list[Path]:
    """Those of fits, perturbative solutions and single points, which no table covers."""
    covered = set()
    for table in tables:
        with (data / table).open(encoding="utf-8", newline="") as file:
            covered |= {artifacts.observables(r["path"]) for r in csv.DictReader(file) if r["path"]}
    found = _found(data, f"{artifacts.FOLDER}/**/observables*")
    return [path for path in found if str(path.with_suffix(".outcome")) not in covered]


def _run(data: Path, targets: list[Path], folder: Path, cores: int) -> None:
    command = [
        *(sys.executable, source.ROOT / "tools" / "run_snakemake.py"),
        *("--snakefile", source.ROOT / "Snakefile", "--directory", folder, "--cores", str(cores)),
        *("--configfile", data / "config.json", "--quiet", "reason", "--", *targets),
    ]
    if subprocess.run(list(map(str, command)), stdout=sys.stderr, check=False).returncode:
        raise OSError("the workflow failed, so nothing was compared")


def recompute(data: Path, folder: Path, cores: int) -> Comparison:
    """`data` is the payload of a bag that has been verified, and `folder` an empty one."""
    tables = _found(data, "results/*/observables.csv")
    loose = _loose_observables(data, tables)
    if not tables:
        raise InputError("the archive holds no study")
    families = _found(data, f"{artifacts.FOLDER}/family/*/solution.h5")
    _run(
        data, [*tables, *families, *(path.with_suffix(".outcome") for path in loose)], folder, cores
    )
    comparison = Comparison()
    for path in tables:
        comparison.tables(str(path), data / path, folder / path)
    for path in families:
        comparison.families(str(path), data / path, folder / path)
    for path in loose:
        comparison.observables(str(path), data / path, folder / path.with_suffix(".outcome"))
    return comparison
