"""Take many points of a study through their stages in one job.

Snakemake spends about as long on a job as the solver does on a black hole, and on one core however
many there are. A batch leaves the same files as the rules for single points do, and a listing
that changes whenever one of them does.
"""

import math
import time
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from workflow import artifacts, files, receipts
from workflow.jobs import Job
from workflow.stages.table import OBSERVABLES, Run, Step, chain, runs_asked
from workflow.stages.update import is_current, update
from workflow.studies import Study

Chains = list[list[Step]]  # the steps of each point

# Up to this many, each stage of each point is a job that a dry run shows.
MOST_UNBATCHED_POINTS = 20
# On a cluster: enough work to outweigh a job's start, in few enough jobs to spare the queue.
POINTS_PER_BATCH = 50
MOST_BATCHES = 64
SECONDS_BETWEEN_REPORTS = 5

LISTING = "results/{study}/batches/{product}-{number}-of-{total}.txt"


def count_on_cluster(points: int) -> int:
    """A power of two, so that a growing study is seldom dealt anew."""
    return min(MOST_BATCHES, 1 << (math.ceil(points / POINTS_PER_BATCH) - 1).bit_length())


def deal(solutions: list[str], count: int) -> list[list[str]]:
    """By a hash of the point, so that a new point disturbs one batch alone."""
    batches: list[list[str]] = [[] for _ in range(count)]
    for solution in sorted(solutions):
        batches[zlib.crc32(solution.encode()) % count].append(solution)
    return batches


def products(product: str, solution: str, runs: list[Run]) -> list[str]:
    """`product` is a stage's name or "exports", and `runs` those that the study asks for."""
    if product == "exports":
        return [artifacts.exports(artifacts.fit(solution))]
    return [run.outcome(solution) for run in [Run(OBSERVABLES), *runs] if run.stage.name == product]


def chains_to(product: str, solutions: list[str], runs: list[Run]) -> Chains:
    return [chain(*products(product, solution, runs)) for solution in solutions]


def _lines(chains: Chains) -> bytes:
    earlier = {step.input for steps in chains for step in steps}
    targets = [step.target for steps in chains for step in steps if step.target not in earlier]
    return "".join(f"{receipts.required(one).fingerprint}  {one}\n" for one in targets).encode()


def is_listed(listing: Path, chains: Chains) -> bool:
    """Whether every step is up to date, and is the one listed. An OSError if a file is missing."""
    steps = [step for steps in chains for step in steps]
    return listing.read_bytes() == _lines(chains) and all(map(is_current, steps))


def _make(steps: list[Step]) -> None:
    for step in steps:
        try:
            update(step)
        except OSError as error:
            raise OSError(f"{step.target}: {error}") from None


def make_all(purpose: Path, chains: Chains, threads: int) -> None:
    """`purpose` is the file that the lines of progress name."""
    reported = time.monotonic()
    with ThreadPoolExecutor(threads) as pool:
        for done, _ in enumerate(pool.map(_make, chains), start=1):
            if time.monotonic() - reported > SECONDS_BETWEEN_REPORTS:
                print(f"{purpose}: {done} of {len(chains)} points", flush=True)
                reported = time.monotonic()


def run(listing: Path, chains: Chains, threads: int) -> None:
    make_all(listing, chains, threads)
    files.write(listing, _lines(chains))


def make(job: Job) -> None:
    study, (listing,) = Study(*job.request), job.outputs
    product, number, _, count = listing.stem.split("-")
    solutions = [artifacts.nonlinear(**point) for point in study.points()]
    share = deal(solutions, int(count))[int(number)]
    run(listing, chains_to(product, share, runs_asked(study.settings)), job.threads)
