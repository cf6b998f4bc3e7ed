"""bonnet-ringdown against all that is known, with its error bars and its reach."""

import random
from collections import defaultdict

from programs import Programs, reference

from bench import sweep
from tests.ringdown import modes

FUNDAMENTALS = [f"{family},2,2,0" for family in ("polar", "axial", "scalar")]
RANDOM_MODES = 60
SCALARIZED = (
    "--coupling gaussian --alpha-m2 0.8 --spin 0.3",
    "--coupling gaussian --alpha-m2 1.5 --spin 0",
    "--coupling gaussian --alpha-m2 0.8 --spin 0.6",
)


def attempt(hole, label, tol=1e-6):
    try:
        return modes.mode(hole, label, tol)
    except modes.MissedError as error:
        print(f"  exit 4 at tol {tol:g}: {error}", flush=True)
        return None


def kerr(bonnet):
    misses, ratios, sound = defaultdict(list), [], True
    for (spin, label), known in modes.kerr_modes().items():
        tol = 1e-8 if spin <= 0.9 else 1e-6
        found = attempt(bonnet.solve(f"--alpha-m2 0 --spin {spin}"), label, tol)
        miss = abs(found.omega - known) if found else float("inf")
        misses[spin].append(miss)
        # The table itself is good to about 1e-10.
        ratios.append(miss / (found.error + 1e-10) if found else 0)
        if miss > tol or ratios[-1] > 1:
            print(f"FAILED {label} at spin {spin}: off by {miss:.1e}", flush=True)
            sound = False
    for spin, found in sorted(misses.items()):
        print(f"Kerr, spin {spin}: {len(found)} modes, at most {max(found):.1e} from qnm")
    print(f"  at most {max(ratios):.2f} of the stated error", flush=True)
    return sound


def references(bonnet):
    shares = []
    for row in reference("ringdown"):
        found = modes.mode(bonnet.solve(row["flags"]), modes.label_of(row))
        shares.append(abs(found.omega - modes.omega_of(row)) / max(1e-6, 2 * row["error"]))
    for row in reference("growing"):
        (found,) = modes.listed(modes.answer(bonnet.solve(row["flags"]), "--growing"))
        shares.append(abs(found.omega - modes.omega_of(row)) / 1e-6)
    print(f"{len(shares)} reference modes, at most {max(shares):.2f} of the miss allowed")
    return max(shares) <= 1


def shifts(bonnet):
    worst, sound = defaultdict(float), True
    for shift in modes.published_shifts():
        miss = abs(modes.leading_shift(bonnet, shift.spin, shift.label) - shift.published)
        worst[shift.spin] = max(worst[shift.spin], miss)
        sound &= miss < shift.tolerance
    for spin, miss in worst.items():
        print(f"Leading shifts at spin {spin}: at most {miss:.1e} from Chung and Yunes's")
    return sound


def bound(bonnet, coupling, spin):
    return sweep.family_end(coupling, spin, bonnet.folder).physical


def random_case(bonnet, draw):
    family = draw.choice(("polar", "axial", "scalar"))
    degree = draw.randint(1 if family == "scalar" else 2, 4)
    label = f"{family},{degree},{draw.randint(-degree, degree)},{draw.choice((0, 0, 1))}"
    if draw.random() < 0.15:
        return draw.choice(SCALARIZED), label
    coupling, spin = draw.choice(sweep.COUPLINGS), draw.choice((0, 0.3, 0.6, 0.8, 0.9))
    strength = draw.uniform(0, 0.8) * bound(bonnet, coupling, spin)
    sign = draw.choice((1, 1, -1))
    return f"--coupling {coupling} --alpha-m2 {strength:.4f} --spin {sign * spin}", label


def error_bars(bonnet):
    """Each mode, from a default hole and from a rough one, against a far better run."""
    draw, ratios = random.Random(2406), []
    for _ in range(RANDOM_MODES):
        flags, label = random_case(bonnet, draw)
        truth = attempt(bonnet.solve(f"{flags} --tol 1e-10"), label, 1e-8)
        for accuracy, tol in (("", 1e-6), ("--tol 1e-4", 1e-3)):
            found = attempt(bonnet.solve(f"{flags} {accuracy}"), label, tol)
            if not (found and truth):
                print(f"  not compared: {flags} {accuracy}", flush=True)
                continue
            ratios.append(abs(found.omega - truth.omega) / (found.error + truth.error))
            if ratios[-1] > 1:
                print(f"FAILED {flags} {accuracy} {label}: {ratios[-1]:.1f} errors off", flush=True)
    ratios.sort()
    print(
        f"{len(ratios)} of {2 * RANDOM_MODES} modes compared; true error over stated: "
        f"median {ratios[len(ratios) // 2]:.3f}, largest {ratios[-1]:.2f}"
    )
    return ratios[-1] <= 1


def reach(bonnet):
    """The largest share of the regularity bound at which all three 2,2,0 modes meet 1e-6."""
    sound = True
    for coupling in sweep.COUPLINGS[:2]:
        for spin in (0, 0.3, 0.7, 0.9, 0.95, 0.99):
            reached = 0
            for share in (0.5, 0.8, 0.9, 0.95, 0.99):
                strength = share * bound(bonnet, coupling, spin)
                hole = bonnet.solve(f"--coupling {coupling} --alpha-m2 {strength} --spin {spin}")
                if not all(attempt(hole, label) for label in FUNDAMENTALS):
                    break
                reached = share
            print(f"{coupling}, spin {spin}: reaches {reached:.0%} of the bound", flush=True)
            sound &= reached >= 0.8 or spin > 0.95
    return sound


def report(folder):
    bonnet = Programs(folder)
    checks = (references, shifts, kerr, error_bars, reach)
    results = [check(bonnet) for check in checks]
    return all(results)
