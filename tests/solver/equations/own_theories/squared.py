"""Scalar-Gauss–Bonnet gravity with α = length²/4 and its F typed into the file.
Only its equations say that it scalarizes, and its onset is not linear in its parameter."""

from sympy import exp, pi

from solver.equations.codegen.theory import Equations, Field, Horizon, Parameter, Theory


def product(length, psi):
    return length**2 / 4 * (1 - exp(-3 * psi**2)) / 6


def equations(s):
    (psi,) = s.matter
    d_psi = s.gradient(psi)
    dd_psi, kinetic = s.nabla(d_psi), s.contract(lambda a: d_psi[a] ** 2)
    coupling = product(s.strength, psi)
    extra = s.on_double_dual(s.nabla(s.gradient(coupling)))
    stress = s.tensor(lambda a, b: d_psi[a] * d_psi[b] - s.metric[a, b] * kinetic / 2)
    return Equations(
        einstein=s.tensor(lambda a, b: s.einstein[a, b] - stress[a, b] + 8 * extra[a, b]),
        matter=(s.contract(lambda a: dd_psi[a, a]) + coupling.diff(psi) * s.gauss_bonnet(),),
        smarr_density=-coupling * s.gauss_bonnet() / (4 * pi),
    )


THEORY = Theory(
    name="squared",
    action="R - (grad psi)^2 + length^2 (1 - exp(-3 psi^2))/12 GaussBonnet",
    equations=equations,
    parameters=(Parameter("length", 1),),
    matter=(Field("psi", Horizon.REGULAR, charge="scalar_charge"),),
    entropy=lambda h: 1 / 4 + product(h.strength, h.matter[0]) * h.curvature,
)
