"""Prepare Snakemake's parsed arguments for this workflow. tools/run_snakemake.py calls this."""

import json
import os
from argparse import ArgumentParser, Namespace
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from snakemake.utils import available_cpu_count

from workflow import files
from workflow.errors import one_line_errors
from workflow.running import internals, targets

# Snakemake's defaults suit few long jobs, and ours are many and short.
DEFAULTS = {
    "scheduler": "greedy",
    "max_checksum_file_size": 100_000_000,
    "rerun_incomplete": True,
    "show_failed_logs": True,
}
# Choosing among all the ready jobs each time would make the cost of a run quadratic.
CANDIDATE_JOBS_PER_CORE = 4


def _pointer(configfiles: list[str], workdir: Path) -> Path:
    """A config file that only names the user's, which the Snakefile then reads for itself."""
    content = json.dumps({"configfiles": [os.path.abspath(name) for name in configfiles]})
    path = workdir / ".snakemake" / "bonnet" / f"config-{files.text_sha256(content)[:16]}.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    files.write(path, content)
    return path


def prepared(parser: ArgumentParser, arguments: Namespace) -> AbstractContextManager[None]:
    for name, value in DEFAULTS.items():
        if getattr(arguments, name) == parser.get_default(name):
            setattr(arguments, name, value)
    if arguments.executor in (None, "local"):
        arguments.cores = arguments.cores or arguments.jobs or available_cpu_count()
        candidates = CANDIDATE_JOBS_PER_CORE * arguments.cores
        arguments.scheduler_subsample = arguments.scheduler_subsample or candidates
    workdir = Path(arguments.directory or ".").absolute()
    with one_line_errors():
        targets.mend(arguments, workdir)
        if arguments.configfile:
            arguments.configfile = [_pointer(arguments.configfile, workdir)]
    return nullcontext() if arguments.unlock else internals.keeping_other_locks()
