"""The look that the figures share. They are drawn at their printed size."""

import math
from collections.abc import Iterable, Sequence

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator

from paper.known.closed_forms import kerr_omega_h
from paper.notation.names import CLOSED_FORM_COLOUR, SPIN_COLOURS
from workflow import drawing, files

COLUMN, PAGE, key, as_pdf = drawing.COLUMN, drawing.PAGE, drawing.key, files.pdf
ANGLE_LABELS = (r"$\theta=0$", r"$\theta=\pi/4$", r"$\theta=\pi/2$")
ANGLE_STYLES = (":", "--", "-")
X_LABEL = r"$x=1-\rho_\mathrm{H}/\rho$"

# In inches: the margins of a panel, the gap between two rows of them, and a row of the legend.
_LEFT, _RIGHT, _TOP, _BOTTOM, _GAP, _LEGEND_ROW = 0.63, 0.09, 0.1, 0.38, 0.44, 0.155
_LABEL_OFFSET = 0.44  # of a y label from its axis, so that the labels of a stack line up
# The keys that fit in a row of the legend. Several rows need room for longer labels.
_KEYS_IN_COLUMN, _KEYS_IN_PAGE, _KEYS_IN_PAGE_ROWS = 3, 7, 5

matplotlib.style.use(drawing.STYLE)


def panels(
    width: float, height: float, stack: int, keys: Sequence[Line2D], xlabel: str
) -> tuple[Figure, list[list[Axes]]]:
    """One panel for a column, or four for the page, under a legend.

    A panel is a stack of axes that share x. The margins are fixed, since a layout engine would draw
    everything twice.
    """
    figure = Figure(figsize=(width, height))
    in_page = _KEYS_IN_PAGE if len(keys) <= _KEYS_IN_PAGE else _KEYS_IN_PAGE_ROWS
    across, columns = (1, _KEYS_IN_COLUMN) if width == COLUMN else (2, in_page)
    legend(figure, keys, columns)
    top = _TOP + math.ceil(len(keys) / columns) * _LEGEND_ROW
    inner = width / across - _LEFT - _RIGHT
    tall = (height - top - _BOTTOM - (across - 1) * _GAP) / across
    stacks = []
    for row in range(across):
        for column in range(across):
            left, roof = column * width / across + _LEFT, height - top - row * (tall + _GAP)
            grid = figure.add_gridspec(
                stack,
                hspace=0.07,
                left=left / width,
                right=(left + inner) / width,
                top=roof / height,
                bottom=(roof - tall) / height,
            )
            stacks.append(list(grid.subplots(sharex=True, squeeze=False)[:, 0]))
            stacks[-1][-1].set_xlabel(xlabel, labelpad=2)
            for axes in stacks[-1]:
                axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
                axes.yaxis.set_label_coords(-_LABEL_OFFSET / inner, 0.5)
    return figure, stacks


def logarithmic(axes: Axes, low: int, high: int, step: int) -> None:
    """A y axis from 10^low to 10^high, whose labels keep clear of its ends."""
    axes.set_yscale("log", nonpositive="mask")
    axes.set_ylim(10.0**low, 10.0**high)
    powers = range(high - 1, low, -step)
    axes.set_yticks([10.0**power for power in powers], [f"$10^{{{power}}}$" for power in powers])
    axes.yaxis.set_minor_locator(NullLocator())


def spin_keys(spins: Iterable[float]) -> list[Line2D]:
    labels = (rf"$\Omega_\mathrm{{H}}={kerr_omega_h(spin):.3g}$" for spin in spins)
    return [key(label, colour) for label, colour in zip(labels, SPIN_COLOURS, strict=False)]


def angle_keys() -> list[Line2D]:
    return [key(a, linestyle=style) for a, style in zip(ANGLE_LABELS, ANGLE_STYLES, strict=True)]


def closed_form_key(linestyle: str = "-") -> Line2D:
    return key("static, analytic", CLOSED_FORM_COLOUR, linestyle)


def legend(figure: Figure, keys: Sequence[Line2D], columns: int) -> None:
    figure.legend(handles=keys, ncols=columns, loc="upper center", borderaxespad=0, borderpad=0.2)


def tag(axes: Axes, text: str) -> None:
    """Name the axes where the curves leave room."""
    axes.legend([key("", "none")], [text], loc="best", handlelength=0, handletextpad=0)
