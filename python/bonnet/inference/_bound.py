"""Sample mass, spin and coupling, and say what the result is worth."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from .._arrays import Reals, real, whole
from .._atlas import Atlas
from .._errors import warn_of
from . import _fit, _verdict
from ._holes import DIMENSIONS, allowed
from ._posterior import Posterior
from ._result import Bound
from ._sampler import Chains, sample

# With fewer, R-hat stays above its limit by chance alone.
FEWEST_SAMPLES = 1000
# Standard deviations by which the residual's χ² may exceed its mean before a note says so.
MISFIT = 5
# The same for an atlas's stated error, which is twice its largest miss.
COARSE = 2


def bound(
    fit: Any,
    atlas: Atlas,
    *,
    redshift: float = 0.0,
    family: str | Sequence[str] = "polar",
    seed: int | None = 0,
    sqrt_alpha_km: float | None = None,
    sqrt_alpha_max_km: float = math.inf,
    effective_samples: int = 3000,
) -> Bound:
    """The posterior of √α, mass and spin, for a `Fit` of the ringdown package, which is unchanged.

    `family` is "polar", "axial" or "both", or a list of those with one for each of the fit's modes.
    The prior is flat in √α up to the atlas's edge or `sqrt_alpha_max_km`. `sqrt_alpha_km` fixes it
    instead, and 0 is Kerr. Each of the result's `notes` is also a warning.
    """
    _fit.check(fit)
    settings, tones = _fit.settings(fit), _fit.tones(fit, family)
    _check(atlas, tones, whole("effective_samples", effective_samples))
    fixed = None if sqrt_alpha_km is None else real("sqrt_alpha_km", sqrt_alpha_km)
    largest = real("sqrt_alpha_max_km", sqrt_alpha_max_km)
    holes = allowed(atlas, settings, real("redshift", redshift), largest, fixed)
    posterior = Posterior([_fit.detector(fit, name) for name in fit.ifos], tones, holes, settings)
    chains = sample(posterior, np.random.default_rng(seed), effective_samples)
    result = _result(posterior, chains, settings)
    warn_of(result.notes)
    return result


def _check(atlas: Atlas, tones: Sequence[_fit.Tone], wanted: int) -> None:
    if not isinstance(atlas, Atlas):
        raise TypeError(f"atlas must be a bonnet.Atlas, not {type(atlas).__name__}")
    for tone in tones:
        atlas.ringdown(0, atlas.spins[1], *tone.lmn, tone.family)  # or it is refused
    if wanted < FEWEST_SAMPLES:
        raise ValueError(f"effective_samples must be at least {FEWEST_SAMPLES}, not {wanted}")


def _samples(posterior: Posterior, chains: Chains) -> dict[str, Reals]:
    hole, rest = np.hsplit(chains.points, [DIMENSIONS])
    found = posterior.holes.parameters(hole) | posterior.amplitudes.parameters(rest)
    for tone, sizes in zip(posterior.tones, chains.values[:, 2:].T, strict=True):
        name = f"amplitude_{tone.label.replace(',', '_')}"
        while name in found:  # a mode and its mirror image have one label
            name += "_again"
        found[name] = sizes
    return {name: np.ascontiguousarray(values) for name, values in found.items()}


def _doubts(found: Mapping[str, float], size: int, settings: Mapping[str, Any]) -> Iterator[str]:
    if not found["converged"]:
        yield (
            f"The chains did not converge: R-hat is {found['r_hat']:.3f}, with"
            f" {found['effective_samples']:.0f} effective samples. Ask for more, and compare seeds."
        )
    if found["reduced_chi2"] > 1 + MISFIT * math.sqrt(2 / size):
        yield (
            f"The best fit leaves a reduced χ² of {found['reduced_chi2']:.3g}, so the modes, the"
            " priors or the noise model do not describe the data."
        )
    if settings["flat_amplitude_prior"] and settings["marginalized"]:
        yield "As in the ringdown package, flat_amplitude_prior acts only with marginalized=False."


def _coarse_modes(posterior: Posterior, chains: Chains, snr: float) -> Iterator[str]:
    """A tone's frequency is measured to about its damping rate over its share of the SNR."""
    atlas, sizes = posterior.holes.atlas, np.median(chains.values[:, 2:], axis=0)
    errors = atlas.ringdown_errors
    for tone, size in zip(posterior.tones, sizes, strict=True):
        damping = -atlas.ringdown(0, np.median(chains.points[:, 1]), *tone.lmn, tone.family).imag
        error = errors.get(tone.label, max(errors.values()))  # The opposite m is not listed.
        if error * snr * size / sizes.max() > COARSE * damping:
            yield (
                f"The atlas's error in {tone.label}, {error:.1g}, is more than so loud a signal"
                " allows, and is not in the posterior. Build it with a smaller ringdown_tol."
            )


def _result(posterior: Posterior, chains: Chains, settings: Mapping[str, Any]) -> Bound:
    holes, samples, shares = posterior.holes, _samples(posterior, chains), chains.points[:, 0]
    explained = 2 * float(chains.values[:, 1].max())
    diagnostics = chains.diagnostics | {
        "snr": math.sqrt(max(explained, 0)),
        "reduced_chi2": (posterior.power - explained) / posterior.size,
    }
    free = holes.fixed is None
    reason = _verdict.why_uninformative(holes, samples, shares) if free else None
    notes = [reason] if reason else []
    notes += [
        *_doubts(diagnostics, posterior.size, settings),
        *_verdict.truncations(holes, samples),
    ]
    notes += _coarse_modes(posterior, chains, diagnostics["snr"])
    measured = holes.ceiling(samples["redshifted_mass_msun"], samples["spin"])
    return Bound(
        samples,
        informative=free and not reason,
        information=_verdict.information(shares) if free else 0.0,
        notes=notes,
        diagnostics=diagnostics,
        cuts=_verdict.cuts(holes),
        modes=[tone.label for tone in posterior.tones],
        _ceilings=(holes.ceiling(*holes.grid()).ravel(), measured) if free else None,
    )
