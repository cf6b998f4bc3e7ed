"""Our values beside the original authors' and Fernandes and Mulryne's."""

from collections.abc import Iterator

from paper import markup, reading
from paper.names import COUPLING_NAMES
from paper.plan import Entry
from paper.published import FERNANDES_MULRYNE, RELEASED

ROWS = {
    "mass": "M",
    "angular_momentum": "J",
    "scalar_charge": "Q",
    "isco_prograde_x": r"x_\mathrm{ISCO}",
    "light_ring_prograde_x": r"x_\mathrm{LR}",
}
ROWS_AT_UNIT_MASS = {"alpha_m2": r"\alpha/M^2", "scalar_charge": "Q/M"}


def _describe(hole: Entry) -> str:
    name = COUPLING_NAMES[hole["coupling"]] if hole["alpha"] else "Kerr"
    spin = (
        f"J/M^2={hole['spin']:g}" if "spin" in hole else rf"\chi_\mathrm{{K}}={hole['kerr_spin']:g}"
    )
    return rf"{name}, $\bar\alpha={hole['alpha']:g}$, ${spin}$"


def _rows(theirs: Entry, path: str, symbols: dict[str, str], source: str) -> Iterator[list[str]]:
    ours = reading.observables(path)
    about = f"{_describe(theirs['hole'])}~\\cite{{{source}}}"
    for name in (name for name in symbols if name in theirs):
        value, error = ours[name], ours[f"{name}_error"]
        cells = [symbols[name], theirs[name], markup.held(value, error, 14)]
        cells += [markup.scientific(error, 1), markup.scientific(float(theirs[name]) - value)]
        yield [about, *markup.maths(*cells)]
        about = ""


def make(entry: Entry) -> str:
    pairs = zip(RELEASED, entry["released"], strict=True)
    return markup.tabular(
        "lllllr",
        [["Hole and source", "", "Published", "Ours", "Our error", "Published $-$ ours"]],
        *(_rows(theirs, path, ROWS, "xpdes") for theirs, path in pairs),
        _rows(FERNANDES_MULRYNE, entry["fernandes_mulryne"], ROWS_AT_UNIT_MASS, "fm"),
    )
