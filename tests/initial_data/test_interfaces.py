"""The program, the C export and the package give the same data, and refuse the same holes."""

import os
import pickle
import re
import resource
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import bonnet as package
import h5py
import numpy as np
import pytest
from initial_data.holes import MEMBERS, SLICINGS, solved
from programs import BUILD, ROOT, assert_refused, run, succeed

HOLE = "--coupling linear --alpha-m2 0.09 --spin 0.7"
CHARGED = "--theory einstein-maxwell-scalar --charge-m 0.3 --spin 0.2"
FIXTURES = ROOT / "tests" / "fixtures"


def write(hole, folder, *flags):
    """What it printed."""
    lines = succeed("initial-data", hole, *flags, "-o", folder / "data.h5").splitlines()
    return {name: float(value) for name, value in map(str.split, lines)}


def flattened(data):
    return np.hstack([getattr(data, name).reshape(len(data.lapse), -1) for name in MEMBERS])


@pytest.mark.parametrize("slicing", SLICINGS)
def test_the_file_holds_the_packages_data(bonnet, tmp_path, slicing):
    hole = bonnet.solve(HOLE)
    printed = write(
        hole, tmp_path, "--slicing", slicing, "--extent", 3, "--points", 6, "--conformal"
    )
    centres = np.arange(-2.5, 3)
    data = package.open(hole).initial_data(*np.ix_(centres, centres, centres)[::-1], slicing)
    with h5py.File(tmp_path / "data.h5") as file:
        for axis in "xyz":
            assert file[axis][()] == pytest.approx(centres, abs=1e-15)
        for name in MEMBERS:
            assert file[name][()] == pytest.approx(getattr(data, name), abs=1e-9, nan_ok=True)
        assert {name: file.attrs[name] for name in printed} == pytest.approx(printed, rel=0.05)
        assert file["parameters"].attrs["alpha"] == pytest.approx(0.09, abs=1e-9)
    assert printed.get("excised_cells", 0) == np.isnan(data.lapse).sum()
    assert printed["horizon"] == pytest.approx(data.horizon, rel=1e-9)


def test_a_plane_of_several_slabs_and_its_memory(bonnet, tmp_path):
    hole = bonnet.solve("--alpha 0 --spin 0.5")
    command = [
        BUILD / "bin" / "bonnet-initial-data",
        hole,
        "--points=92",
        "-o",
        tmp_path / "data.h5",
    ]
    # A child inherits this process's peak memory unless a shell starts it.
    shell = ["sh", "-c", '"$@" >/dev/null & echo $!; wait $!', "sh", *command]
    peak = 0
    with subprocess.Popen(shell, stdout=subprocess.PIPE, text=True) as process:
        status = Path("/proc", process.stdout.readline().strip(), "status")
        while process.poll() is None:
            try:
                peak = max(peak, *map(int, re.findall(r"VmHWM:\s*(\d+)", status.read_text())), 0)
            except OSError:
                break
            time.sleep(0.01)
    assert process.returncode == 0
    assert 0 < peak * 1024 < (tmp_path / "data.h5").stat().st_size / 3
    with h5py.File(tmp_path / "data.h5") as file:
        assert "chi" not in file
        x = file["x"][()]
        assert np.array_equal(
            file["K"][91], package.open(hole).initial_data(x, x[:, None], x[91]).K
        )
    (tmp_path / "data.h5").unlink()


def test_the_xdmf_file_describes_the_datasets(bonnet, tmp_path):
    succeed("initial-data", bonnet.solve(HOLE), "--points", 4, "-o", tmp_path / "a <b> & c.h5")
    grid = ElementTree.parse(tmp_path / "a <b> & c.xdmf").find("Domain/Grid")
    origin, step = (np.array(item.text.split(), float) for item in grid.find("Geometry"))
    assert (origin.tolist(), step.tolist()) == ([-6] * 3, [4] * 3)
    assert [item.get("Name") for item in grid.iter("Attribute")] == MEMBERS[:6]
    for item in grid.iterfind("Attribute/DataItem"):
        name, dataset = item.text.split(":")
        with h5py.File(tmp_path / name) as file:
            assert item.get("Dimensions") == f"4 4 4 {file[dataset][0, 0, 0].size}".removesuffix(
                " 1"
            )


