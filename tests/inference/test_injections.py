"""What comes back from known signals."""

import pickle

import bonnet
import lal
import numpy as np
import pytest
from bonnet.inference import bound
from scipy import stats

from tests.inference.simulated import (
    FUNDAMENTAL,
    OCTUPOLE,
    OVERTONE,
    THREE_MODES,
    atlas,
    fit_of,
    omegas,
    quietly,
)

NAMES = ("sqrt_alpha_km", "mass_msun", "spin")
POLAR, BOTH = [(2, 2, 0, "polar")], [(2, 2, 0, "polar"), (2, 2, 0, "axial")]
QUADRATURES = np.array([[1, 0.3, -0.2, 0.9], [0.2, -0.4, 0.35, 0.05]])
KM = lal.MRSUN_SI / 1000
INJECTIONS = 40


def both(truth, size):
    return fit_of(omegas(truth, BOTH), size * QUADRATURES, None, a_scale_max=3 * size)


def recovered(truth, quadratures, rng=None, second=OCTUPOLE, priors=None, **options):
    """From two polar modes."""
    modes, of = [FUNDAMENTAL, second], atlas(THREE_MODES)
    omega = omegas(truth, [mode[2:] for mode in modes], options.get("redshift", 0), of)
    priors = {"a_scale_max": 3 * np.max(quadratures)} | (priors or {})
    return quietly(fit_of(omega, quadratures, rng, modes, **priors), of, **options)


def from_the_prior(rng, redshift):
    while True:
        root, mass, spin = rng.uniform((0, 40, 0), (80, 120, 0.99))
        if atlas(THREE_MODES).covers((root * (1 + redshift) / (mass * KM)) ** 2, spin):
            return root, mass / (1 + redshift), spin


def test_intervals_cover_the_truth_as_often_as_they_say():
    """Truths drawn from the prior have ranks in their posteriors that are uniform."""
    ranks, verdicts, snrs, priors = [], [], [], {"a_scale_max": 1e-19}
    for seed in range(INJECTIONS):
        rng = np.random.default_rng(seed)
        truth = from_the_prior(rng, 0.3)
        quadratures = rng.uniform(0, priors["a_scale_max"], (2, 1)) * rng.standard_normal((2, 4))
        options = {"redshift": 0.3, "seed": seed, "effective_samples": 1000}
        result = recovered(truth, quadratures, rng, priors=priors, **options)
        assert result.diagnostics["converged"]
        ranks.append([np.mean(result.samples[n] < x) for n, x in zip(NAMES, truth, strict=True)])
        verdicts.append(result.informative)
        snrs.append(round(result.diagnostics["snr"]))
    covered = np.sum(abs(np.array(ranks) - 0.5) < 0.45, axis=0)
    print(f"SNR {min(snrs)} to {max(snrs)}, {sum(verdicts)} informative, {covered} covered")
    assert sum(verdicts) > INJECTIONS / 2
    assert min(covered) >= stats.binom.ppf(0.005, INJECTIONS, 0.9)
    assert min(stats.kstest(column, "uniform").pvalue for column in np.transpose(ranks)) > 0.005


def test_a_hole_solved_directly_is_recovered():
    hole, mass, redshift = bonnet.solve(coupling="linear", alpha_m2=0.11, spin=0.65), 50, 0.4
    omega = np.array([hole.ringdown(l, l).frequency for l in (2, 3)])
    omega /= mass * (1 + redshift) * lal.MTSUN_SI
    rng, modes = np.random.default_rng(1), [FUNDAMENTAL, OCTUPOLE]
    fit = fit_of(omega, 5e-20 * QUADRATURES, rng, modes, a_scale_max=2e-19)
    result = quietly(fit, atlas(THREE_MODES), redshift=redshift, seed=1)
    print(result)
    assert result.informative
    for name, truth in zip(NAMES, (0.11**0.5 * mass * KM, mass, 0.65), strict=True):
        samples = result.samples[name]
        assert abs(samples.mean() - truth) < 3.5 * samples.std() < 0.3 * truth


def test_limits_from_kerr_shrink_as_the_signal_grows():
    """The modes shift as α², so the limit on √α falls as the fourth root of the SNR."""
    results = [recovered((0, 70, 0.7), size * QUADRATURES) for size in (3e-20, 1e-19, 3e-19)]
    limits = np.array([result.upper_limit() for result in results])
    print(limits, [result.diagnostics["snr"] for result in results])
    assert all(result.informative and result.diagnostics["converged"] for result in results)
    assert limits[1:] / limits[:-1] == pytest.approx([0.3**0.25, 3**-0.25], abs=0.08)
    assert np.all(np.diff([result.information for result in results]) > 0.2)
    assert len({result.prior_limit() for result in results}) == 1
    assert "a smaller ringdown_tol" in results[2].notes[0]


def test_a_weak_overtone_in_one_detector_leaves_the_edge_of_existence():
    priors = {"detectors": ["L1"], "marginalized": False, "flat_amplitude_prior": True}
    result = recovered((0, 70, 0.75), 5e-21 * QUADRATURES, second=OVERTONE, priors=priors)
    assert result.diagnostics["converged"]
    assert not result.informative
    assert "the edge of existence" in result.notes[0]


