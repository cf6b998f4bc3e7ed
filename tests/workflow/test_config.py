"""Config files as people type them, and the messages for those that cannot be understood."""

import json
import resource
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from programs import assert_refused, run

from tests.workflow.driver import ROOT, call
from workflow import studies
from workflow.config.load import load
from workflow.errors import InputError

PLAIN = """\
studies:
  mine:
    coupling: [linear]
    alpha: [0.1, 0.25]
    kerr_spin: {from: 0, to: 0.6, step: 0.3}
    tol: 0.00001
"""
EXPECTED = [
    {"theory": "scalar-gauss-bonnet", "coupling": "linear", "alpha": alpha, "kerr_spin": spin}
    | {"scheme": "spectral", "tol": 1e-5}
    for alpha in (0.1, 0.25)
    for spin in (0, 0.3, 0.6)
]


def loaded(folder, content, **overrides):
    path = folder / "mine.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load([path], overrides)


AS_TYPED = {
    "plain": PLAIN,
    **{name: PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "CRLF": PLAIN.replace("\n", "\r\n"),
    "CR": PLAIN.replace("\n", "\r"),
    "blank lines and comments": "# Schwärzschild\n---\n" + PLAIN.replace("\n", " # 0,5\n\n \t\n"),
    "tab before a comment": PLAIN.replace("[linear]", "[linear]\t# F = psi"),
    "tab after a colon": PLAIN.replace(": ", ":\t"),
    **{
        f"{ord(space):#x} for a space": PLAIN.replace(" ", space)
        for space in "\xa0\u2009\u202f\u3000"
    },
    "no-break space before a colon": PLAIN.replace(":", "\xa0:").replace("\n", "\xa0\n"),
    "invisible marks": PLAIN.replace(":", ":\u200b").replace("mine", "\ufeffmi\xadne\u200e"),
    "line separator": PLAIN.replace("\n", "\u2028"),
    "full width": PLAIN.replace("tol", "\uff54\uff4f\uff4c").replace("r_s", "r\u2011s"),
    "upper case": PLAIN.upper(),
    "default coupling": PLAIN.replace("    coupling: [linear]\n", ""),
    "hyphen": PLAIN.replace("kerr_spin", "kerr-spin"),
    "exponent": PLAIN.replace("0.00001", "1e-5").replace("0.25", "+25E-2"),
    "quoted": PLAIN.replace("0.1,", "'0.1',").replace("0.3}", '" .3 "}'),
    "single value": PLAIN.replace("[linear]", "linear"),
    "one point twice": PLAIN.replace("0.1,", "0.1, 0.10, 1e-1,"),
    "range in a list": PLAIN.replace("{from: 0,", "[-0.0, {from: 0.3,").replace("3}", "3}]"),
    "no spaces": PLAIN.replace("0.1, 0.25", "0.1,0.25"),
    "merge": PLAIN.replace("mine:", "base: &base").replace("0.25", "7")
    + "  mine: {<<: *base, alpha: [0.1, 0.25]}",
    "JSON": json.dumps(
        {"studies": {"mine": EXPECTED[0] | {"alpha": [0.1, 0.25], "kerr_spin": [0, 0.3, 0.6]}}},
        indent="\t",
    ),
}


@pytest.mark.parametrize("content", AS_TYPED.values(), ids=AS_TYPED)
def test_every_spelling_gives_the_same_points(tmp_path, content):
    assert studies.study(loaded(tmp_path, content), "mine").points() == EXPECTED


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("alpha", "alpah", 4, "unknown key 'alpah'; the nearest valid name is 'alpha'"),
        ("studies", "study", 1, "nearest valid name is 'studies'"),
        (
            "linear",
            "exponentail",
            3,
            "mine.coupling: unknown name 'exponentail'; did you mean 'exponential'",
        ),
        ("step", "stride", 5, "nearest valid name is 'step'"),
        ("tol: 0.00001", "ALPHA: 1", 6, "'alpha' is repeated from line 4"),
        ("    tol: 0.00001", "  Mine:", 6, "'Mine' is repeated from line 2"),
        ("tol: 0.00001", "spin: 0.5", 6, "kerr_spin and spin clash"),
        ("    alpha: [0.1, 0.25]\n", "", 2, "no strength given: add alpha or alpha_m2"),
        ("tol: 0.00001", "gamma: 2", 6, "gamma needs 'coupling: exponential'"),
        (
            "tol: 0.00001",
            "theory: einstein-maxwell",
            3,
            "coupling does not go with einstein-maxwell",
        ),
        ("0.25", ".nan", 4, "'.nan' is not a finite number"),
        ("0.25", "1e999", 4, "not a finite number"),
        ("0.25", "1e-999", 4, "too small"),
        ("0.25", "0.25x", 4, "'0.25x' is not a finite number"),
        ("0.25", "0,25", 4, "write 0.25 for one number or 0, 25 for two"),
        ("0.6", "0,6", 5, "'0,6' is ambiguous"),
        ("0.00001", "0,1", 6, "write a decimal point"),
        ("0.00001", "0", 6, "tol 0: it must lie between 0 and 1"),
        ("0.00001", "", 6, "no value"),
        ("[0.1, 0.25]", "[]", 4, "too few values"),
        ("[0.1, 0.25]", "[[0.1]]", 4, "expected a single value"),
        ("0.6", "1.2", 5, "1.2: a Kerr spin lies strictly between -1 and 1"),
        ("0.3}", "0}", 5, "the step is 0"),
        ("0.3}", "-0.3}", 5, "away from 0.6"),
        (", step: 0.3", "", 5, "'step' is missing"),
        ("tol: 0.00001", "grid: 61", 6, "'61' is not two whole numbers, as in 61x31"),
        ("tol: 0.00001", "order: 8\n    grid: 8x8\n    scheme: uniform", 6, "too high"),
        ("    alpha", "\talpha", 4, "a tab"),
        ("studies:", "scheme:spectral\n\n# mine\nstudies:", 1, "a plain colon and a space"),
        ("coupling: ", "coupling\uff1a", 3, "a plain colon and a space"),
        ("alpha: ", "alpha = ", 4, "a plain colon and a space"),
        ("tol: ", "tol:", 6, "a plain colon and a space"),
        ("[0.1, 0.25]", "\n    \u2013 0.1", 5, "plain hyphen"),
        ("studies", "```yaml\nstudies", 1, "Markdown"),
        ("0.25]", "0.25", 5, "from line 4"),
        ("mine", "../mine", 2, "names a folder"),
        ("mine", '"a\\nb"', 2, "names a folder"),
        ("mine", "Frozen", 2, "another use"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, old, new, line, cause):
    with pytest.raises(InputError) as refusal:
        loaded(tmp_path, PLAIN.replace(old, new))
    message = str(refusal.value)
    assert message.startswith(f"{tmp_path}/mine.yaml:{line}: ")
    assert cause in message
    assert "\n" not in message


@pytest.mark.parametrize(
    ("grid", "order"),
    [
        *[(grid, 2) for grid in ("640x4", "641x4", "8x320", "8x321", "200x200", "200x201")],
        *[(grid, 16) for grid in ("19x10", "18x10", "19x9", "19x1")],
        *[("61x31", order) for order in (0, 3, 24, 26)],
    ],
)
def test_the_config_and_the_solver_have_the_same_limits(tmp_path, grid, order):
    study = {"alpha": 0, "spin": 0, "scheme": "uniform", "grid": grid, "order": order}
    flags = [f"--{key}={value}" for key, value in study.items()]
    # The solver opens its first guess once it has accepted the flags.
    solver = run("solve-nonlinear", *flags, "--start=absent.h5", "-o", tmp_path / "hole.h5")
    try:
        loaded(tmp_path, json.dumps({"studies": {"mine": study}}))
    except InputError:
        assert_refused(solver, 2, "--")
    else:
        assert_refused(solver, 2, "absent.h5")


@pytest.mark.parametrize(
    "study",
    [
        "{coupling: [sqrt(psi), linear], alpha: 0.1, spin: 0}",
        "{alpha: 0.1, spin: [-0.5, 0, 0.5], grid: 40x1}",
        "{alpha: 0.1, spin: 0, scheme: uniform, order: [2, 16], grid: [8x8, 61x31]}",
    ],
)
def test_a_study_of_which_only_some_rows_must_fail_is_taken(tmp_path, study):
    assert "mine" in loaded(tmp_path, f"studies: {{mine: {study}}}")["studies"]


def test_a_no_break_space_between_words_is_kept(tmp_path):
    config = loaded(tmp_path, "freeze:\xa0{title:\xa0Figure\xa02}")
    assert config["freeze"]["title"] == "Figure\xa02"


def test_a_legacy_code_page_is_not_guessed(tmp_path):
    with pytest.raises(InputError, match=r"mine\.yaml:7: not UTF-8"):
        loaded(tmp_path, (PLAIN + "freeze: {title: Nicolás}").encode("latin-1"))


@pytest.mark.parametrize("name", ["no", "007", "1e-5", "null"])
def test_a_name_that_yaml_would_convert_stays_text(tmp_path, name):
    assert name in loaded(tmp_path, PLAIN.replace("mine", name))["studies"]


def test_the_default_study_is_the_papers_grid():
    found = {
        (p["coupling"], p["alpha"], p["kerr_spin"]) for p in studies.study(load(), "paper").points()
    }
    alphas = [n / 20 for n in range(11)]
    assert found == {
        (name, a, spin)
        for name in ("linear", "exponential")
        for a in alphas
        for spin in (0, 0.3, 0.6)
    }


def test_one_key_switches_to_the_papers_scheme():
    points = studies.study(load([], {"scheme": "uniform"}), "paper").points()
    found = {(p["scheme"], p["grid"], p["order"], p["tol"]) for p in points}
    assert found == {("uniform", "61x31", 16, 1e-5)}


def test_a_later_file_changes_only_the_keys_that_it_gives(tmp_path):
    paper = loaded(tmp_path, "studies: {Paper: {spin: 0.9}}")["studies"]["paper"]
    assert paper["spin"] == [0.9]
    assert "kerr_spin" not in paper
    assert len(paper["alpha"]) == 11


THOUSAND = "{from: 0, to: 0.999, step: 0.001}"
TOO_MUCH = {
    "limit of 10000 values": PLAIN.replace("0.3}", "1e-300}"),
    "3000000 points": PLAIN.replace("[0.1, 0.25]", THOUSAND).replace(
        "0.00001", "{from: 1e-8, to: 1e-5, step: 1e-8}"
    ),
    "limit of 100000 values": PLAIN.replace("0.1,", f"&r {THOUSAND}," + "*r," * 20_000),
    "limit of 256 KiB": PLAIN + "#" * 300_000,
    "nested too deeply": "studies: " + "[" * 2_000,
    "into itself": "studies: &s {<<: *s}",
}


def cap_memory_and_time():
    resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize("cause", TOO_MUCH)
def test_past_a_limit_the_refusal_is_cheap(tmp_path, cause):
    (tmp_path / "big.yaml").write_text(TOO_MUCH[cause])
    script = (
        "import sys; from workflow import errors; from workflow.config import load\n"
        "with errors.one_line_errors(): load.load(sys.argv[1:])"
    )
    process = call(
        sys.executable,
        "-c",
        script,
        tmp_path / "big.yaml",
        cwd=ROOT,
        preexec_fn=cap_memory_and_time,
    )
    assert_refused(process, 2, "big.yaml", cause)


JUNK = st.binary(max_size=3) | st.text("\n\t :,-[]{}&*!|>'\"\\#?<%0ex.", max_size=4).map(str.encode)


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.lists(st.tuples(st.integers(0, len(PLAIN)), st.integers(0, 6), JUNK), max_size=3))
def test_a_damaged_file_is_read_or_refused_in_one_line(tmp_path_factory, edits):
    content = PLAIN.encode()
    for start, length, junk in edits:
        content = content[:start] + junk + content[start + length :]
    try:
        config = loaded(tmp_path_factory.getbasetemp(), content)
    except InputError as error:
        lines = str(error).splitlines()
    else:
        lines = ["accepted"]
        assert all(studies.study(config, name).points() for name in config["studies"])
    assert len(lines) == 1
