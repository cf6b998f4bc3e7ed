"""Families of holes, and the edges of the domain of existence that their ends trace.

The physical edge is the regularity bound, where the horizon's determinant D vanishes. Whatever
stops a family beyond it says only how far the computation went.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from paper.known.closed_forms import Array
from paper.plan import COUPLINGS, Entry
from paper.reading import artifact, shifts

Point = tuple[float, float]  # alpha/M² and J/M²

# Kinds of edge. The others have the names of the solver's reasons: extremal and turning-point.
BOUND, COMPUTATION = "bound", "computation"
_EDGE_OF_REASON = {"singular": BOUND, "solver": COMPUTATION}


@dataclass(frozen=True)
class Family:
    varied: str
    alpha_m2: Array
    spin: Array
    isco_shift: Array  # NaN where there is no Kerr hole to compare with
    end: Point
    end_error: float
    reason: str  # as the file has it
    bound: Point | None  # where it meets the regularity bound
    bound_error: float = math.nan  # files of version 1.0 have none for a bound that is passed
    starts_beyond: bool = False

    @property
    def axis(self) -> int:
        """The coordinate of a Point that varies."""
        return int(self.varied == "spin")

    @property
    def ends_beyond(self) -> bool:
        return self.starts_beyond or self.bound not in (None, self.end)

    @property
    def edge(self) -> str:
        """The kind of edge on which it ends."""
        return COMPUTATION if self.ends_beyond else _EDGE_OF_REASON.get(self.reason, self.reason)

    @property
    def inside(self) -> NDArray[np.bool_]:
        """Which holes lie within the regularity bound."""
        if self.bound is None:
            return np.full(len(self.spin), not self.starts_beyond)
        return (self.alpha_m2, self.spin)[self.axis] <= self.bound[self.axis]


def read(path: str) -> Family:
    frequency = "isco_prograde_frequency"
    with artifact.opened(path) as file:
        columns = {k: file["observables"][k][:] for k in ("alpha_m2", "spin", "mass", frequency)}
        about = dict(file["end"].attrs)
    holes = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    varied, reason = about["varied"].decode(), about["reason"].decode()
    end = (float(about["alpha_m2"]), float(about["spin"]))
    bound, bound_error = end if reason == "singular" else None, about["error"]
    if "elliptic_limit" in about:
        limit = float(about["elliptic_limit"])
        bound = (end[0], limit) if varied == "spin" else (limit, end[1])
        bound_error = about.get("elliptic_limit_error", math.nan)
    return Family(
        varied=varied,
        alpha_m2=columns["alpha_m2"],
        spin=columns["spin"],
        isco_shift=np.array([shifts.at_equal_charges(hole, frequency) for hole in holes]),
        end=end,
        end_error=float(about["error"]),
        reason=reason,
        bound=bound,
        bound_error=float(bound_error),
    )


def at_fixed_spin(families: list[Family]) -> list[Family]:
    return [family for family in families if family.varied != "spin"]


def of_one_coupling(paths: list[str]) -> list[Family]:
    """The families in spin set out from the last one in alpha, perhaps from beyond its bound."""
    found = list(map(read, paths))
    base = at_fixed_spin(found)[-1]
    limit = base.bound[0] if base.bound else math.inf
    return [
        replace(family, bound=None, starts_beyond=True)
        if family.varied == "spin" and family.end[0] > limit
        else family
        for family in found
    ]


def by_coupling(entry: Entry) -> dict[str, list[Family]]:
    """In the paper's order, which a job's request does not keep. The static family is first."""
    paths = entry["families"]
    return {name: of_one_coupling(paths[name]) for name in COUPLINGS if name in paths}


def every(found: dict[str, list[Family]]) -> list[Family]:
    return [family for families in found.values() for family in families]


def highest_spin(families: list[Family]) -> float:
    """Of the holes within the regularity bound."""
    return float(max(spin for family in families for spin in family.spin[family.inside]))
