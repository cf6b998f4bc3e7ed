"""A family of holes, followed from where it begins to where it ends."""

import ctypes
import weakref
from typing import Any

import numpy as np

from . import _settings
from ._arrays import Reals, address
from ._errors import warn_of
from ._limit import limits, solved
from ._native import File, check, decode, encode, file_bytes, interruptible, library, make, texts


class Family:
    """The holes along a branch, from `family` or `open`. Its arrays are at M = 1, and in its order.

    `observables` and `errors` are dicts of arrays. `regularity` is negative past the physical edge.
    `onset` and `end` are each a Limit, or None if there is none or it was not found.
    """

    __module__ = "bonnet"

    def __init__(self, handle: ctypes.c_void_p) -> None:
        if not isinstance(handle, ctypes.c_void_p):
            raise TypeError("a Family comes from bonnet.family or bonnet.open")
        self._handle = handle
        weakref.finalize(self, library.bonnet_family_close, handle).atexit = False
        names = texts(library.bonnet_family_observable_name, handle)
        columns = {name: self._column(name) for name in names}
        self.observables: dict[str, Reals] = {name: columns[name][0] for name in names}
        self.errors: dict[str, Reals] = {name: columns[name][1] for name in names}
        self.regularity: Reals = self._column("regularity")[0]
        self.onset, self.end = limits(library.bonnet_family_limits, handle)
        self.notes = texts(library.bonnet_family_note, handle)

    def _column(self, name: str) -> Reals:
        """The values and the errors. They are read-only, since a change would not be saved."""
        both = np.empty((2, len(self)))
        check(library.bonnet_family_observable(self._handle, name.encode(), *map(address, both)))
        both.flags.writeable = False
        return both

    def __len__(self) -> int:
        return int(library.bonnet_family_size(self._handle))

    def save(self, path: File) -> None:
        """Write the HDF5 file that `--family` writes. An opened family gives a copy."""
        check(library.bonnet_family_save(self._handle, encode("path", path)))

    def __repr__(self) -> str:
        return f"<bonnet.Family: {decode(library.bonnet_family_description(self._handle))}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (file_bytes(library.bonnet_family_to_bytes, self._handle),)


def _unpickle(content: bytes) -> Family:
    """Stored pickles name this function, so it must keep its name and its place."""
    return Family(make(library.bonnet_family_from_bytes, content, len(content)))


def family(**settings: object) -> Family:
    """Follow a branch to its end, as `bonnet-solve-nonlinear --family` does, with its flags.

    Give the theory and a rotation as for `solve`, and no strength. sign is that of α, nodes picks
    an excited branch, and points asks for at least so many holes. tol is 1e-5 by default. With a
    strength, it raises the spin from that hole instead.

    It is NoSolution if there is no such branch.
    """
    words = _settings.words(settings)

    def work(cancel: Any, context: Any) -> Family:
        return Family(solved(library.bonnet_family_solve, words, cancel, context))

    found = interruptible(work)
    warn_of(found.notes)
    return found
