"""Take many points of a study through their stages in one job.

Snakemake spends about as long on a job as the solver does on a black hole, and on one core however
many there are. A batch leaves the same files as the rules for single points do, and a listing
that changes whenever one of them does.

Usage: python -m workflow.stages.batch LISTING THREADS, with the study as JSON on standard input.
"""

import json
import math
import sys
import time
import zlib
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from workflow import artifacts, files, receipts, studies
from workflow.errors import one_line_errors
from workflow.stages.table import Step, chain
from workflow.stages.update import is_current, update

# Up to this many, each stage of each point is a job that a dry run shows.
MOST_UNBATCHED_POINTS = 20
# On a cluster: enough work to outweigh a job's start, in few enough jobs to spare the queue.
POINTS_PER_BATCH = 50
MOST_BATCHES = 64
SECONDS_BETWEEN_REPORTS = 5

LISTING = "results/{study}/batches/{product}-{number}-of-{total}.txt"
# What a batch can make of each solution, given the study's modes.
PRODUCTS: dict[str, Callable[[str, Sequence[str]], list[str]]] = {
    "observables": lambda solution, _: [artifacts.observables(solution)],
    "exports": lambda solution, _: [artifacts.exports(artifacts.fit(solution))],
    "ringdown": lambda solution, modes: [artifacts.ringdown(solution, mode) for mode in modes],
}


def count_on_cluster(points: int) -> int:
    """A power of two, so that a growing study is seldom dealt anew."""
    return min(MOST_BATCHES, 1 << (math.ceil(points / POINTS_PER_BATCH) - 1).bit_length())


def deal(solutions: list[str], count: int) -> list[list[str]]:
    """By a hash of the point, so that a new point disturbs one batch alone."""
    batches: list[list[str]] = [[] for _ in range(count)]
    for solution in sorted(solutions):
        batches[zlib.crc32(solution.encode()) % count].append(solution)
    return batches


def products(product: str, solutions: list[str], modes: Sequence[str] = ()) -> list[str]:
    return [target for solution in solutions for target in PRODUCTS[product](solution, modes)]


def chains_to(product: str, solutions: list[str], modes: Sequence[str] = ()) -> list[list[Step]]:
    """The steps of each point."""
    return [chain(*map(Path, PRODUCTS[product](solution, modes))) for solution in solutions]


def _lines(chains: list[list[Step]]) -> bytes:
    earlier = {step.input for steps in chains for step in steps}
    targets = [step.target for steps in chains for step in steps if step.target not in earlier]
    return "".join(f"{receipts.required(one).fingerprint}  {one}\n" for one in targets).encode()


def is_listed(listing: Path, chains: list[list[Step]]) -> bool:
    """Whether every step is up to date, and is the one that the listing knows."""
    try:
        if listing.read_bytes() != _lines(chains):
            return False
    except OSError:
        return False
    return all(is_current(step) for steps in chains for step in steps)


def _make(steps: list[Step]) -> None:
    for step in steps:
        try:
            update(step)
        except OSError as error:
            raise OSError(f"{step.target}: {error}") from None


def make_all(purpose: Path, chains: list[list[Step]], threads: int) -> None:
    """`purpose` is the file that the lines of progress name."""
    reported = time.monotonic()
    with ThreadPoolExecutor(threads) as pool:
        for done, _ in enumerate(pool.map(_make, chains), start=1):
            if time.monotonic() - reported > SECONDS_BETWEEN_REPORTS:
                print(f"{purpose}: {done} of {len(chains)} points", flush=True)
                reported = time.monotonic()


def run(listing: Path, chains: list[list[Step]], threads: int) -> None:
    make_all(listing, chains, threads)
    files.write(listing, _lines(chains))


def _main(listing: Path, threads: int, study: studies.Study) -> None:
    product, number, _, count = listing.stem.split("-")
    solutions = [artifacts.nonlinear(**point) for point in study.points()]
    share = deal(solutions, int(count))[int(number)]
    run(listing, chains_to(product, share, study.modes()), threads)


if __name__ == "__main__":
    with one_line_errors():
        _main(Path(sys.argv[1]), int(sys.argv[2]), studies.Study(**json.load(sys.stdin)))
