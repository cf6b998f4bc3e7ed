"""Point lists as people type and export them, through bonnet-eval."""

import os
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from programs import BUILD, assert_refused

POINTS = [(0.25, 0.125), (0.5, 1.5)]


@pytest.fixture(scope="module")
def feed(bonnet):
    command = [BUILD / "bin" / "bonnet-eval", bonnet.solve("--kerr-spin 0.6", "gr")]

    def run(text, **options):
        data = text.encode() if isinstance(text, str) else text
        done = subprocess.run(command, input=data, capture_output=True, check=False, **options)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
        return done

    return run


def points_in(process):
    assert (process.returncode, process.stderr) == (0, "")
    return [tuple(map(float, row.split(",")[:2])) for row in process.stdout.splitlines()[1:]]


@pytest.mark.parametrize(
    "text",
    [
        "0.25,0.125\n0.5,1.5",
        " .25 ,\t1.25E-1,,\n\n,,\n+5d-1   1.5 # aligned\n\x1a",
        "0.25\t\t0.125\n\t0.5\t1.5\n",
        "x;theta\n0,25;0,125\n0,5;1,5\n",
        '"0,25","0,125"\n“0.5”,\u00a0‘1.5’\n',
        "sep=;\nθ (rad);X\n0.125;0.25\n1.5;0.5\n",
        "Points for figure 3, second try\n0.25,0.125\n0.5,1.5\n",
        "Points in theta and x\n0.25 0.125\n0.5 1.5\n",
        "2024 survey\nTable 1\ntheta,x\n0.125,0.25\n1.5,0.5\n",
        "Runs 3 and 4\ntheta,x\n0.125,0.25\n1.5,0.5\n",
        "# theta x\n0.125 0.25\n1.5 0.5\n",
        "% columns: id, theta, x\n7,0.125,0.25\n8,1.5,0.5\n",
        "# theta,x\nx,theta\n# theta,x\n0.25,0.125\n0.5,1.5\n",
        ",x,theta\n0,0.25,0.125\n1,0.5,1.5\n",
        "\tx\ttheta\n0\t0.25\t0.125\n1\t0.5\t1.5\n",
        'note,theta,x\n"a, ""b"" #1",0.125,0.25\nit\'s; so,1.5,0.5\n',
        "x,theta,note\n0.25,0.125\n0.5,1.5,far\n",
        "x,theta\n0.25,0.125\n\ufefftheta,x\n1.5,0.5\n",
        "# café\n0.25,0.125\n0.5,1.5\n".encode("cp1252"),
    ],
)
def test_every_spelling_gives_the_same_points(feed, text):
    assert points_in(feed(text)) == POINTS


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("-1e-9,1\n", 1, "inside the horizon"),
        ("0.5,1\r\n\r\n1.0000001,1\r\n", 3, "at most 1"),
        ("0.5,90\n", 1, "radians"),
        ("0.5,-0.1\n", 1, "between 0 and pi"),
        ("nan,nan\n0.5,1\n", 1, "not a finite number"),
        ("0.5,1e999\n0.5,1\n", 1, "not a finite number"),
        ("O.5,1.O\n0.5,1\n", 1, "'O.5'"),
        ("half 1.0\n0.5 1\n", 1, "'half'"),
        ("0.5,pi/2\n0.5,1\n", 1, "'pi/2'"),
        ("0.5\n0.5,1\n", 1, "1 column"),
        ("x,theta\nabc,def\n0.5,1\n", 2, "'abc'"),
        ("x theta note\nabc def ghi\n0.5 1 a\n", 2, "'abc'"),
        ("x,theta\n#DIV/0!,1\n", 2, "#DIV/0!"),
        ("0.5,1\nthe end\n", 2, "'the'"),
        ("0.5,1\n0.5,1x\n", 2, "'1x'"),
        ("0.5,1\n0x1p-1,1\n", 2, "not a finite number"),
        ("0,5,1,0\n", 1, "decimal point"),
        ("0,5;1,0\n0,3\n", 2, "one number or two"),
        ("0.1 0.5 1\n0.5 1\n", 1, "3 columns"),
        ("id,x,theta,note\n0.5,1,2\n", 2, "header has 4"),
        ("x,theta\n,1\n", 2, "x is missing"),
        ("rho,theta\n1,1\n", 1, "names x and theta"),
        ("r th\n1 1\n", 1, "names x and theta"),
        ("x,theta (deg)\n0.5,1\n", 1, "names x and theta"),
        ("x,theta,X\n0.5,1,0.2\n", 1, "twice"),
        ('x,theta,note\n0.5,1,"two\nlines"\n', 2, "quote is not closed"),
        ("nothing to see here\n", 1, "no points"),
        (b"\x89HDF\r\n\x1a\n\0\0\0", 3, "not text"),
        ("0.5,1\n0.5,1.25".encode("utf-16")[:-1], 2, "not text"),
        pytest.param("0" * 100_000, 1, "longer than", id="long"),
        pytest.param("0," * 2000, 1, "columns", id="wide"),
    ],
)
def test_a_doubtful_line_is_named(feed, text, line, cause):
    assert_refused(feed(text), 2, f"standard input, line {line}: ", cause)


@st.composite
def typed_lists(draw):
    """Points, and the bytes of a list that holds them."""

    def pick(*choices):
        return draw(st.sampled_from(choices))

    points = draw(st.lists(st.tuples(st.floats(0, 1), st.floats(0, 3.14)), min_size=1, max_size=4))
    separator, quote = pick(",", ", ", ";", "\t", " ", "   "), pick("", '"')
    names = pick(None, ["x", "theta"], ["x", "theta", "id", "note"])
    columns = draw(st.permutations(names)) if names else ["x", "theta"]
    spell, case = pick(repr, "{:.17e}".format, "{:+.17G}".format), pick(str, str.upper, str.title)
    rows = [list(map(case, columns))] if names else []
    for index, (x, theta) in enumerate(points):
        cells = {"x": spell(x), "theta": spell(theta), "id": str(index), "note": "ré"}
        rows.append([cells[name] for name in columns])
    lines = pick([], ["Points near the horizon"], ["Sample points, run 12"]).copy()
    for row in rows:
        lines += pick([], [""], ["  "], ["# 0.1, 0.2"])
        lines.append(separator.join(quote + cell + quote for cell in row) + pick("", " ", " # so"))
    ending = pick("\n", "\r\n", "\r")
    text = pick("", "\ufeff") + ending.join(lines) + pick("", ending)
    return points, text.encode(pick("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"))


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(typed_lists())
def test_any_mix_of_habits_keeps_every_bit(feed, typed):
    points, data = typed
    assert points_in(feed(data)) == points


def test_a_decimal_comma_locale_changes_nothing(feed, tmp_path):
    source = tmp_path / "source"
    source.write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n'
    )
    # The other categories are left out, which localedef counts as a failure.
    subprocess.run(["localedef", "-c", "-i", source, tmp_path / "comma"], check=False)
    locale = {"PATH": os.environ["PATH"], "LOCPATH": str(tmp_path), "LC_NUMERIC": "comma"}
    if subprocess.check_output(["locale", "decimal_point"], env=locale) != b",\n":
        pytest.skip("localedef cannot make a locale here")
    text = "0.25,0.125\n0.5,1.5\n"
    assert points_in(feed(text, env=locale)) == POINTS
    assert feed(text, env=locale).stdout == feed(text).stdout
