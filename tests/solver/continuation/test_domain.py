"""Where solutions exist, which one is given, and what is said where there is none."""

import os
import pty
import random
import re
import subprocess

import h5py
import numpy as np
import pytest
from bench import ends, sweep
from programs import BUILD, assert_refused, run, succeed

from tests.solver.continuation import static_shooting

ROOT_TWO = "--coupling exponential --gamma 1.4142135623730951"


def attempt(flags, folder):
    return run("solve-nonlinear", *flags.split(), "-o", folder / "hole.h5")


def limit(flags, folder, *causes):
    process = attempt(flags, folder)
    assert_refused(process, 3, *causes)
    assert not (folder / "hole.h5").exists()
    return float(re.search(r"alpha/M\^2 = ([-.e\d]+)", process.stderr)[1])


@pytest.mark.parametrize(("coupling", "end"), [("linear", 0.2300), ("exponential", 0.1441)])
def test_static_limits(tmp_path, coupling, end):
    found = limit(f"--coupling {coupling} --alpha-m2 0.3 --spin 0", tmp_path, "regular")
    assert round(found, 4) == end


def test_static_turning_point_agrees_with_shooting(tmp_path):
    found = limit(f"{ROOT_TWO} --alpha-m2 0.1 --spin 0", tmp_path, "turns back")
    assert round(8 * found, 4) == 0.6914
    strengths = np.linspace(0.0490, 0.0508, 5)
    curve = np.polynomial.Polynomial.fit(
        strengths, [static_shooting.alpha_m2(np.sqrt(2), value) for value in strengths], 4
    )
    assert found == pytest.approx(curve.linspace(1000)[1].max(), abs=2e-7)


def test_the_static_end_is_the_known_bound(bonnet):
    """192 α² F′² ≤ r⁴ on the horizon."""
    found = bonnet.observe(bonnet.solve("--alpha-m2 0.2299 --spin 0 --tol 1e-7"))
    assert 0.99 < 192 * found["alpha"] ** 2 / (found["area"] / (4 * np.pi)) ** 2 < 1


@pytest.mark.parametrize(("coupling", "spin"), [("linear", 0.6), ("exponential", -0.9)])
def test_solutions_reach_within_1_percent_of_the_stated_end(bonnet, tmp_path, coupling, spin):
    flags = f"--coupling {coupling} --spin {spin} --alpha-m2"
    edge = limit(f"{flags} 0.5", tmp_path, "family ends")
    process = attempt(f"{flags} {1.2 * edge}", tmp_path)
    assert_refused(process, 3, "family ends")
    end = float(re.findall(r"alpha/M\^2 = ([-.e\d]+)", process.stderr)[-1])
    assert attempt(f"{flags} {1.02 * end}", tmp_path).returncode == 3
    assert bonnet.observe(bonnet.solve(f"{flags} {0.99 * end}"))["spin"] == pytest.approx(spin)


def regularity(path):
    with h5py.File(path) as file:
        return file["accuracy"].attrs["regularity"], file.attrs["notes"].decode()


def test_a_refusal_leads_with_the_regularity_bound_and_its_bar_holds(bonnet, tmp_path):
    process = attempt("--alpha-m2 0.133299 --spin 0.9", tmp_path)
    assert_refused(process, 3, "as far as the computation went")
    first = re.match(r"[^=]*regularity bound, alpha/M\^2 = (\S+) \+- (\S+)", process.stderr)
    bound, error = map(float, first.groups())
    assert error < 1e-5
    inside, outside = (
        regularity(bonnet.solve(f"--alpha-m2 {bound + side * error} --spin 0.9 --tol 1e-7"))
        for side in (-1, 1)
    )
    assert inside[0] > 0 > outside[0]
    assert inside[1] == ""
    assert "may be unphysical" in outside[1]


