"""Two parameters and two formulas, and a field with no charge to measure it by."""

from sympy import S, pi

from solver.equations.codegen.theory import Equations, Field, Formula, Horizon, Parameter, Theory
from solver.equations.theories import scalar_gauss_bonnet


def equations(s):
    massless, mu_squared = scalar_gauss_bonnet.equations(s), s.parameter("mu") ** 2
    potential = mu_squared * s.formula("self_interaction")
    return Equations(
        einstein=s.tensor(lambda a, b: massless.einstein[a, b] + s.metric[a, b] * potential / 2),
        matter=(massless.matter[0] - mu_squared * s.formula("self_interaction", 1) / 2,),
        smarr_density=massless.smarr_density - potential / (8 * pi),
    )


THEORY = Theory(
    name="massive",
    action="R - (grad psi)^2 - mu^2 U(psi) + 2 alpha F(psi) GaussBonnet",
    equations=equations,
    parameters=(Parameter("alpha", 2), Parameter("mu", -1)),
    formulas=(
        Formula("self_interaction", of="psi", default="psi**2", at_zero=(0, 0, 2)),
        Formula("coupling", of="psi", default="linear"),
    ),
    matter=(Field("psi", Horizon.REGULAR, charge="scalar_charge", mass="mu"),),
    entropy=lambda h: S(1) / 4 + h.strength * h.coupling() * h.curvature,
)
