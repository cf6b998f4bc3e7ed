"""Make an atlas: solve what bonnet-atlas asks for, until it has enough.

What it asks for depends on the answers so far, so this is one job, however many holes there are.
Each is an artifact like a study's, and one whose receipt holds is not solved again.
"""

from pathlib import Path

from workflow import files, receipts
from workflow.atlases import plan
from workflow.errors import InputError
from workflow.jobs import Job
from workflow.stages import batch, programs
from workflow.stages.table import chain

_KINDS = ("family ", "hole ", "mode ")


def _row(solve: str, target: Path) -> str:
    receipt = receipts.required(target)
    reason = " ".join(receipt.message.split()) or "no reason was given"
    detail = target.with_suffix(".h5") if receipt.status == "ok" else reason
    return f"{solve}\t{receipt.status}\t{detail}\n"


def _fit(atlas: plan.Atlas, made: dict[str, Path], file: Path) -> list[str]:
    """The solves that are still wanted. If there are none, the atlas has been written."""
    solves = file.with_suffix(".tsv")
    files.write(solves, "".join(_row(solve, target) for solve, target in made.items()))
    finished = programs.run(plan.FITTER, solves, *atlas.flags(), "-o", file)
    wanted = [line for line in finished.log.splitlines() if line.startswith(_KINDS)]
    if finished.status != "ok" and not wanted:
        cause = finished.message.removeprefix(f"{plan.FITTER}: ")
        raise InputError(f"atlases.{atlas.name}: {cause}")
    return wanted


def make(job: Job) -> None:
    atlas, (file, plot, _) = plan.Atlas(*job.request), job.outputs
    made: dict[str, Path] = {}
    while wanted := sorted(_fit(atlas, made, file)):
        print(f"{file}: {len(wanted)} solves to add to {len(made)}", flush=True)
        new = {solve: Path(atlas.target(solve)) for solve in wanted}
        batch.make_all(file, [chain(target) for target in new.values()], job.threads)
        made |= new

    from workflow.atlases import overview  # a refusal need not wait for Matplotlib

    files.write(plot, overview.as_pdf(file))
