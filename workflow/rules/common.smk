# The config, and the functions that the rules share.

import json
import os
import sys
from functools import cache

sys.path.insert(0, os.path.dirname(workflow.main_snakefile))

from workflow import artifacts, batch, source, studies
from workflow.config.load import load
from workflow.errors import InputError, one_line_errors
from workflow.source import nearby

with one_line_errors():
    # See workflow/launch.py for the key "configfiles".
    given = config.get("configfiles", workflow.config_settings.configfiles)
    checked = load(given, workflow.config_settings.config)
config.clear()
config.update(checked)

BUILD = os.environ.get("BONNET_BUILD", "build")
# The artifacts that the PDF is made from. paper.smk adds to the list.
PAPER_DATA = [artifacts.table("paper")]

# Scripts run as `python3 -m package.module`, with the Python that runs Snakemake. These are set
# here and not as params so that a new path to either reruns nothing.
PYTHON_FOLDER = os.path.dirname(sys.executable)
shell.prefix(
    "set -euo pipefail; "
    "export PYTHONUTF8=1 PYTHONPATH={source.ROOT:q} PATH={PYTHON_FOLDER:q}:$PATH; "
)


def program(name):
    return nearby(f"{BUILD}/bin/{name}")


def modules(*names):
    return [nearby(f"workflow/{name}.py") for name in names]


def flags(wildcards):
    return artifacts.flags(wildcards.key)


@cache
def study_points(name):
    with one_line_errors():
        return studies.points_of(config, name)


@cache
def study_solutions(name):
    return [artifacts.nonlinear(**point) for point in study_points(name)]


@cache
def single_solutions():
    """Those that have jobs of their own. No batch takes one, lest two jobs write one file."""
    small = [
        name
        for name, settings in config["studies"].items()
        if name == "paper" or studies.size(settings) <= batch.LARGE_STUDY
    ]
    return {path for name in small for path in study_solutions(name)}


@cache
def study_batches(name):
    return batch.deal(set(study_solutions(name)) - single_solutions())


def study_observables(wildcards):
    name = wildcards.study
    singles = [path for path in study_solutions(name) if path in single_solutions()]
    receipts = [f"results/{name}/batches/{number}.sha256" for number in study_batches(name)]
    return [*map(artifacts.observables, singles), *receipts]


def study_as_json(wildcards):
    settings = studies.find(config, wildcards.study)
    scheme = settings.get("scheme", [config["scheme"]])[0]
    return json.dumps(
        {"study": wildcards.study, "settings": settings, "scheme": scheme}, sort_keys=True
    )


def study_data(wildcards):
    if wildcards.study == "paper":
        return sorted(set(PAPER_DATA))
    return artifacts.table(wildcards.study)


def paper_exports(wildcards=None):
    fits = {artifacts.fit(path) for path in study_solutions("paper")}
    fits.update(path for path in PAPER_DATA if path.endswith("fit.outcome"))
    return [artifacts.exports(fit) for fit in sorted(fits)]


def frozen_inputs(wildcards):
    with one_line_errors():
        if "study" not in config.get("freeze", {}):
            raise InputError("there are several studies: name one as freeze.study in the config")
        study = studies.proper_name(config, config["freeze"]["study"])
    extras = ["results/paper.pdf", *paper_exports()] if study == "paper" else []
    return {
        "manifest": artifacts.manifest(study),
        "extras": [f"results/{study}/overview.pdf", f"results/{study}/summary.txt", *extras],
    }
