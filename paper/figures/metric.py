"""The metric of the nonlinear solutions minus Kerr's."""

from paper import profiles, reading
from paper.plan import Entry


def make(entry: Entry) -> bytes:
    return profiles.nonlinear_minus_kerr(entry, reading.METRIC, height=5.2)
