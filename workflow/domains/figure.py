"""A domain of existence in the strength and the spin, with a panel for each sign."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib import style, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from workflow import drawing, files
from workflow.domains.plan import NO_BRANCH, UNKNOWN
from workflow.tables.rows import Row

Look = dict[str, Any]

SYMBOLS = {"alpha_m2": r"$\alpha/M^2$", "charge_m": r"$Q_\mathrm{e}/M$"}
ONSET: Look = {"label": "onset of hair", "color": "C0", "marker": "o"}
ENDS = drawing.EDGES | {"onset": ONSET | {"label": "hair vanishes again", "color": "C9"}}
UNKNOWN_END: Look = {
    "label": "end unknown",
    "color": "C3",
    "linestyle": "",
    "marker": "$?$",
    "ms": 7,
}
INSIDE: Look = {"label": "holes exist", "color": "#c6dbef", "lw": 0.3}  # which hides the seams
ALONE: Look = INSIDE | {"lw": 4}  # a family with no neighbour
UNTRACED: Look = {"label": "edge not traced", "color": "#e9f1f9", "lw": 0, "zorder": 0.5}
HEIGHT, KEYS_PER_PANEL = 3.1, 2  # in inches, and in a row of the legend
MARGIN, SPIN_MARGIN = 0.06, 0.025  # of an axis
BEYOND_THE_ENDS = 1.5  # times the largest that is known, where the axis stops
LOGARITHMIC_FROM, FINE_TICKS_UP_TO = 8, 300  # ratios of the largest strength to the least
SPINS_AT_FULL_SIZE = 30  # with more, the markers shrink so as not to hide their line


def _neighbours(rows: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Those with holes. An edge may have a cusp at spin 0, or not be finite there."""
    for a, b in itertools.pairwise(rows):
        if a["reach"] and b["reach"] and a["spin"] * b["spin"] >= 0:
            yield a, b


def _share_an_edge(a: Row, b: Row) -> bool:
    """Between ends of two kinds, the edge may jump."""
    return bool(a["reason"] == b["reason"] != UNKNOWN)


def _loose_ends(row: Row) -> list[float]:
    """Where the holes that were found stop, though the branch is not known to."""
    reach = row["reach"]
    is_detached = reach and reach[0] != 0 and math.isnan(row["onset"])
    return list(reach[:1] if is_detached else []) + (reach[-1:] if row["reason"] == UNKNOWN else [])


def _line(axes: Axes, rows: Sequence[Row], column: str, look: Look) -> None:
    points = ([row[name] for row in rows] for name in (column, "spin"))
    axes.plot(*points, **look, clip_on=False, in_layout=False)


def _shade(axes: Axes, rows: list[Row]) -> None:
    for pair in _neighbours(rows):
        least, most = ([pick(row["reach"]) for row in pair] for pick in (min, max))
        is_traced = _share_an_edge(*pair) and not any(map(_loose_ends, pair))
        look = INSIDE if is_traced else UNTRACED
        axes.fill_betweenx([row["spin"] for row in pair], least, most, **look)
    joined = {row["spin"] for pair in _neighbours(rows) for row in pair}
    for row in (row for row in rows if row["reach"] and row["spin"] not in joined):
        axes.hlines(row["spin"], min(row["reach"]), max(row["reach"]), **ALONE)


def _edges(axes: Axes, rows: list[Row]) -> None:
    """An onset that is not known is NaN, which no line reaches."""
    for a, b in _neighbours(rows):
        _line(axes, (a, b), "onset", ONSET | {"marker": ""})
        if _share_an_edge(a, b):
            _line(axes, (a, b), "end", ENDS[a["reason"]] | {"marker": ""})
    dots = {"linestyle": "", "ms": 3 * min(1, SPINS_AT_FULL_SIZE / len(rows))}
    _line(axes, rows, "onset", ONSET | dots)
    for reason, look in ENDS.items():
        _line(axes, [row for row in rows if row["reason"] == reason], "end", look | dots)


