"""A first look at an atlas: six numbers over its plane, and its misses where it was checked."""

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import h5py
import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from numpy.typing import NDArray

from workflow import files
from workflow.atlases import reader

if TYPE_CHECKING:
    from bonnet import Atlas

Reals = NDArray[np.float64]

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


class Checks(NamedTuple):
    title: str
    alpha_m2: Reals
    spin: Reals
    miss: Reals
    tol: float


def _checks(title: str, groups: list[h5py.Group]) -> Checks:
    alpha_m2, spin, miss = (
        np.concatenate([group["checks"][name][:] for group in groups])
        for name in ("alpha_m2", "spin", "miss")
    )
    return Checks(title, alpha_m2, spin, miss, groups[0].attrs["tol"])


def _all_checks(file: h5py.File) -> Iterator[Checks]:
    yield from (_checks(name, [file[name]]) for name in ("observables", "metric"))
    if modes := list(file["modes"].values()):
        yield _checks("modes", modes)


def _draw_changes(figure: Figure, frames: list[Axes], atlas: "Atlas", most_spin: float) -> None:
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


def _draw_misses(figure: Figure, axes: Axes, checks: Checks) -> None:
    least, order = checks.tol / 10**DECADES_SHOWN, np.argsort(checks.miss)
    dots = axes.scatter(
        checks.alpha_m2[order],
        checks.spin[order],
        c=np.maximum(checks.miss[order], least),
        s=12,
        cmap="magma_r",
        norm=LogNorm(least, checks.tol),
        edgecolors="0.5",
        linewidths=0.2,
    )
    figure.colorbar(dots, ax=axes, extend="both")
    axes.set_title(f"{checks.title}: miss at {len(order)} checks", fontsize=10)


@style.context("default")  # whatever the user's matplotlibrc says
def as_pdf(path: Path) -> bytes:
    atlas = reader.opened(path)
    figure = Figure(figsize=(11, 9), layout="constrained")
    frames = list(figure.subplots(3, 3).flat)
    with h5py.File(path, locking=False) as file:
        most_spin, every = float(file["domain"].attrs["spin"]), list(_all_checks(file))
    _draw_changes(figure, frames[: len(PANELS)], atlas, most_spin)
    for axes, checks in zip(frames[len(PANELS) :], every, strict=False):
        _draw_misses(figure, axes, checks)
    for axes in frames:
        axes.set(xlabel="α / M²", ylabel="spin, J / M²", visible=bool(axes.get_title()))
    figure.suptitle(textwrap.fill(repr(atlas)[1:-1], TITLE_WIDTH), parse_math=False, fontsize=10)
    return files.pdf(figure)
