"""Do two runs agree? Within error bars, which unlike bytes hold from one machine to the next."""

import cmath
import csv
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import h5py

from workflow import artifacts
from workflow.stages.table import Run, columns
from workflow.tables.rows import Row, cells

# Another machine rounds differently even where the stated error is 0.
_ROUNDING = 1e-14
# Relative. Release 1.0 gave the regularity bound with no error, and was up to 1.3e-5 off.
_UNSTATED_ERROR = 1e-4


@dataclass
class Comparison:
    compared: int = 0
    differences: list[str] = field(default_factory=list)

    def number(self, what: str, was: complex, now: complex, bars: float) -> None:
        allowed = bars + _ROUNDING * abs(was)
        self.compared += 1
        if not (was == now or abs(was - now) <= allowed or all(map(cmath.isnan, (was, now)))):
            self.differences.append(f"{what} was {was!r} and is now {now!r}, beyond {allowed:.1e}")

    def cells(self, where: str, old_row: Row, new_row: Row) -> None:
        """Each that has an error bar."""
        old, new = _numbers(old_row), _numbers(new_row)
        for name in (name for name in old if f"{name}_error" in old):
            bars = old[f"{name}_error"] + new.get(f"{name}_error", 0)
            self.number(f"{where}: {name}", old[name], new.get(name, math.nan), bars.real)

    def status(self, where: str, old: str, new: str) -> bool:
        if old != new:
            self.differences.append(f"{where}: the status was {old} and is now {new}")
        return old == new

    def tables(self, name: str, old: Path, new: Path, runs: Sequence[Run] = ()) -> None:
        now = dict(_rows(new))
        for point, row in _rows(old):
            where, other = f"{name} ({point})", now.get(point, {"status": "absent"})
            if not self.status(where, row["status"], other["status"]):
                continue
            for run in runs:
                statuses = ("ok" if one.get(run.column()) else "failed" for one in (row, other))
                if not self.status(f"{where}: {run.value or run.stage.name}", *statuses):
                    row |= dict.fromkeys(columns([run]), "")
            self.cells(where, row, other)

    def observables(self, name: str, old: Path, new: Path) -> None:
        """Or modes. `old` is an HDF5 file or the record of a failure, and `new` is an outcome."""
        was, now = artifacts.outcome(old), artifacts.outcome(new)
        if self.status(name, was.status, now.status) and was.file and now.file:
            self.cells(name, cells(was.file), cells(now.file))

    def domains(self, name: str, old: Path, new: Path) -> None:
        now = dict(_rows(new, "onset"))
        for family, row in _rows(old, "onset"):
            where, other = f"{name} ({family})", now.get(family, {"reason": "absent"})
            if self.status(where, row["reason"], other["reason"]):
                self.cells(where, row, other)

    def bounds(self, name: str, old: Path, new: Path) -> None:
        ((_, was),), ((_, now),) = _rows(old, "informative"), _rows(new, "informative")
        self.status(f"{name}: informative", was["informative"], now["informative"])
        self.cells(name, was, now)

    def families(self, name: str, old: Path, new: Path) -> None:
        """Two runs may take different steps along a family, so only its end is comparable."""
        (old_reason, was), (new_reason, now) = _end(old), _end(new)
        if self.status(name, old_reason, new_reason) and old_reason != "solver":
            self.cells(name, was, now)


def _end(family: Path) -> tuple[str, Row]:
    """The physical end. Past the regularity bound, the computation stops where it must."""
    status, _, path = artifacts.outcome(family)
    if not path:
        return status, {}
    with h5py.File(path, locking=False) as file:
        end = dict(file["end"].attrs)
    varied, reason = end["varied"].decode(), end["reason"].decode()
    value, error = end[varied], end["error"]
    if "elliptic_limit" in end:
        value, reason = end["elliptic_limit"], "singular"
        error = end.get("elliptic_limit_error", _UNSTATED_ERROR * abs(value))
    return reason, {varied: value, f"{varied}_error": error}


def _rows(path: Path, first_result: str = "status") -> Iterator[tuple[str, dict[str, str]]]:
    """Each row under its inputs, which are the columns before the first result."""
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            inputs = list(row)[: list(row).index(first_result)]
            yield " ".join(f"{key}={row[key]}" for key in inputs if row[key]), row


def _numbers(row: Row) -> dict[str, complex]:
    """A mode is one number, since its error bounds the distance in the complex plane."""
    found: dict[str, complex] = {}
    for name, cell in row.items():
        with suppress(ValueError):  # text, or an empty cell
            found[name] = float(cell)
    for mode in [name.removesuffix("_real") for name in found if name.endswith("_real")]:
        found[mode] = complex(found[f"{mode}_real"], found.get(f"{mode}_imaginary", math.nan))
    return found
