"""An atlas's modes in an observer's units, and the conventions for the coupling."""

import bonnet as package
import numpy as np
import pytest
from astropy import constants
from numpy.testing import assert_allclose

SUN_KM = (constants.GM_sun / constants.c**2).to_value("km")
SUN_SECONDS = (constants.GM_sun / constants.c**3).to_value("s")


def test_no_coupling_rings_as_schwarzschild_does(atlas):
    found = atlas.spectrum(0, 10, 0, redshift=[0, 1])
    # Leaver's Mω is 0.373672 − 0.088962i.
    assert_allclose(found.hertz, np.array([1, 0.5]) * 0.373672 / (20 * np.pi * SUN_SECONDS), 1e-5)
    assert_allclose(found.seconds, np.array([1, 2]) * 10 * SUN_SECONDS / 0.088962, 1e-5)
    assert not np.any([found.frequency_change, found.damping_time_change])


@pytest.mark.parametrize("family", ["polar", "axial"])
def test_it_is_that_of_a_solved_hole_with_the_sources_mass(atlas, family):
    mode = package.solve(alpha_m2=(25 / (62 * SUN_KM)) ** 2, spin=0.67).ringdown(family=family)
    found = atlas.spectrum(25, 62, 0.67, redshift=0.09, family=family)
    omega, kerr, time = mode.frequency, mode.kerr, 62 * 1.09 * SUN_SECONDS
    assert_allclose(found[:2], [omega.real / (2 * np.pi * time), -time / omega.imag], 1e-4)
    assert_allclose(found[2:], [omega.real / kerr.real - 1, kerr.imag / omega.imag - 1], atol=5e-5)
    assert abs(found.frequency_change) > 1e-3


def test_it_is_nan_where_there_is_no_hole(atlas):
    found = atlas.spectrum(
        [40, -1, 1, 1, 1, 1], [62, 62, -62, 0, 62, 62], [0, 0, 0, 0, 0.9, 0], [0, 0, 0, 0, 0, -1]
    )
    assert np.isnan(found).all()


# Each action is R − k(∇φ)² + c α′ f(φ) 𝒢, up to a factor, with f a function of φ = ψ/√k.
@pytest.mark.parametrize(
    ("name", "k", "term", "coupling"),
    [
        ("kanti", 1 / 2, lambda phi: np.exp(phi) / 4, lambda psi: np.exp(np.sqrt(2) * psi)),
        ("fernandes", 1, lambda phi: np.exp(phi) / 4, np.exp),
        (
            "doneva",
            2,
            lambda phi: -np.expm1(-6 * phi**2) / 12,
            lambda psi: -np.expm1(-3 * psi**2) / 6,
        ),
        ("linear-half", 1 / 2, lambda phi: phi, lambda psi: psi),
        ("linear-16pi", 8 * np.pi, lambda phi: 16 * np.pi * phi, lambda psi: psi),
    ],
)
def test_a_converted_coupling_gives_the_same_action(name, k, term, coupling):
    root, psi = np.array([0.5, 30]), 0.3
    theirs = package.convert_sqrt_alpha(root, target=name)
    assert_allclose(theirs**2 * term(psi / np.sqrt(k)), 2 * root**2 * coupling(psi), 1e-14)
    assert_allclose(package.convert_sqrt_alpha(theirs, name), root, 1e-14)


def test_an_unknown_convention_is_refused():
    with pytest.raises(ValueError, match="one of bonnet, kanti"):
        package.convert_sqrt_alpha(1, target="EdGB")
