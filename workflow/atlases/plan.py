"""An atlas's flags, and the artifact that each of its solves stands for."""

import itertools
from collections.abc import Mapping
from typing import Any, NamedTuple

from workflow import artifacts, describe, studies
from workflow.stages.table import SOLVER, runs_asked

FITTER = "bonnet-atlas"
# An atlas is one job, which solves a thousand holes and holds them all, and then each mode of a few
# hundred.
MEGABYTES, MINUTES, MINUTES_PER_MODE = 2000, 30, 60
# Only a family's end is used, and that does not depend on the tolerance of its holes.
FAMILY_TOL = 1e-3
# bonnet-ringdown's default, which a study's paths leave out.
_MODE_TOL = 1e-6


def theory_keys() -> list[str]:
    """The solver's keywords that all the holes of an atlas share. They come before the rotation."""
    rows, strength = describe.theory()["keywords"], describe.theory()["strength"]
    keys = itertools.takewhile(lambda key: rows[key]["group"] != "rotation", rows)
    return [key for key in keys if key != "theory" and rows[key]["group"] != strength]


class Atlas(NamedTuple):
    """All that a job needs to know of one."""

    name: str
    settings: Mapping[str, Any]

    def modes(self) -> list[str]:
        return list(self.settings.get("ringdown", []))

    def flags(self) -> list[str]:
        single = {key: value for key, value in self.settings.items() if key != "ringdown"}
        return [
            *(f"--{key.replace('_', '-')}={artifacts.spelled(v)}" for key, v in single.items()),
            *(f"--mode={mode}" for mode in self.modes()),
        ]

    def programs(self) -> list[str]:
        return [FITTER, SOLVER, *sorted({run.stage.program for run in runs_asked(self.settings)})]

    def needs(self) -> tuple[int, int]:
        return MEGABYTES, MINUTES + MINUTES_PER_MODE * len(self.modes())

    def target(self, solve: str) -> str:
        """`solve` is as bonnet-atlas prints it, such as "family spin=0.5"."""
        kind, *words = solve.split()
        given = dict(word.split("=") for word in words)
        mode, tol = given.pop("mode", ""), float(given.pop("mode_tol", _MODE_TOL))
        point = {"coupling": describe.theory()["keywords"]["coupling"]["default"]}
        point |= {key: float(text) for key, text in given.items()}
        point |= {key: self.settings[key] for key in theory_keys() if key in self.settings}
        if kind == "family":
            return artifacts.family(**point, tol=FAMILY_TOL)
        hole, options = artifacts.nonlinear(**point), {} if tol == _MODE_TOL else {"tol": tol}
        return artifacts.result(hole, "ringdown", mode=mode, **options) if mode else hole


def named(config: Mapping[str, Any], name: str) -> Atlas:
    atlases = config.get("atlases", {})
    return Atlas(name, atlases[studies.proper_name(atlases, name, "atlas")])
