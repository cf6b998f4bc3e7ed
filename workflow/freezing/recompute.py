"""Compute what an archive holds again from nothing, with this source, and compare."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from workflow import artifacts, source, studies
from workflow.bounds import plan as bound_plan
from workflow.domains import plan
from workflow.errors import InputError
from workflow.freezing import manifest
from workflow.freezing.compare import Comparison
from workflow.freezing.compare_atlases import compare_atlases
from workflow.stages.table import OBSERVABLES, OPTIONAL, Run, runs_asked

_COPIES = "copies.json"


def _found(data: Path, pattern: str) -> list[Path]:
    return sorted(path.relative_to(data) for path in data.glob(pattern))


def _loose_observables(data: Path, tables: dict[Path, list[Run]]) -> list[Path]:
    """The observables and modes of fits, perturbative solutions and points outside the tables."""
    covered = {
        outcome for path, runs in tables.items() for outcome in manifest.in_table(data / path, runs)
    }
    names = [stage.name for stage in (OBSERVABLES, *OPTIONAL)]
    found = [path for name in names for path in _found(data, f"{artifacts.FOLDER}/**/{name}*")]
    return [path for path in found if str(path.with_suffix(".outcome")) not in covered]


def _loose_families(data: Path, config: dict[str, Any], domains: list[Path]) -> list[Path]:
    """Those outside the domains' tables, which are the paper's."""
    covered = {one for path in domains for one in plan.named(config, path.parent.name).families()}
    found = _found(data, f"{artifacts.FOLDER}/family/*/solution.h5")
    return [path for path in found if str(path.with_suffix(".outcome")) not in covered]


def _point_at_copies(data: Path, config: dict[str, Any], bounds: list[Path], path: Path) -> None:
    """Write a config in which each bound takes the files that it kept, and not its author's."""
    names = [one.parent.name for one in bounds]
    copies = {name: bound_plan.named(config, name).copies(data.absolute()) for name in names}
    path.write_text(json.dumps({"bounds": copies} if copies else {}))


def _run(data: Path, targets: list[Path], folder: Path, cores: int) -> None:
    command = [
        *(sys.executable, source.ROOT / "tools" / "run_snakemake.py"),
        *("--snakefile", source.ROOT / "Snakefile", "--directory", folder, "--cores", str(cores)),
        *("--configfile", data / "config.json", folder / _COPIES),
        *("--quiet", "reason", "--", *targets),
    ]
    if subprocess.run(list(map(str, command)), stdout=sys.stderr, check=False).returncode:
        raise OSError("the workflow failed, so nothing was compared")


def recompute(data: Path, folder: Path, cores: int) -> Comparison:
    """`data` is the payload of a bag that has been verified, and `folder` an empty one."""
    config = json.loads((data / "config.json").read_bytes())
    tables = {
        path: runs_asked(studies.study(config, path.parent.name).settings)
        for path in _found(data, artifacts.table("*"))
    }
    loose = _loose_observables(data, tables)
    atlases, domains = _found(data, artifacts.atlas("*")), _found(data, artifacts.domain("*"))
    bounds = _found(data, artifacts.bound("*"))
    if not (tables or atlases or domains or bounds):
        raise InputError("the archive holds no study, atlas, domain or bound")
    _point_at_copies(data, config, bounds, folder / _COPIES)
    families = _loose_families(data, config, domains)
    outcomes = [path.with_suffix(".outcome") for path in [*families, *loose]]
    _run(data, [*tables, *atlases, *domains, *bounds, *outcomes], folder, cores)
    comparison = Comparison()
    for path, runs in tables.items():
        comparison.tables(str(path), data / path, folder / path, runs)
    for path in atlases:
        compare_atlases(comparison, str(path), data / path, folder / path)
    for path in domains:
        comparison.domains(str(path), data / path, folder / path)
    for path in bounds:
        comparison.bounds(str(path), data / path, folder / path)
    for path in families:
        comparison.families(str(path), data / path, folder / path.with_suffix(".outcome"))
    for path in loose:
        comparison.observables(str(path), data / path, folder / path.with_suffix(".outcome"))
    return comparison
