"""All that the workflow takes from Snakemake beyond its documented interface.

tests/workflow/test_internals.py tries each of these, and fails once one is no longer needed.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any


class Internals:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._forced: set[str] = set()
        self.config_files = workflow.config_settings.configfiles
        self.config_values = workflow.config_settings.config
        logging.getLogger("snakemake.logging").addFilter(_give_cause)

    @property
    def on_node(self) -> bool:
        """Whether this Snakemake runs within a job of a cluster."""
        return bool(self._workflow.remote_exec)

    @property
    def on_one_machine(self) -> bool:
        return self._workflow.local_exec and not self.on_node

    def force(self, output: str) -> None:
        """--forcerun, for a job that becomes known only while the jobs are being listed."""
        if output not in self._workflow.dag.forcefiles:
            self._workflow.dag.forcefiles.add(output)
            self._forced.add(output)

    def forced_by_user(self) -> set[str]:
        """The outputs that are to be computed again, which --touch does not do."""
        dag, forces_all = self._workflow.dag, self._workflow.dag_settings.forceall
        jobs = [job for job in dag.needrun_jobs() if forces_all or job.rule in dag.forcerules]
        outputs: set[str] = (dag.forcefiles - self._forced).union(*(job.output for job in jobs))
        return set() if self._workflow.touch else outputs

    def own_locks(self) -> list[Path]:
        return list(map(Path, getattr(self._workflow.persistence, "_lockfile", {}).values()))


def _give_cause(record: Any) -> bool:
    """Snakemake says "message: None" of a job that failed. The last line of its log says why."""
    if getattr(record, "rule_msg", "") is None and record.levelno == logging.ERROR:
        record.rule_msg = "it ended with no reason in its log"
        with suppress(OSError, IndexError):
            record.rule_msg = Path(record.log[0]).read_text(errors="replace").splitlines()[-1]
    return True


def _delete_own_locks(persistence: Any) -> None:
    while persistence._lockfile:
        Path(persistence._lockfile.popitem()[1]).unlink(missing_ok=True)


@contextmanager
def keeping_other_locks() -> Iterator[None]:
    """The pinned Snakemake ends each run by deleting the locks of all the others too."""
    from snakemake.persistence.file import FilePersistence  # which earlier versions lack

    delete_all, FilePersistence._delete_locks = FilePersistence._delete_locks, _delete_own_locks
    try:
        yield
    finally:
        FilePersistence._delete_locks = delete_all
