"""A coupling ψ²R in the short form of release 1.1, which cannot declare its entropy."""

from sympy import pi

from solver.equations.codegen.theory import Equations, Horizon, Theory
from solver.equations.theories import scalar_gauss_bonnet


def equations(s):
    """A total derivative makes up Smarr's relation for the entropy that the short form assumes."""
    minimal, (psi,) = scalar_gauss_bonnet.equations(s), s.matter
    dd_w = s.nabla(s.gradient(psi**2))
    box_w = s.contract(lambda a: dd_w[a, a])
    added = s.tensor(lambda a, b: psi**2 * s.einstein[a, b] + s.metric[a, b] * box_w - dd_w[a, b])
    d_lapse = s.gradient(s.lapse)
    flux = s.nabla(s.tensor(lambda a: psi**2 * d_lapse[a] / s.lapse))
    missing = -s.contract(lambda a: flux[a, a]) / (4 * pi)
    return Equations(
        einstein=s.tensor(lambda a, b: minimal.einstein[a, b] + added[a, b]),
        matter=(minimal.matter[0] + psi * s.ricci_scalar,),
        smarr_density=minimal.smarr_density + missing,
    )


THEORY = Theory("short-ricci", "?", equations, (("psi", Horizon.REGULAR),), gauss_bonnet=True)
