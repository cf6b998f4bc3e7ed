"""Every number that the text and the captions quote, as a macro."""

import math

from paper import families, markup, reading, shifts
from paper.closed_forms import kerr_observables, kerr_omega_h
from paper.markup import fixed, listed, per_cent, scientific
from paper.names import COUPLING_NAMES, SPIN_COLOURS
from paper.plan import Entry
from paper.published import FERNANDES_MULRYNE, ORIGINAL, RELEASED

Macros = dict[str, str]


def _count(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def _study(entry: Entry) -> Macros:
    rows = reading.study(entry)
    solved = [row for row in rows if row["status"] == "ok"]
    spins = sorted({row["kerr_spin"] for row in rows})
    colours = [
        rf"${kerr_omega_h(spin):.3g}$ ({colour}, $\chi_\mathrm{{K}}={spin:g}$)"
        for spin, colour in zip(entry["spins"], SPIN_COLOURS, strict=False)
    ]
    caveats = []
    for status, words in (
        ("no-solution", "no hole has those parameters"),
        ("failed", "the solver failed"),
    ):
        if count := sum(row["status"] == status for row in rows):
            caveats.append(f"The curves omit {_count(count, 'point', 'points')} where {words}.")
    if len(spins) > len(entry["spins"]):
        caveats.append(f"We draw {len(entry['spins'])} of its {len(spins)} spins.")
    checks = (value for row in solved for name, value in row.items() if name.startswith("check_"))
    errors = (
        row[f"{name}_error"] / max(1, abs(row[name]))
        for row in solved
        for name in row
        if f"{name}_error" in row
    )
    places = [" (above)", " (below)"] if len(entry["couplings"]) > 1 else [""]
    return {
        "StrongestAlpha": f"{reading.strongest(entry)[0]['alpha']:g}",
        "StudyPoints": _count(len(rows), "point", "points"),
        "StudyAlphaLow": f"{rows[0]['alpha']:g}",
        "StudyAlphaHigh": f"{rows[-1]['alpha']:g}",
        "StudyScheme": rows[0]["scheme"],
        "StudyCaveats": " ".join(caveats),
        "StudyError": scientific(max(errors)),
        "StudyWorstCheck": scientific(max(checks)),
        "SpinColours": listed(colours),
        "StackedCouplings": listed(
            [COUPLING_NAMES[c] + p for c, p in zip(entry["couplings"], places, strict=True)]
        ),
    }


def _original(entry: Entry) -> Macros:
    holes = [reading.observables(hole["observables"]) | hole for hole in entry["holes"]]
    static, *_, fastest = (hole for hole in holes if hole["coupling"] == "linear")
    fits = [fit for hole in holes for fit in reading.fit_orders(hole["fit"]).values()]
    texts = {
        "OriginalAlpha": f"{ORIGINAL['alpha']:g}",
        "OriginalSpins": listed([f"${spin:g}$" for spin in ORIGINAL["kerr_spin"]]),
        "OriginalTol": scientific(ORIGINAL["tol"], 1),
        "OriginalSpin": f"{fastest['kerr_spin']:g}",
        "OriginalOmega": fixed(fastest["omega_h"], 4),
        "MiddleSpin": f"{holes[1]['kerr_spin']:g}",
        "MiddleOmega": fixed(holes[1]["omega_h"], 6),
        "MiddleOmegaPrinted": ORIGINAL["omega_h"][1],
        "FitResidual": scientific(max(fit["residual"] for fit in fits)),
        "FastIscoX": scientific(shifts.at_equal_horizon(fastest, "isco_prograde_x")),
        "FastIscoRadius": fixed(fastest["isco_prograde_radius"], 3),
        "KerrIscoRadius": fixed(kerr_observables(fastest["kerr_spin"])["isco_prograde_radius"], 3),
        "StaticRingX": scientific(shifts.at_equal_horizon(static, "light_ring_prograde_x")),
        "StaticRingRadius": per_cent(
            shifts.at_equal_horizon(static, "light_ring_prograde_radius"), 2
        ),
    }
    for name, hole in (("Static", static), ("Fast", fastest)):
        shift = shifts.at_equal_charges(hole, "isco_prograde_frequency")
        texts |= {
            f"{name}Coupling": fixed(hole["alpha_m2"], 3),
            f"{name}IscoFrequency": per_cent(shift, 2),
        }
    return texts


def _kerr(entry: Entry) -> Macros:
    history = reading.kerr_history(entry["kerr"])
    with reading.opened(entry["kerr"]) as file:
        grid, delta = dict(file["grid"].attrs), file["request"].attrs["delta"]
    return {
        "KerrGrid": rf"{grid['nx']}\times{grid['ntheta']}",
        "KerrOrder": str(grid["order_x"]),
        "KerrDelta": f"{delta:g}",
        "KerrGuessError": scientific(history[0]),
        "KerrIterations": str(len(history) - 1),
        "KerrFinalError": scientific(history[-1]),
    }


def _convergence(convergence: Entry) -> Macros:
    points = [
        p for series in convergence["series"] for p in shifts.errors_by_grid(convergence, series)
    ]
    ratio = max(point["ratio"] for point in points)
    return {
        "ReferenceGrid": convergence["reference"]["grid"].replace("x", r"\times"),
        "ConvergenceGrids": str(len(points)),
        "ConvergenceRatio": fixed(ratio, 2),
        "IfErrorsHold": markup.choice(ratio <= 1),
    }


def _published(entry: Entry) -> Macros:
    pairs = list(zip(RELEASED, map(reading.observables, entry["released"]), strict=True))

    def distance(*names: str) -> str:
        gaps = (abs(float(a[n]) - b[n]) for a, b in pairs for n in names if n in a)
        return scientific(max(gaps))

    their_kerr, our_kerr = pairs[0]
    theirs, ours = next(
        pair
        for pair in pairs[1:]
        if pair[0]["hole"]["kerr_spin"] == their_kerr["hole"]["kerr_spin"]
    )
    momentum = "angular_momentum"
    change = (float(theirs[momentum]) - our_kerr[momentum]) / (ours[momentum] - our_kerr[momentum])
    spectral = reading.observables(entry["fernandes_mulryne"])
    gaps = (
        abs(float(v) - spectral[name]) for name, v in FERNANDES_MULRYNE.items() if name != "hole"
    )
    return {
        "ReleasedOrbits": distance("isco_prograde_x", "light_ring_prograde_x"),
        "ReleasedMass": distance("mass"),
        "ReleasedMomentum": distance(momentum),
        "ReleasedCharge": distance("scalar_charge"),
        "ReleasedKerrMomentum": per_cent(float(their_kerr[momentum]) / our_kerr[momentum] - 1, 2),
        "ReleasedDeltaJ": per_cent(change - 1, 0),
        "FernandesMulryne": scientific(max(gaps)),
    }


def _domain(entry: Entry) -> Macros:
    found = {name: families.read_all(paths) for name, paths in entry["families"].items()}
    every = [family for members in found.values() for family in members]
    limits = [
        f"${markup.held(static.end[0], static.end_error, 4)}$ ({COUPLING_NAMES[name]})"
        for name, (static, *_) in found.items()
    ]
    shift = [s for family in every for s in family.isco_shift[family.inside] if math.isfinite(s)]
    highest = max(spin for family in every for spin in family.spin[family.inside])
    return {
        "DomainHoles": str(sum(len(family.spin) for family in every)),
        "DomainFamilies": str(len(every)),
        "StaticLimits": listed(limits),
        "DomainHighestSpin": fixed(highest, 3),
        "DomainShiftLow": per_cent(min(shift)),
        "DomainShiftHigh": per_cent(max(shift)),
        "IfAboveKerr": markup.choice(highest > 1),
    }


def _shadow(entry: Entry) -> Macros:
    hole, (_, change) = reading.observables(entry["shadowed"]), reading.shadow(entry["outline"])
    return {
        "ShadowCoupling": f"{hole['alpha_m2']:.3g}",
        "ShadowSpin": f"{hole['spin']:.3g}",
        "ShadowChange": per_cent(abs(change).max()),
    }


def make(entry: Entry) -> str:
    texts = _study(entry) | _original(entry) | _kerr(entry) | _convergence(entry["convergence"])
    return markup.macros(texts | _published(entry) | _domain(entry) | _shadow(entry))
