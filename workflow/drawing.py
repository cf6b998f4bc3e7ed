"""The look of a figure for print, which the paper and a domain share."""

import logging
from typing import Any

from matplotlib.lines import Line2D

COLUMN, PAGE = 3.4, 7.05  # inches, as in paper/main.tex

# A style of Matplotlib's. It starts from the defaults, whatever the user's matplotlibrc says.
STYLE: list[Any] = [
    "default",
    {
        "font.family": "cmr10",
        "font.size": 9,
        "mathtext.fontset": "cm",
        "axes.formatter.use_mathtext": True,
        "axes.formatter.useoffset": False,
        "axes.formatter.limits": (-9, 9),
        "axes.linewidth": 0.6,
        "axes.xmargin": 0,
        "axes.ymargin": 0.09,
        "lines.linewidth": 1.0,
        "lines.markersize": 3,
        "legend.fontsize": 8,
        "legend.frameon": False,
        "legend.columnspacing": 1.2,
        "legend.handletextpad": 0.5,
        "legend.labelspacing": 0.25,
        "xtick.labelsize": 8,
        "ytick.labelsize": 8,
        "xtick.direction": "in",
        "ytick.direction": "in",
        "pdf.fonttype": 42,
    },
]
logging.getLogger("fontTools").setLevel(logging.ERROR)

# The edges of a domain of existence, by the reason that its families end.
EDGES: dict[str, dict[str, Any]] = {
    "singular": {"label": "regularity bound", "color": "black", "marker": "s"},
    "not-elliptic": {"label": "loss of ellipticity", "color": "darkorange", "marker": "v"},
    "extremal": {"label": "extremal", "color": "green", "marker": "D"},
    "turning-point": {"label": "turning point", "color": "purple", "marker": "^"},
}


def key(label: str, color: Any = "0.35", linestyle: Any = "-", **more: Any) -> Line2D:
    return Line2D([], [], label=label, color=color, linestyle=linestyle, **more)
