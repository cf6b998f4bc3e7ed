"""Make a bound's files, with copies of the strain and the atlas that it used."""

import json
import os
import subprocess
import sys
from pathlib import Path

import h5py

from workflow import build, files, source
from workflow.bounds import plan, strain
from workflow.jobs import Job
from workflow.tables import formats


def check(bound: plan.Bound) -> None:
    """Refuse bad files now: a job's failure is exit 1, and may come after an atlas's solves."""
    strain.segments(bound)
    if not bound.atlas_is_file():
        return
    if not Path(bound.atlas()).is_file():
        raise bound.error("atlas", f"{bound.atlas()}: there is no such file")
    if not h5py.is_hdf5(bound.atlas()):
        raise bound.error("atlas", f"{bound.atlas()}: it is no atlas")
    with h5py.File(bound.atlas(), locking=False) as file:
        held = [name.replace("_", ",") for name in file.get("modes", ())]
    for mode in bound.modes_not_among(held):
        raise bound.error("ringdown", f"{bound.atlas()} is no atlas with {mode}")


def _analysed(bound: plan.Bound, plot: Path) -> str:
    path = os.pathsep.join([os.path.abspath(build.path("python")), str(source.ROOT)])
    done = subprocess.run(
        [plan.python(), "-P", "-m", "workflow.bounds.analyse"],
        input=json.dumps([bound, str(plot)]),
        env=os.environ | {"PYTHONPATH": path, "MPLBACKEND": "agg"},
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    if done.returncode:  # It has said why.
        sys.exit(done.returncode)
    return done.stdout


def make(job: Job) -> None:
    bound, (table, samples, plot, segments, atlas) = plan.Bound(*job.request), job.outputs
    found = json.loads(_analysed(bound, plot))
    names, columns = list(found["samples"]), found["samples"].values()
    rows = [dict(zip(names, values, strict=True)) for values in zip(*columns, strict=True)]
    files.write(segments, strain.as_hdf5(strain.segments(bound)))
    files.write(atlas, Path(bound.atlas()).read_bytes())
    files.write(samples, formats.as_csv(names, rows))
    files.write(table, formats.as_csv(list(found["row"]), [found["row"]]))
    print(f"{bound.name}: {found['summary']}")
