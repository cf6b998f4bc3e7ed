"""A posterior on the coupling, beside what the prior alone would say."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .._arrays import Reals, real


def _level(level: float) -> float:
    if not 0 < (level := real("level", level)) < 1:
        raise ValueError(f"level must lie between 0 and 1, as 0.9 does, not {level:g}")
    return level


@dataclass(frozen=True, eq=False, repr=False)
class Bound:
    """What `bound` gives. Limits are on Bonnet's √α, in km."""

    __module__ = "bonnet.inference"

    samples: dict[str, Reals]
    informative: bool  # false if an edge of the prior, and not the data, sets the limit
    information: float  # in bits, on the coupling at a given mass and spin
    notes: list[str]
    diagnostics: dict[str, float]
    cuts: dict[str, dict[str, Any]]
    modes: list[str]
    # The largest √α allowed: on a grid over the prior, and at each sample. None if √α was fixed.
    _ceilings: tuple[Reals, Reals] | None = field(default=None)

    def upper_limit(self, level: float = 0.9) -> float:
        """The quantile of the posterior. It is a measurement only if `informative`."""
        return float(np.quantile(self.samples["sqrt_alpha_km"], _level(level)))

    def prior_limit(self, level: float = 0.9) -> float:
        """The same quantile of the prior, with no data at all."""
        if self._ceilings is None:
            return self.upper_limit(level)
        return _quantile(self._ceilings[0], self._ceilings[0], _level(level))

    def edge_limit(self, level: float = 0.9) -> float:
        """The limit if the data measured mass and spin, and said nothing of the coupling."""
        if self._ceilings is None:
            return self.upper_limit(level)
        return _quantile(self._ceilings[1], None, _level(level))

    def plot(self) -> Any:
        """A corner plot, as a figure of Matplotlib's."""
        from ._plot import draw

        return draw(self)

    def __repr__(self) -> str:
        verdict = "informative" if self.informative else "not informative"
        return (
            f"<bonnet.inference.Bound: √α < {self.upper_limit():.3g} km at 90%, {verdict};"
            f" the prior alone gives {self.prior_limit():.3g} km>"
        )

    def __str__(self) -> str:
        found = self.diagnostics
        lines = [
            f"√α < {self.upper_limit():.3g} km at 90%, from {' and '.join(self.modes)}:"
            f" {'informative' if self.informative else 'NOT INFORMATIVE'}",
            f"The prior alone gives {self.prior_limit():.3g} km, or {self.edge_limit():.3g} km at"
            f" the measured mass and spin. The data added {self.information:.2f} bits.",
            *(self._line(name) for name in self.cuts),
            f"SNR {found['snr']:.1f}, {found['effective_samples']:.0f} effective samples,"
            f" R-hat {found['r_hat']:.3f}",
        ]
        return "\n".join([*lines, *self.notes])

    def _line(self, name: str) -> str:
        low, middle, high = np.quantile(self.samples[name], [0.05, 0.5, 0.95])
        cut = self.cuts[name]
        asked, used = ("{:.3g} to {:.3g}".format(*cut[key]) for key in ("asked", "used"))
        return (
            f"{name} {middle:.4g} ({low:.4g} to {high:.4g}). The atlas takes its prior from {asked}"
            f" with median {cut['median_asked']:.3g}, to {used} with {cut['median_used']:.3g}."
        )


def _quantile(ceilings: Reals, weights: Reals | None, level: float) -> float:
    """Of a mixture of flat densities, each from 0 to its ceiling."""

    def excess(root: float) -> float:
        return float(np.average(np.minimum(root / ceilings, 1), weights=weights) - level)

    return float(brentq(excess, 0, ceilings.max()))
