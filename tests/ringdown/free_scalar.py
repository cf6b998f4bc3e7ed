"""The modes of a scalar on Schwarzschild with M = 1, by shooting. It shares nothing with the C."""

import cmath
import math

STEPS = 1000
# The two solutions meet at r = 3. They start this far from the horizon, and this many radians out.
NEAR, FAR = 1e-7, 16


def runge_kutta(slope, y, start, end):
    h = (end - start) / STEPS
    for t in (start + i * h for i in range(STEPS)):
        a = slope(t, y)
        b = slope(t + h / 2, y + h * a / 2)
        c = slope(t + h / 2, y + h * b / 2)
        y += h * (a + 2 * b + 2 * c + slope(t + h, y + h * c)) / 6
    return y


def secant(function, guess):
    before, now, last = guess + 1e-4, guess, function(guess + 1e-4)
    for _ in range(30):
        value = function(now)
        before, now, last = now, now - value * (now - before) / (value - last), value
        if abs(now - before) < 1e-10:
            return now
    raise AssertionError(f"shooting finds no mode near {guess}")


def frequency(guess, degree, mu_m=0, alpha_m2=0):
    """For □ψ = (μ² − α𝒢)ψ. With y = d ln(rψ)/dr*, that is f dy/dr + y² + ω² = f·potential."""

    def potential(r):
        return degree * (degree + 1) / r**2 + 2 / r**3 + mu_m**2 - 48 * alpha_m2 / r**6

    def along(omega, path):
        def slope(t, y):
            r, rate = path(t)
            return rate * (potential(r) - (omega**2 + y**2) * r / (r - 2))

        return slope

    def from_horizon(omega):
        """In t = ln(r − 2)."""
        first = -1j * omega + NEAR * potential(2) / (1 - 4j * omega)
        slope = along(omega, lambda t: (2 + math.exp(t), math.exp(t)))
        return runge_kutta(slope, first, math.log(NEAR), 0)

    def from_infinity(omega):
        """Inwards along the ray on which the outgoing wave decays."""
        k = cmath.sqrt(omega - mu_m) * cmath.sqrt(omega + mu_m)
        slope = along(omega, lambda t: (3 + 1j * t**2 / k, 2j * t / k))
        return runge_kutta(slope, 1j * k, math.sqrt(FAR), 0)

    return secant(lambda omega: from_horizon(omega) - from_infinity(omega), complex(guess))