@pytest.mark.parametrize("name", ["linear", "massive", "ricci"])
def test_the_reported_constraints(name, tmp_path):
    solved(name)[0].save(tmp_path / "hole.h5")
    for slicing, most in [("puncture", 1e-8), ("ingoing", 1e-4)]:
        printed = write(
            tmp_path / "hole.h5", tmp_path, "--slicing", slicing, "--points", 8, "--extent", 2
        )
        assert 0 < printed["hamiltonian_constraint"] < most
        assert 0 < printed["momentum_constraint"] < most


def test_the_reported_constraints_stay_clear_of_a_singularity(bonnet, tmp_path):
    """At the regularity bound it reaches the horizon."""
    hole = bonnet.solve("--alpha-m2 0.2299 --spin 0")
    printed = write(hole, tmp_path, "--slicing", "ingoing", "--points", 20, "--extent", 2)
    assert printed["depth"] == 0
    assert printed["hamiltonian_constraint"] < 1e-3


def test_the_reported_constraints_see_a_wrong_hole(bonnet, tmp_path):
    """The solver will not take it for the same hole, so its data are those that were stored."""
    path = tmp_path / "hole.h5"
    path.write_bytes(bonnet.solve(HOLE).read_bytes())
    with h5py.File(path, "r+") as file:
        for group in ("/", "accuracy/refined_x", "accuracy/refined_theta"):
            file[group]["parameters"].attrs["alpha"] *= 1.01
    printed = write(path, tmp_path, "--points", 8, "--extent", 2)
    assert printed["hamiltonian_constraint"] > 1e-5
    assert printed["momentum_constraint"] > 1e-6


def test_equal_runs_give_equal_bytes(bonnet, tmp_path):
    write(bonnet.solve(HOLE), tmp_path, "--points", 4)
    first = (tmp_path / "data.h5").read_bytes()
    write(bonnet.solve(HOLE), tmp_path, "--points", 4)
    assert (tmp_path / "data.h5").read_bytes() == first


def test_an_odd_grid_warns_of_the_puncture(bonnet, tmp_path):
    process = run("initial-data", bonnet.solve(HOLE), "--points", 3, "-o", tmp_path / "data.h5")
    assert process.returncode == 0
    assert "puncture" in process.stderr
    assert "nan" not in process.stdout


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--points 1025", "from 2 to 1024"),
        ("--points 7.5", "whole number"),
        ("--points 0", "--points"),
        ("--extent -1", "positive"),
        ("--extent nan", "--extent"),
        ("--slicing maximal", "ingoing"),
        ("--slicing ingoing --extent 0.5 --points 4", "below the trusted depth"),
    ],
)
def test_bad_flags(bonnet, tmp_path, flags, cause):
    process = run("initial-data", bonnet.solve(HOLE), *flags.split(), "-o", tmp_path / "data.h5")
    assert_refused(process, 2, cause)
    assert not list(tmp_path.iterdir())


def test_a_full_disk_leaves_the_earlier_file(bonnet, tmp_path):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    output = tmp_path / "data.h5"
    output.write_text("earlier")
    process = run(
        "initial-data", bonnet.solve(HOLE), "--points", 16, "-o", output, preexec_fn=limit
    )
    assert_refused(process, 1, "cannot write", "too large")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_an_interrupted_run_leaves_nothing(bonnet, tmp_path):
    program = BUILD / "bin" / "bonnet-initial-data"
    command = [program, bonnet.solve(HOLE), "--points=128", "-o", tmp_path / "data.h5"]
    with subprocess.Popen(command) as process:
        while process.poll() is None and not os.listdir(tmp_path):
            time.sleep(0.005)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert not list(tmp_path.iterdir())


