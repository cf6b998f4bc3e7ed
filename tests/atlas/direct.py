"""An atlas against direct solves, for the tests and the benchmark."""

import warnings
from collections import defaultdict

import numpy as np
from programs import ROOT

# Linear, to alpha_m2 = 0.1 and spin 0.85, with tol = 1e-5 and two modes. Never remake it.
STORED = ROOT / "tests/fixtures/atlas/atlas.h5"
# The coupling below, to alpha_m2 = 0.9 at spins -0.1 to 0.2, with tol = 1e-4 and one mode. Never
# remake it.
STORED_ONSET, ONSET_COUPLING = STORED.with_name("onset.h5"), "1 + (1 - exp(-3*psi**2))/6"
# Below and above its onset, in both senses, and outside it.
ONSET_PLACES = [(0, 0), (0.5, -0.1), (0.8, -0.05), (0.9, 0.2), (0.75, 0), (0.8, -0.15), (1, 0)]
RADII = np.array([1, 1.01, 1.1, 1.5, 2.5, 6, 30, 1e4])[:, None]  # over ρ_H
ORBIT_RADII = np.array([2.3, 3.2, 4.5, 7, 10, 30, 1e3, 1e6])
ANGLES = np.array([0, 0.3, 0.9, 1.3, np.pi / 2, 2.5])


def places(atlas, count, seed):
    """The corners, then seeded points: on the sides, and crowded towards them and the onset."""
    draw = np.random.default_rng(seed)
    shares = [(a, s) for a in (0, 1) for s in (-1, 0, 1)]
    for index in range(count):
        alpha, spin = (1 - np.cos(draw.uniform(0, np.pi))) / 2, np.cos(draw.uniform(0, np.pi))
        shares.append(((alpha, spin), (1, spin), (alpha, np.sign(spin)), (alpha, spin))[index % 4])
    (least, most), found = atlas.spins, []
    for alpha, side in shares:
        spin = float(np.clip((most + least) / 2 + side * (most - least) / 2, least, most))
        onset, edge = atlas.onset(spin), atlas.edge(spin)
        found.append((float(min(edge, onset + alpha * (edge - onset)) if alpha else 0), spin))
        if onset and len(found) > 6:
            found.append(
                (float(onset * (1 + draw.choice([-1, 1]) * 10 ** draw.uniform(-8, 0))), spin)
            )
    return [place for place in dict.fromkeys(found) if atlas.covers(*place)]


def _solve(package, tolerances, **keywords):
    for tol in tolerances[:-1]:
        try:
            return package.solve(tol=tol, **keywords)
        except package.SolverError:
            continue
    return package.solve(tol=tolerances[-1], **keywords)


def _relative(found, expected, size):
    return float(np.max(np.abs(found - expected) / np.maximum(1, np.abs(size))))


def _metric_misses(fitted, solved):
    rho = RADII * max(fitted.horizon_radius, 1 / solved.observables()["mass"]) * (1 + 1e-12)
    g, dg = solved.metric(rho, ANGLES, "mass"), solved.metric_derivatives(rho, ANGLES, "mass")
    yield "metric", _relative(fitted.metric(rho, ANGLES, "mass"), g, g)
    size = np.maximum(np.abs(dg), np.abs(g)[..., None, :, :])
    yield "metric_derivatives", _relative(fitted.metric_derivatives(rho, ANGLES, "mass"), dg, size)


def _orbit_misses(fitted, solved):
    """The worst, over the stated error, of each column."""
    for sense in ("prograde", "retrograde"):
        with warnings.catch_warnings(action="ignore"):
            found, expected = fitted.orbit(ORBIT_RADII, sense), solved.orbit(ORBIT_RADII, sense)
        for name in (name[: -len("_error")] for name in found if name.endswith("_error")):
            miss = np.abs(found[name] - expected[name])
            stated = found[f"{name}_error"] + expected[f"{name}_error"]
            worst = np.nanargmax(miss / stated)
            yield f"orbit {name}", miss[worst], stated[worst]


def misses(package, atlas, points, tolerances=(1e-8,), **theory):
    """By name: the miss as `tol` counts it, the miss over the stated error, and the point."""
    found = defaultdict(list)
    for alpha_m2, spin in points:
        bald = bool(alpha_m2 < atlas.onset(spin)) or None
        hole = _solve(package, tolerances, alpha_m2=alpha_m2, spin=spin, bald=bald, **theory)
        with warnings.catch_warnings(action="ignore", category=package.Note):
            values, errors = hole.observables("mass"), hole.errors("mass")
        for name, value in atlas.observables(alpha_m2, spin).items():
            miss, stated = abs(value - values[name]), atlas.errors[name] + errors[name]
            counted = miss / max(1, abs(value))
            is_input = atlas.errors[name] == 0  # exact here, while a solve only comes close to it
            found[name].append((counted, 0 if is_input else miss / stated, (alpha_m2, spin)))
        for name, miss in _metric_misses(atlas.hole(alpha_m2, spin), hole):
            found[name].append((miss, miss / atlas.metric_errors[name], (alpha_m2, spin)))
        for name, miss, stated in _orbit_misses(atlas.hole(alpha_m2, spin), hole):
            found[name].append((miss, miss / stated, (alpha_m2, spin)))
        for label, error in atlas.ringdown_errors.items():
            family, *indices = label.split(",")
            mode = hole.ringdown(*map(int, indices), family)
            miss = abs(atlas.ringdown(alpha_m2, spin, *map(int, indices), family) - mode.frequency)
            found[label].append((miss, miss / (error + mode.error), (alpha_m2, spin)))
    return found


def largest_miss(found, *exempt):
    """Of the numbers that a tolerance covers, as an orbit's are not."""
    names = [name for name in found if name not in exempt and not name.startswith("orbit ")]
    return max(miss for name in names for miss, _, _ in found[name])
