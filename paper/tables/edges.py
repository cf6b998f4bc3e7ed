"""Where each family of the domain map ends."""

import math

from paper.notation import markup
from paper.notation.names import COUPLING_NAMES
from paper.plan import Entry
from paper.reading import families
from paper.reading.families import Family, Point

MARKS = {"extremal": r"^\mathrm{e}", "turning-point": r"^\mathrm{t}"}
DECIMALS = 4
DECIMALS_WITHOUT_ERROR = 3
INPUT_DECIMALS = 9  # drops the rounding from a value that was held fixed


def _number(family: Family, point: Point, error: float) -> str:
    if math.isnan(error):
        return markup.fixed(point[family.axis], DECIMALS_WITHOUT_ERROR)
    return markup.with_error(point[family.axis], error, DECIMALS)


def cells(family: Family) -> list[str]:
    """The regularity bound, and the end if that is something else."""
    bound = _number(family, family.bound, family.bound_error) if family.bound else markup.ABSENT
    if family.edge == families.BOUND:
        return markup.maths(bound, markup.ABSENT)
    if family.edge == families.COMPUTATION:
        return markup.maths(bound, _number(family, family.end, math.nan))
    return markup.maths(bound, _number(family, family.end, family.end_error) + MARKS[family.edge])


def make(entry: Entry) -> str:
    blocks: dict[str, list[list[str]]] = {"alpha_m2": [], "spin": []}
    by_coupling = families.by_coupling(entry)
    for row in zip(*by_coupling.values(), strict=True):
        alpha, spin = (f"{round(value, INPUT_DECIMALS):zg}" for value in row[0].end)
        held = rf"$\alpha/M^2={alpha}$" if row[0].varied == "spin" else f"$J/M^2={spin}$"
        blocks[row[0].varied].append([held, *(cell for family in row for cell in cells(family))])
    names = [COUPLING_NAMES[coupling] for coupling in by_coupling]
    head = [
        ["", *(markup.spanning(2, name) for name in names)],
        ["Held fixed", *["$D=0$", "last"] * len(names)],
    ]
    return markup.tabular("l" + r"l@{\enspace}l" * len(names), head, *blocks.values())
