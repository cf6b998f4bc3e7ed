"""A quasinormal mode of a hole."""

import math
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from ._arrays import optional_real, whole
from ._native import Result, encode, interruptible, library, make, take_result

Family: TypeAlias = Literal["polar", "axial", "scalar"]


@dataclass(frozen=True)
class Mode:
    """It goes as exp(−iωt + imφ), so a damped one has a negative imaginary part."""

    __module__ = "bonnet"

    family: str
    l: int
    m: int
    n: int
    frequency: complex
    """Mω"""
    error: float
    """A bound on |Δ(Mω)|"""
    kerr: complex
    """Mω of the same mode of Kerr, at the same spin"""
    # A mode that release 1.1 pickled lacks the rest, and so has these defaults.
    polar_share: float = math.nan
    """Of the energy that it sends to infinity. The three shares add up to 1"""
    axial_share: float = math.nan
    scalar_share: float = math.nan
    main_family: str | None = None
    """That of the largest share"""
    main_l: int | None = None
    """The spherical harmonic that carries most of that share"""
    note: str | None = None
    """Says so, if those two are not its label's"""


def label(family: str, l: int, m: int, n: int) -> tuple[bytes, int, int, int]:
    return encode("family", family), whole("l", l), whole("m", m), whole("n", n)


def find(hole: Any, label: tuple[bytes, int, int, int], tol: float | None) -> Mode:
    tolerance = optional_real("tol", tol)

    def work(cancel: Any, context: Any) -> Result:
        # Holding the hole keeps its memory, should Ctrl-C leave this thread behind.
        request = hole._handle, *label, tolerance, cancel, context
        return take_result(make(library.bonnet_ringdown, *request))

    values, errors, texts, notes = interruptible(work)
    return Mode(
        label[0].decode().lower(),
        *label[1:],
        complex(values["real"], values["imaginary"]),
        errors["real"],
        complex(values["kerr_real"], values["kerr_imaginary"]),
        values["polar_share"],
        values["axial_share"],
        values["scalar_share"],
        texts["main_family"],
        int(values["main_l"]),
        " ".join(notes) or None,
    )
