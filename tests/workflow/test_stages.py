"""A stage is one row."""

import shutil
import sys

import pytest

from tests.workflow.driver import ENVIRONMENT, ROOT, VENV_BIN, call, jobs, must, rows
from workflow.stages import batch

COLUMNS = ["scalar_0_0_0_real", "scalar_0_0_0_imaginary", "scalar_0_0_0_error"]
ROW = f"""
    Stage("monopole", "bonnet-ringdown", 1234, 7, flags=("--mode=scalar,0,0,0",),
          columns=[{COLUMNS}]),
)
OPTIONAL"""
SCHWARZSCHILD = 0.110455 - 0.104896j  # as the qnm package has it


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    """This checkout, with that row and no other change."""
    tree = tmp_path_factory.mktemp("tree")
    for path in ROOT.iterdir():
        if path.name == "workflow":
            shutil.copytree(path, tree / path.name)
        elif path.is_file():
            shutil.copy2(path, tree)
        elif path.name not in ("results", ".snakemake", ".git"):
            (tree / path.name).symlink_to(path)
    table = tree / "workflow/stages/table.py"
    table.write_text(table.read_text().replace("\n)\nOPTIONAL", ROW))
    return tree


def snakemake(tree, folder, alphas, *arguments):
    config = f"studies: {{mine: {{alpha: {alphas}, spin: 0, monopole: yes}}}}"
    (folder / "mine.yaml").write_text(config)
    command = (VENV_BIN / "snakemake", "-s", tree / "Snakefile", "--configfile", "mine.yaml")
    return call(*command, *arguments, cwd=folder, env=ENVIRONMENT)


def test_a_new_row_has_a_rule_and_columns_and_is_frozen_and_recomputed(tree, tmp_path):
    assert jobs(snakemake(tree, tmp_path, [0, 50], "freeze"))["monopole"] == 2
    kerr, absent = rows(tmp_path, "mine")
    assert list(kerr)[-5:] == [*COLUMNS, "psi_pole", "psi_pole_error"]
    assert abs(complex(*(float(kerr[name]) for name in COLUMNS[:2])) - SCHWARZSCHILD) < 2e-6
    assert {absent[name] for name in COLUMNS} == {""}
    assert "/monopole.h5" in (tmp_path / "results/mine/data.sha256").read_text()
    (frozen,) = (tmp_path / "results/frozen").iterdir()
    recompute = (sys.executable, "-m", "workflow.freezing", "recompute", frozen)
    assert " 0 beyond" in must(call(*recompute, cwd=tree, env=ENVIRONMENT)).stdout


def test_a_new_row_is_batched_and_asks_a_cluster_for_more_at_each_attempt(tree, tmp_path):
    alphas = [0, *range(50, 50 + batch.MOST_UNBATCHED_POINTS)]
    listing = "results/mine/batches/monopole-0-of-1.txt"
    planned = snakemake(tree, tmp_path, alphas, "results/mine/observables.csv", "-n")
    assert jobs(planned) == {"solve_batch": 2, "table": 1}
    assert listing in planned.stdout
    script = (
        "from workflow import jobs; from workflow.stages import table\n"
        "steps = table.chain('results/artifacts/nonlinear/alpha=0_spin=0/monopole.outcome')\n"
        "print([f(steps, n) for n in (1, 2) for f in jobs.resources(table.needs).values()])"
    )
    assert must(call(sys.executable, "-c", script, cwd=tree)).stdout == "[1234, 8, 2468, 16]\n"
