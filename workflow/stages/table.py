"""Which program makes an artifact, with which flags and from what. Its path says it all."""

from pathlib import Path
from typing import NamedTuple

from workflow import artifacts

EXPORTER, RINGDOWN = "bonnet-export", "bonnet-ringdown"
# By the folder under results/artifacts: the program, and the flags that the path leaves out.
_SOLVERS = {
    "gr": ("bonnet-solve-gr", []),
    "perturbative": ("bonnet-solve-perturbative", []),
    "nonlinear": ("bonnet-solve-nonlinear", []),
    "family": ("bonnet-solve-nonlinear", ["--family"]),
}


class Step(NamedTuple):
    target: Path
    program: str
    flags: list[str]
    input: Path | None = None  # the target of an earlier step


def step(target: Path) -> Step:
    folder = target.parent
    stage, _, key = target.stem.partition("_")
    match stage:
        case "solution":
            program, flags = _SOLVERS[folder.parent.name]
            return Step(target, program, [*flags, *artifacts.flags(folder.name)])
        case "fit":
            flags = artifacts.flags(folder.name.removeprefix("fit"))
            return Step(target, "bonnet-fit", flags, artifacts.held_in(folder.parent))
        case "exports":
            return Step(target, EXPORTER, [], artifacts.held_in(folder))
        case _:
            return Step(target, f"bonnet-{stage}", artifacts.flags(key), artifacts.held_in(folder))


def chain(*targets: Path) -> list[Step]:
    """The steps from a solve to these targets, each once and after its input."""
    steps: dict[Path, Step] = {}
    for last in map(step, targets):
        if last.input and last.input not in steps:
            steps |= {earlier.target: earlier for earlier in chain(last.input)}
        steps[last.target] = last
    return list(steps.values())
