"""Bad flags are exit 2 at once, with one line that names the cause."""

import resource

import pytest
from programs import PROGRAMS, assert_refused, run, succeed

GOOD = "--alpha 0.1 --spin 0.3"


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--alpha nan --spin 0.3", "finite"),
        ("--alpha 0.1 --spin inf", "finite"),
        ("--alpha 1e999 --spin 0.3", "finite"),
        ("--alpha 0.1x --spin 0.3", "0.1x"),
        ("--alpha 0,1 --spin 0.3", "decimal mark"),
        ("--alpha --spin 0.3", "--alpha needs a value"),
        ("--alpha 0.1", "--kerr-spin"),
        ("--spin 0.3", "--alpha or --alpha-m2"),
        ("--alpha 0.1 --kerr-spin 1", "between -1 and 1"),
        ("--alpha 0.1 --kerr-spin -1.5", "between -1 and 1"),
        (f"{GOOD} --alpha 0.2", "twice"),
        (f"{GOOD} --alpha-m2 0.1", "clash"),
        (f"{GOOD} --omega-h 0.01", "clash"),
        (f"{GOOD} --gamma 2", "linear coupling"),
        (f"{GOOD} --coupling exponential --beta 2", "--beta"),
        (f"{GOOD} --coupling exponental", "did you mean 'exponential'"),
        (f"{GOOD} --theory maxwell", "einstein-maxwell"),
        (f"{GOOD} --theory einstein-maxwell", "--alpha does not go with"),
        (f"{GOOD} --potential 0.1", "--potential does not go with"),
        (f"{GOOD} --tolerance 1e-5", "did you mean --tol"),
        (f"{GOOD} --coup linear", "did you mean --coupling"),
        (f"{GOOD} extra", "unexpected argument"),
        (f"{GOOD} --tol 0", "--tol"),
        (f"{GOOD} --tol -1e-8", "--tol"),
        (f"{GOOD} --grid 61", "61x31"),
        (f"{GOOD} --grid 20x10x3", "61x31"),
        (f"{GOOD} --grid 2x2", "too small"),
        (f"{GOOD} --grid 20x1", "rotating"),
        (f"{GOOD} --grid 600x300", "too large"),
        (f"{GOOD} --grid 99999999999999999999x3", "too large"),
        (f"{GOOD} --order 8", "--scheme uniform"),
        (f"{GOOD} --scheme uniform --order 7", "even"),
        (f"{GOOD} --scheme uniform --grid 15x31 --order 16", "too high"),
        (f"{GOOD} --scheme uniform --grid 61x5 --order 16", "too high"),
        (f"{GOOD} --family --grid 20x10", "--family"),
        (f"{GOOD} --psi-pole 0.1", "--alpha and --psi-pole clash"),
        (f"{GOOD} --sign -1", "has its own"),
        (f"{GOOD} --points 5", "only for --family"),
        (f"{GOOD} --nodes 1", "give --psi-pole"),
        (f"{GOOD} --coupling gaussian --nodes 1.5", "whole number"),
        (f"{GOOD} --coupling gaussian --nodes -1", "from 0 to 12"),
        (f"{GOOD} --coupling gaussian --nodes 1 --bald", "clash"),
        ("--spin 0 --coupling gaussian --psi-pole 0", "bald"),
        ("--spin 0 --psi-pole nan", "finite"),
        ("--spin 0 --psi-pole 0.1 --theory einstein-maxwell", "--psi-pole does not go with"),
        ("--spin 0 --family --sign 0", "1 or -1"),
        ("--spin 0 --family --points 0", "from 1 to 512"),
        ("--spin 0 --family --start hole.h5", "--start"),
    ],
)
def test_bad_flags(tmp_path, flags, cause):
    process = run("solve-nonlinear", *flags.split(), "-o", tmp_path / "hole.h5", preexec_fn=capped)
    assert_refused(process, 2, cause)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("program", "flags", "cause"),
    [
        ("solve-gr", "--spin 1.2", "between -1 and 1"),
        ("solve-gr", "--kerr-spin 0.3 --delta -5", "negative"),
        ("solve-gr", "--kerr-spin 0.3 --alpha 0.1", "unknown option"),
        ("solve-perturbative", "--kerr-spin 0.3 --coupling gaussian", "leading order"),
    ],
)
def test_bad_flags_of_the_other_solvers(tmp_path, program, flags, cause):
    assert_refused(run(program, *flags.split(), "-o", tmp_path / "hole.h5"), 2, cause)


def test_the_output_is_required():
    assert_refused(run("solve-nonlinear", *GOOD.split()), 2, "-o")


def test_names_take_any_letter_case(bonnet):
    typed = bonnet.solve("--coupling Exponential --scheme SPECTRAL --alpha=1E-1 --spin +.3")
    assert typed.read_bytes() == bonnet.solve(f"--coupling exponential {GOOD}").read_bytes()


@pytest.mark.parametrize("program", PROGRAMS)
def test_help_and_version(program):
    assert f"Example:\n  bonnet-{program} " in succeed(program, "--help")
    assert succeed(program, "--version").startswith(f"bonnet-{program} 1.")
