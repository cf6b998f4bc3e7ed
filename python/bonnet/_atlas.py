"""Every hole of a theory, from one file."""

import ctypes
import tempfile
import weakref
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _building
from ._arrays import Reals, address, broadcast, real
from ._errors import warn_of
from ._hole import Spacetime
from ._mode import Family, label
from ._native import File, check, decode, encode, file_bytes, library, make, texts
from ._units import SOLAR_MASS_KM, Spectrum, spectrum_of


class Atlas:
    """The holes of one coupling, across α/M² and spin. It never changes, so threads may share it.

    All is at M = 1, and arrays broadcast. Outside the domain, or if masked, a hole is all NaN.
    """

    __module__ = "bonnet"

    def __init__(self, path: File) -> None:
        self._hold(make(library.bonnet_atlas_load, encode("path", path)))
        warn_of(self.notes)

    @classmethod
    def build(
        cls,
        *,
        alpha_m2: float,
        spin: float | tuple[float, float],
        ringdown: str | Sequence[str] = (),
        workers: int = 1,
        progress: bool | _building.Progress = True,
        **settings: object,
    ) -> "Atlas":
        """Make one, from the keys of an atlas in a config. It takes hundreds of solves.

        `spin` is the largest, for both senses, or the ends of a range. `workers` threads share the
        solves. Those are counted on standard error, unless `progress` is False, or is a function
        of the numbers that are done and wanted so far. A SolverError names a domain to try instead.
        """
        modes = [ringdown] if isinstance(ringdown, str) else ringdown
        settings |= {"alpha_m2": alpha_m2, "workers": workers}
        atlas = cls.__new__(cls)
        with closing(_building.Counter()) as counter:
            report = progress if callable(progress) else counter if progress else None
            atlas._hold(_building.build(settings, spin, modes, report))
        warn_of(atlas.notes)
        return atlas

    def _hold(self, handle: ctypes.c_void_p) -> None:
        self._handle = handle
        # At exit another thread may still be using the atlas.
        weakref.finalize(self, library.bonnet_atlas_close, handle).atexit = False
        self._names = texts(library.bonnet_atlas_observable_name, handle)

    def covers(self, alpha_m2: ArrayLike, spin: ArrayLike) -> NDArray[np.bool_]:
        """Whether the atlas has these holes."""
        alpha_m2, spin = broadcast(alpha_m2=alpha_m2, spin=spin, allow_masked=True)
        covered = np.empty(spin.shape, dtype=np.bool_)
        library.bonnet_loop_covers(
            self._handle, spin.size, *map(address, (alpha_m2, spin, covered))
        )
        return covered[()]

    def edge(self, spin: ArrayLike) -> Reals:
        """The largest α/M² that it covers at this spin, or NaN if it has no such spin."""
        return self._along_spin(library.bonnet_lookup_edge, spin)

    def onset(self, spin: ArrayLike) -> Reals:
        """The α/M² up to which its holes are Kerr's. It is 0 unless the coupling scalarizes."""
        return self._along_spin(library.bonnet_lookup_onset, spin)

    def _along_spin(self, curve: Any, spin: ArrayLike) -> Reals:
        (spin,) = broadcast(spin=spin, allow_masked=True)
        alpha_m2 = np.empty(spin.shape)
        library.bonnet_loop_curve(self._handle, curve, spin.size, address(spin), address(alpha_m2))
        return alpha_m2[()]

    @property
    def cap(self) -> float:
        """The α/M² that was asked for, or less if a note says so.

        Where `edge` is below it, the holes themselves end.
        """
        return self._extent()[0]

    @property
    def spins(self) -> tuple[float, float]:
        """The least and the most spin that it covers."""
        return self._extent()[1:]

    def _extent(self) -> tuple[float, float, float]:
        cap, spins = ctypes.c_double(), (ctypes.c_double * 2)()
        check(library.bonnet_atlas_extent(self._handle, ctypes.byref(cap), spins))
        return cap.value, spins[0], spins[1]

    def save(self, path: File) -> None:
        """Write its file, whole or not at all."""
        check(library.bonnet_atlas_save(self._handle, encode("path", path)))

    def to_jax(self) -> ModuleType:
        """The module that `bonnet-export --to jax` writes, for jit, vmap and grad. It needs JAX."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "atlas_jax.py")
            check(library.bonnet_atlas_export(self._handle, b"jax", encode("path", path)))
            module = ModuleType(path.stem)
            exec(compile(path.read_text(), path.name, "exec"), vars(module))
        return module

    def observables(self, alpha_m2: ArrayLike, spin: ArrayLike) -> dict[str, Reals]:
        """The numbers of `bonnet-observables --units mass`."""
        alpha_m2, spin = broadcast(alpha_m2=alpha_m2, spin=spin, allow_masked=True)
        values = np.empty((len(self._names), *spin.shape))
        arrays = map(address, (alpha_m2, spin, values))
        library.bonnet_loop_observables(self._handle, len(self._names), spin.size, *arrays)
        return dict(zip(self._names, values, strict=True))

    def ringdown(
        self,
        alpha_m2: ArrayLike,
        spin: ArrayLike,
        l: int = 2,
        m: int = 2,
        n: int = 0,
        family: Family = "polar",
    ) -> NDArray[np.complex128]:
        """The complex Mω of one of its `modes`, or with both senses of spin, of the opposite m."""
        alpha_m2, spin = broadcast(alpha_m2=alpha_m2, spin=spin, allow_masked=True)
        found = np.empty(spin.shape, dtype=np.complex128)
        mode, arrays = label(family, l, m, n), map(address, (alpha_m2, spin, found))
        check(library.bonnet_loop_ringdown(self._handle, *mode, spin.size, *arrays))
        return found[()]

    def spectrum(
        self,
        sqrt_alpha_km: ArrayLike,
        mass_msun: ArrayLike,
        spin: ArrayLike,
        redshift: ArrayLike = 0,
        l: int = 2,
        m: int = 2,
        n: int = 0,
        family: Family = "polar",
    ) -> Spectrum:
        """One of its `modes` at the detector. The mass is the source's, and √α is Bonnet's.

        It is NaN outside the domain, as for a negative √α or mass.
        """
        root, mass, spin, redshift = broadcast(
            sqrt_alpha_km=sqrt_alpha_km,
            mass_msun=mass_msun,
            spin=spin,
            redshift=redshift,
            allow_masked=True,
        )
        mass = np.where((root >= 0) & (mass > 0) & (redshift > -1), mass, np.nan)
        with np.errstate(all="ignore"):
            omega = self.ringdown((root / (SOLAR_MASS_KM * mass)) ** 2, spin, l, m, n, family)
            return spectrum_of(
                omega, self.ringdown(0, spin, l, m, n, family), mass * (1 + redshift)
            )

    def hole(self, alpha_m2: float, spin: float) -> "AtlasHole":
        """One hole, with its metric. Outside the domain is a ValueError."""
        place = broadcast(alpha_m2=alpha_m2, spin=spin)
        if place[0].ndim:
            raise ValueError("hole takes one alpha_m2 and one spin, not arrays")
        return AtlasHole(self, *map(float, place))

    @property
    def modes(self) -> list[str]:
        """The modes that it holds, such as "polar,2,2,0"."""
        return texts(library.bonnet_atlas_mode_name, self._handle)

    @property
    def errors(self) -> dict[str, float]:
        """The absolute error of each observable, anywhere in the domain."""
        return self._errors(self._names)

    @property
    def ringdown_errors(self) -> dict[str, float]:
        """The error in |Mω| of each of its `modes`."""
        return self._errors(self.modes)

    @property
    def metric_errors(self) -> dict[str, float]:
        """Of "metric" and "metric_derivatives": relative, or absolute for what is below 1."""
        return self._errors(["metric", "metric_derivatives"])

    def _errors(self, names: list[str]) -> dict[str, float]:
        found, error = {}, ctypes.c_double()
        for name in names:
            check(library.bonnet_atlas_error(self._handle, name.encode(), ctypes.byref(error)))
            found[name] = error.value
        return found

    @property
    def notes(self) -> list[str]:
        """What to know before using this atlas. Each was also a warning."""
        return texts(library.bonnet_atlas_note, self._handle)

    def __repr__(self) -> str:
        return f"<bonnet.Atlas: {decode(library.bonnet_atlas_description(self._handle))}>"

    def __getstate__(self) -> bytes:
        return file_bytes(library.bonnet_atlas_to_bytes, self._handle)

    def __setstate__(self, content: bytes) -> None:
        self._hold(make(library.bonnet_atlas_from_bytes, content, len(content)))


class AtlasHole(Spacetime):
    """One hole of an atlas. For its checks or a file of its own, solve it."""

    __module__ = "bonnet"

    def __init__(self, atlas: Atlas, alpha_m2: float, spin: float) -> None:
        self._atlas, self._place = atlas, (real("alpha_m2", alpha_m2), real("spin", spin))
        super().__init__(
            make(library.bonnet_lookup_hole, atlas._handle, *self._place), atlas._names
        )

    @property
    def horizon_radius(self) -> float:
        """ρ_H/M, where the metric begins."""
        return float(1 / library.bonnet_mass(self._handle))

    def __repr__(self) -> str:
        return f"<bonnet.AtlasHole: {self._description()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return AtlasHole, (self._atlas, *self._place)
