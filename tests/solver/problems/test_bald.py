"""--bald: Kerr, as a solution of a theory whose coupling does not source hair."""

import math
import shlex

import numpy as np
import pytest
from bonnet import solve
from programs import assert_refused, run

from tests.workflow.driver import must, rows, snakemake


@pytest.mark.parametrize(
    ("coupling", "at_zero", "alpha_m2", "spin", "more"),
    [
        ("gaussian", 0, 0.2, 0, ""),
        ("psi**2/2", 0, 0.7256115, 0, ""),  # the onset
        ("1+psi**2/2", 1, -30, 0.95, ""),
        ("psi**4-2", -2, 3, -0.7862, ""),  # no branch leaves Kerr, whose Omega_H peaks here
        ("psi**2/2", 0, 1e4, 0.4, "--scheme uniform --tol 1e-6"),
    ],
)
def test_it_is_kerr_with_walds_entropy(bonnet, coupling, at_zero, alpha_m2, spin, more):
    flags = f"--bald --coupling {coupling} --alpha-m2 {alpha_m2} --kerr-spin {spin} {more}"
    path = bonnet.solve(flags)
    found = bonnet.observe(path, "--units", "mass")
    area = 8 * math.pi * (1 + math.sqrt(1 - spin**2))
    entropy = area / 4 + 8 * math.pi * alpha_m2 * at_zero
    for name, value in {"alpha": alpha_m2, "spin": spin, "area": area, "entropy": entropy}.items():
        assert found[name] == pytest.approx(value, abs=found["errors"][name], rel=1e-13)
    assert not np.any(bonnet.evaluate(path, np.linspace(0, 1, 7), 0.4)["psi"])


def test_a_charged_one_is_kerr_newman(bonnet):
    flags = "--theory einstein-maxwell-scalar --coupling exp(20*psi**2) --charge-m 0.8 --spin 0.4"
    found = bonnet.observe(bonnet.solve(f"--bald {flags}"), "--units", "mass")
    radius = 1 + math.sqrt(1 - 0.8**2 - 0.4**2)
    assert found["area"] == pytest.approx(4 * math.pi * (radius**2 + 0.4**2), rel=1e-8)
    assert found["scalar_charge"] == 0


@pytest.mark.parametrize(
    ("flags", "code", "cause"),
    [
        ("--coupling exponential --alpha 1 --spin 0", 2, "F'(0) = 0"),
        ("--theory einstein-maxwell --charge-m 0.1 --spin 0", 2, "every hole but Kerr"),
        ("--coupling gaussian --family --spin 0", 2, "--family"),
        ("--coupling gaussian --alpha 1 --spin 1.01", 3, "spin = 1"),
    ],
)
def test_refusals(tmp_path, flags, code, cause):
    process = run("solve-nonlinear", "--bald", *shlex.split(flags), "-o", tmp_path / "hole.h5")
    assert_refused(process, code, cause)


def test_python_takes_true_and_false():
    given = {"coupling": "gaussian", "alpha_m2": 1, "spin": 0}
    hairy = solve(**given, bald=False)
    assert hairy.observables()["scalar_charge"] > 0.1
    assert solve(**given, bald=True, start=hairy).observables()["scalar_charge"] == 0
    with pytest.raises(ValueError, match="bald"):
        solve(**given, bald="perhaps")


def test_a_study_takes_true_and_false(tmp_path):
    config = "studies: {mine: {coupling: gaussian, alpha_m2: 1, spin: 0, bald: [true, false]}}"
    (tmp_path / "mine.yaml").write_text(config)
    must(snakemake(tmp_path, "results/mine/observables.csv", "--configfile", "mine.yaml"))
    found = {row["bald"]: row for row in rows(tmp_path, "mine")}
    assert float(found["1"]["scalar_charge"]) == 0 < float(found["0"]["scalar_charge"])
    assert "bald" not in found["0"]["path"]
