"""Gather a study's points into its tables, overview plot and summary.

Usage: python -m workflow.tables THREADS, with the study as JSON on standard input.
"""

import gc
import json
import multiprocessing
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import h5py

from workflow import artifacts, files, receipts, source
from workflow.errors import one_line_errors
from workflow.studies import Study
from workflow.tables import formats, modes
from workflow.tables.rows import Row, columns, row

ROWS_PER_TASK = 25  # enough to outweigh passing them between processes


def _summary(study: Study, rows: list[Row]) -> str:
    counts = Counter(entry["status"] for entry in rows)
    tally = ", ".join(f"{counts[status]} {status}" for status in artifacts.STATUSES)
    if noted := sum(bool(entry.get("notes")) for entry in rows):
        tally += f"; {noted} with notes"
    solved = [entry for entry in rows if "path" in entry]
    errors = [f"{modes.name(mode)}_error" for mode in study.modes()]
    if missing := sum(name not in entry for entry in solved for name in errors):
        tally += f"; {missing} of {len(solved) * len(errors)} modes failed"
    return f"{study.name}: {len(rows)} point{'' if len(rows) == 1 else 's'}: {tally}\n"


def _about(study: Study) -> dict[str, dict[str, str]]:
    """The groups of the HDF5 table that say how it was made."""
    settings = {"scheme": [study.scheme]} | dict(study.settings)
    return {
        "request": {"study": study.name, "config": json.dumps(settings)},
        "conventions": {"units": "G = c = rho_H = 1", "missing": "NaN, or empty text"}
        | ({"modes": "M omega, for exp(-i omega t)"} if study.modes() else {}),
        "provenance": {
            "program": "workflow.table",
            "source_digest": receipts.digest(*map(files.sha256, source.code_in("workflow/tables"))),
            "hdf5_version": h5py.version.hdf5_version,
            "h5py_version": h5py.__version__,
        },
    }


def gather(study: Study, threads: int) -> None:
    points = study.points()
    # Processes, since HDF5 serves one thread at a time. They read while matplotlib loads.
    with ProcessPoolExecutor(threads, multiprocessing.get_context("fork")) as pool:
        reading = pool.map(partial(row, wanted=study.modes()), points, chunksize=ROWS_PER_TASK)
        from workflow.tables import overview

        rows = list(reading)
    names, summary = columns(points, rows, study.modes()), _summary(study, rows)
    table = Path(artifacts.table(study.name))
    files.write(table.with_suffix(".h5"), formats.as_hdf5(names, rows, _about(study)))
    files.write(table.with_name("overview.pdf"), overview.as_pdf(summary, points, rows))
    files.write(table.with_name("summary.txt"), summary)
    files.write(table, formats.as_csv(names, rows))
    print(summary, end="")


if __name__ == "__main__":
    gc.disable()  # the process lives for a second, in which collecting only costs time
    with one_line_errors():
        gather(Study(**json.load(sys.stdin)), threads=int(sys.argv[1]))
    gc.freeze()
