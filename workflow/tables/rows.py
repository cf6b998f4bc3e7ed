"""A row for each point of a study, and the order of the columns."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from workflow import artifacts, describe, receipts, studies
from workflow.errors import InputError
from workflow.stages import table

Row = dict[str, Any]

# These lists only fix the places of release 1.1's columns. A new observable needs no entry.
_ISCOS, _RINGS = ([f"{name}_{s}grade" for s in ("pro", "retro")] for name in ("isco", "light_ring"))
OBSERVABLES = (
    *("alpha", "alpha_m2", "mass", "angular_momentum", "spin", "scalar_charge"),
    *("omega_h", "temperature", "area", "entropy"),
    *(f"{orbit}_{name}" for orbit in _ISCOS + _RINGS for name in ("x", "radius", "frequency")),
)
_DERIVED = (
    *("quadrupole", "ergosphere_radius"),
    *(f"horizon_{name}_circumference" for name in ("equatorial", "polar")),
    *(
        f"{o}_{name}"
        for o in _ISCOS
        for name in ("angular_momentum", "energy", "vertical_frequency")
    ),
    *(f"{o}_{name}" for o in _RINGS for name in ("impact_parameter", "lyapunov")),
)
CHECKS = ("constraints", "axis", "temperature_spread", "smarr")
_GROUPS = {"observables": "{}", "errors": "{}_error", "checks": "check_{}"}
_OF_HOLE = ("regularity", "notes")


def _attributes(group: Any, column: str) -> Iterator[tuple[str, float | str]]:
    """Each number or text under its column. The low-level calls take a third of the time."""
    names: list[bytes] = []
    h5py.h5a.iterate(group.id, names.append)
    value = np.empty(())
    for name in set(names) - {b"units"}:
        attribute = h5py.h5a.open(group.id, name)
        if attribute.get_type().get_class() == h5py.h5t.STRING:  # a row is one line of the CSV
            yield column.format(name.decode()), " ".join(group.attrs[name].decode().splitlines())
        elif not attribute.shape:
            attribute.read(value, h5py.h5t.NATIVE_DOUBLE)
            yield column.format(name.decode()), float(value)


def cells(path: Path) -> Row:
    """What a stage's file says, by the names of the columns."""
    try:
        with h5py.File(path, locking=False) as file:
            groups = [(file[name], column) for name, column in _GROUPS.items() if name in file]
            groups += [(group, label + "_{}") for label, group in file.get("modes", {}).items()]
            found = {name: value for group in groups for name, value in _attributes(*group)}
            return found | {k: v for k, v in _attributes(file["/"], "{}") if k in _OF_HOLE}
    except (OSError, KeyError, RuntimeError):
        raise InputError(f"{path} is missing or damaged") from None


def row(point: studies.Point, runs: Sequence[table.Run] = ()) -> Row:
    """`runs` are those that the study asks for."""
    solution = artifacts.nonlinear(**point)
    observables = Path(artifacts.observables(solution))
    solved, measured = receipts.required(Path(solution)), receipts.required(observables)
    values = cells(observables.with_suffix(".h5")) if measured.status == "ok" else {}
    reasons = [measured.message]
    if solved.status == "ok":
        file = Path(solution).with_suffix(".h5")
        values |= {"path": str(file), "sha256": solved.checksums[file.name]}
        for run in runs:
            outcome = Path(run.outcome(solution))
            if (receipt := receipts.required(outcome)).status == "ok":
                found = cells(outcome.with_suffix(".h5"))
                values |= {name: found[name] for name in table.columns([run]) if name in found}
            else:
                reasons.append(f"no {run.value or run.stage.name}: {receipt.message}")
    # An input that is also an observable keeps the value that was asked for.
    return (
        values | point | {"status": measured.status, "message": " | ".join(filter(None, reasons))}
    )


def columns(
    points: list[studies.Point], rows: list[Row], runs: Sequence[table.Run] = ()
) -> list[str]:
    """No column ever moves, so whatever the rows hold beyond those of release 1.1 comes last."""
    theory, present = describe.theory(points[0]["theory"]), set().union(*rows)

    def held(names: Sequence[str]) -> list[str]:
        return sorted(present & {name + end for name in names for end in ("", "_error")})

    names = [key for key in theory["keywords"] if any(key in point for point in points)]
    names += ["status", *OBSERVABLES, *(f"{name}_error" for name in OBSERVABLES)]
    names += [
        *(f"check_{name}" for name in CHECKS),
        *held([theory["strength"], *theory["charges"]]),
    ]
    names += ["message", "sha256", "path", *_OF_HOLE, *held(_DERIVED), *table.columns(runs)]
    return list(dict.fromkeys([*names, *sorted(present)]))
