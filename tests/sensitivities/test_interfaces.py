"""Sensitivities from the program, Python, a study and the example."""

import math
import sys

import numpy as np
import pytest
from bonnet import NoSolution
from bonnet import open as open_hole
from programs import BUILD, ROOT, assert_refused, run, succeed

from tests.sensitivities.reading import carried, sensitivities
from tests.workflow.driver import CLEAN_ENVIRONMENT, archive, call, must, rows, snakemake
from workflow.tables.rows import cells

HOLE = "--coupling exp(psi) --alpha-m2 0.1 --spin 0"
COLUMNS = ["sensitivity", "sensitivity_slope", "sensitivity_error", "sensitivity_slope_error"]


def test_text_json_and_the_file_agree(bonnet, tmp_path):
    text = succeed("sensitivities", bonnet.solve(HOLE), "-o", tmp_path / "out.h5")
    found, stored = sensitivities(bonnet.solve(HOLE)), cells(tmp_path / "out.h5")
    for name, shown, _ in map(str.split, text.splitlines()[1:3]):
        assert (stored[name], stored[f"{name}_error"]) == (found[name], found["errors"][name])
        assert float(shown) == pytest.approx(found[name], abs=1e-7)


@pytest.mark.parametrize(
    ("flags", "kind", "arguments", "cause"),
    [
        ("--mu-m 0.3 --alpha-m2 0.05 --spin 0", "nonlinear", [], "massive"),
        ("--theory einstein-maxwell --charge-m 0.3 --spin 0", "nonlinear", [], "no scalar"),
        ("--spin 0", "gr", ["--psi-infinity", 0.1], "no scalar"),
        ("--spin 0", "perturbative", [], "full equations"),
        (HOLE, "nonlinear", ["--psi-infinity", "0,,1"], "not a finite number"),
        (HOLE, "nonlinear", ["--psi-infinity", "nan"], "not a finite number"),
        (HOLE, "nonlinear", ["--psi-infinity", 0, "--json"], "--json"),
    ],
)
def test_refusals(bonnet, flags, kind, arguments, cause):
    process = run("sensitivities", bonnet.solve(flags, kind), *arguments)
    assert_refused(process, 2, cause)
    assert process.stdout == ""


def test_python_gives_the_programs_columns(bonnet):
    hole, table = open_hole(bonnet.solve(HOLE)), carried(bonnet.solve(HOLE), [0, -0.1])
    assert hole.sensitivities() == pytest.approx(
        dict(zip(table.dtype.names, table[0], strict=True))
    )
    assert type(hole.sensitivities(psi_infinity=-0.1)["mass"]) is float
    for name, column in hole.sensitivities([[0], [-0.1]]).items():
        np.testing.assert_allclose(column, table[name][:, None], atol=1e-12)
    with pytest.raises(NoSolution, match=r"psi_infinity 1: it stops existing at 0\.27"):
        hole.sensitivities(1)
    with pytest.raises(ValueError, match="finite"):
        hole.sensitivities(math.inf)
    with pytest.raises(ValueError, match="perturbative"):
        open_hole(bonnet.solve("--spin 0", "perturbative"), alpha=0.1).sensitivities()


def test_a_study_has_them_and_is_frozen_and_recomputed(tmp_path):
    study = "{coupling: exp(psi), alpha_m2: [0.1, 5], mu_m: [0, 0.3], spin: 0, sensitivities: true}"
    (tmp_path / "mine.yaml").write_text(f"studies: {{mine: {study}}}")
    must(snakemake(tmp_path, "freeze", "--configfile", "mine.yaml"))
    found = {(row["alpha_m2"], row["mu_m"]): row for row in rows(tmp_path, "mine")}
    massless, massive = found["0.1", "0"], found["0.1", "0.3"]
    assert list(massless).index("notes") < list(massless).index("sensitivity")
    assert float(massless["sensitivity_slope"]) == pytest.approx(-0.18573095, abs=2e-8)
    assert massive["status"] == "ok"
    assert "massive" in massive["message"]
    assert {row[name] for name in COLUMNS for row in (massive, found["5", "0"])} == {""}
    assert "/sensitivities.h5" in (tmp_path / "results/mine/data.sha256").read_text()
    (frozen,) = (tmp_path / "results/frozen").iterdir()
    assert " 0 beyond" in must(archive("recompute", frozen)).stdout


def test_the_example_gives_the_known_dipole_phase_at_weak_coupling():
    """As it is usually written, for the action R/16 pi - (grad phi)^2/2 + a phi GaussBonnet."""
    length, masses, spins = 0.1, np.array([14, 7.5]), np.array([0.9, 0.3])
    arguments = (length, masses[0], spins[0], masses[1], spins[1])
    environment = CLEAN_ENVIRONMENT | {"PYTHONPATH": str(BUILD / "python")}
    printed = must(call(sys.executable, ROOT / "examples/inspiral.py", *arguments, env=environment))
    a = (length / 1.476625) ** 2 / math.sqrt(8 * math.pi)
    charges = 2 * (np.sqrt(1 - spins**2) - 1 + spins**2) / spins**2
    total, eta = masses.sum(), masses.prod() / masses.sum() ** 2
    difference = masses[0] ** 2 * charges[1] - masses[1] ** 2 * charges[0]
    beta = -5 / 7168 * (16 * math.pi * a**2 / total**4) * difference**2 / (total**4 * eta**3.6)
    u = (math.pi * eta**0.6 * total * 4.925491e-6 * 20) ** (1 / 3)
    assert float(printed.stdout.split()[-1]) == pytest.approx(beta / u**7, rel=1e-5)
