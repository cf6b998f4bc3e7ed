"""Gather a study's points into its tables, overview plot and summary."""

import json
import multiprocessing
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import h5py

from workflow import artifacts, files, receipts, source
from workflow.jobs import Job
from workflow.stages.table import OPTIONAL, runs_asked
from workflow.studies import Study
from workflow.tables import formats
from workflow.tables.rows import Row, columns, row

ROWS_PER_TASK = 25  # enough to outweigh passing them between processes


def _summary(study: Study, rows: list[Row]) -> str:
    counts = Counter(entry["status"] for entry in rows)
    tally = ", ".join(f"{counts[status]} {status}" for status in artifacts.STATUSES)
    if noted := sum(any(one[k] for k in one if k.endswith(("notes", "_note"))) for one in rows):
        tally += f"; {noted} with notes"
    runs = runs_asked(study.settings)
    for stage in OPTIONAL:
        firsts = [run.column() for run in runs if run.stage == stage]
        found = [name in entry for entry in rows if "path" in entry for name in firsts]
        if missing := found.count(False):
            what = f"{stage.each}s" if stage.each else stage.name
            tally += f"; {missing} of {len(found)} {what} failed"
    return f"{study.name}: {len(rows)} point{'' if len(rows) == 1 else 's'}: {tally}\n"


def _about(study: Study) -> dict[str, dict[str, str]]:
    """The groups of the HDF5 table that say how it was made."""
    settings = {"scheme": [study.scheme]} | dict(study.settings)
    return {
        "request": {"study": study.name, "config": json.dumps(settings)},
        "conventions": {"units": "G = c = rho_H = 1", "missing": "NaN, or empty text"}
        | ({"modes": "M omega, for exp(-i omega t)"} if settings.get("ringdown") else {}),
        "provenance": {
            "program": "workflow.table",
            "source_digest": receipts.digest(*map(files.sha256, source.code_in("workflow/tables"))),
            "hdf5_version": h5py.version.hdf5_version,
            "h5py_version": h5py.__version__,
        },
    }


def make(job: Job) -> None:
    study, (as_csv, as_hdf5, plot, text) = Study(*job.request), job.outputs
    points, runs = study.points(), runs_asked(study.settings)
    # Processes, since HDF5 serves one thread at a time. They read while matplotlib loads.
    with ProcessPoolExecutor(job.threads, multiprocessing.get_context("fork")) as pool:
        reading = pool.map(partial(row, runs=runs), points, chunksize=ROWS_PER_TASK)
        from workflow.tables import overview

        rows = list(reading)
    names, summary = columns(points, rows, runs), _summary(study, rows)
    files.write(as_hdf5, formats.as_hdf5(names, rows, _about(study)))
    files.write(plot, overview.as_pdf(summary, points, rows))
    files.write(text, summary)
    files.write(as_csv, formats.as_csv(names, rows))
    print(summary, end="")
