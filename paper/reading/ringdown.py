"""Quasinormal modes along a family, and their leading shift beside the published one."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from paper.known.published import CHUNG_YUNES
from paper.plan import Entry
from paper.reading import artifact

MISSING = complex(math.nan, math.nan)


def zeta(alpha_m2: NDArray[np.float64]) -> NDArray[np.float64]:
    return 2 * alpha_m2**2


class Curve(NamedTuple):
    spin: float
    mode: str
    alpha_m2: NDArray[np.float64]
    omega: NDArray[np.complex128]  # Mω, or NaN where there is no hole or no mode
    kerr: complex
    published: complex | None  # ω₁

    def leading_order_miss(self, shift: complex) -> tuple[float, float]:
        """The last α/M² with a mode, and the share of its change from Kerr that `shift` misses."""
        found = np.flatnonzero(np.isfinite(self.omega))
        if not len(found):
            return math.nan, math.nan
        change = self.omega[found[-1]] - self.kerr
        miss = abs(change - shift * zeta(self.alpha_m2)[found[-1]]) / abs(change)
        return float(self.alpha_m2[found[-1]]), float(miss)


class Shift(NamedTuple):
    curve: Curve  # the drawn one
    published: str
    ours: complex

    @property
    def gap(self) -> float:
        return abs(self.ours - complex(self.published))


def _read(path: str, mode: str) -> tuple[complex, complex]:
    with artifact.opened(path) as file:
        found = file["modes"][mode.replace(",", "_")].attrs
        own, kerr = (complex(found[f"{p}real"], found[f"{p}imaginary"]) for p in ("", "kerr_"))
    return own, kerr


def _curve(part: Entry, required: bool = False) -> Curve:
    found = [
        _read(path, part["mode"]) if required or artifact.exists(path) else None
        for path in part["files"]
    ]
    omega = np.array([pair[0] if pair else MISSING for pair in found])
    kerr = next((pair[1] for pair in found if pair), MISSING)
    published = {(row["spin"], row["mode"]): complex(row["shift"]) for row in CHUNG_YUNES}
    place = part["spin"], part["mode"]
    return Curve(*place, np.array(part["alpha_m2"]), omega, kerr, published.get(place))


def curves(entry: Entry) -> list[Curve]:
    return [_curve(part) for part in entry["modes"]]


def leading_shift(weak: Curve) -> complex:
    """ω₁, by a straight line in ζ through two holes."""
    low, high = zeta(weak.alpha_m2)
    first, second = (weak.omega - weak.kerr) / zeta(weak.alpha_m2)
    return complex((first * high - second * low) / (high - low))


def shifts(entry: Entry) -> list[Shift]:
    drawn = {(curve.spin, curve.mode): curve for curve in curves(entry)}
    return [
        Shift(drawn[row["spin"], row["mode"]], row["shift"], leading_shift(_curve(weak, True)))
        for row, weak in zip(CHUNG_YUNES, entry["weak_modes"], strict=True)
    ]
