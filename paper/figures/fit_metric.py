"""The metric minus Kerr's, its fit and the residual."""

from paper import profiles, reading
from paper.plan import COUPLINGS, Entry


def make(entry: Entry) -> bytes:
    return profiles.fit_and_residual(entry, reading.METRIC, COUPLINGS, height=8.2)
