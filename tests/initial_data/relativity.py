"""What a numerical-relativity code does with initial data: finite differences on Cartesian grids.

Arrays have the grid's three axes first.
"""

import sys
from functools import cache
from typing import NamedTuple

import numpy as np
import sympy as sp
from programs import ROOT

# Two derivatives of fourth order reach four cells.
REACH = 4
EPSILON = np.cross(np.eye(3)[:, None], np.eye(3))


class Theory(NamedTuple):
    """At M = 1."""

    alpha: float = 0
    coupling: str = "psi"
    mu: float = 0
    potential: str = "psi**2"
    ricci: str = "0"


@cache
def _function(formula):
    psi = sp.Symbol("psi")
    function = sp.sympify(formula)
    return [sp.lambdify(psi, f + 0 * psi) for f in (function, function.diff(psi))]


def evaluate(formula, psi):
    """The function and its derivative."""
    return [f(psi) + 0 * psi for f in _function(formula)]


def patch(hole, slicing, centre, step):
    offsets = step * np.arange(-REACH, REACH + 1)
    return hole.initial_data(*np.ix_(*(c + offsets for c in centre)), slicing=slicing)


def middle(array):
    return array[REACH, REACH, REACH]


class Differences:
    """A slice's curvature and covariant derivatives. The new index comes after the grid's."""

    def __init__(self, data, step):
        self.step = step
        d_gamma = self.partial(data.gamma)
        lowered = (np.einsum("...ikj->...kij", d_gamma) + np.einsum("...jki->...kij", d_gamma)) / 2
        inverse = np.linalg.inv(data.gamma)
        self.christoffel = np.einsum("...kl,...lij->...kij", inverse, lowered - d_gamma / 2)
        half = np.einsum("...kilj->...ijkl", self.partial(self.christoffel))
        half += np.einsum("...ikm,...mlj->...ijkl", self.christoffel, self.christoffel)
        self.riemann = np.einsum("...im,...mjkl->...ijkl", data.gamma, half - half.swapaxes(-1, -2))

    def partial(self, f):
        def along(axis):
            near, far = (np.roll(f, -n, axis) - np.roll(f, n, axis) for n in (1, 2))
            return (8 * near - far) / (12 * self.step)

        return np.stack([along(axis) for axis in range(3)], axis=3)

    def covariant(self, f):
        result = self.partial(f)
        if f.ndim == 4:
            result -= np.einsum("...kij,...k->...ij", self.christoffel, f)
        if f.ndim == 5:
            result -= np.einsum("...lki,...lj->...kij", self.christoffel, f)
            result -= np.einsum("...lkj,...il->...kij", self.christoffel, f)
        return result


class Aurel:
    """The same, from the library aurel, whose arrays have the grid's axes last."""

    def __init__(self, data, step):
        sys.path.append(str(ROOT / ".venv" / "aurel"))
        import aurel

        grid = {}
        for axis, count in zip("xyz", data.lapse.shape, strict=True):
            grid |= {f"{axis}min": 0, f"d{axis}": step, f"N{axis}": count}
        differences = aurel.FiniteDifference(grid, fd_order=4, verbose=False)
        self.core = aurel.AurelCore(differences, verbose=False)
        self.core.data["gammadown3"] = np.moveaxis(data.gamma, (0, 1, 2), (-3, -2, -1))
        self.core.freeze_data()
        self.riemann = np.moveaxis(self.core["s_Riemann_down3"], (-3, -2, -1), (0, 1, 2))

    def covariant(self, f):
        found = self.core.s_covd(np.moveaxis(f, (0, 1, 2), (-3, -2, -1)), "d" * (f.ndim - 3))
        return np.moveaxis(found, (-3, -2, -1), (0, 1, 2))


