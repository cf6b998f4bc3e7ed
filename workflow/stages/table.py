"""The stages. From a row follow its rule, batches, resources, columns and freezing.

A path says all that its stage needs: which program makes it, with which flags and from what.
"""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from workflow import artifacts

SOLVER = "bonnet-solve-nonlinear"
# What a cluster is asked for, as measured in docs/clusters.md. A grid that the solver chooses fits
# in SOLVE_MB. A given one adds to it, with room for the highest order and for a slow node.
SOLVE_MB, OTHER_MB, LEAST_MINUTES = 1000, 500, 1
SOLVE_MB_PER_NODE, NODES_PER_SOLVE_MINUTE = 0.05, 1000

WILDCARDS = {
    "key": r"[\w=.+%-]*",  # a solver's flags
    "options": r"(?:_[\w=.+%-]*)?",  # a later stage's flags
    "folder": r"\w+/[\w=.+%-]+(?:/fit[\w=.+%-]*)?",  # which holds the stage's input
}


class Stage(NamedTuple):
    name: str  # of its rule: one word if it is a study's key
    program: str
    megabytes: int = OTHER_MB
    minutes: int = 0  # none if it fits in the time that its solve leaves over
    path: str = ""  # of its target, unless that is NAME.outcome beside its input
    flags: tuple[str, ...] = ()  # that the path leaves out
    # With columns, the name is a key of a study. Each list of them follows the last in the table.
    columns: Sequence[Sequence[str]] = ()
    each: str = ""  # if that key is a list: the flag of each value, which is {} in a column
    needs: str = ""  # of a theory, as bonnet-describe names it
    group: str = "points"  # of the jobs that a cluster takes together: see config/slurm

    @property
    def pattern(self) -> str:
        return f"{artifacts.FOLDER}/" + (self.path or "{folder}/" + self.name + "{options}.outcome")


_MODE = [
    ["{}_real", "{}_imaginary", "{}_error"],
    [
        "{}_polar_share",
        "{}_axial_share",
        "{}_scalar_share",
        "{}_main_family",
        "{}_main_l",
        "{}_note",
    ],
]
_SENSITIVITIES = [
    ["sensitivity", "sensitivity_slope", "sensitivity_error", "sensitivity_slope_error"]
]
STAGES = (
    Stage("solve_nonlinear", SOLVER, SOLVE_MB, 1, "nonlinear/{key}/solution.outcome"),
    Stage(
        "solve_family",
        SOLVER,
        SOLVE_MB,
        5,
        "family/{key}/solution.outcome",
        ("--family",),
        group="families",
    ),
    Stage("solve_gr", "bonnet-solve-gr", SOLVE_MB, 1, "gr/{key}/solution.h5"),
    Stage(
        "solve_perturbative",
        "bonnet-solve-perturbative",
        SOLVE_MB,
        1,
        "perturbative/{key}/solution.h5",
    ),
    Stage("fit", "bonnet-fit", path="{folder}/fit{options}/fit.outcome"),
    EXPORT := Stage("export", "bonnet-export", path="{folder}/exports.txt"),
    Stage(
        "initial_data", "bonnet-initial-data", SOLVE_MB, 2, "{folder}/initial-data{options}.outcome"
    ),
    OBSERVABLES := Stage("observables", "bonnet-observables"),
    Stage("ringdown", "bonnet-ringdown", SOLVE_MB, 2, columns=_MODE, each="mode", needs="modes"),
    Stage("sensitivities", "bonnet-sensitivities", SOLVE_MB, 1, columns=_SENSITIVITIES),
)
OPTIONAL = [stage for stage in STAGES if stage.columns]


class Run(NamedTuple):
    """A stage that each hole of a study goes through."""

    stage: Stage
    value: str = ""

    def outcome(self, solution: str) -> str:
        options = {self.stage.each: self.value} if self.value else {}
        return artifacts.result(solution, self.stage.name, **options)

    def column(self, pattern: str = "") -> str:
        """By default the first, which is empty only if the run failed."""
        return (pattern or self.stage.columns[0][0]).format(self.value.replace(",", "_"))


def runs_asked(settings: Mapping[str, Any]) -> list[Run]:
    """Those that a study's keys add to its observables."""
    asked = [stage for stage in OPTIONAL if settings.get(stage.name)]
    return [
        Run(one, value) for one in asked for value in (settings[one.name] if one.each else [""])
    ]


def columns(runs: Sequence[Run]) -> list[str]:
    parts = [(stage, part) for stage in OPTIONAL for part in stage.columns]
    return [
        run.column(name)
        for stage, part in parts
        for run in runs
        if run.stage == stage
        for name in part
    ]


class Step(NamedTuple):
    target: Path
    stage: Stage
    flags: list[str]
    input: Path | None = None  # the target of an earlier step

    @property
    def given_nodes(self) -> int:
        grid = not self.input and re.search(r"--grid=(\d+)x(\d+)", " ".join(self.flags))
        return int(grid[1]) * int(grid[2]) if grid else 0


_GROUPS = {name: f"(?P<{name}>{text})" for name, text in WILDCARDS.items()}
_MATCHERS = [(stage, re.compile(stage.pattern.format(**_GROUPS)).fullmatch) for stage in STAGES]


def step(target: Path) -> Step:
    for stage, matches in _MATCHERS:
        if found := matches(str(target)):
            parts = found.groupdict()
            flags = artifacts.flags(parts.get("key") or parts.get("options", ""))
            earlier = artifacts.held_in(parts["folder"]) if "folder" in parts else None
            return Step(target, stage, [*stage.flags, *flags], earlier)
    raise OSError(f"no stage makes {target}")


def chain(*targets: str | Path) -> list[Step]:
    """The steps from a solve to these targets, each once and after its input."""
    steps: dict[Path, Step] = {}
    for last in map(step, map(Path, targets)):
        if last.input and last.input not in steps:
            steps |= {earlier.target: earlier for earlier in chain(last.input)}
        steps[last.target] = last
    return list(steps.values())


def needs(steps: list[Step]) -> tuple[int, int]:
    """Megabytes and minutes, for steps that run one after another."""
    sizes = (one.stage.megabytes + math.ceil(SOLVE_MB_PER_NODE * one.given_nodes) for one in steps)
    times = (one.stage.minutes * (1 + one.given_nodes // NODES_PER_SOLVE_MINUTE) for one in steps)
    return max(sizes, default=OTHER_MB), max(sum(times), LEAST_MINUTES)
