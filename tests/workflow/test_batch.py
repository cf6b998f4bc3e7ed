"""Large studies, whose points share jobs."""

import os

from programs import BUILD

from tests.workflow.driver import jobs, snakemake
from workflow import artifacts, batch

PROGRAMS = (BUILD / "bin/bonnet-solve-nonlinear", BUILD / "bin/bonnet-observables")


def static(alpha):
    return artifacts.nonlinear(coupling="linear", alpha=alpha, spin=0)


def test_two_thousand_points_take_few_jobs_and_share_with_small_studies(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "studies:\n"
        "  big: {coupling: linear, alpha: {from: 0.0002, to: 0.4, step: 0.0002}, spin: 0}\n"
        "  small: {coupling: linear, alpha: [0.1, 0.2], spin: 0}\n"
    )
    process = snakemake(tmp_path, "results/big/observables.csv", "--configfile", "mine.yaml", "-n")
    assert jobs(process) == {"solve_batch": 64, "solve_nonlinear": 2, "observables": 2, "table": 1}


def test_a_new_point_disturbs_one_batch():
    solutions = [static(n / 1000) for n in range(500)]
    before, after = batch.deal(solutions), batch.deal([static(0.1234), *solutions])
    assert sum(before[number] != after[number] for number in after) == 1
    assert sorted(path for paths in before.values() for path in paths) == sorted(solutions)


def test_a_batch_redoes_only_what_is_missing_or_older_than_its_program(tmp_path):
    solutions = [tmp_path / static(alpha) for alpha in (0.1, 0.2, 0.3, 50)]

    def run():
        batch.run(*PROGRAMS, tmp_path / "receipt", *solutions)
        return [path.stat().st_mtime_ns for path in solutions], (tmp_path / "receipt").read_text()

    before, receipt = run()
    measured = [artifacts.outcome(artifacts.observables(path)) for path in solutions]
    assert [outcome.status for outcome in measured] == ["ok", "ok", "ok", "no-solution"]
    solutions[1].with_suffix(".h5").unlink()
    os.utime(solutions[2], (1, 1))
    after, new_receipt = run()
    assert [new > old for old, new in zip(before, after, strict=True)] == [False, True, True, False]
    assert new_receipt == receipt
