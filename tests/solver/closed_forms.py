"""Known solutions at ρ_H = 1, as the fields f, m, l and ω of Bonnet's ansatz."""

import numpy as np

X, THETA = np.meshgrid([0, 0.013, 0.2, 0.47, 0.75, 0.93, 0.999], [0, 0.3, 0.8, np.pi / 2, 2.5])


def kerr_newman(spin, charge_m=0.0, x=X, theta=THETA):
    mass = 2 / np.sqrt(1 - spin**2 - charge_m**2)
    a, charge, rho = spin * mass, charge_m * mass, 1 / (1 - x)
    r, delta = rho + mass + 1 / rho, (rho - 1 / rho) ** 2
    sigma = r**2 + (a * np.cos(theta)) ** 2
    big_a = (r**2 + a**2) ** 2 - delta * (a * np.sin(theta)) ** 2
    return {
        "f": delta * sigma / big_a,
        "m": delta * sigma**2 / (big_a * rho**2),
        "l": delta / rho**2,
        "omega": rho * a * (2 * mass * r - charge**2) / big_a,
        "electric": charge * r * (r**2 + a**2) / big_a,
        "magnetic": -charge * r * a / sigma,
    }


def static_corrections(x):
    """f₂, m₂ = l₂ and ψ₁ as Sullivan, Yunes and Sotiriou give them."""
    f = [
        1117,
        -24574,
        246510,
        -1415920,
        4941728,
        -10150448,
        11892496,
        -7411712,
        2000768,
        -98560,
        19712,
    ]
    m = [71, -1420, 11554, -49788, 118374, -167280, 147600, -78720, 19680]
    m2 = -8 * x**2 * (x - 1) ** 2 * np.polyval(m, x) / (1155 * (x - 2) ** 10)
    return {
        "f": x**2 * (x - 1) * np.polyval(f, x) / (4620 * (x - 2) ** 14),
        "m": m2,
        "l": m2,
        "omega": 0 * x,
        "psi": (1 - x) * np.polyval([3, -30, 118, -176, 88], x) / (3 * (x - 2) ** 6),
    }


METRIC = ("f", "m", "l", "omega")


def distance(found, expected, names=METRIC):
    return max(np.abs(found[name] - expected[name]).max() for name in names)


def kaluza_klein(spin, charge_m):
    """The observables at M = 1 of a Kerr hole (m, a) that is boosted along a fifth dimension."""
    v = 2 * charge_m / (1 + np.sqrt(1 + 2 * charge_m**2))
    boost = 1 / np.sqrt(1 - v**2)
    m = 1 / (boost**2 * (1 - v**2 / 2))
    a = spin / (m * boost)
    root = np.sqrt(m**2 - a**2)
    area = 8 * np.pi * m * boost * (m + root)
    return {
        "electric_charge": charge_m,
        "scalar_charge": -np.sqrt(1.5) * m * (v * boost) ** 2,
        "potential": v / 2,
        "area": area,
        "entropy": area / 4,
        "temperature": 2 * root / area,
        "omega_h": 4 * np.pi * a / area,
    }
