"""A scalar field coupled to the Gauss–Bonnet invariant 𝒢 through any function F(ψ)."""

from sympy import S, pi

from solver.equations.codegen.geometry import Geometry
from solver.equations.codegen.theory import Equations, Field, Formula, Horizon, Parameter, Theory


def equations(s: Geometry) -> Equations:
    alpha, (psi,) = s.strength, s.matter
    d_psi = s.gradient(psi)
    dd_psi = s.nabla(d_psi)
    kinetic = s.contract(lambda a: d_psi[a] ** 2)
    stress = s.tensor(lambda a, b: d_psi[a] * d_psi[b] - s.metric[a, b] * kinetic / 2)
    curvature_stress = s.on_double_dual(s.hessian("coupling"))

    return Equations(
        einstein=s.tensor(
            lambda a, b: s.einstein[a, b] - stress[a, b] + 8 * alpha * curvature_stress[a, b]
        ),
        matter=(s.contract(lambda a: dd_psi[a, a]) + alpha * s.coupling(1) * s.gauss_bonnet(),),
        # 2α ∂M/∂α at fixed S and J, by scaling.
        smarr_density=-alpha * s.coupling() * s.gauss_bonnet() / (4 * pi),
    )


THEORY = Theory(
    name="scalar-gauss-bonnet",
    action="R - (grad psi)^2 + 2 alpha F(psi) GaussBonnet",
    equations=equations,
    parameters=(Parameter("alpha", dimension=2),),
    formulas=(Formula("coupling", of="psi", default="linear"),),
    matter=(Field("psi", Horizon.REGULAR, charge="scalar_charge"),),
    entropy=lambda h: S(1) / 4 + h.parameter("alpha") * h.coupling() * h.curvature,
    covariant=True,
    turns_once=True,
)
