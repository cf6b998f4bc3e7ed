"""Kaluza and Klein's theory in the short form, whose one charge is the electric one."""

from sympy import exp, sqrt

from solver.equations.codegen.theory import Horizon, Theory
from solver.equations.theories import einstein_maxwell_scalar


def equations(s):
    s.coupling = lambda order=0: (-sqrt(6)) ** order * exp(-sqrt(6) * s.matter[2])
    return einstein_maxwell_scalar.equations(s)


THEORY = Theory(
    name="short-dilaton",
    action="R - (grad psi)^2 - exp(-sqrt(6) psi) F_ab F^ab",
    equations=equations,
    matter=(
        ("electric", Horizon.STRENGTH),
        ("magnetic", Horizon.REGULAR),
        ("psi", Horizon.REGULAR),
    ),
    strength="potential",
    strength_dimension=0,
    charge="electric_charge",
)
