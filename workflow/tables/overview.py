"""A first look at any study: a few observables against the input that varies most."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator

from matplotlib import colormaps, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from workflow import describe, files
from workflow.artifacts import spelled
from workflow.studies import Point
from workflow.tables.rows import Row

MAX_LEGEND_ENTRIES = 16
LONGEST_LABEL = 56  # so that three fit across the page
DISTINCT_COLOURS = 10  # in matplotlib's cycle; more curves take a gradient

Curves = dict[str, list[Row]]  # by their labels. An empty row breaks the line


def panels(theory: str) -> dict[str, tuple[str, int]]:
    """By its title, a column and the power of the mass that multiplies it.

    The titles are plain text, since typesetting mathematics would double the time of a table.
    """
    charges = describe.theory(theory)["charges"]
    return {
        "mass, in horizon radii": ("mass", 0),
        "spin, J / M²": ("spin", 0),
        **{f"{name.replace('_', ' ')}, Q / M": (name, -1) for name in charges},
        "temperature, T M": ("temperature", 1),
        "prograde ISCO, M Ω": ("isco_prograde_frequency", 1),
        "prograde light ring, M Ω": ("light_ring_prograde_frequency", 1),
    }


def _may_join(a: Point, b: Point, axis: str, ask: describe.Ask) -> bool:
    """Whether the holes between two that exist are known to exist too.

    The solver follows a branch in the strength, from Kerr or from the onset of hair. In any other
    input a scalarized branch may have gaps, and any branch one at 0 or at Kerr's peak of Ω_H.
    """
    theory, one_sign = describe.theory(a["theory"]), a[axis] * b[axis] >= 0
    if theory["keywords"][axis]["group"] == theory["strength"]:
        return one_sign or not ask("hole", a)["scalarizes"]
    return one_sign and (first := ask("hole", a)) == ask("hole", b) and not first["scalarizes"]


def _line(pairs: list[tuple[Point, Row]], axis: str, ask: describe.Ask) -> Iterator[Row]:
    yield pairs[0][1]
    for (a, before), (b, row) in itertools.pairwise(pairs):
        if before and row and not _may_join(a, b, axis, ask):
            yield {}
        yield row


def curves(points: list[Point], rows: list[Row]) -> tuple[str, Curves]:
    """And the input on the horizontal axis."""
    keywords = describe.theory(points[0]["theory"])["keywords"]
    counts = {key: len({point[key] for point in points if key in point}) for key in keywords}
    numbers = [key for key in keywords if keywords[key]["type"] == "number" and key != "tol"]
    shared = [key for key in numbers if all(key in point for point in points)]
    axis = max(shared, key=lambda key: (counts[key], bool(keywords[key]["group"])))
    found = defaultdict(list)
    for point, row in sorted(zip(points, rows, strict=True), key=lambda pair: pair[0][axis]):
        others = [key for key in point if key != axis and counts[key] > 1]
        label = ", ".join(f"{key} {spelled(point[key])}" for key in others)
        found[label].append((point, row if row["status"] == "ok" else {}))
    with describe.asking() as ask:
        return axis, {label: list(_line(pairs, axis, ask)) for label, pairs in found.items()}


def _cut(label: str) -> str:
    half = LONGEST_LABEL // 2
    return label if len(label) <= LONGEST_LABEL else f"{label[:half]}…{label[-half:]}"


def _draw(axes: Axes, column: str, power: int, axis: str, drawn: Curves) -> None:
    for index, (label, rows) in enumerate(drawn.items()):
        few = len(drawn) <= DISTINCT_COLOURS
        colour = f"C{index}" if few else colormaps["viridis"](index / (len(drawn) - 1))
        places = [row.get(axis, math.nan) for row in rows]
        values = [row.get(column, math.nan) * row.get("mass", math.nan) ** power for row in rows]
        axes.plot(places, values, ".-", lw=1, color=colour, label=_cut(label))


@style.context("default")  # whatever the user's matplotlibrc says
def as_pdf(title: str, points: list[Point], rows: list[Row]) -> bytes:
    (axis, drawn), shown = curves(points, rows), panels(points[0]["theory"])
    across = math.ceil(len(shown) / 2)
    figure = Figure(figsize=(3.67 * across, 7.5))
    figure.subplots_adjust(left=0.08, right=0.98, top=0.92, bottom=0.2, wspace=0.36, hspace=0.25)
    for place, (name, panel) in enumerate(shown.items(), start=1):
        _draw(figure.add_subplot(2, across, place, xlabel=axis, ylabel=name), *panel, axis, drawn)
    figure.suptitle(title.strip(), parse_math=False)
    if len(drawn) > 1:
        lines = figure.axes[0].get_lines()[:: math.ceil(len(drawn) / MAX_LEGEND_ENTRIES)]
        figure.legend(handles=lines, loc="lower center", ncols=3, fontsize=8, frameon=False)
    return files.pdf(figure)
