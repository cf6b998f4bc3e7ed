"""One artifact: when it is made again, and which ends of a program become a row of the table."""

import os
import shutil
from pathlib import Path

import pytest

from workflow import artifacts, receipts
from workflow.artifacts import Outcome, outcome
from workflow.errors import InputError
from workflow.stages import programs
from workflow.stages.table import chain, needs, step
from workflow.stages.update import is_current, update

pytestmark = pytest.mark.xdist_group("update")

HOLE, OTHER, NO_HOLE = (Path(artifacts.nonlinear(alpha=a, spin=0)) for a in (0.1, 0.2, 50))
KERR = Path(artifacts.gr(kerr_spin=0))


def products(hole):
    return [artifacts.observables(hole), artifacts.exports(artifacts.fit(hole))]


def steps_to(*targets):
    return list({one.target: one for target in targets for one in chain(Path(target))}.values())


STEPS = steps_to(*products(HOLE), *products(NO_HOLE), artifacts.observables(KERR))
FILES = [
    *(HOLE.with_name(name) for name in ("solution.h5", "solution.outcome", ".solution.receipt")),
    *(HOLE.with_name(name) for name in ("observables.h5", "observables.outcome")),
    *(HOLE.parent / "fit" / name for name in ("fit.h5", "fit.outcome", "exports.txt", "metric.h")),
    *(NO_HOLE, NO_HOLE.with_name("observables.outcome"), NO_HOLE.parent / "fit/exports.txt"),
    KERR,
]


def update_all(steps=STEPS):
    for one in steps:
        update(one)


def contents():
    return {path: path.read_bytes() for path in Path("results").rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        update_all()
        return folder, contents()


@pytest.fixture(params=[True])
def results(made, tmp_path, monkeypatch, request):
    """A copy to spoil, with links or with what they lead to. Gives the true contents."""
    shutil.copytree(made[0], tmp_path, symlinks=request.param, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return made[1]


def replace(path, content):
    """In such a way that the date does not tell."""
    before = path.lstat()
    path.unlink()
    path.write_bytes(content)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def flip_a_bit(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    replace(path, content)


DAMAGE = {
    "deleted": Path.unlink,
    "truncated": lambda path: replace(path, path.read_bytes()[:11]),
    "flipped": flip_a_bit,
}


def assert_mended(expected):
    assert not all(map(is_current, STEPS))
    update_all()
    assert contents() == expected
    assert all(map(is_current, STEPS))


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name[:9]}/{path.name}")
def test_a_damaged_file_of_any_stage_is_made_again(results, path, damage):
    DAMAGE[damage](path)
    assert_mended(results)


@pytest.mark.parametrize("part", [".", "fit"])
def test_the_files_of_another_point_are_not_taken_for_this_one(results, part):
    update_all(steps_to(*products(OTHER)))
    shutil.rmtree(HOLE.parent / part)
    (OTHER.parent / part).rename(HOLE.parent / part)
    shutil.rmtree(OTHER.parent, ignore_errors=True)
    assert_mended(results)


@pytest.mark.parametrize("results", [True, False], indirect=True, ids=["links", "copies"])
def test_neither_dates_nor_links_matter(results, monkeypatch):
    for age, path in enumerate(results):
        os.utime(path, (age, age))
    assert all(map(is_current, STEPS))
    assert [outcome(hole).status for hole in (HOLE, NO_HOLE)] == ["ok", "no-solution"]
    for path in [*Path().rglob("*.outcome"), *Path().rglob("*.log")]:
        path.unlink()
    monkeypatch.delattr(programs, "run")
    assert_mended(results)


def test_a_link_into_a_backup_is_not_written_through(results):
    Path("backup").write_text("an earlier result")
    HOLE.with_suffix(".h5").unlink()
    HOLE.with_suffix(".h5").symlink_to(Path("backup").absolute())
    assert_mended(results)
    assert Path("backup").read_text() == "an earlier result"


def test_a_new_program_outdates_its_own_stage(results, monkeypatch):
    version = programs.version
    monkeypatch.setattr(programs, "version", lambda name: version(name) + "x" * ("fit" in name))
    assert {one.stage.program for one in STEPS if not is_current(one)} == {"bonnet-fit"}


@pytest.mark.parametrize("content", [b"", b"solution.h5", b"ok\n", b"no-sol", b"\0" * 9])
def test_an_unreadable_outcome_is_no_status(tmp_path, content):
    (tmp_path / "hole.outcome").write_bytes(content)
    with pytest.raises(InputError, match="is damaged"):
        outcome(tmp_path / "hole.outcome")


@pytest.fixture
def solve_by(tmp_path, monkeypatch):
    def solve(script):
        program = tmp_path / "solver"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setattr(programs, "path", lambda _: program)
        update(step(HOLE))

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(programs, "version", str)
    HOLE.parent.mkdir(parents=True)
    HOLE.with_suffix(".h5").write_text("an earlier result")
    return solve


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("echo progress; echo it ends >&2; exit 3", Outcome("no-solution", "it ends")),
        ("echo missed >&2; exit 4", Outcome("failed", "missed")),
        (
            "ulimit -c 0; kill -SEGV $$",
            Outcome("failed", "bonnet-solve-nonlinear crashed with SIGSEGV"),
        ),
    ],
)
def test_a_lasting_failure_is_recorded_and_leaves_no_stale_file(solve_by, script, expected):
    solve_by(script)
    assert outcome(HOLE) == expected
    assert not HOLE.with_suffix(".h5").exists()


@pytest.mark.parametrize(
    ("script", "cause"),
    [("echo disk full >&2; exit 1", "disk full"), ("kill -KILL $$", "9"), ("kill -TERM $$", "15")],
)
def test_a_passing_failure_is_tried_again_and_spoils_nothing(solve_by, script, cause):
    with pytest.raises(OSError, match=cause):
        solve_by(script)
    assert not HOLE.exists()
    assert receipts.read(HOLE) is None
    assert HOLE.with_suffix(".h5").read_text() == "an earlier result"


def test_a_cluster_is_asked_for_more_by_grid():
    small, large = (
        needs(chain(artifacts.nonlinear(alpha=0.5, spin=0.6, grid=grid)))
        for grid in ("20x10", "280x140")
    )
    assert small[0] < 1300 < large[0]  # what the large grid was seen to take
    assert small[1] < large[1]
