"""One black hole: solved or opened, then measured and evaluated."""

import ctypes
import warnings
import weakref
from collections import namedtuple
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _mode, _settings
from ._arrays import Reals, address, broadcast, optional_real, real
from ._errors import Note, warn_of
from ._family import Family
from ._initial_data import InitialData, Slice, Slicing
from ._limit import solved
from ._native import (
    File,
    check,
    decode,
    encode,
    file_bytes,
    interruptible,
    last_error,
    library,
    make,
    search,
    take_result,
    texts,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Units: TypeAlias = Literal["horizon", "mass"]
Coordinates: TypeAlias = Literal["quasi-isotropic", "boyer-lindquist"]

# In units of the mass. Every hole has an orbit there.
FAR_RADIUS = 1000
_CARRIED = ("mass", "sensitivity", "sensitivity_slope")
SENSITIVITY_COLUMNS = ("psi_infinity", *_CARRIED, *(f"{name}_error" for name in _CARRIED))


@cache
def _fields_type(names: tuple[str, ...]) -> Any:
    # Pickle cannot find a class that is made at run time, so it is told how to make it again.
    members = {"__slots__": (), "__reduce__": lambda fields: (_fields, (names, tuple(fields)))}
    return type("Fields", (namedtuple("Fields", names, rename=True),), members)


def _fields(names: tuple[str, ...], values: Any) -> Any:
    return _fields_type(names)(*values)


class Spacetime:
    """What every hole has, from a solve, a file or an atlas: its fields, metric and observables.

    theta is in radians, unless it is a quantity with a unit of its own.
    """

    def __init__(self, handle: ctypes.c_void_p, names: list[str]) -> None:
        self._handle, self._names = handle, names
        self._orbit_names: list[str] = []
        # At exit another thread may still be using the hole.
        weakref.finalize(self, library.bonnet_close, handle).atexit = False

    def fields(self, x: ArrayLike, theta: ArrayLike) -> Any:
        """The named tuple of f, m, l, omega and the matter, for x = 1 − ρ_H/ρ from 0 to 1."""
        x, theta = broadcast(x=x, theta=theta)
        names = tuple(texts(library.bonnet_field_name, self._handle))
        values = np.empty((len(names), *x.shape))
        arrays = map(address, (x, theta, values))
        check(library.bonnet_loop_fields(self._handle, len(names), x.size, *arrays))
        return _fields(names, values)

    def _components(
        self, rank: int, radius: ArrayLike, theta: ArrayLike, units: str, coordinates: str
    ) -> Reals:
        radius, theta = broadcast(rho=radius, theta=theta)
        result = np.empty(radius.shape + (4,) * rank)
        names = encode("units", units), encode("coordinates", coordinates)
        places = (address(result), None) if rank == 2 else (None, address(result))
        points = radius.size, address(radius), address(theta)
        check(library.bonnet_loop_metric(self._handle, *names, *points, *places))
        return result

    def metric(
        self,
        rho: ArrayLike,
        theta: ArrayLike,
        units: Units = "horizon",
        coordinates: Coordinates = "quasi-isotropic",
    ) -> Reals:
        """g[..., mu, nu] in (t, ρ, θ, φ), where ρ is the quasi-isotropic radius.

        With coordinates="boyer-lindquist" the radius and the components are instead those of
        r = ρ + M + ρ_H²/ρ, which for Kerr is the textbook's. Inside the horizon is a ValueError.
        """
        return self._components(2, rho, theta, units, coordinates)

    def metric_derivatives(
        self,
        rho: ArrayLike,
        theta: ArrayLike,
        units: Units = "horizon",
        coordinates: Coordinates = "quasi-isotropic",
    ) -> Reals:
        """dg[..., a, mu, nu], the derivative of `metric` by coordinate a. ρ is quasi-isotropic."""
        return self._components(3, rho, theta, units, coordinates)

    def _number(self, name: str, units: str = "horizon") -> tuple[int, float, float]:
        value, error = ctypes.c_double(), ctypes.c_double()
        status = library.bonnet_observable(
            self._handle,
            name.encode(),
            encode("units", units),
            ctypes.byref(value),
            ctypes.byref(error),
        )
        return status, value.value, error.value

    def _measure(self, units: str) -> list[list[float]]:
        """The values and the errors."""
        found = np.empty((2, len(self._names)))
        check(
            library.bonnet_loop_numbers(self._handle, encode("units", units), *map(address, found))
        )
        for absent in np.flatnonzero(np.isnan(found[0])):
            self._number(self._names[absent], units)
            warnings.warn(last_error(), Note, stacklevel=3)
        return list(found.tolist())

    def observables(self, units: Units = "horizon") -> dict[str, float]:
        """The numbers of `bonnet-observables`. One that has no meaning is NaN, with a warning."""
        return dict(zip(self._names, self._measure(units)[0], strict=True))

    def errors(self, units: Units = "horizon") -> dict[str, float]:
        """The absolute error of each observable."""
        return dict(zip(self._names, self._measure(units)[1], strict=True))

    def _orbit_columns(self) -> list[str]:
        # Before Python 3.12 a cached_property takes a lock, which a forked child could inherit.
        if not self._orbit_names:
            orbit = make(library.bonnet_orbit, self._handle, b"mass", b"prograde", FAR_RADIUS)
            self._orbit_names = list(take_result(orbit).values)
        return self._orbit_names

    def orbit(
        self,
        radius: ArrayLike,
        sense: Literal["prograde", "retrograde"] = "prograde",
        units: Units = "mass",
    ) -> dict[str, Any]:
        """The columns of `bonnet-orbits`, for the circular equatorial orbit with √g_φφ = radius.

        As there, M = 1 by default. What has no meaning for an orbit is NaN, with a warning.
        """
        (radius,), names = broadcast(radius=radius), self._orbit_columns()
        values, errors = np.empty((2, len(names), *radius.shape))
        noted, choices = ctypes.c_void_p(), (encode("units", units), encode("sense", sense))
        places = *map(address, (radius, values, errors)), ctypes.byref(noted)
        status = library.bonnet_loop_orbits(self._handle, *choices, radius.size, *places)
        try:
            check(status)
        finally:
            notes = take_result(noted).notes
        warn_of(notes)
        columns = [*names, *(f"{name}_error" for name in names[1:])]
        return dict(zip(columns, [*values, *errors[1:]], strict=True))

    def plot(self) -> "Figure":
        """Draw each field against x, from the axis to the equator. It needs Matplotlib."""
        from ._plot import draw

        return draw(self.fields, repr(self).strip("<>").partition(": ")[2])

    def _description(self) -> str:
        return decode(library.bonnet_description(self._handle))


class Hole(Spacetime):
    """A black hole, from `solve` or `open`. It never changes, so threads may share it.

    G = c = 1. The unit of length is the horizon's radius ρ_H, or with units="mass" the mass.
    """

    __module__ = "bonnet"

    def __init__(self, handle: ctypes.c_void_p, alpha: float | None = None) -> None:
        if not isinstance(handle, ctypes.c_void_p):
            raise TypeError("a Hole comes from bonnet.solve or bonnet.open")
        super().__init__(handle, texts(library.bonnet_observable_name, handle))
        self._alpha = alpha
        self._slices: dict[bytes, Slice] = {}

    @property
    def checks(self) -> dict[str, float]:
        """How far it violates what the solver does not impose. Each is 0 for an exact solution."""
        check(self._number("mass")[0])
        names = texts(library.bonnet_check_name, self._handle)
        return {name: self._number(name)[1] for name in names}

    @property
    def regularity(self) -> float:
        """1 for Kerr, 0 at the physical edge, and NaN for a perturbative hole."""
        return self._number("regularity")[1]

    @property
    def notes(self) -> list[str]:
        """What to know before using this hole. Each was also a warning."""
        return texts(library.bonnet_note, self._handle)

    def ringdown(
        self,
        l: int = 2,
        m: int = 2,
        n: int = 0,
        family: _mode.Family = "polar",
        tol: float | None = None,
    ) -> _mode.Mode:
        """The mode that is continuous with this one of Kerr's. tol is on Mω, by default 1e-6."""
        mode = _mode.find(self, _mode.label(family, l, m, n), tol)
        if mode.note:
            warnings.warn(mode.note, Note, stacklevel=2)
        return mode

    def growing(self, tol: float | None = None) -> list[_mode.Mode]:
        """The modes that `bonnet-ringdown --growing` finds, the fastest first.

        It searches a limited range, so an empty list does not prove that the hole is stable.
        """
        return _mode.find_growing(self, tol)

    def sensitivities(self, psi_infinity: ArrayLike = 0) -> dict[str, Any]:
        """The columns of `bonnet-sensitivities --psi-infinity`, as numbers or arrays.

        The hole is carried to each value at fixed entropy and J, and its mass is 1 at 0. If it
        stops existing on the way, NoSolution says where. A slope at a pole is NaN, and warns.
        """
        (places,) = broadcast(psi_infinity=psi_infinity)
        columns = np.empty((len(SENSITIVITY_COLUMNS), *places.shape))
        for index, place in np.ndenumerate(places):
            found = search(library.bonnet_sensitivities, self, place)
            row = found.values | {f"{name}_error": found.errors[name] for name in found.errors}
            columns[(slice(None), *index)] = [row[name] for name in SENSITIVITY_COLUMNS]
            for note in found.notes:
                warnings.warn(note, Note, stacklevel=2)
        return dict(
            zip(SENSITIVITY_COLUMNS, columns if places.ndim else columns.tolist(), strict=True)
        )

    def initial_data(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, slicing: Slicing = "puncture"
    ) -> InitialData:
        """The data that a numerical-relativity code starts from, at Cartesian points, at M = 1.

        "puncture" has both sheets, and so has "puncture-les", in Liu, Etienne and Shapiro's radius.
        "ingoing" crosses the horizon, and is NaN below its `depth`.
        """
        name = encode("slicing", slicing)
        if name not in self._slices:
            self._slices[name] = Slice(self._handle, name)
        return self._slices[name].at(x, y, z)

    def save(self, path: File) -> None:
        """Write the HDF5 file that all of Bonnet's programs read. An opened hole gives a copy."""
        check(library.bonnet_save(self._handle, encode("path", path)))

    def __repr__(self) -> str:
        warning = "; see its notes" if self.notes else ""
        return f"<bonnet.Hole: {self._description()}{warning}>"

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickle holds the hole's file, so later releases read it as they read every file.
        return _unpickle, (file_bytes(library.bonnet_to_bytes, self._handle), self._alpha)


def _unpickle(content: bytes, alpha: float | None) -> Hole:
    """Stored pickles name this function, so it must keep its name and its place."""
    handle = make(library.bonnet_from_bytes, content, len(content), optional_real("alpha", alpha))
    return Hole(handle, alpha)


def _opened(path: bytes, alpha: float | None) -> Hole | Family:
    try:
        return Hole(make(library.bonnet_load, path, optional_real("alpha", alpha)), alpha)
    except ValueError:
        if not library.bonnet_is_family(path):
            raise
    if alpha is not None:
        raise ValueError("alpha is only for a perturbative file, and this is a family's")
    return Family(make(library.bonnet_family_load, path))


# With `Family` for `Any`, every program that opens a hole would fail its type check.
def open(path: File, alpha: float | None = None) -> Hole | Any:
    """Read any solution, fit or family. A perturbative file needs alpha, which is α/ρ_H²."""
    found = _opened(encode("path", path), None if alpha is None else real("alpha", alpha))
    warn_of(found.notes)
    return found


def solve(*, start: Hole | File | None = None, **settings: object) -> Hole:
    """Solve the full field equations. The keywords are the flags of `bonnet-solve-nonlinear`.

    Give one rotation (spin, kerr_spin or omega_h) and the theory's parameters: by default alpha_m2
    or alpha, and for theory="einstein-maxwell-scalar" charge_m or potential. coupling is "linear",
    "exponential" (with gamma), "gaussian" (with beta), or a formula in psi. tol, scheme, grid and
    order set the accuracy. start is a first guess, which never changes the result.

    Bad input is a ValueError, a hole that does not exist NoSolution, and a failure SolverError.
    """
    guess = start if isinstance(start, Hole) else None
    words = _settings.words({**settings, "start": None if guess else start})

    def work(cancel: Any, context: Any) -> Hole:
        first = guess._handle if guess else None
        return Hole(solved(library.bonnet_solve, words, first, cancel, context))

    hole = interruptible(work)
    warn_of(hole.notes)
    return hole
