"""A coupling ξψ²R, which changes Wald's entropy."""

from solver.equations.codegen.theory import Equations, Field, Horizon, Parameter, Theory
from solver.equations.theories import scalar_gauss_bonnet


def with_ricci(s, xi):
    minimal, (psi,) = scalar_gauss_bonnet.equations(s), s.matter
    dd_w = s.nabla(s.gradient(xi * psi**2))
    box_w = s.contract(lambda a: dd_w[a, a])
    return Equations(
        einstein=s.tensor(
            lambda a, b: (
                minimal.einstein[a, b]
                + xi * psi**2 * s.einstein[a, b]
                + s.metric[a, b] * box_w
                - dd_w[a, b]
            )
        ),
        matter=(minimal.matter[0] + xi * psi * s.ricci_scalar,),
        smarr_density=minimal.smarr_density,
    )


def entropy(h):
    return (1 + h.parameter("xi") * h.matter[0] ** 2) / 4 + h.strength * h.coupling() * h.curvature


THEORY = Theory(
    name="ricci",
    action="(1 + xi psi^2) R - (grad psi)^2 + 2 alpha F(psi) GaussBonnet",
    equations=lambda s: with_ricci(s, s.parameter("xi")),
    parameters=(Parameter("alpha", 2), Parameter("xi", 0, default=1)),
    matter=(Field("psi", Horizon.REGULAR, charge="scalar_charge"),),
    entropy=entropy,
)
