"""Have Snakemake run each job whose output is not what its receipt asks for.

Snakemake itself goes by dates and by .snakemake/, and overlooks damage and missing intermediate
files. It calls a rule's input function before it decides what to run, so the check is made there.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from workflow import artifacts, build, jobs, receipts, source
from workflow.running.internals import Internals
from workflow.stages import batch, table, update

_OUTPUT_SUFFIXES = (artifacts.OUTCOME, ".h5", ".csv", ".txt", ".sha256", ".pdf", ".tex")


def _remove_dangling_links(folder: Path) -> None:
    """Snakemake lists a whole folder at its first file, and then stops at a dangling link."""
    for path in folder.glob("*.*"):
        if path.suffix in _OUTPUT_SUFFIXES and not path.exists():
            path.unlink(missing_ok=True)


class Freshness:
    """Each method but the last gives the inputs of a job."""

    def __init__(self, snakemake: Internals) -> None:
        self._snakemake = snakemake
        self._steps: dict[str, list[table.Step]] = {}  # by a job's output

    def program(self, wildcards: Any) -> list[str]:
        known = build.known()["programs"][wildcards.name]
        self._force_unless(build.digest(wildcards.name), Path(build.path(known["file"])).exists)
        return list(map(source.nearby, known["source"]))

    def stage(self, pattern: str, wildcards: Any) -> list[str]:
        target = pattern.format(**wildcards)
        *earlier, step = table.chain(target)
        self._steps[target] = [step]
        for one in earlier:
            _remove_dangling_links(one.target.parent)
        self._force_unless(target, lambda: update.is_current(step))
        return [build.digest(step.stage.program), *(str(one.target) for one in earlier[-1:])]

    def batch(self, listing: str, chains: batch.Chains) -> list[str]:
        steps = self._steps[listing] = [step for chain in chains for step in chain]
        self._force_unless(listing, lambda: batch.is_listed(Path(listing), chains))
        return sorted(map(build.digest, {step.stage.program for step in steps}))

    def gathering(self, row: jobs.Gathering, wildcards: Any) -> list[str]:
        inputs, request = row.inputs(wildcards), row.request(wildcards)
        if row.outputs and (first := row.outputs[0].format(**wildcards)) not in self._steps:
            paths = list(map(Path, inputs))
            self._force_unless(
                first, lambda: receipts.valid(Path(first), jobs.recipe(request, paths))
            )
        return inputs

    def _force_unless(self, target: str, is_current: Callable[[], object]) -> None:
        if self._snakemake.on_node:  # the job has been chosen already
            return
        _remove_dangling_links(Path(target).parent)
        # Snakemake fails a job whose output is older than its input, as after a wrong clock.
        with suppress(OSError):  # a file is missing
            if Path(target).lstat().st_mtime <= time.time() and is_current():
                return
        self._snakemake.force(target)

    def forget_forced(self) -> None:
        """Have what the user forces computed again, though its receipt is in order."""
        for output in self._snakemake.forced_by_user():
            for step in self._steps.get(output, []):
                receipts.path(step.target).unlink(missing_ok=True)
