"""Prepare Snakemake's parsed arguments for this workflow. tools/run_snakemake.py calls this."""

import fcntl
import hashlib
import json
import os
import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from snakemake.utils import available_cpu_count

from workflow import files
from workflow.errors import one_line_errors

# Snakemake's defaults suit few long jobs, and ours are many and short.
DEFAULTS = {
    "scheduler": "greedy",
    "max_checksum_file_size": 100_000_000,
    "rerun_incomplete": True,
    "show_failed_logs": True,
}


def _pointer(configfiles: list[str], state: Path) -> Path:
    """A config file that only names the user's, which the Snakefile then reads for itself."""
    content = json.dumps({"configfiles": [os.path.abspath(name) for name in configfiles]})
    path = state / f"config-{hashlib.sha256(content.encode()).hexdigest()[:16]}.json"
    files.write(path, content)
    return path


@contextmanager
def _alive(state: Path) -> Iterator[None]:
    """Hold a lock that dies with us, and clear Snakemake's own if their holder was killed."""
    with (state / "alive").open("a+") as marker:
        with suppress(OSError):  # another run is alive, or this file system cannot tell
            fcntl.flock(marker, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(state.parent / "locks", ignore_errors=True)
        with suppress(OSError):
            fcntl.flock(marker, fcntl.LOCK_SH)
        yield


@contextmanager
def prepared(parser: ArgumentParser, arguments: Namespace) -> Iterator[None]:
    for name, value in DEFAULTS.items():
        if getattr(arguments, name) == parser.get_default(name):
            setattr(arguments, name, value)
    if arguments.executor in (None, "local"):
        arguments.cores = arguments.cores or arguments.jobs or available_cpu_count()
        # Choosing among all the ready jobs each time would make a study's cost quadratic.
        arguments.scheduler_subsample = arguments.scheduler_subsample or 4 * arguments.cores
    state = Path(arguments.directory or ".").absolute() / ".snakemake" / "bonnet"
    with one_line_errors():
        state.mkdir(parents=True, exist_ok=True)
        if arguments.configfile:
            arguments.configfile = [_pointer(arguments.configfile, state)]
        with _alive(state):
            yield