def test_a_triple_zero_of_the_regularity_lies_within_its_bar():
    """At the pole the regularity falls as a cube, so its tangent meets zero far too soon."""
    flags = "--coupling gaussian --spin 0.4 --alpha-m2"
    far, near, nearer = (ends.ask(flags, 1, target) for target in (5, 2.96, 3.01))
    assert (far.code, near.code, nearer.code) == (3, 0, 0)
    roots = np.cbrt([near.regularity, nearer.regularity])
    assert abs(np.polyfit(roots, [2.96, 3.01], 1)[-1] - far.end) < far.error < 0.01


@pytest.mark.parametrize(("gamma", "spin"), [(1.4142135623730951, 0.4), (1, 0.348)])
def test_an_abrupt_end_is_stated_though_a_regrid_blurs_its_power(gamma, spin):
    flags = f"--coupling exponential --gamma {gamma} --spin {spin} --alpha-m2"
    far = ends.ask(flags, 1, 1)
    assert far.code == 3
    assert far.error < 5e-3 * far.end
    assert ends.ask(flags, 1, far.end - 1.1 * far.error).regularity > 0


def test_a_family_with_a_blurred_end_is_not_put_down_to_the_solver(bonnet):
    # At this spin, a node of the whole plane's atlas, the last step changes the grid.
    with h5py.File(bonnet.solve("--family --spin 0.403090513818 --tol 1e-3")) as file:
        end = dict(file["end"].attrs)
    assert end["reason"] == b"singular"
    far = ends.ask("--spin 0.403090513818 --alpha-m2", 1, 1)
    assert abs(end["alpha_m2"] - far.end) < end["error"] + far.error < 3e-3


def test_no_answer_contradicts_another_over_seeded_families():
    draw = random.Random(20)
    cases = [ends.family(draw) for _ in range(80)]
    static = [case for case in cases if "--spin 0.0000" in case[0]]
    results = [ends.check(case) for case in (*static[:12], ("--spin 0.3 --alpha-m2", 1, 30))]
    assert sum(found[0].end is not None for found, _ in results) >= 8
    assert not [fault for _, faults in results for fault in faults]


def test_a_hole_past_the_regularity_bound_comes_with_a_note(tmp_path):
    process = attempt("--alpha-m2 0.132 --spin 0.9", tmp_path)
    assert process.returncode == 0
    assert "elliptic" in process.stderr
    assert process.stderr == f"note: {regularity(tmp_path / 'hole.h5')[1]}\n"


def test_of_two_solutions_the_one_continuous_with_kerr_is_given(bonnet, tmp_path):
    process = attempt(f"{ROOT_TWO} --alpha-m2 0.08642 --spin 0", tmp_path)
    assert "continuous with Kerr" in process.stderr
    nearer, farther = (
        bonnet.solve(f"{ROOT_TWO} --alpha-m2 {a} --spin 0") for a in (0.08642, 0.086421)
    )
    assert bonnet.observe(nearer)["scalar_charge"] < bonnet.observe(farther)["scalar_charge"]
    assert attempt(f"{ROOT_TWO} --alpha-m2 0.086 --spin 0", tmp_path).stderr == ""


@pytest.mark.parametrize("rotation", ["--kerr-spin 0.786", "--kerr-spin 0.78615", "--omega-h 0.08"])
def test_the_peak_of_omega_h_drops_with_alpha(tmp_path, rotation):
    assert_refused(attempt(f"--alpha 0.5 {rotation}", tmp_path), 3, "turns back")


@pytest.mark.parametrize(
    ("spin", "onset"), [(0, 0.725613), (0.5, 0.743831), (0.9, 0.579340), (0.9, -0.878666)]
)
def test_onsets(bonnet, tmp_path, spin, onset):
    flags = f"--coupling gaussian --spin {spin} --alpha-m2"
    assert limit(f"{flags} {0.999 * onset}", tmp_path, "onset") == pytest.approx(onset, abs=1e-6)
    near, far = (bonnet.solve(f"{flags} {(1 + past) * onset} --tol 1e-7") for past in (1e-3, 4e-3))
    charges = [bonnet.observe(path)["scalar_charge"] for path in (near, far)]
    assert charges[0] > 0
    assert charges[1] / charges[0] == pytest.approx(2, rel=0.02)
    assert bonnet.evaluate(far, np.linspace(0, 0.99, 20)[:, None], [0, 0.8, 1.5])["psi"].min() > 0


