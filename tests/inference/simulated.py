"""Ringdowns in simulated noise, made with LAL's constants and none of the code under test."""

import warnings
from functools import cache

import bonnet
import lal
import numpy as np
from bonnet.inference import bound
from programs import ROOT

import ringdown

ATLAS = ROOT / "tests/fixtures/atlas/atlas.h5"
# Linear, to α/M² = 0.17 at spins 0.55 to 0.8, with polar 2,2,0, 2,2,1 and 3,3,0 to 1e-3.
THREE_MODES = ROOT / "tests/fixtures/atlas/three-modes.h5"
FUNDAMENTAL, OVERTONE, OCTUPOLE = (1, -2, 2, 2, 0), (1, -2, 2, 2, 1), (1, -2, 3, 3, 0)
T0, RATE, SECONDS = 1126259462.4, 2048, 8
SKY = {"ra": 1.95, "dec": -1.27, "psi": 0.82}
PRIORS = {"m_min": 40, "m_max": 120, "a_scale_max": 1e-20}


@cache
def atlas(path=ATLAS):
    with warnings.catch_warnings(action="ignore", category=bonnet.Note):
        return bonnet.Atlas(path)


@cache
def spectrum():
    """Roughly Advanced LIGO's noise."""
    hertz = np.arange(0, RATE / 2 + 0.1, 1 / SECONDS)
    power = 1e-46 * (0.3 + (45 / np.maximum(hertz, 20)) ** 6 + (hertz / 500) ** 2)
    return ringdown.PowerSpectrum(power, index=hertz)


def alpha_m2(sqrt_alpha_km, mass_msun):
    return (sqrt_alpha_km * 1000 / (mass_msun * lal.MRSUN_SI)) ** 2


def omegas(truth, modes, redshift=0.0, of=None):
    """In radians a second, for modes such as (2, 2, 0, "polar")."""
    root, mass, spin = truth
    found = [(of or atlas()).ringdown(alpha_m2(root, mass), spin, *mode) for mode in modes]
    return np.array(found) / (mass * (1 + redshift) * lal.MTSUN_SI)


def fit_of(omega, quadratures, rng, modes=(FUNDAMENTAL,), detectors=("H1", "L1"), **priors):
    """quadratures[tone] multiply the cosine and sine of plus, and then of cross."""
    fit = ringdown.Fit(modes=list(modes), **PRIORS | priors)
    times = int(T0) - SECONDS / 2 + np.arange(SECONDS * RATE) / RATE
    for name in detectors:
        fit.add_data(np.zeros(len(times)), times, ifo=name)
    fit.set_target(T0, **SKY, duration=0.1)
    for name in detectors:
        since = times - fit.start_times[name]
        waves = (
            np.exp(-1j * np.outer(np.maximum(since, -1 / RATE), omega))
            * (since > -1 / RATE)[:, None]
        )
        cosine, sine = np.einsum(
            "p,tpq->qt", fit.antenna_patterns[name], np.reshape(quadratures, (-1, 2, 2))
        )
        signal = waves.real @ cosine - waves.imag @ sine
        noise = spectrum().draw_noise_td(prng=rng).values if rng else 0
        fit.add_data(signal + noise, times, ifo=name, acf=spectrum().to_acf())
    return fit


def quietly(fit, of=None, **options):
    with warnings.catch_warnings(action="ignore", category=bonnet.Note):
        return bound(fit, of or atlas(), **options)
