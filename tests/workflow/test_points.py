"""Numbers, ranges, and the paths that identify a point."""

import re
import string
from decimal import Decimal
from fractions import Fraction
from pathlib import PurePosixPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workflow import artifacts, studies
from workflow.config import numbers

seeded = settings(derandomize=True, database=None, deadline=None)
floats = st.floats(allow_nan=False, allow_infinity=False)


def path(**parameters):
    return artifacts.nonlinear(**{"coupling": "exponential", "alpha": 1, "spin": 0} | parameters)


@seeded
@given(floats, st.sampled_from(["{!r}", "{:.17g}", "{:+.16E}", " {!r} "]))
def test_a_number_reads_back_exactly(value, style):
    assert float(numbers.parse(style.format(value))) == value


@seeded
@given(st.integers(-999, 999), st.integers(-99, 99).filter(bool), st.integers(0, 50), st.booleans())
def test_a_range_holds_the_numbers_that_one_would_type(start, step, count, lands):
    stop = start + step * (count if lands else count + Decimal("0.5"))
    values = numbers.steps(*(Decimal(number) / 1000 for number in (start, stop, step)))
    assert list(map(float, values)) == [
        float(Fraction(start + i * step, 1000)) for i in range(count + 1)
    ]


def test_a_rounded_step_lands_on_the_end():
    for third in ("0.3333333333333333", "0.3333333333333334"):
        assert numbers.steps(Decimal(0), Decimal(1), Decimal(third))[3:] == [1]


@seeded
@given(floats, floats)
def test_points_share_a_path_only_if_they_are_equal(one, other):
    assert (path(alpha=one) == path(alpha=other)) == (one == other)


@seeded
@given(floats)
def test_a_path_gives_back_its_flags(alpha):
    key = PurePosixPath(artifacts.nonlinear(coupling="linear", alpha_m2=alpha, spin=0)).parent.name
    flags = dict(flag.split("=") for flag in artifacts.flags(key))
    assert float(flags.pop("--alpha-m2")) == alpha
    assert flags == {"--coupling": "linear", "--spin": "0", "--tol": "1e-08"}


@seeded
@given(st.text(string.printable + "ψ−\0", min_size=1))
def test_text_stays_text_in_a_path(text):
    folder = PurePosixPath(path(coupling=text)).parent
    assert folder.parent.name == "nonlinear"
    assert re.fullmatch(r"[\w=.+%-]+", folder.name, re.ASCII)
    assert artifacts.flags(folder.name)[0] == f"--coupling={text}"


@pytest.mark.parametrize(
    ("study", "folder"),
    [
        ({"alpha": 0.1, "kerr_spin": 0.2}, "coupling=linear_alpha=0.1_kerr-spin=0.2_tol=1e-08"),
        (
            {"omega_h": 0.01, "alpha_m2": 1, "coupling": "gaussian", "scheme": "uniform"},
            "coupling=gaussian_beta=3_alpha-m2=1_omega-h=0.01_scheme=uniform_grid=61x31_order=16"
            "_tol=1e-05",
        ),
        (
            {"theory": "einstein-maxwell", "spin": 0, "charge_m": 0.5, "grid": "20 × 4"},
            "theory=einstein-maxwell_charge-m=0.5_spin=0_grid=20x4",
        ),
        (
            {"coupling": "psi**2/2 - psi**4", "alpha": 1, "spin": 0},
            "coupling=psi%2A%2A2%2F2-psi%2A%2A4_alpha=1_spin=0_tol=1e-08",
        ),
    ],
)
def test_the_paths_of_release_1_1_stay(study, folder):
    (point,) = studies.points({key: [value] for key, value in study.items()}, "spectral")
    assert artifacts.nonlinear(**point) == f"results/artifacts/nonlinear/{folder}/solution.outcome"


def test_defaults_do_not_make_another_point():
    assert path() == path(gamma=1.0, tol=1e-8, scheme="spectral", spin=-0.0)
    assert path(grid="30X10") == path(grid="30 x 10")
    assert path(alpha=0.12345) != path(alpha=0.12346)
    # A grid with no tolerance only reports its error, which is another request.
    assert path(grid="30x10") != path(grid="30x10", tol=1e-8)


def test_gamma_multiplies_only_the_exponential_coupling():
    study = {"coupling": ["linear", "exponential"], "gamma": [1, 2], "alpha": [1], "spin": [0]}
    found = [(point["coupling"], point.get("gamma")) for point in studies.points(study, "spectral")]
    assert found == [("linear", None), ("exponential", 1), ("exponential", 2)]
