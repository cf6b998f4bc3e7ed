# The config, and what all the rules share.

import json
import os
import sys
from functools import cache
from pathlib import Path

sys.path.insert(0, os.path.dirname(workflow.main_snakefile))

from workflow import artifacts, source, studies
from workflow.atlases import plan as atlases
from workflow.config.load import load
from workflow.errors import InputError, one_line_errors
from workflow.running import interpreter, locks
from workflow.running.freshness import Freshness
from workflow.source import nearby
from workflow.stages import batch, programs
from workflow.stages import table as steps
from workflow.stages import resources as needs
from workflow.stages.programs import path as program

with one_line_errors():
    # See workflow/launch.py for the key "configfiles".
    given = config.get("configfiles", workflow.config_settings.configfiles)
    checked = load(given, workflow.config_settings.config)
    for settings in checked["studies"].values():
        artifacts.keep_formulas(settings.get("coupling", []))
    artifacts.keep_formulas(one.get("coupling", "") for one in checked.get("atlases", {}).values())
    PYTHON_FOLDER = str(interpreter.folder())
config.clear()
config.update(checked)

FRESH = Freshness(workflow)
# The artifacts that the PDF is made from. paper.smk adds to the list.
PAPER_DATA = [artifacts.table("paper")]
# Within a cluster's job the stages run directly. The Slurm executor would otherwise start
# Snakemake anew for each, which takes far longer than a solve.
ON_NODE = workflow.remote_exec

# Scripts run as `python3 -m package.module`. These are set here and not as params so that a new
# path to either reruns nothing. Idle BLAS threads would only take time from other jobs.
shell.prefix(
    "set -euo pipefail; "
    "export OPENBLAS_NUM_THREADS=1 PYTHONUTF8=1 "
    "PYTHONPATH={source.ROOT:q} PATH={PYTHON_FOLDER:q}:$PATH; "
)

if not ON_NODE:
    locks.clear_abandoned()


def start_run():
    # Only a private name says which lock files are ours. Without it, none is ever cleared.
    own = getattr(workflow.persistence, "_lockfile", {}).values()
    locks.announce(locks.this_run(map(Path, own)))
    FRESH.forget_forced()


def log_of(pattern):
    return str(Path(pattern).with_suffix(".log"))


def stage_needs(resource, pattern):
    return lambda wildcards, attempt: resource(
        [steps.step(Path(pattern.format(**wildcards)))], attempt
    )
