"""Theories that a user adds, each as one file. Only the solver is built with them: the other
programs read their holes from the description that each file holds."""

import math
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from programs import BUILD, ROOT, assert_refused, reference

from tests.solver.closed_forms import kaluza_klein

pytestmark = pytest.mark.xdist_group("own theories")

SOLVER = "build/bin/bonnet-solve-nonlinear"


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    copy = tmp_path_factory.mktemp("checkout")
    shutil.copy2(ROOT / "Makefile", copy)
    for folder in ("core", "solver"):
        shutil.copytree(ROOT / folder, copy / folder)
        shutil.copytree(BUILD / "obj" / folder, copy / "build/obj" / folder)
    for file in (Path(__file__).parent / "own_theories").glob("*.py"):
        shutil.copy(file, copy / "solver/equations/theories")
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    command = ["make", "-s", SOLVER, "CFLAGS=-O0", f"PYTHON={sys.executable}"]
    subprocess.run(command, cwd=copy, env=environment, check=True, stdout=subprocess.DEVNULL)
    return copy


@pytest.fixture
def attempt(tree, tmp_path):
    def run(flags):
        command = [tree / SOLVER, *shlex.split(flags), "-o", tmp_path / "hole.h5"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    return run


@pytest.fixture
def observe(bonnet, attempt, tmp_path):
    def run(flags, *options):
        process = attempt(flags)
        assert process.returncode == 0, process.stderr
        return bonnet.observe(tmp_path / "hole.h5", *options)

    return run


def own_flags(flags):
    ricci = {"-5*psi**2/2": -2.5, "psi**2": 1}
    if found := re.search("--ricci-coupling '(.*?)'", flags):
        return flags.replace(found[0], f"--theory ricci --xi {ricci[found[1]]}")
    return f"--theory massive {flags.replace('scalar-potential', 'self-interaction')}"


@pytest.mark.parametrize("row", reference("models"), ids=lambda row: row["flags"])
def test_a_mass_and_a_ricci_coupling_match_the_reference(observe, row):
    found = observe(f"{own_flags(row['flags'])} --tol 1e-7")
    for name in row.keys() - {"flags", "error"}:
        assert found[name] == pytest.approx(row[name], rel=max(1e-7, 2 * row["error"])), name


def test_each_parameter_is_reported_in_both_units(observe):
    found = observe("--theory massive --mu-m 0.5 --alpha-m2 0.15 --spin 0")
    assert found["mu_m"] == pytest.approx(0.5, abs=1e-10)
    assert found["mu"] == pytest.approx(0.5 / found["mass"], abs=1e-10)
    again = observe(f"--theory massive --mu {found['mu']} --alpha {found['alpha']} --spin 0")
    assert again["entropy"] == pytest.approx(found["entropy"], rel=1e-8)


def test_without_its_mass_the_field_has_its_charge(bonnet, observe):
    flags = "--alpha-m2 0.1 --spin 0.5"
    found = observe(f"--theory massive --mu-m 0 {flags}")["scalar_charge"]
    assert found == pytest.approx(bonnet.observe(bonnet.solve(flags))["scalar_charge"], rel=1e-8)


@pytest.mark.parametrize(("mu_m", "onset"), [(0.1, 0.8592758), (0.2, 1.0405854)])
def test_a_mass_moves_the_onset(attempt, mu_m, onset):
    process = attempt(f"--theory massive --coupling gaussian --mu-m {mu_m} --alpha-m2 0 --spin 0")
    assert_refused(process, 3, "onset")
    assert float(re.search(r"M\^2 = (\S+)", process.stderr)[1]) == pytest.approx(onset, abs=1e-6)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--theory massive", "no mu given: add --mu or --mu-m"),
        ("--theory massive --mu 1 --mu-m 1", "clash"),
        ("--theory massive --mu 1 --self-interaction 3*psi**2", "must be 2, not 6; divide it by 3"),
        ("--theory ricci --mu 1", "--mu does not go with ricci"),
    ],
)
def test_bad_flags(attempt, flags, cause):
    assert_refused(attempt(f"{flags} --alpha-m2 0.1 --spin 0"), 2, cause)


def test_an_entropy_that_is_not_declared_is_not_made_up(observe):
    flags = "--alpha-m2 0.12 --spin 0.6"
    declared, short = observe(f"--theory ricci {flags}"), observe(f"--theory short-ricci {flags}")
    assert short["temperature"] == pytest.approx(declared["temperature"], rel=1e-8)
    assert short["entropy"] is short["errors"]["entropy"] is None
    assert "does not declare its entropy" in short["notes"][0]


def test_a_charge_that_is_not_declared_is_not_called_zero(observe):
    found = observe("--theory short-dilaton --charge-m 0.5 --spin 0.6", "--units", "mass")
    exact = kaluza_klein(0.6, 0.5)
    for name in ("electric_charge", "potential", "entropy"):
        assert found[name] == pytest.approx(exact[name], rel=1e-8)
    assert found["scalar_charge"] is None
    assert "no scalar_charge" in found["notes"][0]


@pytest.mark.parametrize("coupling", ["linear --alpha-m2 0.05", "gaussian --alpha-m2 1"])
def test_a_second_parameter_on_the_horizon_obeys_smarrs_relation(observe, coupling):
    found = observe(f"--theory charged --coupling {coupling} --charge-m 0.4 --spin 0.3")
    assert found["electric_charge"] == pytest.approx(0.4 * found["mass"], rel=1e-8)
    assert found["scalar_charge"] > 0.05
    assert found["checks"]["smarr"] < 1e-7
    if "linear" in coupling:
        expected = 16 * math.pi * found["alpha"] * found["temperature"]
        assert found["scalar_charge"] == pytest.approx(expected, rel=1e-7)


def test_the_equations_alone_show_that_a_theory_scalarizes(bonnet, observe):
    found = observe("--theory squared --length-m1 2 --spin 0.3")
    named = bonnet.observe(bonnet.solve("--coupling gaussian --alpha-m2 1 --spin 0.3"))
    for name in ("mass", "scalar_charge", "entropy"):
        assert found[name] == pytest.approx(named[name], rel=1e-8)
    assert found["alpha"] is found["alpha_m2"] is None
