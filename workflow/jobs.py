"""A job that gathers artifacts, or has many made: its rule's row, and how it runs.

Usage: python -m workflow.jobs MODULE THREADS OUTPUT... -- INPUT..., with the request as JSON on
standard input. That calls the module's `make`, and then writes the receipt of the outputs.
"""

import gc
import importlib
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from workflow import files, receipts
from workflow.errors import one_line_errors

# Each attempt on a cluster has this many times the memory and the time of the last.
RETRY_FACTOR = 2

Needs = Callable[[Any], tuple[int, int]]  # megabytes and minutes


class Gathering(NamedTuple):
    """Each function takes the rule's wildcards."""

    name: str  # of its rule
    module: str
    log: str
    outputs: list[str]
    inputs: Callable[[Any], list[str]]
    request: Callable[[Any], Any] = lambda _: None
    threads: Callable[[Any], int] = lambda _: 1
    needs: Needs | None = None  # if it goes to a cluster's node
    section: str = ""  # of the config, whose entries it makes. Its outputs are frozen


class Job(NamedTuple):
    request: Any
    inputs: list[Path]
    outputs: list[Path]
    threads: int = 1


def resources(needs: Needs | None) -> dict[str, Callable[[Any, int], int]]:
    def part(needs: Needs, index: int) -> Callable[[Any, int], int]:
        return lambda wildcards, attempt: needs(wildcards)[index] * RETRY_FACTOR ** (attempt - 1)

    return {"mem_mb": part(needs, 0), "runtime": part(needs, 1)} if needs else {}


def recipe(request: Any, inputs: list[Path]) -> str:
    known = ((receipts.read(path), path) for path in inputs)
    return receipts.digest(request, [r.fingerprint if r else files.sha256(p) for r, p in known])


def _run(module: str, threads: str, *paths: str) -> None:
    middle = paths.index("--")
    outputs, inputs = list(map(Path, paths[:middle])), list(map(Path, paths[middle + 1 :]))
    job = Job(json.load(sys.stdin), inputs, outputs, int(threads))
    before = recipe(job.request, inputs)
    importlib.import_module(module).make(job)
    if outputs:
        receipts.write(outputs[0], receipts.Receipt(before, receipts.checksums(outputs)))


if __name__ == "__main__":
    gc.set_threshold(500_000)  # most live for a second, in which collecting only costs time
    with one_line_errors():
        _run(*sys.argv[1:])
    gc.freeze()
