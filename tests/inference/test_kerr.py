"""At α = 0 the model is the ringdown package's own."""

import os
from pathlib import Path

import arviz
import jax
import numpy as np
import pytest
from bonnet.inference import _fit, _holes, _posterior
from numpyro.infer.util import log_density
from scipy.special import logit

import ringdown
from tests.inference.simulated import FUNDAMENTAL, SKY, atlas, fit_of, omegas, quietly

jax.config.update("jax_enable_x64", True)
pytestmark = pytest.mark.xdist_group("kerr")  # The package takes long over its first spectrum.

RETROGRADE, MIRRORED = (-1, -2, 2, 2, 0), (1, -2, 2, -2, 0)
STRAIN = os.environ.get("BONNET_STRAIN")
needs_strain = pytest.mark.skipif(not STRAIN, reason="BONNET_STRAIN names no folder of GW150914")


def kerr_fit(**options):
    omega, rng = omegas((0, 70, 0.65), [(2, 2, 0, "polar")]), np.random.default_rng(3)
    quadratures = 3e-21 * np.array([1, 0.3, -0.2, 0.9])
    return fit_of(omega, quadratures, rng, chi_max=0.85, strain_scale=1e-21, **options)


def gw150914(t0=1126259462.411):
    priors = {"m_min": 40, "m_max": 140, "chi_max": 0.85, "a_scale_max": 1e-20}
    fit = ringdown.Fit(modes=[FUNDAMENTAL], strain_scale=1e-21, **priors)
    paths = {name: str(next(Path(STRAIN).glob(f"*-{name}_*-32.hdf5"))) for name in ("H1", "L1")}
    fit.load_data(paths, kind="gwosc")
    fit.set_target(t0, **SKY, duration=0.1)
    fit.condition_data(ds=4, f_min=20)
    fit.compute_acfs()
    return fit


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"detectors": ["V1"]},
        {"modes": [FUNDAMENTAL, RETROGRADE], "detectors": ["L1", "V1", "H1"]},
        {"single_polarization": True},
        {"cosi": -0.4},
        {"cosi_min": -0.5, "modes": [FUNDAMENTAL, RETROGRADE, MIRRORED]},
    ],
    ids=str,
)
def test_the_likelihood_is_the_packages(options):
    fit, rng = kerr_fit(**options), np.random.default_rng(0)
    settings = _fit.settings(fit)
    holes = _holes.allowed(atlas(), settings, 0.2, np.inf, 0.0)
    detectors = [_fit.detector(fit, name) for name in fit.ifos]
    ours = _posterior.Posterior(detectors, _fit.tones(fit, "axial"), holes, settings)
    model = ringdown.model.make_model(fit.modes.value, **fit.model_settings | {"a_scale_max": 10})
    found = []
    for mass, spin, cosi in rng.uniform((40, 0, -0.5), (120, 0.85, 1), (6, 3)):
        scales = rng.uniform(0, 10, fit.n_modes)
        shares = [*scales / 10, (cosi + 0.5) / 1.5][: ours.amplitudes.dimensions]
        point = np.array([[0.5, spin, np.log(mass), *logit(shares)]])
        given = {"m": mass, "chi": spin, "a_scale": scales, "cosi": cosi}
        theirs = log_density(model, fit.run_input, {}, given)[0]
        found.append((ours.evaluate(point, rng)[0, 0], float(theirs)))
    own, theirs = np.transpose(found)
    assert np.ptp(own) > 3
    assert np.ptp(own - theirs) < 1e-3 * np.ptp(own)  # Its spectrum is a fit.


def assert_agrees(fit, redshift):
    ours = quietly(fit, redshift=redshift, sqrt_alpha_km=0, seed=1).samples
    fit.run(
        prng=1,
        num_chains=1,
        num_warmup=400,
        num_samples=3000,
        progress_bar=False,
        store_h_det_mode=False,
    )
    pairs = {"m": ours["mass_msun"] * (1 + redshift), "chi": ours["spin"]}
    for name, own in (pairs | {"a": ours["amplitude_polar_2_2_0"]}).items():
        theirs = fit.result.posterior[name].values.reshape(1, -1)
        gaps = np.array([np.mean(theirs < np.quantile(own, p)) - p for p in (0.05, 0.5, 0.95)])
        print(name, *(np.quantile(one, [0.05, 0.5, 0.95]) for one in (own, theirs)))
        error = np.sqrt(np.array([0.0475, 0.25, 0.0475]) * (1 / arviz.ess(theirs) + 1 / 3000))
        assert np.all(abs(gaps) < 4 * error), name


@pytest.mark.parametrize(
    "options",
    [
        {"marginalized": False, "a_scale_max": 1e-21},
        {"marginalized": False, "flat_amplitude_prior": True},
    ],
    ids=["normal", "flat"],
)
def test_the_other_priors_on_amplitudes_give_the_packages_posterior(options):
    assert_agrees(kerr_fit(**options), 0.5)


@needs_strain
def test_gw150914_gives_the_packages_posterior():
    assert_agrees(gw150914(), 0.09)


@needs_strain
@pytest.mark.parametrize("family", ["polar", "axial", "both"])
def test_gw150914_is_not_informative(family):
    result = quietly(gw150914(), redshift=0.09, family=family, seed=1)
    assert result.diagnostics["converged"]
    assert not result.informative
    assert result.information < 0.03
    assert result.upper_limit() == pytest.approx(result.edge_limit(), rel=0.05)
