"""The domain of existence in alpha/M² and J/M², coloured by the shift in ISCO frequency."""

import itertools
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure

from paper.drawing import style
from paper.notation.names import COUPLING_NAMES
from paper.plan import Entry
from paper.reading import families
from paper.reading.families import BOUND, COMPUTATION, Family, Point
from workflow import drawing

EXTREMAL_KERR = (0.0, 1.0)
# In per cent. Roughly geometric, since the shift grows as alpha².
LEVELS = [-16, -8, -4, -2, -1, -0.3, 0.3, 1, 2, 4, 8, 16]
COLOURS = ScalarMappable(BoundaryNorm(LEVELS, 256, extend="both"), "RdBu_r")
EDGES: dict[str, dict[str, Any]] = {
    BOUND: drawing.EDGES["singular"] | {"label": "regularity bound (physical edge)"},
    "extremal": drawing.EDGES["extremal"] | {"label": "extremal (physical)"},
    "turning-point": drawing.EDGES["turning-point"] | {"label": "turning point (physical)"},
    COMPUTATION: {
        "label": "as far as the computation went",
        "color": "black",
        "linestyle": "--",
        "marker": "x",
        "linewidth": 0.7,
    },
}
UNTRACED: dict[str, Any] = {"label": "edge not traced", "color": "0.4", "linestyle": ":"}
NO_KERR: dict[str, Any] = {"facecolor": "white", "edgecolor": "0.6", "hatch": "/////", "lw": 0}

MESH_ALONG, MESH_BETWEEN = 41, 12  # points along a family and between two, for smooth contours
LEAST_COUPLING = 1e-3  # of a family's length. Below it, shift/alpha² is mostly rounding
ENLARGED_FROM, HEADROOM = 0.975, 0.003  # in spin, for the upper panels


def _shade(axes: Axes, rows: list[Family]) -> None:
    """Colour between the families of fixed spin, interpolating in the fraction of their length."""
    if len(rows) < 2:
        return
    along = np.linspace(0, 1, MESH_ALONG)
    spins, ends = np.array([row.end[1] for row in rows]), [row.end[0] for row in rows]
    # shift/alpha² varies slowly along a family, and across them in arcsin(spin).
    scaled = []
    for row in rows:
        hairy = row.alpha_m2 > LEAST_COUPLING * row.end[0]
        alpha = row.alpha_m2[hairy]
        scaled.append(np.interp(along * row.end[0], alpha, row.isco_shift[hairy] / alpha**2))
    spin = np.unique([np.linspace(a, b, MESH_BETWEEN) for a, b in itertools.pairwise(spins)])
    across = [np.interp(np.arcsin(spin), np.arcsin(spins), line) for line in np.transpose(scaled)]
    mesh = np.outer(along, np.interp(spin, spins, ends))
    axes.contourf(
        mesh,
        np.broadcast_to(spin, mesh.shape),
        100 * mesh**2 * np.array(across),
        LEVELS,
        norm=COLOURS.norm,
        cmap=COLOURS.cmap,
        extend="both",
    )


def _line(axes: Axes, points: list[Point], look: dict[str, Any]) -> None:
    axes.plot(*np.reshape(points, (-1, 2)).T, **look, zorder=4)


def _polar_angle(point: Point) -> float:
    """Orders the points of an edge, from the static end to extremal Kerr."""
    return math.atan2(point[1], point[0])


def _edges(axes: Axes, found: list[Family]) -> None:
    ends = [(family.end, family.edge) for family in found] + [(EXTREMAL_KERR, "extremal")]
    ends.sort(key=lambda end: _polar_angle(end[0]))
    outline = np.array([(0, 0), *(point for point, _ in ends)])
    [domain] = axes.fill(*outline.T, color="0.8", linewidth=0, zorder=0)
    axes.axhspan(1, 2, **NO_KERR, zorder=0.5).set_clip_path(domain)
    for (start, first), (stop, second) in itertools.pairwise(ends):
        # Past the bound it is the computation that stops.
        leaves_it = {first, second} == {BOUND, COMPUTATION}
        look = EDGES[first] if first == second else EDGES[COMPUTATION] if leaves_it else UNTRACED
        _line(axes, [start, stop], look | {"marker": ""})
    for point, kind in ends:
        _line(axes, [point], EDGES[kind])
    bound = [family.bound for family in found if family.bound]
    _line(axes, sorted(bound, key=_polar_angle), EDGES[BOUND])


def _holes(axes: Axes, found: list[Family]) -> None:
    alpha, spin, shift = np.hstack([(f.alpha_m2, f.spin, f.isco_shift) for f in found])
    colours = COLOURS.to_rgba(100 * np.nan_to_num(shift))
    colours[np.isnan(shift)] = (0, 0, 0, 1)
    axes.scatter(alpha, spin, 7, colours, edgecolors="0.2", linewidths=0.3, zorder=3)


def _draw(whole: Axes, top: Axes, found: list[Family]) -> None:
    rows = [family for family in families.at_fixed_spin(found) if len(family.alpha_m2) > 1]
    for axes in (whole, top):
        _shade(axes, rows)
        _edges(axes, found)
        _holes(axes, found)
    reach = max(family.end[0] for family in found)
    whole.set(xlim=(0, 1.06 * reach), ylim=(0, 1.05), xlabel=r"$\alpha/M^2$")
    top.set_xlim(whole.get_xlim())
    whole.locator_params(axis="x", nbins=5, steps=[1, 2, 5, 10])
    top.set_xticks(whole.get_xticks()[:-1])
    top.locator_params(axis="y", nbins=4, steps=[1, 2, 5, 10])
    top.axhline(1, color="0.4", linewidth=0.4)
    top.tick_params(labelbottom=False)


def _colour_bar(figure: Figure) -> None:
    bar = figure.colorbar(COLOURS, figure.add_axes((0.905, 0.095, 0.018, 0.765)), format="$%g$")
    bar.set_ticks(LEVELS)
    bar.set_label(r"ISCO frequency $M\Omega$: change from Kerr (%)", labelpad=2)


def _legend(figure: Figure, found: list[Family]) -> None:
    kinds = {BOUND, "extremal"} | {family.edge for family in found}
    keys = [style.key(**look) for kind, look in EDGES.items() if kind in kinds]
    hole: dict[str, Any] = {"linestyle": "", "marker": "o", "mew": 0.3}
    keys += [style.key(**UNTRACED), style.key("computed hole", mfc="white", **hole)]
    keys += [style.key("computed, no Kerr hole to compare with", "black", **hole)]
    style.legend(figure, keys, columns=3)


def make(entry: Entry) -> bytes:
    found = families.by_coupling(entry)
    figure = Figure(figsize=(style.PAGE, 4.3))
    margins = {"left": 0.075, "right": 0.885, "bottom": 0.095, "top": 0.86}
    layout = margins | {"hspace": 0.07, "wspace": 0.16, "height_ratios": [4, 5]}
    grid = figure.subplots(2, len(found), squeeze=False, gridspec_kw=layout)
    highest = max(1, *(family.end[1] for family in families.every(found)))
    for (coupling, members), (top, whole) in zip(found.items(), grid.T, strict=True):
        _draw(whole, top, members)
        top.set_ylim(ENLARGED_FROM, highest + HEADROOM)
        top.set_title(COUPLING_NAMES[coupling], fontsize=9, pad=4)
    grid[0, 0].set_ylabel("$J/M^2$, enlarged")
    grid[1, 0].set_ylabel("$J/M^2$")
    _colour_bar(figure)
    _legend(figure, families.every(found))
    return style.as_pdf(figure)
