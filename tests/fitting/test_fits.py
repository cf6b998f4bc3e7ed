"""bonnet-fit on real solutions."""

import h5py
import numpy as np
import pytest
from numpy.polynomial import legendre, polynomial
from programs import assert_refused, reference, run, succeed

FIELDS = ("f", "m", "l", "omega", "psi")
EXAMPLE = "--coupling exponential --alpha 0.5 --kerr-spin 0.6"
FAST = "--coupling linear --alpha-m2 0.02 --spin 0.99 --tol 1e-7"


def assert_errors_hold(bonnet, solution, fit, tolerance):
    """At the edges and at random points, and the stated bound is not idle either."""
    random = np.random.default_rng(7)
    x = np.concatenate([[0, 1], np.sin(random.uniform(0, np.pi / 2, 150)) ** 2])[:, None]
    theta = np.concatenate([[0, np.pi / 2], random.uniform(0, np.pi, 18)])
    solved, fitted = (bonnet.evaluate(path, x, theta) for path in (solution, fit))
    with h5py.File(fit) as file:
        assert file["fit"].attrs["error"] <= tolerance
        for name in solved.dtype.names[2:]:
            seen, stated = np.abs(fitted[name] - solved[name]).max(), file["fit"][name].attrs
            assert seen <= stated["error"] + 1e-14, name
            assert stated["residual"] <= 10 * seen + 1e-12, name


@pytest.mark.parametrize("row", reference("paper_grid"), ids=lambda row: row["flags"])
def test_the_papers_grid(bonnet, row):
    solution = bonnet.solve(row["flags"])
    fit = bonnet.make("fit", solution)
    assert_errors_hold(bonnet, solution, fit, 1e-7)
    measured = bonnet.observe(fit)
    for name in measured["errors"].keys() & row.keys():
        assert measured[name] == pytest.approx(row[name], rel=1e-6, abs=1e-9), name


@pytest.mark.parametrize(
    ("kind", "flags"),
    [
        ("gr", "--kerr-spin 0.6"),
        ("gr", "--kerr-spin 0.9"),
        ("nonlinear", "--alpha 0 --kerr-spin 0"),
        ("nonlinear", "--alpha -0.3 --spin -0.5"),
        ("nonlinear", "--alpha-m2 0.02 --spin 0.786"),
        ("nonlinear", "--theory einstein-maxwell --charge-m 0.3 --spin 0.4"),
        ("nonlinear", "--mu-m 0.01 --alpha-m2 0.05 --spin 0.9"),
        ("nonlinear", "--mu-m 2 --ricci-coupling psi**2 --alpha-m2 0.1 --spin 0.3"),
    ],
)
def test_other_holes(bonnet, kind, flags):
    solution = bonnet.solve(flags, kind)
    assert_errors_hold(bonnet, solution, bonnet.make("fit", solution), 1e-7)


def test_monomials_are_refused_for_a_light_field(bonnet, tmp_path):
    solution = bonnet.solve("--mu-m 0.1 --alpha-m2 0.1 --spin 0")
    process = run("fit", solution, "--basis", "monomial", "-o", tmp_path / "fit.h5")
    assert_refused(process, 4, "in psi", "--basis chebyshev")


def test_a_coarse_solution_sets_the_default_tolerance(bonnet):
    solution = bonnet.solve(f"{EXAMPLE} --scheme uniform --grid 31x11 --order 6")
    fit = bonnet.make("fit", solution)
    with h5py.File(fit) as file:
        tolerance = file["fit"].attrs["tol"]
        assert tolerance == file["accuracy"].attrs["error"] > 1e-7
    assert_errors_hold(bonnet, solution, fit, tolerance)


def test_high_spin_needs_chebyshev_polynomials(bonnet, tmp_path):
    solution, output = bonnet.solve(FAST), tmp_path / "fit.h5"
    assert_refused(run("fit", solution, "-o", output), 4, "error is", "--basis chebyshev")
    assert not output.exists()
    fit = bonnet.make("fit", solution, "--basis", "chebyshev")
    assert_errors_hold(bonnet, solution, fit, 1e-7)


@pytest.mark.parametrize("units", ["horizon", "mass"])
def test_error_bars_cover_a_poor_fit(bonnet, units):
    solution = bonnet.solve(FAST)
    fit = bonnet.make("fit", solution, "--tol", "0.01")
    solved, fitted = (bonnet.observe(path, "--units", units) for path in (solution, fit))
    for name, error in solved["errors"].items():
        assert fitted["errors"][name] == pytest.approx(abs(fitted[name] - solved[name]) + error)
    assert fitted["errors"]["isco_prograde_x"] > 10 * solved["errors"]["isco_prograde_x"]


def test_the_coefficients_are_those_of_the_papers_model(bonnet):
    fit = bonnet.make("fit", bonnet.solve(EXAMPLE))
    x, theta = np.meshgrid(np.linspace(0, 1, 9), [0, 0.7, 2.0])
    fitted = bonnet.evaluate(fit, x, theta)
    kerr = bonnet.evaluate(bonnet.solve("--kerr-spin 0.6 --tol 1e-10", "gr"), x, theta)
    powers = {"f": (2, 1), "m": (2, 2), "l": (2, 2), "omega": (0, 2), "psi": (0, 1)}
    with h5py.File(fit) as file:
        for name, (near, far) in powers.items():
            table = file["fit"][name]["coefficients"][:]
            angular = legendre.legvander(np.cos(theta), 2 * table.shape[1] - 2)[..., ::2]
            total = (polynomial.polyvander(x, len(table) - 1) @ table * angular).sum(-1)
            expected = kerr[name] + x**near * (x - 1) ** far * total
            assert fitted[name] == pytest.approx(expected, abs=1e-9), name


def test_the_history_leads_to_the_orders(bonnet):
    with h5py.File(bonnet.make("fit", bonnet.solve(EXAMPLE))) as file:
        for name in FIELDS:
            field, columns = file["fit"][name], ("degree_x", "degree_theta", "residual")
            steps = list(zip(*(field["history"][column] for column in columns), strict=True))
            assert tuple(field.attrs[column] for column in columns) in steps
            assert steps == sorted(steps)
            assert field.attrs["residual"] < 1e-4 * steps[0][2]


def test_a_static_hole_stays_static(bonnet):
    fit = bonnet.make("fit", bonnet.solve("--alpha 0.5 --kerr-spin 0"))
    assert bonnet.observe(fit)["angular_momentum"] == 0
    with h5py.File(fit) as file:
        assert [file["fit"][name].attrs["degree_theta"] for name in FIELDS] == [0] * 5


def test_a_second_run_is_silent_and_gives_the_same_bytes(bonnet, tmp_path):
    solution, again = bonnet.solve(EXAMPLE), tmp_path / "again.h5"
    process = run("fit", solution, "-o", again)
    assert (process.returncode, process.stdout, process.stderr) == (0, "", "")
    assert again.read_bytes() == bonnet.make("fit", solution).read_bytes()


def test_a_tight_tolerance_is_met_or_reported(bonnet, tmp_path):
    solution, output = bonnet.solve(f"{EXAMPLE} --tol 1e-10"), tmp_path / "fit.h5"
    succeed("fit", solution, "--basis", "chebyshev", "--tol", "1e-10", "-o", output)
    assert_errors_hold(bonnet, solution, output, 1e-10)
    earlier = output.read_bytes()
    assert_refused(run("fit", solution, "--tol", "1e-17", "-o", output), 4, "1e-17")
    assert output.read_bytes() == earlier
