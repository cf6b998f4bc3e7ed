"""A bound as a corner plot."""

from typing import Any

import corner
import matplotlib.pyplot as plt
import numpy as np

from ._result import Bound

LABELS = {
    "sqrt_alpha_km": r"$\sqrt{\alpha}$ / km",
    "mass_msun": r"$M / M_\odot$",
    "spin": r"$\chi$",
}
PANEL_INCHES, BINS, CURVE_POINTS = 2.2, 30, 200
COLOUR = "C0"


def _mark_limit(panel: Any, result: Bound, ceilings: Any) -> None:
    roots = np.linspace(panel.get_xlim()[0], panel.get_xlim()[1], CURVE_POINTS)
    flat = np.mean((roots[:, None] <= ceilings) / ceilings, axis=1)
    panel.plot(roots, flat, "--", color="0.4", label="the prior, at the measured mass and spin")
    limit = result.upper_limit()
    panel.axvline(limit, color="C3", label=f"90% limit: {limit:.3g} km")
    panel.set_ylim(0, max(panel.get_ylim()[1], 1.1 * flat.max()))
    verdict = "Informative" if result.informative else "Not informative: an edge sets the limit"
    title = f"{verdict}\nThe prior alone gives {result.prior_limit():.3g} km"
    panel.figure.legend(title=title, loc="upper right", frameon=False, alignment="left")


def draw(result: Bound) -> Any:
    names = [name for name in LABELS if np.ptp(result.samples[name]) > 0]
    figure = corner.corner(
        np.column_stack([result.samples[name] for name in names]),
        fig=plt.figure(figsize=(PANEL_INCHES * len(names),) * 2),
        labels=[LABELS[name] for name in names],
        bins=BINS,
        color=COLOUR,
        levels=(0.5, 0.9),
        smooth=1.5,
        plot_datapoints=False,
        plot_density=False,
        fill_contours=True,
        hist_kwargs={"density": True},
    )
    if result._ceilings:
        _mark_limit(figure.axes[0], result, result._ceilings[1])
    return figure
