"""Which components of a theory's equations the solver imposes, and which it only checks."""

from dataclasses import dataclass

from sympy import Expr

from solver.equations.codegen.description import Description, TheoryError
from solver.equations.codegen.entropy import HorizonPoint, density_text, has_known_principal_part
from solver.equations.codegen.point import METRIC_FIELDS, Point
from solver.equations.codegen.spacetime import Spacetime
from solver.equations.codegen.tape import Tape
from solver.equations.codegen.theory import Formula


@dataclass(frozen=True)
class Kernel:
    """The outputs of the three functions of solver/equations/theory.h, and what they show."""

    tape: Tape
    residual: list[Expr]
    jacobian: list[Expr]
    diagnostics: list[Expr]
    formulas: tuple[Formula, ...]
    strength_in_equations: bool
    entropy: str
    entropy_is_known: bool


def derive(description: Description) -> Kernel:
    theory, tape = description.theory, Tape()
    point = Point(tape, METRIC_FIELDS + len(description.matter), len(description.parameters))
    spacetime = Spacetime(tape, point, description)
    equations = theory.equations(spacetime)
    if len(equations.matter) != len(description.matter):
        raise TheoryError("it needs one equation for each matter field")
    e = equations.einstein
    # In general relativity each of these has the Laplacian of its own unknown: a, b, c and w.
    imposed = [e[0, 0] + e[1, 1] + e[2, 2] + e[3, 3], e[3, 3], e[1, 1] + e[2, 2], e[0, 3]]

    def dimensionless(values: list[Expr]) -> list[Expr]:
        return [tape.name(spacetime.g_theta_theta * tape.name(value)) for value in values]

    residual = dimensionless([*imposed, *equations.matter])
    entries = [entry for jet in point.jets for entry in jet]
    rows = [tape.gradient(value, entries + point.parameters) for value in residual]
    constraints = dimensionless([e[1, 1] - e[2, 2], e[1, 2]])
    smarr = tape.name(spacetime.volume * equations.smarr_density)
    horizon = HorizonPoint(description, spacetime.formulas)
    entropy = density_text(description, horizon)
    return Kernel(
        tape,
        residual,
        [slope for row in rows for slope in row],
        [*constraints, smarr],
        horizon.formulas,
        any(row[len(entries)] != 0 for row in rows),
        entropy,
        theory.entropy is not None
        or has_known_principal_part(tape, point, spacetime, e, theory.gauss_bonnet),
    )
