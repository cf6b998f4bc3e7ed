"""A doubtful hole says so wherever it goes, also from a file that has no notes."""

import re
import shutil

import h5py
import pytest
from programs import succeed

DOUBTFUL = "--alpha-m2 0.131 --spin 0.9 --tol 1e-5"
WARNING = "may be unphysical"


def as_version_1_0_wrote_it(path, folder):
    copy = shutil.copy(path, folder / f"old-{path.name}")
    with h5py.File(copy, "r+") as file:
        del file.attrs["notes"]
        if "fit" in file:
            del file["accuracy"].attrs["regularity"]
    return copy


def fit_of(bonnet, path):
    return bonnet.make("fit", path, "--basis", "chebyshev", "--tol", 1e-3)


@pytest.mark.parametrize("old", [False, True])
def test_a_hole_past_the_bound_says_so(bonnet, tmp_path, old):
    hole = bonnet.solve(DOUBTFUL)
    with h5py.File(hole) as file:
        regularity = file["accuracy"].attrs["regularity"]
    assert regularity < 0
    hole = as_version_1_0_wrote_it(hole, tmp_path) if old else hole
    fit = fit_of(bonnet, hole)
    with h5py.File(fit) as file:
        assert WARNING in file.attrs["notes"].decode()
    fit = as_version_1_0_wrote_it(fit, tmp_path) if old else fit
    for path in (hole, fit):
        found = bonnet.observe(path, "-o", tmp_path / "observables.h5")
        assert found["regularity"] == pytest.approx(regularity, abs=1e-5)
        assert [WARNING in note for note in found["notes"]] == [True]
        assert f"note: {found['notes'][0]}\n" in succeed("observables", path)
        with h5py.File(tmp_path / "observables.h5") as file:
            assert file.attrs["regularity"] == found["regularity"]
            assert file.attrs["notes"].decode().split("\n") == found["notes"]
    for language in ("python", "c", "mathematica", "julia"):
        succeed("export", fit, "--to", language, "-o", tmp_path / "source")
        assert WARNING in (tmp_path / "source").read_text()
        assert f"{regularity:.3f}"[:-1] in (tmp_path / "source").read_text()


@pytest.mark.parametrize(
    "flags",
    [
        "--alpha-m2 0.22 --spin 0",
        "--coupling exponential --alpha 0.5 --kerr-spin 0.6",
        "--coupling gaussian --alpha-m2 1 --spin 0.3",
    ],
)
def test_an_old_fit_gets_the_regularity_that_the_equations_give(bonnet, tmp_path, flags):
    hole = bonnet.solve(flags)
    found = bonnet.observe(as_version_1_0_wrote_it(fit_of(bonnet, hole), tmp_path))
    assert found["regularity"] == pytest.approx(bonnet.observe(hole)["regularity"], abs=1e-5)
    assert found["notes"] == []


def test_kerr_is_regular_and_a_perturbative_hole_has_no_such_number(bonnet):
    assert bonnet.observe(bonnet.solve("--kerr-spin 0.3", "gr"))["regularity"] == 1
    weak = bonnet.solve("--kerr-spin 0.3", "perturbative")
    assert bonnet.observe(weak, "--alpha", 0.1)["regularity"] is None


def test_a_note_in_another_encoding_still_gives_json(bonnet, tmp_path):
    path = shutil.copy(bonnet.solve("--kerr-spin 0.3", "gr"), tmp_path / "hole.h5")
    with h5py.File(path, "r+") as file:
        file.attrs.create("notes", b"Caf\xe9.\nTwo.", dtype="S10")
    assert bonnet.observe(path)["notes"] == ["Caf?.", "Two."]


def test_what_a_theory_leaves_undefined_has_no_number_and_spoils_no_other(bonnet, tmp_path):
    whole = bonnet.solve("--theory einstein-maxwell --charge-m 0.5 --spin 0.5")
    path = shutil.copy(whole, tmp_path / "hole.h5")
    with h5py.File(path, "r+") as file:
        file["theory"].attrs.modify("entropy_is_known", 0)
        file["theory"].attrs["vanishing"] = "alpha"
    undefined, truth = {"alpha_m2", "scalar_charge", "entropy"}, bonnet.observe(whole)
    fit = bonnet.make("fit", path)
    for source in (path, fit):
        found = bonnet.observe(source, "-o", tmp_path / "numbers.h5")
        assert {note.split()[3].rstrip(":") for note in found["notes"]} == undefined
        with h5py.File(tmp_path / "numbers.h5") as file:
            assert truth["errors"].keys() - file["observables"].attrs.keys() == undefined
        for name, error in found["errors"].items():
            if name in undefined:
                assert found[name] is error is None
            else:
                assert abs(found[name] - truth[name]) <= error < 1e-4, name
    succeed("export", fit, "--to", "python", "-o", tmp_path / "hole.py")
    stated = set(re.findall(r"(\w+) += \S+ \+- ", (tmp_path / "hole.py").read_text()))
    assert {"alpha", "area", "electric_charge"} <= stated
    assert not stated & undefined
