"""Gather a domain's families into its table and its figure."""

import math
from collections import Counter
from pathlib import Path

from workflow import artifacts, files, reader
from workflow.domains import figure
from workflow.domains.plan import COLUMNS, NO_BRANCH, UNKNOWN, Domain
from workflow.jobs import Job
from workflow.studies import Point
from workflow.tables import formats
from workflow.tables.rows import Row


def _cells(path: Path, strength: str) -> Row:
    """Beside the columns, `reach` has the strengths at which the branch is known to exist."""
    family = reader.family(path)
    physical = ~(family.regularity < 0)
    row: Row = {"reason": UNKNOWN, "reach": list(family.observables[strength][physical])}
    if onset := family.onset:
        row |= {"onset": onset.value, "onset_error": onset.error}
        row["reach"].insert(0, onset.value)
    if end := family.end:
        row |= {"end": end.value, "end_error": end.error, "reason": end.reason}
        row["reach"].append(end.value)
    return row


def _row(point: Point, strength: str) -> Row:
    status, message, file = artifacts.outcome(artifacts.family(**point))
    row = {"spin": point["spin"], "sign": point["sign"], "message": message}
    row |= {"onset": math.nan, "end": math.nan, "reach": []}
    if file:
        return row | _cells(file, strength)
    return row | {"reason": NO_BRANCH if status == "no-solution" else UNKNOWN}


def _summary(name: str, rows: list[Row]) -> str:
    """With the solver's words for each family that failed, or for why there is no branch at all."""
    counts = Counter(row["reason"] for row in rows)
    tally = ", ".join(f"{count} {reason}" for reason, count in sorted(counts.items()))
    told = rows[:1] if set(counts) == {NO_BRANCH} else [r for r in rows if r["reason"] == UNKNOWN]
    lines = [f"spin {r['spin']:g}, sign {r['sign']}: {r['message']}" for r in told if r["message"]]
    return "\n".join([f"{name}: the ends of its families: {tally}", *lines])


def make(job: Job) -> None:
    domain, (table, plot) = Domain(*job.request), job.outputs
    theory = domain.theory()
    rows = [_row(point, theory["strength_observable"]) for point in domain.points()]
    files.write(plot, figure.as_pdf(rows, theory["scaled_strength"]))
    files.write(table, formats.as_csv(COLUMNS, rows))
    print(_summary(domain.name, rows))
