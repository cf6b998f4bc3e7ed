# The config, and what all the rules share.

import json
import os
import sys
from functools import cache, partial
from pathlib import Path

sys.path.insert(0, os.path.dirname(workflow.main_snakefile))

from paper.jobs import PDF, Jobs
from workflow import artifacts, build, source, studies
from workflow.atlases import plan as atlases
from workflow.bounds import plan as bounds
from workflow.config.load import SECTIONS, load
from workflow.domains import plan as domains
from workflow.errors import InputError, one_line_errors
from workflow.jobs import Gathering, resources
from workflow.running import interpreter, locks
from workflow.running.freshness import Freshness
from workflow.running.internals import Internals
from workflow.stages import batch, table

SNAKEMAKE = Internals(workflow)
FRESH = Freshness(SNAKEMAKE)

with one_line_errors():
    PYTHON_FOLDER = str(interpreter.folder())
    if not SNAKEMAKE.on_node:
        build.refresh(f"{PYTHON_FOLDER}/python3")
        locks.clear_abandoned()
    # See workflow/launch.py for the key "configfiles".
    checked = load(config.get("configfiles", SNAKEMAKE.config_files), SNAKEMAKE.config_values)
    artifacts.keep_formulas([checked.get(section) for section in SECTIONS])
config.clear()
config.update(checked)

PAPER = Jobs(config)
PAPER_DATA = {artifacts.table("paper"), *PAPER.data()}

# Scripts run as `python3 -m package.module`. These are set here and not as params so that a new
# path to either reruns nothing. Idle BLAS threads would only take time from other jobs.
shell.prefix(
    "set -euo pipefail; "
    "export OPENBLAS_NUM_THREADS=1 PYTHONUTF8=1 "
    "PYTHONPATH={source.ROOT:q} PATH={PYTHON_FOLDER:q}:$PATH; "
)
