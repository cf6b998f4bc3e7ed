"""The plan as Snakemake asks for it."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from paper import plan
from workflow import artifacts, build
from workflow.errors import InputError, one_line_errors
from workflow.jobs import Gathering
from workflow.source import nearby
from workflow.stages.programs import path as program

PDF = "results/paper.pdf"
_FOLDER = Path(__file__).parent
_EVALUATOR = "bonnet-eval"
# What any script may use.
_SHARED = ("__init__.py", "scripts.py", "plan.py", "known/*.toml")
_LAYERS = ("known", "reading", "notation", "verdicts", "drawing")


def _sources(*patterns: str) -> list[str]:
    found = sorted(path for pattern in patterns for path in _FOLDER.glob(pattern))
    return [nearby(f"paper/{path.relative_to(_FOLDER)}") for path in found if path.name[0] != "."]


class Jobs:
    """A study that cannot be drawn is refused only when a part of the PDF is asked for."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.config = config
        self.shared = _sources(*_SHARED, *(f"{layer}/*.py" for layer in _LAYERS))
        self.shared.append(nearby("workflow/drawing.py"))
        self.text = _sources("*.tex", "text/*.tex", "typeset.py")

    @cached_property
    def _plan(self) -> dict[str, plan.Entry]:
        return plan.plan(self.config, program(_EVALUATOR))

    def _entries(self) -> dict[str, plan.Entry]:
        with one_line_errors():
            return self._plan

    def data(self) -> list[str]:
        with suppress(InputError):
            return plan.data(self._plan)
        return []

    def parts(self, _wildcards: Any) -> list[str]:
        """The manifest of the data, and then every figure and table."""
        return [artifacts.manifest("paper"), *map(plan.product, self._entries())]

    def pdf_inputs(self, wildcards: Any) -> list[str]:
        return [*self.text, *self.parts(wildcards)]

    def inputs(self, wildcards: Any) -> list[str]:
        entry = self._entries()[wildcards.script]
        programs = [build.digest(_EVALUATOR)] if "evaluator" in entry else []
        script = nearby(f"paper/{wildcards.script}.py")
        return [script, *self.shared, *programs, *dict.fromkeys(plan.data(entry))]

    def entry(self, wildcards: Any) -> plan.Entry:
        return self._entries()[wildcards.script]

    def rows(self) -> list[Gathering]:
        script = ("paper.scripts", "paper/{script}")
        return [
            Gathering(
                "shadow",
                "paper.outline",
                "paper/shadow",
                [plan.SHADOW_OUTLINE],
                lambda _: [build.digest("shadow"), plan.shadow_hole()],
            ),
            Gathering("figure", *script, [plan.FIGURE], self.inputs, self.entry),
            Gathering("latex_table", *script, [plan.TABLE], self.inputs, self.entry),
            Gathering("pdf", "paper.typeset", "paper/pdf", [PDF], self.pdf_inputs, self.parts),
        ]
