"""Where each family of the domain map ends."""

from paper import families, markup
from paper.families import Family
from paper.plan import Entry

MARKS = {"extremal": r"^\mathrm{e}", "turning-point": r"^\mathrm{t}", "solver": r"^\mathrm{s}"}
DECIMALS = 4


def _cells(family: Family) -> list[str]:
    index = 1 if family.varied == "spin" else 0
    end = markup.held(family.end[index], family.end_error, DECIMALS)
    if family.edge == "singular":
        return markup.maths(end, markup.ABSENT)
    if family.degenerate:
        # The one is interpolated, and the other depends on the resolution.
        limits = (family.degenerate[index], family.end[index])
        return markup.maths(*(markup.fixed(limit, DECIMALS - 1) for limit in limits))
    return markup.maths(markup.ABSENT, end + MARKS[family.edge])


def make(entry: Entry) -> str:
    blocks: dict[str, list[list[str]]] = {"alpha_m2": [], "spin": []}
    for paths in zip(*entry["families"].values(), strict=True):
        found = list(map(families.read, paths))
        alpha, spin = (f"{round(value, 9):zg}" for value in found[0].end)
        held = rf"$\alpha/M^2={alpha}$" if found[0].varied == "spin" else f"$J/M^2={spin}$"
        blocks[found[0].varied].append([held, *(cell for f in found for cell in _cells(f))])
    names = [markup.COUPLING_NAMES[coupling] for coupling in entry["families"]]
    head = [
        ["", *(markup.spanning(2, name) for name in names)],
        ["Held fixed", *["$D=0$", "last"] * len(names)],
    ]
    return markup.tabular("l" + "ll" * len(names), head, *blocks.values())
