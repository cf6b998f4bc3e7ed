"""An electromagnetic field coupled to a scalar through any function F(ψ) with F(0) = 1.

The vector potential is that of einstein_maxwell.py. F = exp(−√6 ψ) is Kaluza and Klein's theory.
"""

from sympy import S, pi

from solver.equations.codegen.spacetime import Spacetime
from solver.equations.codegen.theory import Equations, Field, Formula, Horizon, Parameter, Theory


def equations(s: Spacetime) -> Equations:
    g, (electric, magnetic, psi) = s.metric, s.matter
    components = {0: electric / s.lapse, 3: magnetic * s.sin_theta**2 / s.cylindrical_radius}
    d_potential = s.nabla(s.tensor(lambda a: components.get(a, S.Zero)))
    faraday = s.tensor(lambda a, b: d_potential[a, b] - d_potential[b, a])
    invariant = s.contract(lambda a, b: faraday[a, b] ** 2)
    d_displacement = s.nabla(s.tensor(lambda a, b: s.coupling() * faraday[a, b]))
    current = s.tensor(lambda b: s.contract(lambda a: d_displacement[a, a, b]) / s.coupling())

    d_psi = s.gradient(psi)
    dd_psi = s.nabla(d_psi)
    lagrangian = s.contract(lambda a: d_psi[a] ** 2) + s.coupling() * invariant
    stress = s.tensor(
        lambda a, b: (
            d_psi[a] * d_psi[b]
            + 2 * s.coupling() * s.contract(lambda c: faraday[a, c] * faraday[b, c])
            - g[a, b] * lagrangian / 2
        )
    )

    return Equations(
        einstein=s.tensor(lambda a, b: s.einstein[a, b] - stress[a, b]),
        matter=(
            s.lapse * current[0],
            s.cylindrical_radius * current[3],
            s.contract(lambda a: dd_psi[a, a]) - s.coupling(1) * invariant / 2,
        ),
        smarr_density=-s.coupling() * invariant / (8 * pi),
    )


THEORY = Theory(
    name="einstein-maxwell-scalar",
    action="R - (grad psi)^2 - F(psi) F_ab F^ab",
    equations=equations,
    parameters=(Parameter("potential", dimension=0),),
    formulas=(Formula("coupling", of="psi", default="exponential", at_zero=(1,)),),
    matter=(
        Field("electric", horizon="potential", charge="electric_charge"),
        Field("magnetic", Horizon.REGULAR),
        Field("psi", Horizon.REGULAR, charge="scalar_charge"),
    ),
    entropy=lambda _: S(1) / 4,
    hair="psi",  # where F″(0) < 0 it is confined near the horizon, and has almost no charge
    vanishing=("alpha", "alpha_m2"),
)