def test_no_spin_induced_hair_up_to_spin_one_half(tmp_path):
    assert_refused(attempt("--coupling gaussian --alpha-m2 -5 --spin 0.5", tmp_path), 3, "no onset")


def test_a_branch_that_leaves_towards_weaker_coupling_is_followed(bonnet):
    found = bonnet.observe(bonnet.solve("--coupling gaussian --beta 0 --alpha-m2 0.7 --spin 0"))
    assert found["scalar_charge"] > 0.1


def test_a_spin_above_one(bonnet):
    found = bonnet.observe(bonnet.solve("--alpha-m2 0.05 --spin 1.001 --tol 1e-6"))
    assert found["spin"] == pytest.approx(1.001, abs=1e-6)
    expected = 16 * np.pi * found["alpha"] * found["temperature"]
    assert found["scalar_charge"] == pytest.approx(expected, rel=1e-5)


def test_a_numerical_failure_is_not_called_non_existence(tmp_path):
    assert_refused(attempt("--alpha-m2 0.229 --spin 0 --grid 4x1 --tol 1e-3", tmp_path), 4)


def test_some_of_the_random_sweep(tmp_path):
    draw = random.Random(4)
    for _ in range(6):
        succeed("solve-nonlinear", *sweep.papers_inputs(draw).split(), "-o", tmp_path / "hole.h5")
        flags = f"--alpha-m2 {draw.uniform(-0.07, 0.07)} --spin {draw.uniform(-0.999, 0.999)}"
        succeed("solve-nonlinear", *flags.split(), "-o", tmp_path / "hole.h5")


def test_a_family_is_tabulated_to_its_end(bonnet):
    with h5py.File(bonnet.solve("--family --spin 0")) as file:
        alpha, temperature, charge = (
            file["observables"][name][:] for name in ("alpha_m2", "temperature", "scalar_charge")
        )
        assert file["end"].attrs["reason"] == b"singular"
        assert file["end"].attrs["alpha_m2"] == pytest.approx(0.2300, abs=5e-5)
    assert alpha[0] == 0
    assert np.all(np.diff(alpha) > 0)
    assert alpha[-1] > 0.2299
    assert charge == pytest.approx(16 * np.pi * alpha * temperature, abs=1e-5)


def test_a_family_counts_the_holes_that_it_leaves_out(bonnet, tmp_path):
    process = attempt("--family --spin 0 --tol 2e-11", tmp_path)
    with h5py.File(tmp_path / "hole.h5") as file:
        kept, left_out = len(file["accuracy/regularity"]), file["accuracy"].attrs["left_out"]
        assert f": {left_out}." in file.attrs["notes"].decode()
    assert left_out > 0
    assert f"{kept} holes, {left_out} left out" in process.stdout
    with h5py.File(bonnet.solve("--family --spin 0")) as file:
        assert file["accuracy"].attrs["left_out"] == 0
        assert kept < len(file["accuracy/regularity"]) <= kept + left_out


def test_a_long_run_shows_progress_on_a_terminal(tmp_path):
    screen, terminal = pty.openpty()
    flags = ["--alpha-m2", "0.09", "--spin", "0.999"]
    command = [BUILD / "bin/bonnet-solve-nonlinear", *flags, "-o", tmp_path / "hole.h5"]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = os.read(screen, 1000)
        process.kill()
    os.close(screen)
    assert re.search(rb"\r.*alpha/M\^2 .* grid \d+x\d+", shown)
