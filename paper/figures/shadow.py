"""A hole's shadow beside Kerr's at equal mass and spin, from the example program."""

from matplotlib.figure import Figure

from paper import reading, style
from paper.plan import Entry


def make(entry: Entry) -> bytes:
    closed, change = reading.shadow(entry["outline"])
    figure = Figure(figsize=(style.COLUMN, 3.9))
    sky = figure.add_axes((0.176, 0.43, 0.79, 0.56), aspect="equal")
    sky.fill(closed["x"], closed["y"], color="0.88")
    sky.plot(closed["x"], closed["y"], color="red", label="linear sGB")
    sky.plot(closed["kerr_x"], closed["kerr_y"], "--", color="black", label="Kerr", linewidth=0.7)
    sky.margins(0.06)
    sky.set(xlabel="$X/M$", ylabel="$Y/M$")
    sky.legend(loc="center")

    below = figure.add_axes((0.176, 0.1, 0.79, 0.21))
    below.plot(closed["angle"], 100 * change, color="red")
    below.axhline(0, color="black", linestyle="--", linewidth=0.7)
    below.set_xticks(range(0, 361, 90))
    below.set(xlabel="angle from the $X$ axis (degrees)", ylabel="change (%)")
    return style.as_pdf(figure)
