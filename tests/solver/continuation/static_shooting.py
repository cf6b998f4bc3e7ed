"""Static holes by shooting in the areal radius, from the reduced action.

It shares neither coordinates, equations nor method with the solver.
"""

from functools import cache

import numpy as np
import sympy as sp


@cache
def _equations():
    """For ds² = −exp(Γ) dt² + exp(Λ) dr² + r² dΩ², as a linear system in (Γ″, Λ′, ψ″)."""
    r, alpha, here, f1, f2 = sp.symbols("r alpha here f1 f2")
    big_gamma, lam, psi = (sp.Function(name)(r) for name in ("Gamma", "Lambda", "psi"))
    coupling = f1 * psi + f2 * (psi - here) ** 2 / 2  # all that the equations see of F
    lagrangian = sp.exp((big_gamma - lam) / 2) * (
        2 * (r * lam.diff(r) + sp.exp(lam) - 1)
        - r**2 * psi.diff(r) ** 2
        - 8 * alpha * coupling.diff(r) * big_gamma.diff(r) * (sp.exp(-lam) - 1)
    )
    tt, rr, scalar = (
        sp.expand(
            (lagrangian.diff(u) - lagrangian.diff(u.diff(r)).diff(r))
            / sp.exp((big_gamma - lam) / 2)
        )
        for u in (big_gamma, lam, psi)
    )
    highest = [big_gamma.diff(r, 2), lam.diff(r), psi.diff(r, 2)]
    names = sp.symbols("ddG dL ddp dG dp L p")
    swaps = list(zip([*highest, big_gamma.diff(r), psi.diff(r), lam, psi], names, strict=True))
    system = [equation.subs(swaps) for equation in (tt, rr.diff(r), scalar)]
    matrix, right = sp.linear_eq_to_matrix(system, names[:3])
    (slope,) = sp.solve(rr.subs(swaps), names[3])
    arguments = [r, alpha, f1, f2, *names[4:]]
    steps = [part.subs(names[3], slope).subs(here, names[-1]).tolist() for part in (matrix, right)]
    return sp.lambdify(arguments, steps, "math", cse=True)


def runge_kutta(rate, state, start, end, steps):
    grid, h = np.linspace(start, end, steps + 1, retstep=True)
    for u in grid[:-1]:
        k1 = rate(u, state)
        k2 = rate(u + h / 2, state + h * k1 / 2)
        k3 = rate(u + h / 2, state + h * k2 / 2)
        state = state + h * (k1 + 2 * k2 + 2 * k3 + rate(u + h, state + h * k3)) / 6
    return state


def outwards(coupling, alpha, horizon_psi, steps=800):
    """M, Q and ψ at infinity, for the hole with r_H = 1."""
    psi = sp.Symbol("psi")
    derivatives = sp.lambdify(psi, [sp.diff(coupling, psi, k) for k in (1, 2)], "math")
    c = 4 * alpha * derivatives(horizon_psi)[0]
    slope = -6 * c / (1 + np.sqrt(1 - 12 * c**2))
    start, end = 1e-9, 1e5

    def rate(u, state):
        height = np.exp(u)
        matrix, right = _equations()(1 + height, alpha, *derivatives(state[2]), *state)
        _, d_lambda, dd_psi = np.linalg.solve(matrix, right)[:, 0]
        return height * np.array([dd_psi, d_lambda, state[0]])

    state = np.array([slope, np.log((1 + c * slope) / start), horizon_psi + slope * start])
    state = runge_kutta(rate, state, np.log(start), np.log(end), steps)
    r = 1 + end
    charge = -(r**2) * state[0]
    mass = -r * np.expm1(-state[1]) / 2 + charge**2 / (4 * r)
    return mass, charge * (1 - 2 * mass / r), state[2] - charge / r


def alpha_m2(gamma, horizon_alpha):
    """α/M² of the hole of F = exp(γψ) with r_H = 1 and α exp(γψ_H) = horizon_alpha."""
    mass, _, far_psi = outwards(f"exp({float(gamma)}*psi)", horizon_alpha, 0)
    return horizon_alpha * np.exp(gamma * far_psi) / mass**2
