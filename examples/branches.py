"""The static holes of the Gaussian coupling with 0, 1 and 2 nodes: which are favoured, and stable?

Usage: python branches.py FIGURE
"""

import math
import sys
import warnings
from typing import Any

import bonnet
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

THEORY: dict[str, Any] = {"coupling": "gaussian", "spin": 0, "tol": 1e-6}
SCHWARZSCHILD_ENTROPY = 4 * math.pi  # at M = 1
LARGEST_ALPHA_M2 = 15  # that is drawn. The nodeless branch goes on and on
SEARCHED = (0.1, 0.35, 0.6, 0.97)  # where along each branch to look for a growing mode
MARKERS = {"growing mode": "x", "none found": "o", "no answer": "$?$"}


def stability(nodes: int, psi_pole: float) -> tuple[str, str]:
    """A verdict and its grounds. psi_pole names a hole on any branch."""
    hole = bonnet.solve(**THEORY, nodes=nodes, psi_pole=psi_pole)
    try:
        modes = hole.growing(tol=1e-4)
    except bonnet.SolverError as error:  # as where the perturbations stop being hyperbolic
        return "no answer", str(error)
    if not modes:
        return "none found", "stable as far as the search goes"
    return "growing mode", f"l = {modes[0].l}, at the rate {modes[0].frequency.imag:.4f}/M"


def draw_branch(nodes: int, hair: Axes, entropy: Axes) -> None:
    family = bonnet.family(**THEORY, nodes=nodes, points=40)
    print(family, *family.notes, sep="\n  ")
    drawn = family.observables["alpha_m2"] < LARGEST_ALPHA_M2
    holes = {name: values[drawn] for name, values in family.observables.items()}
    alpha_m2, excess = holes["alpha_m2"], holes["entropy"] / SCHWARZSCHILD_ENTROPY - 1
    hair.plot(alpha_m2, holes["scalar_charge"], f"C{nodes}", label=f"n = {nodes}")
    entropy.plot(alpha_m2, excess, f"C{nodes}")
    entropy.ticklabel_format(axis="y", scilimits=(-2, 2))
    entropy.axhline(0, color="0.5", linewidth=0.5)
    entropy.set(xlabel=r"$\alpha/M^2$", title=f"n = {nodes}")
    for i in np.round(np.multiply(SEARCHED, len(alpha_m2) - 1)).astype(int):
        verdict, grounds = stability(nodes, float(holes["psi_pole"][i]))
        print(f"  alpha_m2 {alpha_m2[i]:.4f}, entropy {excess[i]:+.2e}, {verdict}: {grounds}")
        entropy.plot(alpha_m2[i], excess[i], "k", marker=MARKERS[verdict])


def main(path: str) -> None:
    warnings.simplefilter("ignore", bonnet.Note)  # each family's are printed with it
    figure, axes = plt.subplot_mosaic("hhh;012", figsize=(9, 6), layout="constrained")
    for nodes in range(3):
        draw_branch(nodes, axes["h"], axes[str(nodes)])
    axes["h"].set(xlabel=r"$\alpha/M^2$", ylabel="scalar charge, $Q/M$", xscale="log")
    axes["h"].legend(title="nodes")
    axes["0"].set_ylabel(r"$S/S_\mathrm{Schwarzschild} - 1$")
    keys = [axes["0"].plot([], [], "k", marker=one, linestyle="")[0] for one in MARKERS.values()]
    axes["0"].legend(keys, MARKERS)
    figure.savefig(path)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "branches.png")
