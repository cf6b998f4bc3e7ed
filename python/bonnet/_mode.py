"""A quasinormal mode of a hole."""

import math
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from ._arrays import optional_real, whole
from ._native import Result, encode, library, search

Family: TypeAlias = Literal["polar", "axial", "scalar"]


@dataclass(frozen=True)
class Mode:
    """It goes as exp(−iωt + imφ), so a damped one has a negative imaginary part."""

    __module__ = "bonnet"

    family: str
    l: int | None
    """None for a growing mode of a hole that spins"""
    m: int
    n: int | None
    """None for a growing mode, which continues none of Kerr's"""
    frequency: complex
    """Mω"""
    error: float
    """A bound on |Δ(Mω)|"""
    kerr: complex
    """Mω of the same mode of Kerr, at the same spin. NaN for a growing mode"""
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


def _mode(result: Result, family: str, l: int | None, m: int, n: int | None) -> Mode:
    values = result.values
    return Mode(
        family,
        l,
        m,
        n,
        complex(values["real"], values["imaginary"]),
        result.errors["real"],
        complex(values.get("kerr_real", math.nan), values.get("kerr_imaginary", math.nan)),
        values["polar_share"],
        values["axial_share"],
        values["scalar_share"],
        result.texts["main_family"],
        int(values["main_l"]),
        " ".join(result.notes) or None,
    )


def find(hole: Any, label: tuple[bytes, int, int, int], tol: float | None) -> Mode:
    result = search(library.bonnet_ringdown, hole, *label, optional_real("tol", tol))
    return _mode(result, label[0].decode().lower(), *label[1:])


def _growing_mode(item: Result) -> Mode:
    l = int(item.values["l"]) if "l" in item.values else None
    return _mode(item, item.texts["main_family"], l, int(item.values["m"]), None)


def find_growing(hole: Any, tol: float | None) -> list[Mode]:
    result = search(library.bonnet_growing, hole, optional_real("tol", tol))
    return [_growing_mode(item) for item in result.items]