def test_polar_and_axial_together_fork_and_still_converge():
    result = quietly(both((0, 70, 0.7), 2e-19), family="both", effective_samples=1000)
    assert result.modes == ["polar,2,2,0", "axial,2,2,0"]
    assert result.diagnostics["converged"]
    assert result.upper_limit() < 0.85 * result.edge_limit()
    strong = result.samples["mass_msun"][result.samples["sqrt_alpha_km"] > result.upper_limit()]
    assert min(np.mean(strong < 69.9), np.mean(strong > 70.1)) > 0.1


@pytest.mark.parametrize("size", [3e-21, 1e-18])
def test_one_mode_measures_the_mass_and_never_the_coupling(size):
    """The limit is well below the prior's, which is no knowledge of the coupling."""
    omega = omegas((0, 60, 0.6), POLAR)
    fit = fit_of(omega, size * QUADRATURES[0], None, a_scale_max=3 * size, m_max=300)
    with pytest.warns(bonnet.Note, match="not informative.*the edge of the atlas, at α/M² = 0.1"):
        result = bound(fit, atlas())
    assert not result.informative
    assert result.diagnostics["converged"]
    assert result.upper_limit() < 0.4 * result.prior_limit()
    assert result.upper_limit() == pytest.approx(result.edge_limit(), rel=0.03)
    assert result.information < 0.03
    assert "NOT INFORMATIVE" in str(result)


def test_with_no_signal_the_posterior_is_the_prior_in_closed_form():
    """Where the edge is constant, the mass has a density ∝ M, and √α is flat below cM."""
    fit = fit_of(omegas((0, 60, 0.6), POLAR), np.zeros(4), None, a_scale_max=1e-30, chi_min=0.2)
    result, slope = quietly(fit, redshift=1, effective_samples=10000), 0.1**0.5 * KM / 2
    limit = slope * (120 - np.sqrt(0.1 * (120**2 - 40**2)))
    assert result.prior_limit(0.9) == pytest.approx(limit, rel=1e-4)
    assert result.upper_limit(0.9) == pytest.approx(limit, rel=0.02)
    median = np.sqrt((40**2 + 120**2) / 2) / 2
    assert np.median(result.samples["mass_msun"]) == pytest.approx(median, rel=0.02)
    assert result.cuts["mass_msun"]["median_used"] == pytest.approx(median, rel=1e-4)
    assert result.cuts["spin"]["asked"] == (0.2, 0.99)
    assert result.cuts["spin"]["used"] == pytest.approx((0.2, 0.85))
    assert result.cuts["spin"]["share_kept"] == pytest.approx(0.65 / 0.79)
    assert not result.informative


@pytest.mark.parametrize(
    ("family", "spin", "priors", "end"),
    [
        ("axial", 0.8495, {}, "the edge of the atlas's spins, 0.85"),
        ("axial", 0.8495, {"chi_max": 0.85}, "the edge of the atlas's spins, 0.85"),
        ("polar", 0.6, {"m_min": 59.8}, "the fit's m_min, 59.8"),
    ],
)
def test_a_limit_that_an_end_in_spin_or_mass_sets_is_not_informative(family, spin, priors, end):
    """Along the ridge of one mode, mass and spin move with the coupling and leave their priors."""
    omega = omegas((0, 60, spin), [(2, 2, 0, family)])
    fit = fit_of(omega, 1e-17 * QUADRATURES[0], None, a_scale_max=1e-16, **priors)
    result = quietly(fit, family=family, effective_samples=1000)
    assert result.upper_limit() < 0.85 * result.edge_limit()
    assert not result.informative
    assert f"the largest √α reach {end}" in result.notes[0]


def test_the_users_own_ceiling_is_named():
    result = recovered((0, 70, 0.7), 1e-20 * QUADRATURES, sqrt_alpha_max_km=2)
    assert result.prior_limit(0.9) == pytest.approx(1.8)
    assert result.upper_limit(0.9) == pytest.approx(1.8, rel=0.03)
    assert "sqrt_alpha_max_km" in result.notes[0]


def test_a_fixed_coupling_cuts_the_masses():
    result = quietly(
        fit_of(omegas((30, 70, 0.7), POLAR), 1e-19 * QUADRATURES[0], None, a_scale_max=1e-18),
        sqrt_alpha_km=30,
    )
    assert set(result.samples["sqrt_alpha_km"]) == {30}
    assert result.cuts["mass_msun"]["used"] == pytest.approx((30 / 0.1**0.5 / KM, 120), abs=0.3)
    assert np.median(result.samples["mass_msun"]) == pytest.approx(70, rel=0.01)
    assert len(result.plot().axes) == 4


def test_a_signal_that_the_modes_do_not_describe_gets_a_note():
    result = quietly(
        fit_of([1500 - 250j, 2400 - 250j], 5e-20 * QUADRATURES, np.random.default_rng(0)),
        effective_samples=1000,
    )
    assert any("do not describe the data" in note for note in result.notes)


def test_a_seed_repeats_and_the_result_pickles():
    fit = both((0, 70, 0.7), 1e-20)
    first, again, other = (quietly(fit, seed=seed, effective_samples=1000) for seed in (1, 1, 2))
    assert str(pickle.loads(pickle.dumps(first))) == str(again)
    assert first.upper_limit() == again.upper_limit() != other.upper_limit()
