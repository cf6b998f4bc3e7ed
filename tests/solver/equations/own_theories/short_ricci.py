"""The same in the short form of release 1.1, which cannot declare that entropy."""

from dataclasses import replace

from solver.equations.theories.ricci import with_ricci
from sympy import pi

from solver.equations.codegen.theory import Horizon, Theory


def equations(s):
    """A total derivative makes up Smarr's relation for the entropy that the short form assumes."""
    full, (psi,) = with_ricci(s, 1), s.matter
    d_lapse = s.gradient(s.lapse)
    flux = s.nabla(s.tensor(lambda a: psi**2 * d_lapse[a] / s.lapse))
    missing = -s.contract(lambda a: flux[a, a]) / (4 * pi)
    return replace(full, smarr_density=full.smarr_density + missing)


THEORY = Theory("short-ricci", "?", equations, (("psi", Horizon.REGULAR),), gauss_bonnet=True)
