"""A first look at an atlas: six numbers and each mode over its plane, and its misses."""

import math
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from workflow import files, reader

# Each is drawn as its change from Kerr at the same spin, which the spin's own effect would hide.
PANELS = {
    "scalar_charge": "charge, Q / M",
    "temperature": "T M",
    "area": "area / M²",
    "quadrupole": "quadrupole / M³",
    "isco_prograde_frequency": "prograde ISCO, M |Ω|",
    "light_ring_prograde_frequency": "prograde light ring, M |Ω|",
}
SAMPLES = 81  # along each side
DECADES_SHOWN = 5  # of the misses, below the tolerance
TITLE_WIDTH = 130
THINNEST_DRAWN = 0.02  # the height of the strip that stands for an atlas of one spin
NARROWEST_DRAWN = 1e-3  # of the edge: the strip that is drawn where it lies below the onset
FITTED = ("observables", "metric", "modes")
COLUMNS = 4  # an even number, which keeps the two panels of a mode side by side
PANEL_INCHES = (3.9, 3)


def _plane(atlas: Any) -> tuple[Any, Any, Any]:
    """α/M² and the spin across the hairy holes, and the height at which each is drawn."""
    (least, most), shares = atlas.spins, np.linspace(0, 1, SAMPLES)
    spin = np.linspace(least, most, SAMPLES)[:, None] * np.ones(SAMPLES)
    heights = spin + (least == most) * THINNEST_DRAWN * (shares[:, None] - 0.5)
    edge = atlas.edge(spin)
    start = np.minimum(atlas.onset(spin), (1 - NARROWEST_DRAWN) * edge)
    return start + (edge - start) * shares, spin, heights


def _changes(atlas: Any, alpha_m2: Any, spin: Any) -> Iterator[tuple[str, Any]]:
    hairy, kerr = atlas.observables(alpha_m2, spin), atlas.observables(0, spin)
    for name in filter(hairy.__contains__, PANELS):
        sign = np.copysign(1, kerr[name]) if name.endswith("frequency") else 1
        yield f"{PANELS[name]}, less Kerr's", sign * (hairy[name] - kerr[name])


def _shifts(atlas: Any, alpha_m2: Any, spin: Any) -> Iterator[tuple[str, Any]]:
    for mode in atlas.modes:
        family, *indices = mode.split(",")
        label = (*map(int, indices), family)
        hairy, kerr = atlas.ringdown(alpha_m2, spin, *label), atlas.ringdown(0, spin, *label)
        yield f"{mode}: frequency, % from Kerr's", 100 * (hairy.real / kerr.real - 1)
        yield f"{mode}: damping time, % from Kerr's", 100 * (kerr.imag / hairy.imag - 1)


def _draw_change(figure: Figure, axes: Axes, atlas: Any, title: str, change: Any) -> None:
    alpha_m2, spin, heights = _plane(atlas)
    filled = axes.contourf(alpha_m2, heights, change, 12)
    figure.colorbar(filled, ax=axes, format="%.3g")  # a common factor would hit the title
    if np.any(onset := atlas.onset(spin[:, 0])):
        axes.plot(onset, heights[:, 0], "k--", lw=1, scalex=False, scaley=False)
    axes.set_title(title, fontsize=10)


def _draw_misses(
    figure: Figure, axes: Axes, atlas: Any, title: str, groups: list[h5py.Group]
) -> None:
    tol, names = groups[0].attrs["tol"], ("alpha_m2", "spin", "miss")
    checks = np.hstack([[group["checks"][name][:] for name in names] for group in groups])
    alpha_m2, spin, miss = checks[:, np.argsort(checks[-1])]
    alpha_m2 = np.maximum(alpha_m2, atlas.onset(spin))  # a check of Kerr stands for the onset
    least = tol / 10**DECADES_SHOWN
    norm, miss = LogNorm(least, tol), np.maximum(miss, least)
    dots = axes.scatter(alpha_m2, spin, 12, miss, cmap="magma_r", norm=norm, ec="0.5", lw=0.2)
    figure.colorbar(dots, ax=axes, extend="both")
    axes.set_title(f"{title}: miss at {len(miss)} checks", fontsize=10)


@style.context("default")  # whatever the user's matplotlibrc says
def as_pdf(path: Path) -> bytes:
    atlas = reader.atlas(path)
    alpha_m2, spin, _ = _plane(atlas)
    changes = [*_changes(atlas, alpha_m2, spin), *_shifts(atlas, alpha_m2, spin)]
    rows = math.ceil((len(changes) + len(FITTED)) / COLUMNS)
    figure = Figure(
        figsize=(PANEL_INCHES[0] * COLUMNS, PANEL_INCHES[1] * rows), layout="constrained"
    )
    frames = list(figure.subplots(rows, COLUMNS).flat)
    for axes, change in zip(frames, changes, strict=False):
        _draw_change(figure, axes, atlas, *change)
    with h5py.File(path, locking=False) as file:
        fitted = {name: [file[name]] for name in FITTED} | {"modes": list(file["modes"].values())}
        for axes, title in zip(frames[len(changes) :], filter(fitted.get, fitted), strict=False):
            _draw_misses(figure, axes, atlas, title, fitted[title])
    for axes in frames:
        axes.set(xlabel="α / M²", ylabel="spin, J / M²", visible=bool(axes.get_title()))
    legend = ". Left of the dashed onset the holes are Kerr's" * bool(atlas.onset(atlas.spins[1]))
    heading = repr(atlas)[1:-1] + legend
    figure.suptitle(textwrap.fill(heading, TITLE_WIDTH), parse_math=False, fontsize=10)
    return files.pdf(figure)