def constraints(data, geometry, theory):
    """The field equations' components nn and ni, in the middle of a patch.

    The double dual of Riemann's tensor comes through Levi-Civita's, unlike the program's.
    """
    gamma, K, pi = middle(data.gamma), middle(data.K), middle(data.pi)
    up = np.linalg.inv(gamma)
    gauss = (
        middle(geometry.riemann) + np.einsum("ik,jl->ijkl", K, K) - np.einsum("il,jk->ijkl", K, K)
    )
    d_K = middle(geometry.covariant(data.K))
    epsilon = EPSILON / np.sqrt(np.linalg.det(gamma))
    # P_ninj with both indices up, and P_njik with j up.
    electric = -np.einsum("iab,jcd,abcd->ij", epsilon, epsilon, gauss) / 4
    curl = np.einsum("jab,abc->jc", EPSILON, d_K)
    magnetic = np.einsum("jc,cd,dik->jik", curl, up, EPSILON)

    def hessian(formula):
        """Its value, and the parts ij and ni of its second derivative in spacetime."""
        f, slope = evaluate(formula, data.psi)
        gradient = geometry.covariant(f)
        spatial = middle(geometry.covariant(gradient)) - K * middle(slope) * pi
        normal = K @ up @ middle(gradient) - middle(geometry.covariant(slope * data.pi))
        return middle(f), spatial, normal

    (_, F_ij, F_ni), (W, W_ij, W_ni) = hessian(theory.coupling), hessian(theory.ricci)
    d_psi = middle(geometry.covariant(data.psi))
    potential = theory.mu**2 * evaluate(theory.potential, middle(data.psi))[0]
    hamiltonian = (1 + W) * np.einsum("ijkl,ik,jl", gauss, up, up) / 2 - np.sum(up * W_ij)
    hamiltonian -= (pi**2 + d_psi @ up @ d_psi + potential) / 2
    hamiltonian += 8 * theory.alpha * np.sum(electric * F_ij)
    momentum = (1 + W) * (np.einsum("ijk,jk->i", d_K, up) - np.einsum("jki,jk->i", d_K, up))
    momentum += pi * d_psi - W_ni + 8 * theory.alpha * gamma @ electric @ F_ni
    momentum += 8 * theory.alpha * np.einsum("jik,jl,lk->i", magnetic, F_ij, up)
    return np.array([hamiltonian, *momentum])


def violation(hole, slicing, centre, step, theory, curvature=Differences):
    """The sizes of the Hamiltonian and the momentum constraint."""
    data = patch(hole, slicing, centre, step)
    found = constraints(data, curvature(data, step), theory)
    return np.array([abs(found[0]), np.linalg.norm(found[1:])])


def place(data, slicing, radius, theta, phi=0.7):
    """The point with this value of the radius that `data.horizon` is in."""
    across = np.hypot(radius, data.spin if slicing == "ingoing" else 0) * np.sin(theta)
    return across * np.cos(phi), across * np.sin(phi), radius * np.cos(theta)


def adm_charges(hole, slicing, radius):
    """The surface integrals for the mass and for J, on a sphere."""
    cosine, weight = np.polynomial.legendre.leggauss(12)
    normal = np.stack([np.sqrt(1 - cosine**2), 0 * cosine, cosine], axis=-1)

    def at(points):
        return hole.initial_data(*points.T, slicing=slicing)

    step, here = 1e-4 * radius, radius * normal
    d_gamma = np.stack([at(here + e).gamma - at(here - e).gamma for e in step * np.eye(3)], axis=1)
    flux = np.einsum("pjij,pi->p", d_gamma, normal) - np.einsum("pijj,pi->p", d_gamma, normal)
    data = at(here)
    stress = data.K - data.gamma * data.trace_K[:, None, None]
    torque = np.einsum("pi,pij,pj->p", np.cross([0, 0, 1], here), stress, normal)
    return np.array([flux / (16 * step), torque / 4]) @ weight * radius**2


def kerr_schild(a, x, y, z):
    """The spacetime metric, from the textbook."""
    half = (x * x + y * y + z * z - a * a) / 2
    r = np.sqrt(half + np.sqrt(half * half + (a * z) ** 2))
    null = np.stack(
        [1 + 0 * r, (r * x + a * y) / (r * r + a * a), (r * y - a * x) / (r * r + a * a), z / r], -1
    )
    size = 2 * r**3 / (r**4 + (a * z) ** 2)
    return np.diag([-1.0, 1, 1, 1]) + size[..., None, None] * null[..., None] * null[..., None, :]
