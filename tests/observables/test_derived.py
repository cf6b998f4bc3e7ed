"""The quadrupole, the horizon's shape and the orbits' constants, in bonnet-observables."""

import math
import subprocess

import h5py
import pytest
from programs import ROOT, reference

from tests.observables import kerr_orbits

NAMES = kerr_orbits.DERIVED
HOLE = "--coupling linear --alpha-m2 0.15 --spin 0.6"
OLD_FILES = ROOT / "tests" / "fixtures" / "format-1"


def assert_within_bars(found, truth):
    for name in NAMES:
        allowed = found["errors"][name] + truth["errors"][name]
        assert abs(found[name] - truth[name]) <= allowed, name


@pytest.mark.parametrize("row", reference("geometry"), ids=lambda row: row["flags"])
def test_the_reference(bonnet, row):
    found = bonnet.observe(bonnet.solve(row["flags"]), "--units", "mass")
    for name in NAMES:
        assert found[name] == pytest.approx(row[name], rel=1e-6, abs=5e-7), name
        assert found["errors"][name] < (1e-5 if name == "quadrupole" else 1e-7), name


@pytest.mark.parametrize("kind", ["gr", "nonlinear", "perturbative"])
@pytest.mark.parametrize("spin", [0, 1e-3, -0.5, 0.99])
def test_kerr(bonnet, kind, spin):
    path = bonnet.solve(f"--spin {spin}" + " --alpha 0" * (kind == "nonlinear"), kind)
    found = bonnet.observe(path, "--units", "mass", *["--alpha", 0] * (kind == "perturbative"))
    for name, exact in kerr_orbits.observables(spin).items():
        assert abs(found[name] - exact) <= min(1e-8, found["errors"][name]), name


@pytest.mark.parametrize("spin", [0.8, -0.8])
def test_every_observable_has_kerrs_value_at_unit_mass(bonnet, spin):
    """It is measured at M = 10/3 and then converted, so this also tests its dimension."""
    found = bonnet.observe(bonnet.solve(f"--alpha 0 --spin {spin}"), "--units", "mass")
    exact = kerr_orbits.covered(spin) | kerr_orbits.observables(spin) | {"psi_pole": 0}
    assert {name: found[name] for name in found["errors"]} == pytest.approx(exact, abs=1e-8)


def test_kerr_newman_has_kerrs_quadrupole(bonnet):
    path = bonnet.solve("--theory einstein-maxwell --charge-m 0.5 --spin 0.5")
    found = bonnet.observe(path, "--units", "mass")
    assert abs(found["quadrupole"] + 0.25) <= found["errors"]["quadrupole"] < 1e-6


def test_a_static_hole_is_round(bonnet):
    found = bonnet.observe(bonnet.solve("--coupling linear --alpha-m2 0.2 --spin 0"))
    assert found["quadrupole"] == found["errors"]["quadrupole"] == 0
    length = math.sqrt(math.pi * found["area"])
    for name in ("horizon_polar_circumference", "horizon_equatorial_circumference"):
        assert abs(found[name] - length) <= found["errors"][name]
    assert 2 * math.pi * found["ergosphere_radius"] == pytest.approx(length, rel=1e-11)


@pytest.mark.parametrize(
    "coarse", ["--tol 1e-4", "--grid 10x4", "--scheme uniform --order 6 --grid 25x9"]
)
def test_the_bars_hold_on_a_coarse_grid_and_for_its_fit(bonnet, coarse):
    path = bonnet.solve(f"{HOLE} {coarse}")
    for units in ("horizon", "mass"):
        truth = bonnet.observe(bonnet.solve(HOLE), "--units", units)
        for source in (path, bonnet.make("fit", path)):
            assert_within_bars(bonnet.observe(source, "--units", units), truth)


def test_the_bars_of_a_perturbative_hole_cover_the_orders_left_out(bonnet):
    weak = bonnet.observe(bonnet.solve("--kerr-spin 0.6", "perturbative"), "--alpha", 0.1)
    assert_within_bars(weak, bonnet.observe(bonnet.solve("--alpha 0.1 --kerr-spin 0.6")))
    assert weak["errors"]["quadrupole"] < 1e-3 * abs(weak["quadrupole"])


@pytest.mark.parametrize("old", ["nonlinear.h5", "uniform.h5", "fit.h5", "chebyshev.h5"])
def test_files_of_version_1_0(bonnet, tmp_path, old):
    found = bonnet.observe(OLD_FILES / old, "-o", tmp_path / "observables.h5")
    flags = (
        "--alpha 0.3 --spin 0.3"
        if old == "uniform.h5"
        else "--coupling exponential --alpha 0.5 --kerr-spin 0.6"
    )
    assert_within_bars(found, bonnet.observe(bonnet.solve(flags)))
    with h5py.File(tmp_path / "observables.h5") as file:
        for name in NAMES:
            assert file["observables"].attrs[name] == found[name]
            assert file["errors"].attrs[name] == found["errors"][name]


def test_they_move_no_number_or_bar_that_version_1_0_stored(bonnet):
    found = bonnet.observe(OLD_FILES / "nonlinear.h5")
    with h5py.File(OLD_FILES / "observables.h5") as file:
        for name in file["errors"].attrs.keys() - {"units"}:
            assert found[name] == pytest.approx(file["observables"].attrs[name], rel=1e-12)
            assert found["errors"][name] == pytest.approx(file["errors"].attrs[name], 1e-3, 1e-13)


def test_their_source_is_in_no_digest_but_their_own():
    def source(stage):
        rule = f"--eval=show: ; @echo $(call stage_source,{stage})"
        return subprocess.check_output(["make", "-s", "-C", ROOT, rule, "show"], text=True).split()

    derived = {str(path.relative_to(ROOT)) for path in (ROOT / "observables/derived").iterdir()}
    assert derived
    assert derived <= set(source("observables"))
    for stage in ("solver", "fitting"):
        texts = [(ROOT / path).read_text() for path in source(stage)]
        assert derived.isdisjoint(source(stage))
        assert not any('#include "observables/' in text for text in texts)
