"""A scalar field coupled to the Gauss–Bonnet invariant 𝒢 through any function F(ψ).

It may also have a mass with a potential U(ψ), and a coupling W(ψ) to the Ricci scalar.
"""

from dataclasses import replace

from sympy import Expr, S, pi

from solver.equations.codegen.entropy import HorizonPoint
from solver.equations.codegen.geometry import Geometry
from solver.equations.codegen.spacetime import Spacetime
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


def entropy(h: HorizonPoint) -> Expr:
    return S(1) / 4 + h.parameter("alpha") * h.coupling() * h.curvature


PSI = Field("psi", Horizon.REGULAR, charge="scalar_charge")
POTENTIAL = Formula(
    "scalar_potential",
    of="psi",
    default="psi**2",
    at_zero=(0, 0, 2),
    remedies=(
        "subtract that constant, with which space is not asymptotically flat",
        "shift psi in every formula, so that it vanishes at a minimum of the potential",
        "it must have a minimum there; rescale it by 2/U''(0), and mu by sqrt(U''(0)/2)",
    ),
    needs="mu",
)
RICCI_COUPLING = Formula(
    "ricci_coupling",
    of="psi",
    default="0",
    at_zero=(0, 0),
    remedies=(
        "rescale the action: with c = 1 + W(0), take (1 + W)/c - 1 for W, alpha/c for alpha, "
        "U/c for U, and sqrt(c)*psi for psi in every formula",
        "shift psi in every formula, so that it vanishes where W is stationary",
    ),
)


def with_mass(theory: Theory) -> Theory:
    def massive_equations(s: Spacetime) -> Equations:
        without, mu_squared = theory.equations(s), s.parameter("mu") ** 2
        potential, slope = (mu_squared * s.formula(POTENTIAL.keyword, k) for k in (0, 1))
        return Equations(
            einstein=s.tensor(lambda a, b: without.einstein[a, b] + s.metric[a, b] * potential / 2),
            matter=(without.matter[0] - slope / 2,),
            smarr_density=without.smarr_density - potential / (8 * pi),
        )

    return replace(
        theory,
        action=theory.action + " - mu^2 U(psi)",
        equations=massive_equations,
        parameters=(*theory.parameters, Parameter("mu", -1, default=0, by_strength="mu_alpha")),
        formulas=(*theory.formulas, POTENTIAL),
        matter=(PSI._replace(mass="mu"),),
        turns_once=False,
    )


def with_ricci_coupling(theory: Theory) -> Theory:
    def coupled_equations(s: Spacetime) -> Equations:
        without, dd_w = theory.equations(s), s.hessian(RICCI_COUPLING.keyword)
        w, slope = (s.formula(RICCI_COUPLING.keyword, k) for k in (0, 1))
        box_w = s.contract(lambda a: dd_w[a, a])
        added = s.tensor(lambda a, b: w * s.einstein[a, b] + s.metric[a, b] * box_w - dd_w[a, b])
        # W has no dimension, so it enters Smarr's relation only through the entropy.
        return replace(
            without,
            einstein=s.tensor(lambda a, b: without.einstein[a, b] + added[a, b]),
            matter=(without.matter[0] + slope * s.ricci_scalar / 2,),
        )

    return replace(
        theory,
        action=theory.action + " + W(psi) R",
        equations=coupled_equations,
        formulas=(*theory.formulas, RICCI_COUPLING),
        entropy=lambda h: entropy(h) + h.formula(RICCI_COUPLING.keyword) / 4,
        turns_once=False,
    )


THEORY = Theory(
    name="scalar-gauss-bonnet",
    action="R - (grad psi)^2 + 2 alpha F(psi) GaussBonnet",
    equations=equations,
    parameters=(Parameter("alpha", dimension=2),),
    formulas=(Formula("coupling", of="psi", default="linear"),),
    matter=(PSI,),
    entropy=entropy,
    covariant=True,
    turns_once=True,
    optional_terms=(with_mass, with_ricci_coupling),
)
