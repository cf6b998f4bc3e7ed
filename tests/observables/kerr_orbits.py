"""Kerr's closed forms at M = 1, after Bardeen, Press and Teukolsky, and Aliev and Gal'tsov.

`a` is the spin, negative for a retrograde orbit, and `r` is Boyer and Lindquist's radius. Signs are
those of an orbit towards growing phi.
"""

import numpy as np
from mpmath import ellipe


def circumferential(a, r):
    return np.sqrt(r * r + a * a + 2 * a * a / r)


def circular_orbit(a, r):
    v = a / r**1.5
    frequency, root = 1 / (r**1.5 + a), np.sqrt(1 - 3 / r + 2 * v)
    with np.errstate(invalid="ignore"):
        radial = frequency * np.sqrt(1 - 6 / r + 8 * v - 3 * (a / r) ** 2)
    return {
        "radius": circumferential(a, r),
        "frequency": frequency,
        "radial_frequency": radial,
        "vertical_frequency": frequency * np.sqrt(1 - 4 * v + 3 * (a / r) ** 2),
        "energy": (1 - 2 / r + v) / root,
        "angular_momentum": np.sqrt(r) * (1 - 2 * v + (a / r) ** 2) / root,
    }


def isco(a):
    z1 = 1 + np.cbrt(1 - a * a) * (np.cbrt(1 + a) + np.cbrt(1 - a))
    z2 = np.sqrt(3 * a * a + z1 * z1)
    return 3 + z2 - np.sign(a) * np.sqrt((3 - z1) * (3 + z1 + 2 * z2))


def light_ring_radius(a):
    return 2 * (1 + np.cos(2 / 3 * np.arccos(-a)))


def light_ring(a):
    """The impact parameter, and the Lyapunov exponent from the radial potential of light."""
    r = light_ring_radius(a)
    b, delta = 3 * np.sqrt(r) - a, r * r - 2 * r + a * a
    clock = (r * r + a * a) * (r * r + a * a - a * b) / delta + a * (b - a)
    return b, np.sqrt(6 * r * r + a * a - b * b) / clock


def covered(spin):
    """The observables that --tol covers."""
    root = np.sqrt(1 - spin**2)
    found = {"alpha": 0, "alpha_m2": 0, "mass": 1, "angular_momentum": spin, "spin": spin}
    found |= {"scalar_charge": 0, "omega_h": spin / (2 + 2 * root)}
    found |= {"temperature": root / (4 * np.pi * (1 + root))}
    found |= {"area": 8 * np.pi * (1 + root), "entropy": 2 * np.pi * (1 + root)}
    for orbit, radius in (("isco", isco), ("light_ring", light_ring_radius)):
        for sense, turn in (("prograde", 1), ("retrograde", -1)):
            a, sign = turn * abs(spin), -turn if spin < 0 else turn
            r = radius(a)
            found |= {
                f"{orbit}_{sense}_x": 1 - root / (r - 1 + np.sqrt(r * r - 2 * r + a * a)),
                f"{orbit}_{sense}_radius": circumferential(a, r),
                f"{orbit}_{sense}_frequency": sign / (r**1.5 + a),
            }
    return found


def observables(spin):
    """The others."""
    horizon = 1 + np.sqrt(1 - spin**2)
    found = {
        "quadrupole": -(spin**2),
        "horizon_polar_circumference": 4
        * np.sqrt(2 * horizon)
        * float(ellipe(spin**2 / (2 * horizon))),
        "horizon_equatorial_circumference": 4 * np.pi,
        "ergosphere_radius": circumferential(spin, 2),
    }
    for sense, turn in (("prograde", 1), ("retrograde", -1)):
        a, sign = turn * abs(spin), -turn if spin < 0 else turn
        orbit, (impact, lyapunov) = circular_orbit(a, isco(a)), light_ring(a)
        found |= {
            f"isco_{sense}_energy": orbit["energy"],
            f"isco_{sense}_angular_momentum": sign * orbit["angular_momentum"],
            f"isco_{sense}_vertical_frequency": orbit["vertical_frequency"],
            f"light_ring_{sense}_impact_parameter": sign * impact,
            f"light_ring_{sense}_lyapunov": lyapunov,
        }
    return found


DERIVED = list(observables(0))
