"""A domain of existence in the strength and the spin, with a panel for each sign."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from matplotlib import style, ticker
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
INSIDE: Look = {"label": "holes exist", "color": "#c6dbef", "lw": 0}
UNFINISHED: Look = {"color": "#e9f1f9", "lw": 0}  # beside an unknown end
HEIGHT, KEYS_PER_PANEL = 3.1, 2  # in inches, and in a row of the legend
MARGIN = 0.06  # of an axis
LOGARITHMIC_FROM, FINE_TICKS_UP_TO = 12, 200  # ratios of the largest strength to the least
SPINS_AT_FULL_SIZE = 30  # with more, the markers shrink so as not to hide their line


def _neighbours(rows: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Those with holes. An edge may have a cusp at spin 0, or not be finite there."""
    for a, b in itertools.pairwise(rows):
        if a["reach"] and b["reach"] and a["spin"] * b["spin"] >= 0:
            yield a, b


def _line(axes: Axes, rows: Sequence[Row], column: str, look: Look) -> None:
    axes.plot(*([row[name] for row in rows] for name in (column, "spin")), **look, clip_on=False)


def _shade(axes: Axes, rows: list[Row]) -> None:
    for pair in _neighbours(rows):
        least, most = ([pick(row["reach"]) for row in pair] for pick in (min, max))
        look = UNFINISHED if any(row["reason"] == UNKNOWN for row in pair) else INSIDE
        axes.fill_betweenx([row["spin"] for row in pair], least, most, **look)
    joined = {row["spin"] for pair in _neighbours(rows) for row in pair}
    for row in (row for row in rows if row["reach"] and row["spin"] not in joined):
        axes.hlines(row["spin"], min(row["reach"]), max(row["reach"]), INSIDE["color"], lw=3)


def _edges(axes: Axes, rows: list[Row]) -> None:
    """An onset or an end that is not known is NaN, which no line reaches."""
    for a, b in _neighbours(rows):
        _line(axes, (a, b), "onset", ONSET | {"marker": ""})
        if UNKNOWN not in (a["reason"], b["reason"]):
            look = ENDS[a["reason"]] if a["reason"] == b["reason"] else drawing.UNTRACED
            _line(axes, (a, b), "end", look | {"marker": ""})
    dots = {"linestyle": "", "ms": 3 * min(1, SPINS_AT_FULL_SIZE / len(rows))}
    _line(axes, rows, "onset", ONSET | dots)
    for reason, look in ENDS.items():
        _line(axes, [row for row in rows if row["reason"] == reason], "end", look | dots)


def _mark_unknown(axes: Axes, rows: list[Row]) -> None:
    """At the last hole that was found, or in the middle if there is none."""
    for row in (row for row in rows if row["reason"] == UNKNOWN):
        frame = axes.transData if row["reach"] else axes.get_yaxis_transform()
        last = {"end": (row["reach"] or [0.5])[-1]}
        _line(axes, [row | last], "end", UNKNOWN_END | {"transform": frame})


def _scale(axes: Axes, rows: list[Row], sign: int) -> None:
    sizes = [abs(value) for row in rows for value in row["reach"]] or [0, 1]
    least, most = min(sizes), max(sizes)
    if most > LOGARITHMIC_FROM * least > 0:
        axes.set_xscale("symlog", linthresh=least / 10)  # which takes either sign
        steps = [1] if most > FINE_TICKS_UP_TO * least else [1, 2, 5]
        ticks = partial(ticker.SymmetricalLogLocator, axes.xaxis.get_transform())
        axes.xaxis.set(major_locator=ticks(steps), minor_locator=ticks(range(2, 10)))
        axes.xaxis.set_major_formatter("${x:g}$")
        margin = (most / least) ** MARGIN
        limits = least / margin, most * margin
    else:
        limits = 0, most * (1 + MARGIN)
    axes.set_xlim(*sorted(sign * limit for limit in limits))


def _legend(figure: Figure, rows: list[Row], columns: int) -> None:
    labels = {one.get_label() for axes in figure.axes for one in axes.get_children()}
    reasons = {row["reason"] for row in rows}
    looks = [ONSET] if any(not math.isnan(row["onset"]) for row in rows) else []
    looks += [look for reason, look in ENDS.items() if reason in reasons]
    looks += [look for look in (drawing.UNTRACED, UNKNOWN_END) if look["label"] in labels]
    keys = [Patch(**INSIDE), *(drawing.key(**look) for look in looks)]
    figure.legend(handles=keys, ncols=columns, loc="outside upper center")


def draw(rows: list[Row], strength: str) -> Figure:
    """`rows` are in the order of their spins. A sign that has no branch gets no panel."""
    signs = sorted({row["sign"] for row in rows if row["reason"] != NO_BRANCH}) or [1]
    width = drawing.COLUMN if len(signs) == 1 else drawing.PAGE
    figure = Figure(figsize=(width, HEIGHT), layout="constrained")
    panels = figure.subplots(1, len(signs), sharey=True, squeeze=False)[0]
    for sign, axes in zip(signs, panels, strict=True):
        own = [row for row in rows if row["sign"] == sign]
        _scale(axes, own, sign)
        for part in (_shade, _edges, _mark_unknown) if own else ():
            part(axes, own)
        axes.set_xlabel(SYMBOLS.get(strength, strength.replace("_", " ")))
    spins = [row["spin"] for row in rows]
    panels[0].set(ylabel="$J/M^2$", ylim=(-1 if min(spins) < 0 else 0, 1))
    if all(row["reason"] == NO_BRANCH for row in rows):
        panels[0].text(0.5, 0.5, "no branch at these spins", ha="center")
    else:
        _legend(figure, rows, KEYS_PER_PANEL * len(signs))
    return figure


def as_pdf(rows: list[Row], strength: str) -> bytes:
    with style.context(drawing.STYLE):
        return files.pdf(draw(rows, strength))
