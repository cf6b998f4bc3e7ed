"""Which ends of a program become a row of the table, and which fail the job."""

import pytest

from tests.workflow.driver import ROOT, call
from workflow.artifacts import Outcome, outcome


def attempt(folder, script):
    (folder / "hole.h5").write_text("an earlier result")
    command = ["sh", ROOT / "workflow/attempt.sh", "hole.outcome", "log", "sh", "-c", script]
    return call(*command, cwd=folder)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("echo progress; echo it ends >&2; exit 3", Outcome("no-solution", "it ends")),
        ("echo missed >&2; exit 4", Outcome("failed", "missed")),
        ("ulimit -c 0; kill -SEGV $$", Outcome("failed", "sh crashed with SIGSEGV")),
    ],
)
def test_a_lasting_failure_is_recorded_and_leaves_no_stale_file(tmp_path, script, expected):
    assert attempt(tmp_path, script).returncode == 0
    assert outcome(tmp_path / "hole.outcome") == expected
    assert not (tmp_path / "hole.h5").exists()


@pytest.mark.parametrize("script", ["echo disk full >&2; exit 1", "kill -KILL $$", "kill -TERM $$"])
def test_a_passing_failure_is_tried_again_and_spoils_nothing(tmp_path, script):
    assert attempt(tmp_path, script).returncode != 0
    assert not (tmp_path / "hole.outcome").exists()
    assert (tmp_path / "hole.h5").read_text() == "an earlier result"
