"""The shift in x of the ISCO and the light ring, against the coupling."""

from paper import style, trends
from paper.plan import Entry
from paper.shifts import at_equal_horizon


def make(entry: Entry) -> bytes:
    return trends.draw(
        entry,
        (style.COLUMN, 3.6),
        {
            r"$10^3\,\delta x$, ISCO": lambda h: 1e3 * at_equal_horizon(h, "isco_prograde_x"),
            r"$10^3\,\delta x$, light ring": (
                lambda h: 1e3 * at_equal_horizon(h, "light_ring_prograde_x")
            ),
        },
        analytic=True,
    )
