"""Make one figure or table, by the script of its name and from its entry of the plan."""

import importlib

from workflow import files
from workflow.jobs import Job


def make(job: Job) -> None:
    (output,) = job.outputs
    script = importlib.import_module(f"paper.{output.parent.name}.{output.stem}")
    files.write(output, script.make(job.request))
