"""What can go wrong, beside the ValueError of bad input."""

import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._limit import Limit


class NoSolution(Exception):
    """There is no such black hole: its family ends before the point asked for.

    `onset` and `end` are those of that family. Each is None unless the solver came upon it.
    """

    __module__ = "bonnet"

    onset: "Limit | None" = None
    end: "Limit | None" = None


class SolverError(RuntimeError):
    """The computation failed or missed its tolerance. What was asked for may well exist."""

    __module__ = "bonnet"


class Note(UserWarning):
    """Something to know before using a result, such as that a hole may be unphysical."""

    __module__ = "bonnet"


def warn_of(notes: list[str]) -> None:
    """At the line that called the function that calls this."""
    for note in notes:
        warnings.warn(note, Note, stacklevel=3)
