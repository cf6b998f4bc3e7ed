"""What a `Fit` of the ringdown package says of the data, the modes and the priors."""

import inspect
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from ringdown.fit import Fit
from ringdown.model import make_model

from .._arrays import Reals

FAMILIES = {"polar": ("polar",), "axial": ("axial",), "both": ("polar", "axial")}
# These free the spectrum, which here is the atlas's.
_DEVIATIONS = ("df_min", "df_max", "dg_min", "dg_max")


class Detector(NamedTuple):
    times: Reals  # in seconds from the target's
    strain: Reals
    cholesky: Reals  # of the noise's covariance
    plus: float  # the antenna patterns
    cross: float


class Tone(NamedTuple):
    """One damped sinusoid of the signal."""

    family: Any
    index: Any  # the Fit's (p, s, l, m, n)

    @property
    def lmn(self) -> tuple[int, int, int]:
        """In Bonnet m is negative if the mode turns against the hole, which a Fit says by p."""
        return int(self.index.l), int(self.index.p * abs(self.index.m)), int(self.index.n)

    @property
    def label(self) -> str:
        return ",".join(map(str, (self.family, *self.lmn)))

    @property
    def sign(self) -> int:
        """That of its frequency in the Fit."""
        return int(self.index.p) * (-1 if self.index.m < 0 else 1)


def check(fit: Any) -> None:
    if not isinstance(fit, Fit):
        raise TypeError(f"fit must be a Fit of the ringdown package, not {type(fit).__name__}")
    if not fit.has_data:
        raise ValueError("the fit has no data: call its load_data or add_data")
    if not fit.has_target or not (fit.duration or 0) > 0:
        raise ValueError("the fit needs a target with a duration: call its set_target")


def detector(fit: Any, name: str) -> Detector:
    if name not in fit.acfs:
        raise ValueError(f"the fit has no noise model for {name}: call its compute_acfs")
    data, acf = fit.analysis_data[name], fit.acfs[name]
    if len(data) < fit.n_analyze:
        raise ValueError(f"the data of {name} end within the target's duration")
    times = np.array(data.time, dtype=float) - fit.start_times[name]
    if len(times) < 2:
        raise ValueError(f"the target's duration holds fewer than two samples of {name}")
    if not np.isfinite(data.values).all() or np.ptp(np.diff(times)) > fit.data[name].delta_t / 2:
        raise ValueError(f"the data of {name} have a gap")
    if len(acf) < len(times) or not math.isclose(acf.delta_t, data.delta_t, rel_tol=0.01):
        raise ValueError(f"the noise model of {name} is too short, or has another sampling rate")
    strain = np.array(data.values, dtype=float)
    return Detector(times, strain, _cholesky(name, acf, len(times)), *fit.antenna_patterns[name])


def _cholesky(name: str, acf: Any, size: int) -> Reals:
    try:
        factor = np.array(acf.iloc[:size].cholesky, dtype=float)
        if np.isfinite(factor).all():
            return factor
    except np.linalg.LinAlgError:
        pass
    raise ValueError(f"the noise covariance of {name} is not finite and positive definite")


def tones(fit: Any, family: str | Sequence[str]) -> list[Tone]:
    if fit.modes.is_generic:
        raise ValueError("the fit's modes must be named, as in modes=[(1, -2, 2, 2, 0)]")
    if any(mode.s != -2 or abs(mode.p) != 1 for mode in fit.modes):
        raise ValueError("each of the fit's modes (p, s, l, m, n) needs p = ±1 and s = -2")
    each = [family] * len(fit.modes) if isinstance(family, str) else list(family)
    if len(each) != len(fit.modes) or not set(each) <= set(FAMILIES):
        raise ValueError(
            f"family must be 'polar', 'axial' or 'both', or a list of those with one for each of"
            f" the fit's {len(fit.modes)} modes, not {family!r}"
        )
    pairs = zip(fit.modes, each, strict=True)
    return [Tone(kind, mode) for mode, choice in pairs for kind in FAMILIES[choice]]


def settings(fit: Any) -> dict[str, Any]:
    """The arguments of the package's model, with its own defaults."""
    parameters = inspect.signature(make_model).parameters
    found = {name: p.default for name, p in parameters.items() if p.default is not p.empty}
    found |= {name.lower(): value for name, value in fit.model_settings.items()}
    for name in ("m_min", "m_max", "a_scale_max"):
        if found.get(name) is None or np.ndim(found[name]) or not 0 < found[name] < math.inf:
            raise ValueError(f"the fit needs one positive {name}: give it to update_model")
    for name in ("m", "chi"):
        if not found[f"{name}_min"] < found[f"{name}_max"]:
            raise ValueError(f"the fit's {name}_min must be less than its {name}_max")
    if freed := [name for name in _DEVIATIONS if found[name] is not None]:
        raise ValueError(f"the fit sets {freed[0]}, but here the atlas gives the spectrum")
    return found