def _mark_unknown(axes: Axes, rows: list[Row]) -> None:
    """At the last hole that was found or the panel's side, or all across if there is no hole."""
    left, right = axes.get_xlim()
    for row in rows:
        for place in _loose_ends(row):
            _line(axes, [row | {"end": min(max(place, left), right)}], "end", UNKNOWN_END)
        if row["reason"] == UNKNOWN and not row["reach"]:
            across = {"transform": axes.get_yaxis_transform()}
            _line(
                axes,
                [row | {"end": share} for share in (0.25, 0.5, 0.75)],
                "end",
                UNKNOWN_END | across,
            )


def _extent(rows: list[Row]) -> tuple[float, float]:
    """Of the strength's size. A branch with no end must not squeeze the others into a corner."""
    sizes = [abs(value) for row in rows for value in row["reach"]] or [0, 1]
    ended = [abs(value) for row in rows if row["reason"] != UNKNOWN for value in row["reach"]]
    onsets = [abs(row["onset"]) for row in rows if not math.isnan(row["onset"])]
    room = BEYOND_THE_ENDS * max(ended + onsets) if ended else math.inf
    return min(sizes), min(max(sizes), room) or 1


def _scale(axes: Axes, rows: list[Row], sign: int) -> None:
    least, most = _extent(rows)
    if most > LOGARITHMIC_FROM * least > 0:
        axes.set_xscale("symlog", linthresh=least / 10)  # which takes either sign
        steps = [1] if most > FINE_TICKS_UP_TO * least else [1, 2, 5]
        ticks = partial(ticker.SymmetricalLogLocator, axes.xaxis.get_transform())
        axes.xaxis.set(major_locator=ticks(steps), minor_locator=ticks(range(2, 10)))
        axes.xaxis.set_major_formatter("${x:g}$")
        factor = (most / least) ** MARGIN
        limits = least / factor, most * factor
    else:
        margin = MARGIN * ((most - least) or most)
        limits = max(0, least - margin), most + margin
    axes.set_xlim(*sorted(sign * limit for limit in limits))


def _legend(figure: Figure, columns: int) -> None:
    """A key for each look that has something to show."""
    shown = {one.get_label() for axes in figure.axes for one in axes.collections}
    for line in (line for axes in figure.axes for line in axes.lines):
        shown |= {line.get_label()} if np.isfinite(line.get_xdata()).any() else set()
    keys: list[Artist] = [Patch(**look) for look in (INSIDE, UNTRACED)]
    keys += [drawing.key(**look) for look in (ONSET, *ENDS.values(), UNKNOWN_END)]
    keys = [key for key in keys if key.get_label() in shown]
    figure.legend(handles=keys, ncols=columns, loc="outside upper center")


def draw(rows: list[Row], strength: str) -> Figure:
    """`rows` are in the order of their spins. A sign that has no branch gets no panel."""
    signs = sorted({row["sign"] for row in rows if row["reason"] != NO_BRANCH})
    count = max(1, len(signs))
    figure = Figure((drawing.COLUMN if count == 1 else drawing.PAGE, HEIGHT), layout="constrained")
    panels = figure.subplots(1, count, sharey=True, squeeze=False)[0]
    low, high = (pick(row["spin"] for row in rows) for pick in (min, max))
    around = SPIN_MARGIN * (high - low or 1)
    panels[0].set(ylabel="$J/M^2$", ylim=(low - around, high + around))
    for axes in panels:
        axes.set_xlabel(SYMBOLS.get(strength, strength.replace("_", " ")))
    for sign, axes in zip(signs, panels, strict=False):
        own = [row for row in rows if row["sign"] == sign]
        _scale(axes, own, sign)
        for part in (_shade, _edges, _mark_unknown):
            part(axes, own)
    if signs:
        _legend(figure, KEYS_PER_PANEL * count)
    else:
        panels[0].text(0.5, (low + high) / 2, "no branch at these spins", ha="center")
    return figure


def as_pdf(rows: list[Row], strength: str) -> bytes:
    with style.context(drawing.STYLE):
        return files.pdf(draw(rows, strength))
