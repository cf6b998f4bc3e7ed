"""Trace the outline of the shadow, with the example program."""

import subprocess

from workflow import files
from workflow.jobs import Job
from workflow.stages import programs


def make(job: Job) -> None:
    _, hole = job.inputs
    done = subprocess.run([programs.path("shadow"), hole], stdout=subprocess.PIPE, check=False)
    if done.returncode:
        raise OSError(f"shadow ended with exit {done.returncode}")
    files.write(job.outputs[0], done.stdout)
