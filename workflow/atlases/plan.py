"""An atlas's flags, and the artifact that each of its solves stands for."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from workflow import artifacts, build, describe, studies
from workflow.stages.table import SOLVER, runs_asked

FITTER = "bonnet-atlas"
# An atlas is one job, which solves a thousand holes and holds them all, and then each mode of a few
# hundred.
MEGABYTES, MINUTES, MINUTES_PER_MODE = 2000, 30, 60
# These keys are not those of its holes.
_OWN_KEYS = ("alpha_m2", "spin", "tol")


class Atlas(NamedTuple):
    """All that a job needs to know of one."""

    name: str
    settings: Mapping[str, Any]

    def modes(self) -> list[str]:
        return list(self.settings.get("ringdown", []))

    def keywords(self) -> dict[str, Any]:
        """As bonnet-atlas has them, but for the modes."""
        single = {key: value for key, value in self.settings.items() if key != "ringdown"}
        if isinstance(single["spin"], Mapping):
            single |= {f"spin_{end}": value for end, value in single.pop("spin").items()}
        return single

    def flags(self) -> list[str]:
        single = self.keywords()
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
        usual, keywords = build.known()["ringdown"]["tol"], describe.keywords()
        mode, tol = given.pop("mode", ""), float(given.pop("mode_tol", usual))
        point = {"coupling": keywords["coupling"]["default"]}
        point |= {key: True if text == "true" else float(text) for key, text in given.items()}
        point |= {k: v for k, v in self.settings.items() if k in keywords and k not in _OWN_KEYS}
        if kind == "family":
            return artifacts.family(**point, tol=artifacts.END_TOL)
        hole, options = artifacts.nonlinear(**point), {} if tol == usual else {"tol": tol}
        return artifacts.result(hole, "ringdown", mode=mode, **options) if mode else hole


def named(config: Mapping[str, Any], name: str) -> Atlas:
    atlases = config.get("atlases", {})
    return Atlas(name, atlases[studies.proper_name(atlases, name, "atlas")])
