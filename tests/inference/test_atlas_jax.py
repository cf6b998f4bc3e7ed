"""An atlas under JAX's transformations."""

import runpy

import bonnet as package
import numpy as np
import pytest
from numpy.testing import assert_allclose
from programs import succeed

from tests.atlas.direct import ONSET_PLACES, STORED, STORED_ONSET

jax = pytest.importorskip("jax")
jax.config.update("jax_enable_x64", True)
pytestmark = pytest.mark.filterwarnings("ignore::bonnet.Note")

PLACES = {
    STORED: [(0, 0), (0, 0.85), (0.1, -0.85), (0.04, 0), (0.07, 0.3), (0.2, 0), (0.05, 2)],
    STORED_ONSET: ONSET_PLACES,
}


def numbers(atlas):
    """A function of one hole, with every real number that the atlas has of it."""

    def of(alpha_m2, spin):
        omega = atlas.ringdown(alpha_m2, spin)
        found = atlas.observables(alpha_m2, spin).values()
        return jax.numpy.array([omega.real, omega.imag, *found])

    return of


@pytest.mark.parametrize("path", PLACES, ids=lambda path: path.stem)
def test_its_values_are_the_files_and_its_gradients_are_finite(path):
    atlas, place = package.Atlas(path), np.transpose(PLACES[path])
    traced = atlas.to_jax()
    found = jax.jit(jax.vmap(numbers(traced), out_axes=1))(*place)
    assert_allclose(found, numbers(atlas)(*place), 1e-12, 1e-14)
    assert_allclose(jax.jit(traced.edge)(place[1]), atlas.edge(place[1]), 1e-14)
    slopes = np.array(jax.jit(jax.vmap(jax.jacrev(numbers(traced), (0, 1))))(*place))
    assert np.isfinite(slopes).all()
    assert not slopes[:, ~atlas.covers(*place)].any()


def test_the_gradients_at_schwarzschild_are_the_known_ones(tmp_path):
    succeed("export", STORED, "--to", "jax", "-o", tmp_path / "atlas_jax.py")
    exported = runpy.run_path(str(tmp_path / "atlas_jax.py"))
    slopes = jax.jit(jax.jacrev(exported["observables"], (0, 1)))(0.0, 0.0)
    # Q = 2α/M and Ω_H = χ/4M at leading order, and rotation splits the mode by 0.0629 m χ.
    assert_allclose([slopes["scalar_charge"][0], slopes["omega_h"][1]], [2, 0.25], 1e-3)
    split = jax.jit(jax.grad(lambda spin: exported["ringdown"](0, spin, m=-2).real))(0.0)
    assert split == pytest.approx(-2 * 0.0629, abs=2e-4)


def test_a_gradient_is_the_slope_of_the_file_on_each_side_of_an_onset():
    atlas, step = package.Atlas(STORED_ONSET), 1e-6
    slope = jax.jit(jax.jacrev(numbers(atlas.to_jax())))
    for alpha_m2 in (0.5, 0.8):
        change = numbers(atlas)(alpha_m2 + step, 0.1) - numbers(atlas)(alpha_m2 - step, 0.1)
        assert_allclose(slope(alpha_m2, 0.1), change / (2 * step), 1e-6, 1e-7)
