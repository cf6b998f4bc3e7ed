"""The leading dipole term in the phase of a circular binary of two holes of the linear coupling.

Usage: python inspiral.py [SQRT_ALPHA_KM MASS_1 SPIN_1 MASS_2 SPIN_2], with masses in solar masses.

With v = (pi M f)^(1/3), the scalar adds (5/48) (s_1 - s_2)^2 / v^2 of the quadrupole's flux, where
s is each hole's sensitivity. In the stationary phase approximation, h(f) ~ exp(i Psi) with

    Psi = 2 pi f t_c - phi_c - pi/4 + 3/(128 eta v^5) (1 + dipole / v^2 + ...)

That holds while |dipole| is far below v^2.
"""

import math
import sys

import bonnet

SOLAR_KM, SOLAR_SECONDS = 1.476625, 4.925491e-6
HERTZ = 20


def sensitivity(sqrt_alpha_km: float, mass: float, spin: float) -> float:
    """Both holes have the same alpha, and so a different alpha/M^2."""
    hole = bonnet.solve(alpha_m2=(sqrt_alpha_km / (mass * SOLAR_KM)) ** 2, spin=spin)
    return float(hole.sensitivities()["sensitivity"])


def main(sqrt_alpha_km: float, mass_1: float, spin_1: float, mass_2: float, spin_2: float) -> None:
    s_1 = sensitivity(sqrt_alpha_km, mass_1, spin_1)
    s_2 = sensitivity(sqrt_alpha_km, mass_2, spin_2)
    dipole = -5 / 84 * (s_1 - s_2) ** 2
    total = mass_1 + mass_2
    eta = mass_1 * mass_2 / total**2
    v = (math.pi * total * SOLAR_SECONDS * HERTZ) ** (1 / 3)
    print(f"sensitivities: {s_1:.6e} {s_2:.6e}")
    print(f"dipole coefficient: {dipole:.6e}")
    print(f"radians at {HERTZ} Hz: {3 / (128 * eta) * dipole / v**7:.6e}")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:] or (0.6, 14, 0.7, 7.5, 0.3)))
