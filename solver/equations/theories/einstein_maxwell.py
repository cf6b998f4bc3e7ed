"""Gravity with an electromagnetic field. Its black holes are Kerr–Newman's.

The vector potential is A = electric dt + magnetic sin²θ (dφ − W dt), with W = ω/ρ. In this form
`electric` is constant on the horizon, and falls off as Q/ρ.
"""

from sympy import S, pi

from solver.equations.codegen.spacetime import Spacetime
from solver.equations.codegen.theory import Equations, Field, Horizon, Parameter, Theory


def equations(s: Spacetime) -> Equations:
    electric, magnetic = s.matter
    components = {0: electric / s.lapse, 3: magnetic * s.sin_theta**2 / s.cylindrical_radius}
    d_potential = s.nabla(s.tensor(lambda a: components.get(a, S.Zero)))
    faraday = s.tensor(lambda a, b: d_potential[a, b] - d_potential[b, a])
    d_faraday = s.nabla(faraday)

    invariant = s.contract(lambda a, b: faraday[a, b] ** 2)
    stress = s.tensor(
        lambda a, b: (
            2 * s.contract(lambda c: faraday[a, c] * faraday[b, c]) - s.metric[a, b] * invariant / 2
        )
    )
    current = s.tensor(lambda b: s.contract(lambda a: d_faraday[a, a, b]))

    return Equations(
        einstein=s.tensor(lambda a, b: s.einstein[a, b] - stress[a, b]),
        matter=(s.lapse * current[0], s.cylindrical_radius * current[3]),
        smarr_density=-invariant / (8 * pi),
    )


THEORY = Theory(
    name="einstein-maxwell",
    action="R - F_ab F^ab",
    equations=equations,
    parameters=(Parameter("potential", dimension=0),),
    matter=(
        Field("electric", horizon="potential", charge="electric_charge"),
        Field("magnetic", Horizon.REGULAR),
    ),
    entropy=lambda _: S(1) / 4,
    vanishing=("alpha", "alpha_m2", "scalar_charge"),
)
