"""A hole on one slice, as a numerical-relativity code takes it."""

import ctypes
import weakref
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Reals, address, broadcast
from ._native import library, make

Slicing: TypeAlias = Literal["puncture", "puncture-les", "ingoing"]

_SCALAR, _VECTOR, _TENSOR = (), (3,), (3, 3)
# The members of bonnet_initial_data, in its order.
_SHAPES = {
    "gamma": _TENSOR,
    "K": _TENSOR,
    "lapse": _SCALAR,
    "shift": _VECTOR,
    "psi": _SCALAR,
    "pi": _SCALAR,
    "chi": _SCALAR,
    "conformal_gamma": _TENSOR,
    "trace_K": _SCALAR,
    "conformal_A": _TENSOR,
}
_CELL = np.dtype([(name, np.float64, shape) for name, shape in _SHAPES.items()])
_NUMBERS = ("horizon", "spin", "error", "depth", "depth_error")


@dataclass(frozen=True, eq=False)
class InitialData:
    """Cartesian components at M = 1, with the points' shape first and the indices last.

    K_ij = (D_i β_j + D_j β_i)/2N and pi = −n·∇ψ. The shift β has its index up. The conformal
    variables are chi = (det γ)^(−1/3), χγ_ij, the trace of K and χ(K_ij − γ_ij K/3).

    horizon is the throat's distance from the origin, or the ingoing slice's spheroidal r, whose
    foci are at the spin. error holds outside it, and depth_error down to depth below it.
    """

    gamma: Reals
    K: Reals
    lapse: Reals
    shift: Reals
    psi: Reals
    pi: Reals
    chi: Reals
    conformal_gamma: Reals
    trace_K: Reals
    conformal_A: Reals
    horizon: float
    spin: float
    error: float
    depth: float
    depth_error: float


class Slice:
    """A bonnet_slice. Making one takes far longer than a point, so a hole keeps its own."""

    def __init__(self, hole: ctypes.c_void_p, slicing: bytes) -> None:
        self._handle = handle = make(library.bonnet_slice_create, hole, slicing)
        weakref.finalize(self, library.bonnet_slice_close, handle).atexit = False
        self._numbers = {key: library.bonnet_slice_number(handle, key.encode()) for key in _NUMBERS}

    def at(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> InitialData:
        points = broadcast(x=x, y=y, z=z)
        for name, values in zip("xyz", points, strict=True):
            if not np.isfinite(values).all():
                raise ValueError(
                    f"{name} is {values[~np.isfinite(values)][0]}, not a finite number"
                )
        cells = np.empty(points[0].shape, _CELL)
        library.bonnet_loop_slice(self._handle, cells.size, *map(address, (*points, cells)))
        members: dict[str, Any] = {name: cells[name][()] for name in _SHAPES}
        return InitialData(**members, **self._numbers)
