"""Have Snakemake run each job whose output is not what its receipt asks for.

Snakemake itself goes by dates and by .snakemake/, and overlooks damage and missing intermediate
files. It calls a rule's input function before it decides what to run, so the check is made there.
"""

import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from workflow import artifacts, files, receipts
from workflow.stages import batch, programs, update
from workflow.stages import table as steps

Wildcards = Mapping[str, str]
InputFunction = Callable[[Wildcards], list[str]]

_OUTPUT_SUFFIXES = (artifacts.OUTCOME, ".h5", ".csv", ".txt", ".sha256", ".pdf", ".tex")


class _Gathering(NamedTuple):
    """A job whose command is not a stage, and so leaves its receipt to us."""

    inputs: list[Path]
    request: str

    def recipe(self) -> str:
        return receipts.digest(self.request, [_fingerprint(path) for path in self.inputs])


def _fingerprint(path: Path) -> str:
    receipt = receipts.read(path)
    return receipt.fingerprint if receipt else files.sha256(path)


def _is_postdated(path: Path) -> bool:
    """Snakemake fails a job whose output is older than its input, as after a wrong clock."""
    try:
        return path.lstat().st_mtime > time.time()
    except OSError:
        return False


def _remove_dangling_links(folder: Path) -> None:
    """Snakemake lists a whole folder at its first file, and then stops at a dangling link."""
    for path in folder.glob("*.*"):
        if path.suffix in _OUTPUT_SUFFIXES and not path.exists():
            path.unlink(missing_ok=True)


class Freshness:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._stages: dict[str, list[Path]] = {}  # by a job's output, the artifacts that it makes
        self._gatherings: dict[str, _Gathering] = {}
        self._forced: set[str] = set()

    def stage(self, pattern: str) -> InputFunction:
        """The inputs of the rule that makes the artifacts of this pattern."""

        def inputs(wildcards: Wildcards) -> list[str]:
            target = pattern.format(**wildcards)
            step = steps.step(Path(target))
            self._stages[target] = [step.target]
            for earlier in steps.chain(step.target)[:-1]:
                _remove_dangling_links(earlier.target.parent)
            self._force_unless(target, lambda: update.is_current(step))
            return [programs.path(step.program), *([str(step.input)] if step.input else [])]

        return inputs

    def batch(self, listing: str, chains: list[list[steps.Step]]) -> list[str]:
        """The programs that a batch runs."""
        needed = [step for chain in chains for step in chain]
        self._stages[listing] = [step.target for step in needed]
        self._force_unless(listing, lambda: batch.is_listed(Path(listing), chains))
        return [programs.path(name) for name in sorted({step.program for step in needed})]

    def gathering(
        self,
        pattern: str,
        inputs: InputFunction,
        request: Callable[[Wildcards], str] = lambda _: "",
    ) -> InputFunction:
        """`inputs`, for any other rule. `pattern` is its first output, and `request` its params."""

        def checked(wildcards: Wildcards) -> list[str]:
            target, paths = pattern.format(**wildcards), inputs(wildcards)
            job = self._gatherings[target] = _Gathering(list(map(Path, paths)), request(wildcards))
            self._force_unless(target, lambda: bool(receipts.valid(Path(target), job.recipe())))
            return paths

        return checked

    def _force_unless(self, target: str, is_current: Callable[[], bool]) -> None:
        if self._workflow.remote_exec:  # the job has been chosen already
            return
        _remove_dangling_links(Path(target).parent)
        with suppress(OSError):  # an input is missing
            if not _is_postdated(Path(target)) and is_current():
                return
        if target not in self._workflow.dag.forcefiles:
            self._workflow.dag.forcefiles.add(target)
            self._forced.add(target)

    def forget_forced(self) -> None:
        """Have what the user forces computed again, though its receipt is in order."""
        dag = self._workflow.dag
        by_user = dag.forcefiles - self._forced
        for job in dag.needrun_jobs():
            if self._workflow.dag_settings.forceall or job.rule in dag.forcerules:
                by_user.update(job.output)
        if not self._workflow.touch:
            for output in by_user:
                for artifact in self._stages.get(output, []):
                    receipts.path(artifact).unlink(missing_ok=True)

    def record(self) -> None:
        """Write the receipts of the gathering jobs that have finished."""
        if self._workflow.touch:  # nothing was made
            return
        finished = [list(map(str, job.output)) for job in self._workflow.dag.finished_jobs]
        pending = {made[0]: made for made in finished if made and made[0] in self._gatherings}
        while pending:
            self._record(next(iter(pending)), pending)

    def _record(self, target: str, pending: dict[str, list[str]]) -> None:
        made, job = pending.pop(target), self._gatherings[target]
        for earlier in map(str, job.inputs):  # their receipts go into this one
            if earlier in pending:
                self._record(earlier, pending)
        with suppress(OSError):  # a file is gone already, so the next run makes it again
            checksums = receipts.checksums(list(map(Path, made)))
            receipts.write(Path(target), receipts.Receipt(job.recipe(), checksums))
