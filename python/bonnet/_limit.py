"""Where a family of holes begins or ends."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass

from ._errors import NoSolution
from ._native import check, library, make, take_result


@dataclass(frozen=True)
class Limit:
    """An onset or an end. Its `value` also goes by its `strength`, as in `end.alpha_m2`."""

    __module__ = "bonnet"

    reason: str
    """"onset"; or for an end "singular", "not-elliptic", "turning-point" or "extremal" """
    strength: str
    """The keyword of the theory's strength at M = 1: "alpha_m2", or "charge_m" if it is charged"""
    value: float
    error: float
    spin: float
    spin_error: float
    """0, unless the family varies the spin"""

    def __getattr__(self, name: str) -> float:
        # While it is being unpickled it has no members.
        if name == vars(self).get("strength"):
            return self.value
        raise AttributeError(f"'Limit' object has no attribute {name!r}")


def _taken(handle: ctypes.c_void_p) -> Limit | None:
    if not handle:
        return None
    found = take_result(handle)
    strength = found.texts["strength"]
    numbers = (part[name] for name in (strength, "spin") for part in (found.values, found.errors))
    return Limit(found.texts["reason"], strength, *numbers)


def limits(function: Callable[..., int], *arguments: object) -> tuple[Limit | None, Limit | None]:
    """The onset and the end that a function leaves in its last two arguments."""
    onset, end = ctypes.c_void_p(), ctypes.c_void_p()
    check(function(*arguments, ctypes.byref(onset), ctypes.byref(end)))
    return _taken(onset), _taken(end)


def solved(function: Callable[..., int], *arguments: object) -> ctypes.c_void_p:
    """As `make`, for a solve, whose refusal says where the holes lie."""
    try:
        return make(function, *arguments)
    except NoSolution as refusal:
        refusal.onset, refusal.end = limits(library.bonnet_error_limits)
        raise
