"""The description of a theory in a file: damaged, or left out as releases 1.0 and 1.1 did."""

import shutil

import h5py
import pytest
from programs import ROOT, assert_refused, run

RICH = "--theory einstein-maxwell-scalar --charge-m 0.5 --spin 0"


def edited(source, folder, **changes):
    path = shutil.copy(source, folder / "edited.h5")
    with h5py.File(path, "r+") as file:
        for name, value in changes.items():
            if value is None:
                del file["theory"].attrs[name]
            else:
                file["theory"].attrs[name] = value
    return path


@pytest.mark.parametrize(
    ("entry", "value", "cause"),
    [
        ("entropy", "1/4 + zeta", "theory/entropy"),
        ("entropy", None, "is missing"),
        ("parameters", 7, "theory/parameters"),
        ("parameters", 2, "theory/parameter_1"),
        ("formulas", 0, "theory/coupling"),
        ("formula_0_of", "phi", "theory/formula_0_of"),
        ("hair", "tail", "theory/hair"),
        ("matter_2_mass", "mu", "theory/matter_2_mass"),
        ("matter_2_charge", "a,b", "plain name"),
        ("gamma", 1e300, "theory/gamma"),
    ],
)
def test_a_damaged_description_is_refused(bonnet, tmp_path, entry, value, cause):
    path = edited(bonnet.solve(RICH), tmp_path, **{entry: value})
    assert_refused(run("observables", path), 2, "edited.h5", cause)


def test_an_early_file_of_a_users_theory_says_what_is_assumed(bonnet, tmp_path):
    released = ROOT / "tests/fixtures/format-1/maxwell.h5"
    known, own = bonnet.observe(released), bonnet.observe(edited(released, tmp_path, name="mine"))
    assert known["scalar_charge"] == 0
    assert known["notes"] == []
    assert own["scalar_charge"] is None
    assert (own["entropy"], own["electric_charge"]) == (known["entropy"], known["electric_charge"])
    assert "the density 1/4 is assumed" in own["notes"][0]
