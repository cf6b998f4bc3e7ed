"""Locks, targets and the jobs' Python, each apart from Snakemake."""

import subprocess
import sys
from argparse import Namespace

import pytest
from programs import ROOT

from workflow.errors import InputError
from workflow.running import interpreter, locks, targets

TABLE = "results/mine/observables.csv"


HOLDER = """
import socket, sys
from pathlib import Path
from workflow.running import locks
{}
locks.announce([Path(sys.argv[1])])
print(flush=True)
input()
"""


@pytest.mark.parametrize(
    ("is_killed", "change", "is_cleared"),
    [
        (False, "", False),
        (True, "", True),
        (True, "socket.gethostname = lambda: 'another node'", False),
        (True, "locks.MACHINE_IDS = []", False),  # another machine of the same name
        (True, "locks._takes = lambda _: False", False),  # a file system without flock
        (True, "locks._identity = lambda _: [0, 0]", False),  # a later run's lock of that name
    ],
)
def test_a_lock_is_cleared_only_if_its_holder_has_surely_ended(
    tmp_path, is_killed, change, is_cleared
):
    own, unknown = tmp_path / "0.output.lock", tmp_path / "1.output.lock"
    own.touch()
    unknown.touch()
    (tmp_path / "damaged.json").write_text("{")
    command, pipe = [sys.executable, "-c", HOLDER.format(change), own], subprocess.PIPE
    with subprocess.Popen(command, cwd=ROOT, stdin=pipe, stdout=pipe) as holder:
        assert holder.stdout.readline()
        if is_killed:
            holder.kill()
            holder.wait()
        locks.clear_abandoned(tmp_path)
        holder.kill()
    assert own.exists() != is_cleared
    assert unknown.exists()


def mended(workdir, **given):
    options = ("configfile", "config", "targets", "forcerun", "prioritize", "until", "omit_from")
    arguments = Namespace(**{name: given.get(name, []) for name in options})
    targets.mend(arguments, workdir)
    return {name: words for name, words in vars(arguments).items() if words}


def test_targets_may_follow_a_config(tmp_path):
    files = ["a.yaml", "results/b.yaml", "c.txt"]
    found = mended(tmp_path, configfile=[*files, f"./{TABLE}", "freeze"], config=["k=v", "all"])
    assert found == {
        "configfile": files,
        "config": ["k=v"],
        "targets": [f"./{TABLE}", "freeze", "all"],
    }
    with pytest.raises(InputError, match="is a target"):
        mended(tmp_path, configfile=[TABLE])


def test_an_absolute_target_is_found_through_links(tmp_path):
    work, scratch = tmp_path / "work", tmp_path / "scratch"
    work.mkdir()
    scratch.mkdir()
    (work / "results").symlink_to(scratch)
    paths = [str(work / TABLE), str(scratch / "mine/observables.csv")]
    assert mended(work, targets=paths, forcerun=paths[:1]) == {
        "targets": [TABLE, TABLE],
        "forcerun": [TABLE],
    }
    with pytest.raises(InputError, match=f"--directory {tmp_path}$"):
        mended(work, configfile=["mine.yaml", str(tmp_path / TABLE)])


def test_jobs_use_the_pinned_packages_whichever_python_runs_snakemake(tmp_path, monkeypatch):
    monkeypatch.setattr(interpreter, "find_spec", lambda name: None if name == "h5py" else name)
    with pytest.raises(InputError, match="has no h5py; run `make setup`"):
        interpreter.folder(tmp_path)
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/python3").touch()
    (tmp_path / ".venv/requirements.txt").touch()
    assert interpreter.folder(tmp_path) == tmp_path / ".venv/bin"
