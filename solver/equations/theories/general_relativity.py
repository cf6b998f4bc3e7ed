"""Einstein's equations in vacuum."""

from sympy import S

from solver.equations.codegen.geometry import Geometry
from solver.equations.codegen.theory import Equations, Theory


def equations(s: Geometry) -> Equations:
    return Equations(einstein=s.einstein)


THEORY = Theory(
    name="general-relativity",
    action="R",
    equations=equations,
    entropy=lambda _: S(1) / 4,
    vanishing=("scalar_charge",),
    covariant=True,
)
