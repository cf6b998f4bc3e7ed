"""Convergence, error control and error bars."""

import re

import h5py
import numpy as np
import pytest
from bench import error_bars
from programs import assert_refused, reference, run, succeed

from tests.observables.kerr_orbits import DERIVED
from tests.solver.closed_forms import METRIC, THETA, X, distance

HOLE = "--coupling exponential --alpha 0.5 --kerr-spin 0.6"
FIELDS = (*METRIC, "psi")
WITH_TERMS = (
    "--mu-m 0.02 --alpha-m2 0.15 --spin 0",
    "--mu-m 0.2 --alpha-m2 0.1 --spin 0.7",
    "--mu-m 2 --coupling exponential --alpha-m2 0.1 --spin 0.4",
    "--ricci-coupling=-psi**2 --coupling psi**2/2 --alpha-m2 0.8 --spin 0.3",
)


def field_error(bonnet, flags):
    truth = bonnet.evaluate(bonnet.solve(f"{HOLE} --tol 1e-11"), X, THETA)
    return distance(bonnet.evaluate(bonnet.solve(f"{HOLE} {flags}"), X, THETA), truth, FIELDS)


def grid_of(path):
    with h5py.File(path) as file:
        return file["fields/psi"].shape


@pytest.mark.parametrize("order", [2, 4, 6])
def test_uniform_scheme_converges_at_its_order(bonnet, order):
    """The error goes as hʳ log h, for the axis, so a halving shows up to half an order less."""
    coarse, fine = (
        field_error(bonnet, f"--scheme uniform --order {order} --grid {grid}")
        for grid in ("31x8", "61x16")
    )
    assert order - 0.5 < np.log2(coarse / fine) < order + 0.5


def test_spectral_scheme_converges_exponentially(bonnet):
    """Each equal step in resolution gains a large factor. A power law would gain ever less."""
    errors = np.array([field_error(bonnet, f"--grid {2 * n}x{n}") for n in (4, 6, 8, 10)])
    assert np.all(errors[:-1] / errors[1:] > 20)


@pytest.mark.parametrize("hole", error_bars.HOLES[::2] + WITH_TERMS)
def test_stated_errors_hold_on_coarse_grids(bonnet, hole):
    uniform = "--scheme uniform --order"
    grids = ["--grid 8x4", "--grid 12x3", "--grid 15x9", "--tol 1e-4", f"{uniform} 12 --grid 31x10"]
    found = [error_bars.ratios(bonnet, hole, grid) for grid in grids]
    ratios = [ratio for each in found if each for ratio in each.values()]
    assert len(ratios) > 30
    assert min(ratios) > 1
    assert np.median(ratios) < 100


@pytest.mark.parametrize("flags", ["--grid 9x4", "--scheme uniform --grid 31x11 --order 6"])
def test_stated_field_error_holds(bonnet, flags):
    with h5py.File(bonnet.solve(f"{HOLE} {flags}")) as file:
        assert 1 < file["accuracy"].attrs["field_error"] / field_error(bonnet, flags) < 100


@pytest.mark.parametrize("row", reference("paper_grid"), ids=lambda row: row["flags"])
def test_tol_1e_10_is_reached(bonnet, row):
    found = bonnet.observe(bonnet.solve(f"{row['flags']} --tol 1e-10"))
    for name, error in found["errors"].items():
        assert name in DERIVED or error <= 1e-10 * max(1, abs(found[name]))


def test_only_the_direction_that_needs_it_is_refined(bonnet):
    path = bonnet.solve(f"{HOLE} --scheme uniform --order 6 --tol 1e-6")
    nx, ntheta = grid_of(path)
    assert nx > 61
    assert ntheta == 31
    assert field_error(bonnet, "--scheme uniform --order 6 --tol 1e-6") < 1e-6


def test_a_given_grid_is_kept(bonnet):
    assert grid_of(bonnet.solve(f"{HOLE} --grid 9x4")) == (9, 4)


@pytest.mark.parametrize("flags", ["--grid 9x4 --tol 1e-8", "--tol 1e-15"])
def test_a_missed_tolerance_is_exit_4_with_the_error_reached(tmp_path, flags):
    process = run("solve-nonlinear", *f"{HOLE} {flags}".split(), "-o", tmp_path / "hole.h5")
    assert_refused(process, 4, "missed --tol")
    assert float(re.search(r"reached is (\S+),", process.stderr)[1]) > float(flags.split()[-1])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("flags", ["--grid 6x3", "--grid 12x6", ""])
def test_text_shows_only_the_digits_that_hold(bonnet, flags):
    truth = bonnet.observe(bonnet.solve(f"{HOLE} --tol 1e-11"))
    path = bonnet.solve(f"{HOLE} {flags}")
    errors = bonnet.observe(path)["errors"]
    rows = [line.split() for line in succeed("observables", path).splitlines()]
    shown = {row[0]: row[1] for row in rows if len(row) == 3 and row[2] != "exact"}
    assert shown.keys() == errors.keys() - {"alpha"}
    for name, text in shown.items():
        digits, _, exponent = text.partition("e")
        unit = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        assert abs(float(text) - truth[name]) <= unit <= 20 * errors[name], name
