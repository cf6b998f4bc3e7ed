"""Where each family of the domain map ends."""

from paper import families, markup
from paper.families import Family
from paper.names import COUPLING_NAMES
from paper.plan import Entry

MARKS = {"extremal": r"^\mathrm{e}", "turning-point": r"^\mathrm{t}", "solver": r"^\mathrm{s}"}


def _cells(family: Family) -> list[str]:
    index = 1 if family.varied == "spin" else 0
    end = markup.with_error(family.end[index], family.end_error, 4)
    if family.edge == "singular":
        return markup.maths(end, markup.ABSENT)
    # Neither has an error estimate: one is interpolated, and one depends on the resolution.
    crossing = markup.fixed(family.degenerate[index], 3) if family.degenerate else markup.ABSENT
    last = markup.fixed(family.end[index], 3) if family.edge == "solver" else end
    return markup.maths(crossing, last + MARKS.get(family.reason, ""))


def make(entry: Entry) -> str:
    blocks: dict[str, list[list[str]]] = {"alpha_m2": [], "spin": []}
    for found in zip(*map(families.read_all, entry["families"].values()), strict=True):
        alpha, spin = (f"{round(value, 9):zg}" for value in found[0].end)
        held = rf"$\alpha/M^2={alpha}$" if found[0].varied == "spin" else f"$J/M^2={spin}$"
        blocks[found[0].varied].append([held, *(cell for f in found for cell in _cells(f))])
    names = [COUPLING_NAMES[coupling] for coupling in entry["families"]]
    head = [
        ["", *(markup.spanning(2, name) for name in names)],
        ["Held fixed", *["$D=0$", "last"] * len(names)],
    ]
    return markup.tabular("l" + r"l@{\enspace}l" * len(names), head, *blocks.values())
