"""Mass, scalar charge and angular momentum against the coupling."""

from paper import style, trends
from paper.plan import Entry
from paper.shifts import Hole, at_equal_horizon


def _charge(hole: Hole) -> float:
    return float(hole["scalar_charge"] / hole["mass"])


def make(entry: Entry) -> bytes:
    quantities = {
        r"$\delta M$ (%)": lambda hole: 100 * at_equal_horizon(hole, "mass"),
        r"$Q/M$": _charge,
        r"$\delta J$ (%)": lambda hole: 100 * at_equal_horizon(hole, "angular_momentum"),
    }
    return trends.draw(entry, (style.COLUMN, 4.6), quantities, analytic=True)
