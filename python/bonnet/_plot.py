"""A hole's fields as a figure."""

from collections.abc import Callable
from typing import Any

import numpy as np

try:
    import matplotlib.pyplot as plt
    from matplotlib.figure import Figure
except ImportError as error:
    raise ImportError("hole.plot() needs Matplotlib: pip install matplotlib") from error

ANGLES = {"axis": 0, r"$\theta = \pi/4$": np.pi / 4, "equator": np.pi / 2}
STYLES = ("-", "--", ":")
SYMBOLS = {"f": "$f$", "m": "$m$", "l": "$l$", "omega": r"$\omega$", "psi": r"$\psi$"}
POINTS = 201
PANEL_INCHES = 2.5
# More fields than fit in a row take two, with the metric's four in the first.
LONGEST_ROW, METRIC_FIELDS = 5, 4


def draw(fields: Callable[[Any, Any], Any], title: str) -> Figure:
    x = np.linspace(0, 1, POINTS)
    values = fields(x, np.array([*ANGLES.values()])[:, None])
    rows, columns = (1, len(values)) if len(values) <= LONGEST_ROW else (2, METRIC_FIELDS)
    size = (PANEL_INCHES * columns, PANEL_INCHES * (rows + 0.2))
    figure = plt.figure(figsize=size, layout="constrained")
    panels = [figure.add_subplot(rows, columns, k + 1) for k in range(len(values))]
    for panel, name, curves in zip(panels, values._fields, values, strict=True):
        for label, style, curve in zip(ANGLES, STYLES, curves, strict=True):
            panel.plot(x, curve, style, label=label)
        panel.set(xlim=(0, 1), xlabel=r"$x = 1 - \rho_H/\rho$", title=SYMBOLS.get(name, name))
    panels[0].legend(frameon=False)
    figure.suptitle(title, parse_math=False)
    return figure
