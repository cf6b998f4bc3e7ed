"""A theory with three matter fields and two charges, against Kaluza and Klein's closed form."""

import pickle

import bonnet
import matplotlib
import numpy as np
import pytest

THEORY = {"theory": "einstein-maxwell-scalar", "coupling": "exp(-sqrt(6)*psi)"}
# Kerr, of this mass and rotation, boosted along a fifth dimension so that M = 1.
SPEED, ROTATION = 0.6, 0.4
BOOST = (1 - SPEED**2) ** -0.5
SEED = 1 / (BOOST**2 * (1 - SPEED**2 / 2))
EXACT = {
    "spin": SEED * ROTATION * BOOST,
    "electric_charge": SEED * SPEED * BOOST**2,
    "scalar_charge": -(1.5**0.5) * SEED * (SPEED * BOOST) ** 2,
    "potential": SPEED / 2,
    "area": 8 * np.pi * SEED * BOOST * (SEED + (SEED**2 - ROTATION**2) ** 0.5),
}


@pytest.fixture(scope="module")
def charged():
    return bonnet.solve(**THEORY, charge_m=EXACT["electric_charge"], spin=EXACT["spin"])


def test_either_keyword_gives_the_exact_hole(charged):
    for hole in (charged, bonnet.solve(**THEORY, potential=SPEED / 2, spin=EXACT["spin"])):
        found = hole.observables("mass")
        assert {name: found[name] for name in EXACT} == pytest.approx(EXACT, rel=1e-8)
        assert max(hole.checks.values()) < 1e-7


def test_each_field_has_its_name_and_its_charge(charged):
    fields, found = charged.fields(1 - 1e-8, 1), charged.observables()
    assert fields._fields == ("f", "m", "l", "omega", "electric", "magnetic", "psi")
    assert fields.electric * 1e8 == pytest.approx(found["electric_charge"], rel=1e-6)
    assert fields.psi * 1e8 == pytest.approx(found["scalar_charge"], rel=1e-6)
    matplotlib.use("Agg")
    panels = charged.plot().axes
    assert [panel.get_title() for panel in panels[4:]] == ["electric", "magnetic", r"$\psi$"]


def test_its_repr_has_the_keywords_that_solve_it(charged):
    keywords = "theory='einstein-maxwell-scalar', coupling='exp(-sqrt(6)*psi)', potential=0.3"
    assert repr(charged) == f"<bonnet.Hole: {keywords}, spin={EXACT['spin']:.6g}>"


def test_it_saves_and_pickles_whole(programs, charged, tmp_path):
    charged.save(tmp_path / "hole.h5")
    assert charged.observables().items() <= programs.observe(tmp_path / "hole.h5").items()
    for copy in (bonnet.open(tmp_path / "hole.h5"), pickle.loads(pickle.dumps(charged))):
        assert (repr(copy), copy.errors()) == (repr(charged), charged.errors())
        assert copy.fields(0.5, 1) == charged.fields(0.5, 1)


def test_what_the_theory_lacks_is_refused(charged):
    with pytest.raises(ValueError, match="no ringdown for the theory"):
        charged.ringdown()
    with pytest.raises(ValueError, match="alpha_m2"):
        bonnet.solve(**THEORY, alpha_m2=0.1, spin=0)
