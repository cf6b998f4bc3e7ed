"""The memory and time to ask of a cluster. docs/clusters.md has the measurements behind them."""

import math
import re

from workflow.stages.table import RINGDOWN, Step

# A grid that the solver chooses has some 10,000 nodes at most, and fits in these.
SOLVE_MB, OTHER_MB = 1000, 500
STEP_MINUTES, FAMILY_MINUTES, MODE_MINUTES = 1, 5, 2
# What a given grid adds, with room for the highest order and for a slow node.
SOLVE_MB_PER_NODE = 0.05
NODES_PER_SOLVE_MINUTE = 1000
# An atlas is one job, which solves a thousand holes and holds them all, and then each mode of a few
# hundred.
ATLAS_MB, ATLAS_MINUTES, ATLAS_MINUTES_PER_MODE = 2000, 30, 60
# Each attempt has this many times the memory and the time of the last.
RETRY_FACTOR = 2


def _given_nodes(step: Step) -> int:
    grid = re.search(r"--grid=(\d+)x(\d+)", " ".join(step.flags))
    return int(grid[1]) * int(grid[2]) if grid else 0


def _megabytes(step: Step) -> int:
    if step.program == RINGDOWN:  # it solves the family from Kerr too
        return SOLVE_MB
    return OTHER_MB if step.input else SOLVE_MB + math.ceil(SOLVE_MB_PER_NODE * _given_nodes(step))


def _minutes(step: Step) -> int:
    least = FAMILY_MINUTES if "--family" in step.flags else STEP_MINUTES
    return least * (1 + _given_nodes(step) // NODES_PER_SOLVE_MINUTE)


def megabytes(steps: list[Step], attempt: int) -> int:
    """For steps that run one after another."""
    return int(max(map(_megabytes, steps), default=OTHER_MB) * RETRY_FACTOR ** (attempt - 1))


def minutes(steps: list[Step], attempt: int) -> int:
    """But for its modes, the later stages of a point fit in the time that its solve leaves over."""
    total = sum(_minutes(step) for step in steps if step.input is None)
    total += MODE_MINUTES * sum(step.program == RINGDOWN for step in steps)
    return int(max(total, STEP_MINUTES) * RETRY_FACTOR ** (attempt - 1))


def atlas_megabytes(attempt: int) -> int:
    return int(ATLAS_MB * RETRY_FACTOR ** (attempt - 1))


def atlas_minutes(modes: int, attempt: int) -> int:
    return int((ATLAS_MINUTES + ATLAS_MINUTES_PER_MODE * modes) * RETRY_FACTOR ** (attempt - 1))