def test_other_holes_are_refused_with_the_reason(bonnet, tmp_path):
    charged, series = bonnet.solve(CHARGED), FIXTURES / "format-1" / "perturbative.h5"
    maxwell = FIXTURES / "format-1" / "maxwell.h5"
    for path, cause in [(charged, "one scalar"), (maxwell, "one scalar"), (series, "its order")]:
        assert_refused(run("initial-data", path, "-o", tmp_path / "data.h5"), 2, cause)
        with pytest.raises(ValueError, match=cause):
            package.open(path, 0.1 if path == series else None).initial_data(1, 1, 1)
    succeed("export", bonnet.make("fit", charged), "--to", "c", "-o", tmp_path / "hole.h")
    assert re.search("no initial data: .* one scalar", (tmp_path / "hole.h").read_text())


@pytest.mark.parametrize(
    ("flags", "compiler"),
    [(HOLE, "cc -std=c99 -O2 -x c"), ("--alpha 0 --spin -0.5", "c++ -std=c++11 -x c++")],
)
def test_the_c_export_and_the_manuals_cell(bonnet, tmp_path, flags, compiler):
    fit, program = bonnet.make("fit", bonnet.solve(flags)), tmp_path / "cells"
    succeed("export", fit, "--to", "c", "-o", tmp_path / "hole.h")
    page = (ROOT / "docs" / "initial-data.md").read_text()
    (tmp_path / "manual.h").write_text(re.search(r"```c\n(.*?)```", page, re.DOTALL)[1])
    strict = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-I", tmp_path]
    driver = Path(__file__).with_name("cells.c.in")
    subprocess.run([*compiler.split(), driver, *strict, "-lm", "-o", program], check=True)

    special = [[0, 0, 0], [0, 0, 1.7], [0, 0, -0.2], [1.9, 0, 0], [1e200, 0, 1]]
    points = np.vstack([special, np.random.default_rng(1).normal(size=(50, 3))])
    text = "".join(f"{x} {y} {z}\n" for x, y, z in points.tolist()) + "nan 1 1\n"
    lines = subprocess.check_output([program], input=text, text=True).splitlines()
    rows = np.array([line.split() for line in lines], dtype=float)
    cells, found = rows[:-1, :26], rows[:, 26:].reshape(len(rows), 4, -1)
    for refused in (found[-1], found[:, -1]):
        assert np.all(refused[:, 0] == -1)
        assert np.isnan(refused[:, 1:]).all()

    hole = package.open(fit)
    for index, slicing in enumerate(SLICINGS):
        data = hole.initial_data(*points.T, slicing)
        assert found[:-1, index, 1:] == pytest.approx(
            flattened(data), rel=1e-9, abs=1e-9, nan_ok=True
        )
        assert np.array_equal(found[:-1, index, 0] == -1, np.isnan(data.lapse))
    data = hole.initial_data(*points.T, "puncture-les")
    assert np.isfinite(cells).all()
    assert cells[:, 0] == pytest.approx(np.maximum(data.chi, 1e-8))
    assert cells[:, 11:20] == pytest.approx(data.conformal_A.reshape(-1, 9))
    assert cells[:, 24] == pytest.approx(data.psi / np.sqrt(8 * np.pi))


def test_the_package_broadcasts_and_checks_its_arguments():
    hole, _ = solved("linear")
    data = hole.initial_data(np.ones((4, 1)), [1, 2], 3)
    assert (data.gamma.shape, data.shift.shape, data.psi.shape) == ((4, 2, 3, 3), (4, 2, 3), (4, 2))
    assert hole.initial_data(1, 2, 3).lapse == data.lapse[0, 1]
    assert hole.initial_data([], 0, 0).K.shape == (0, 3, 3)
    assert np.array_equal(pickle.loads(pickle.dumps(data)).K, data.K)
    assert pickle.loads(pickle.dumps(hole)).initial_data(1, 2, 3).lapse == data.lapse[0, 1]
    with pytest.raises(ValueError, match="y is inf"):
        hole.initial_data(1, [1, np.inf], 1)
    with pytest.raises(ValueError, match="puncture-les"):
        hole.initial_data(1, 1, 1, "maximal")
