"""What workflow/running/internals.py takes for granted of Snakemake."""

import re
import sys

import pytest

from tests.workflow.driver import ENVIRONMENT, ROOT, call, jobs, must

SNAKEFILE = """
from workflow.running.internals import Internals, keeping_other_locks

if config["mended"]:
    inside = Internals(workflow)
    patch = keeping_other_locks()
    patch.__enter__()

    def made(wildcards):
        if wildcards.name == "stale":
            inside.force("stale.txt")
        return []

    onstart:
        locks = [lock.name for lock in inside.own_locks()]
        print(sorted(inside.forced_by_user()), locks, end=" ")
        print(inside.on_one_machine, inside.on_node)
else:
    made = []

rule make:
    input: made
    output: "{name}.txt"
    shell: "touch {output}"

rule fail:
    log: "fail.log"
    shell: "(echo so far; echo the cause) > {log}; false"
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    command = (sys.executable, "-m", "snakemake", "--cores", 1)
    options = {"cwd": tmp_path, "env": ENVIRONMENT | {"PYTHONPATH": str(ROOT)}}
    return lambda mended, *words: call(*command, *words, "--config", f"mended={mended}", **options)


def test_the_workflow_forces_a_job_and_tells_it_from_the_users(run, tmp_path):
    targets = ["stale.txt", "asked.txt", "kept.txt"]
    for name in targets:
        (tmp_path / name).touch()
    process = run(True, *targets, "--forcerun", "asked.txt")
    assert jobs(process) == {"make": 2}
    assert process.stdout == "['asked.txt'] ['0.output.lock'] True False\n"
    assert must(run(True, "kept.txt", "--forcerun", "make")).stdout.startswith("['kept.txt']")


@pytest.mark.parametrize("mended", [False, True])
def test_each_mend_works_and_is_still_needed(run, tmp_path, mended):
    other = tmp_path / ".snakemake/locks/0.output.lock"
    other.parent.mkdir(parents=True)
    other.write_text("another.txt\n")
    process = run(mended, "fail")
    assert list(other.parent.glob("*")) == [other] * mended
    assert f"message: {'the cause' if mended else None}\n" in process.stderr


def test_no_other_file_reaches_into_snakemake():
    private = (
        r"(?<![\w/])_?workflow\.(dag|persistence|\w+_exec|\w+_settings|touch)\b|snakemake\.persist"
    )
    paths = [ROOT / "Snakefile", *ROOT.glob("workflow/**/*.py"), *ROOT.glob("workflow/**/*.smk")]
    assert [path.name for path in paths if re.search(private, path.read_text())] == ["internals.py"]
