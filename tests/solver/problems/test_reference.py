"""Nonlinear solutions against values from elsewhere: see tests/reference/README.md."""

import pytest
from programs import reference


def by_flags(row):
    return row["flags"]


def assert_row(bonnet, row, extra, tolerance):
    found = bonnet.observe(bonnet.solve(f"{row['flags']} {extra}"))
    for name in row.keys() - {"flags", "error"}:
        assert found[name] == pytest.approx(row[name], rel=tolerance, abs=0), name


@pytest.mark.parametrize("row", reference("paper_grid"), ids=by_flags)
def test_paper_grid(bonnet, row):
    assert_row(bonnet, row, "", 1e-7)


@pytest.mark.parametrize("row", reference("formulas"), ids=by_flags)
def test_formulas(bonnet, row):
    assert_row(bonnet, row, "", 1e-7)


@pytest.mark.parametrize("row", reference("psi_pole") + reference("excited"), ids=by_flags)
def test_other_branches(bonnet, row):
    assert_row(bonnet, row, "", max(1e-7, 2 * row["error"]))


@pytest.mark.parametrize("row", reference("wide_domain"), ids=by_flags)
def test_wide_domain(bonnet, row):
    assert_row(bonnet, row, "--tol 1e-7", 1e-6)


@pytest.mark.parametrize(
    ("scheme", "tolerance"), [("", 1e-8), ("--scheme uniform --grid 61x31 --order 16", 1e-5)]
)
def test_fields(bonnet, scheme, tolerance):
    for row in reference("fields"):
        found = bonnet.evaluate(bonnet.solve(f"{row['flags']} {scheme}"), row["x"], row["theta"])
        for name in ("f", "m", "l", "omega", "psi"):
            assert float(found[name]) == pytest.approx(row[name], abs=tolerance), (name, row)


def test_fernandes_and_mulryne(bonnet):
    path = bonnet.solve("--coupling exponential --alpha 0.125 --spin 0.6 --tol 1e-10")
    found = bonnet.observe(path, "--units", "mass")
    assert found["alpha_m2"] == pytest.approx(0.01997224802444, rel=1e-9)
    assert found["scalar_charge"] == pytest.approx(0.03636660871616, rel=1e-9)
