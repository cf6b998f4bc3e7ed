"""The rotating weak-coupling metric minus the static closed form."""

from paper import profiles, reading
from paper.plan import Entry


def make(entry: Entry) -> bytes:
    return profiles.weak_minus_static(entry, reading.METRIC, height=3.5)
