"""A charged hole in scalar-Gauss–Bonnet gravity: its second parameter leads away from Kerr too."""

from copy import copy

from sympy import S

from solver.equations.codegen.theory import Equations, Field, Formula, Horizon, Parameter, Theory
from solver.equations.theories import einstein_maxwell, scalar_gauss_bonnet


def equations(s):
    with_vector, with_scalar = copy(s), copy(s)
    with_vector.matter, with_scalar.matter = s.matter[:2], s.matter[2:]
    with_scalar.argument = s.argument
    vector = einstein_maxwell.equations(with_vector)
    scalar = scalar_gauss_bonnet.equations(with_scalar)
    return Equations(
        einstein=s.tensor(
            lambda a, b: vector.einstein[a, b] + scalar.einstein[a, b] - s.einstein[a, b]
        ),
        matter=(*vector.matter, *scalar.matter),
        smarr_density=vector.smarr_density + scalar.smarr_density,
    )


THEORY = Theory(
    name="charged",
    action="R - F_ab F^ab - (grad psi)^2 + 2 alpha F(psi) GaussBonnet",
    equations=equations,
    parameters=(Parameter("alpha", 2), Parameter("potential", 0)),
    formulas=(Formula("coupling", of="psi", default="linear"),),
    matter=(
        Field("electric", "potential", charge="electric_charge"),
        Field("magnetic", Horizon.REGULAR),
        Field("psi", Horizon.REGULAR, charge="scalar_charge"),
    ),
    entropy=lambda h: S(1) / 4 + h.strength * h.coupling() * h.curvature,
    hair="scalar_charge",
)
