"""Theories that a user adds, each as one file. Only the solver is built with them: the other
programs read their holes from the description that each file holds."""

import math
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import pytest
from programs import BUILD, ROOT, assert_refused, run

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


def test_a_second_parameter_must_be_given(attempt):
    process = attempt("--theory charged --alpha-m2 0.1 --spin 0")
    assert_refused(process, 2, "no potential given: add --potential or --charge-m")


def test_an_entropy_that_is_not_declared_is_not_made_up(observe):
    flags = "--alpha-m2 0.12 --spin 0.6"
    declared = observe(f"--ricci-coupling psi**2 {flags}")
    short = observe(f"--theory short-ricci {flags}")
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


def test_initial_data_need_no_more_than_the_file(attempt, bonnet, tmp_path):
    """This build lacks the theory, so it cannot solve the hole again."""
    flags = "--alpha-m2 0.05 --spin 0.6"
    assert attempt(f"--theory short-ricci {flags}").returncode == 0
    holes = {"own": tmp_path / "hole.h5", "named": bonnet.solve(f"--ricci-coupling psi**2 {flags}")}
    for name, hole in holes.items():
        output = tmp_path / f"{name}.h5"
        process = run("initial-data", hole, "--slicing=ingoing", "--points=8", "-o", output)
        assert ("were not checked" in process.stderr) == (name == "own")
    with h5py.File(tmp_path / "own.h5") as own, h5py.File(tmp_path / "named.h5") as named:
        for name in ("gamma", "K", "pi"):
            assert own[name][()] == pytest.approx(named[name][()], abs=own.attrs["error"])
