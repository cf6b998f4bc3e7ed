"""Faults while a program writes. Its output is whole or absent, and an earlier one survives."""

import os
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
from programs import BUILD, assert_refused, run, succeed

HOLE = "--coupling linear --alpha 0.1 --kerr-spin 0.3"
EARLIER = b"an earlier result"
WRITERS = ["solve-gr", "solve-perturbative", "solve-nonlinear", "fit", "observables", "export"]


@pytest.fixture(scope="module")
def fault(tmp_path_factory):
    """The environment in which a program meets the named fault of shim.c."""
    shim = tmp_path_factory.mktemp("shim") / "shim.so"
    source = Path(__file__).with_name("shim.c")
    subprocess.run(["cc", "-shared", "-fPIC", source, "-o", shim], check=True)
    preload = {"LD_PRELOAD": str(shim), "ASAN_OPTIONS": "verify_asan_link_order=0"}
    return lambda name: {**os.environ, **preload, "FAULT": name}


@pytest.fixture(params=WRITERS)
def writer(request, bonnet):
    """A program's name and its arguments, without -o."""
    program, hole = request.param, bonnet.solve(HOLE)
    if program == "export":
        return [program, bonnet.make("fit", hole), "--to", "python"]
    if program == "solve-nonlinear":
        return [program, *HOLE.split()]
    return [program, "--kerr-spin", "0.3"] if program.startswith("solve") else [program, hole]


@pytest.fixture
def output(tmp_path):
    path = tmp_path / "result"
    path.write_bytes(EARLIER)
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_kill_in_mid_write_and_the_run_after_it(bonnet, writer, fault, output):
    for moment in ("kill-in-write", "kill-at-rename"):
        assert run(*writer, "-o", output, env=fault(moment)).returncode == -signal.SIGKILL
    left = contents(output.parent)
    assert left.pop(output.name) == EARLIER
    assert [Path(name).match(".bonnet-*.part") for name in left] == [True, True]
    succeed(*writer, "-o", output)
    assert output.read_bytes() == bonnet.make(*writer).read_bytes()


def test_what_a_kill_leaves_is_no_result(fault, tmp_path):
    run("solve-nonlinear", *HOLE.split(), "-o", tmp_path / "hole.h5", env=fault("kill-in-write"))
    (part,) = tmp_path.iterdir()
    assert_refused(run("observables", part), 2, "truncated")


def test_a_kill_in_mid_solve(fault, output):
    slow = [*HOLE.split(), "--scheme", "uniform", "--grid", "121x61", "-o", output]
    assert run("solve-nonlinear", *slow, env=fault("kill-in-solve")).returncode == -signal.SIGKILL
    assert contents(output.parent) == {output.name: EARLIER}


@pytest.mark.parametrize("moment", ["full-in-write", "full-in-sync", "full-at-rename"])
def test_a_full_disk(writer, fault, output, moment):
    assert_refused(run(*writer, "-o", output, env=fault(moment)), 1, str(output), "No space")
    assert contents(output.parent) == {output.name: EARLIER}


def test_a_limit_on_file_size(writer, output):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    assert_refused(run(*writer, "-o", output, preexec_fn=limit), 1, "too large")
    assert contents(output.parent) == {output.name: EARLIER}


@pytest.mark.parametrize("command", ["bonnet-eval", "bonnet-observables", "shadow --points 4"])
def test_a_full_disk_behind_standard_output(bonnet, command):
    program, *options = command.split()
    with Path("/dev/full").open("w") as full:
        process = subprocess.run(
            [BUILD / "bin" / program, bonnet.solve(HOLE), *options],
            input="0.5,1\n" * 1000,
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
            check=False,
        )
    assert_refused(process, 1, "standard output", "No space")


def test_a_place_that_cannot_be_written(writer, fault, output):
    folder = output.parent
    assert_refused(run(*writer, "-o", folder / "missing" / "result"), 1, "No such file")
    assert_refused(run(*writer, "-o", folder), 1, "folder")
    folder.chmod(0o555)
    process = run(*writer, "-o", output, env=fault("unprivileged"))
    folder.chmod(0o755)
    assert_refused(process, 1, str(output), "Permission denied")
    assert contents(folder) == {output.name: EARLIER}


@pytest.mark.parametrize("name", ["no-locks", "interrupted"])
def test_an_awkward_file_system_changes_nothing(bonnet, writer, fault, output, name):
    succeed(*writer, "-o", output, env=fault(name))
    assert contents(output.parent) == {output.name: bonnet.make(*writer).read_bytes()}


def test_the_shim_does_break_hdf5s_locking(bonnet, fault):
    script = "import h5py, sys; h5py.File(sys.argv[1], locking=True)"
    command = [sys.executable, "-c", script, bonnet.solve(HOLE)]
    process = subprocess.run(command, env=fault("no-locks"), capture_output=True, check=False)
    assert b"unable to lock" in process.stderr


def test_two_runs_write_one_file(bonnet, fault, output):
    command = [BUILD / "bin" / "bonnet-solve-nonlinear", *HOLE.split(), "-o", output]
    with subprocess.Popen(command, env=fault("stop-in-write")) as slow:
        try:
            assert os.WIFSTOPPED(os.waitpid(slow.pid, os.WUNTRACED)[1])
            assert output.read_bytes() == EARLIER
            succeed("solve-gr", "--kerr-spin", "0.3", "-o", output)
            assert output.read_bytes() == bonnet.solve("--kerr-spin 0.3", "gr").read_bytes()
        finally:
            slow.send_signal(signal.SIGCONT)
    assert slow.returncode == 0
    assert contents(output.parent) == {output.name: bonnet.solve(HOLE).read_bytes()}


@pytest.mark.parametrize("mode", ["r", "r+"])
def test_an_output_that_a_reader_holds_open(bonnet, output, mode):
    kerr = bonnet.solve("--kerr-spin 0.3", "gr")
    shutil.copy(kerr, output)
    with h5py.File(output, mode) as held, h5py.File(kerr) as original:
        succeed("solve-nonlinear", *HOLE.split(), "-o", output)
        np.testing.assert_array_equal(held["fields/f"], original["fields/f"])
    assert output.read_bytes() == bonnet.solve(HOLE).read_bytes()
