"""A first look at an atlas: six numbers over its plane, and its misses where it was checked."""

import textwrap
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
SLOWEST_DRAWN = 0.01  # the half-height of the strip that stands for a static atlas


def _draw_changes(figure: Figure, frames: list[Axes], atlas: Any, most_spin: float) -> None:
    heights = np.linspace(-1, 1, SAMPLES)[:, None] * np.ones(SAMPLES)
    spin = most_spin * heights
    alpha_m2 = atlas.edge(spin) * np.linspace(0, 1, SAMPLES)
    hairy, kerr = atlas.observables(alpha_m2, spin), atlas.observables(0, spin)
    for axes, (name, title) in zip(frames, PANELS.items(), strict=True):
        axes.set_title(f"{title}, less Kerr's", fontsize=10)
        if name in hairy:
            change = hairy[name] - kerr[name]
            change *= np.copysign(1, kerr[name]) if name.endswith("frequency") else 1
            filled = axes.contourf(alpha_m2, max(most_spin, SLOWEST_DRAWN) * heights, change, 12)
            figure.colorbar(filled, ax=axes, format="%.3g")  # a common factor would hit the title


def _draw_misses(figure: Figure, axes: Axes, title: str, groups: list[h5py.Group]) -> None:
    tol, names = groups[0].attrs["tol"], ("alpha_m2", "spin", "miss")
    checks = np.hstack([[group["checks"][name][:] for name in names] for group in groups])
    alpha_m2, spin, miss = checks[:, np.argsort(checks[-1])]
    least = tol / 10**DECADES_SHOWN
    norm, miss = LogNorm(least, tol), np.maximum(miss, least)
    dots = axes.scatter(alpha_m2, spin, 12, miss, cmap="magma_r", norm=norm, ec="0.5", lw=0.2)
    figure.colorbar(dots, ax=axes, extend="both")
    axes.set_title(f"{title}: miss at {len(miss)} checks", fontsize=10)


@style.context("default")  # whatever the user's matplotlibrc says
def as_pdf(path: Path) -> bytes:
    atlas = reader.atlas(path)
    figure = Figure(figsize=(11, 9), layout="constrained")
    frames = list(figure.subplots(3, 3).flat)
    with h5py.File(path, locking=False) as file:
        _draw_changes(figure, frames[: len(PANELS)], atlas, float(file["domain"].attrs["spin"]))
        fitted = {name: [file[name]] for name in ("observables", "metric")}
        fitted["modes"] = list(file["modes"].values())
        for axes, title in zip(frames[len(PANELS) :], filter(fitted.get, fitted), strict=False):
            _draw_misses(figure, axes, title, fitted[title])
    for axes in frames:
        axes.set(xlabel="α / M²", ylabel="spin, J / M²", visible=bool(axes.get_title()))
    figure.suptitle(textwrap.fill(repr(atlas)[1:-1], TITLE_WIDTH), parse_math=False, fontsize=10)
    return files.pdf(figure)
