"""The commands in the README and the first pages run, and the manual's links lead somewhere."""

import os
import re
import subprocess

import pytest
from programs import BUILD, PROGRAMS, ROOT, succeed

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def commands(page):
    return [line for block in blocks(page, "sh") for line in block.splitlines()]


def is_set_up(line):
    return line.startswith(("make ", "export PATH"))


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/first-black-hole.md",
        "docs/theories.md",
        "docs/sensitivities.md",
        "docs/initial-data.md",
    ],
)
def test_commands_run(page, tmp_path):
    (tmp_path / "build").symlink_to(BUILD)
    script = "\n".join(line for line in commands(page) if not is_set_up(line))
    assert "bonnet-solve-nonlinear" in script
    environment = {**os.environ, "PATH": f"{BUILD / 'bin'}:{os.environ['PATH']}"}
    shell = ["bash", "-euo", "pipefail", "-c", script]
    subprocess.run(shell, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert list(tmp_path.glob("*.h5"))


def test_the_readmes_output_is_what_its_commands_print(bonnet):
    flags = re.search(r"bonnet-solve-nonlinear (.*) -o", (ROOT / "README.md").read_text())[1]
    found = bonnet.observe(bonnet.solve(flags), "--units", "mass")
    rows = [line.split() for line in blocks("README.md", "text")[0].splitlines()]
    shown = {row[0]: row[1] for row in rows if row[0] in found}
    assert len(shown) > 2
    for name, text in shown.items():
        assert found[name] == pytest.approx(float(text), abs=2 * 10.0 ** -len(text.split(".")[1]))


def test_make_targets_exist():
    """They are not run here: `make test` is the one that runs this test."""
    named = {
        t for page in PAGES for t in re.findall(r"(?:`|^)make ([a-z-]+)", page.read_text(), re.M)
    }
    rules = "".join(path.read_text() for path in [ROOT / "Makefile", *ROOT.glob("*/*.mk")])
    assert {"reproduce", "test"} <= named <= set(re.findall(r"^([a-z-]+):", rules, re.M))


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_flag_is_documented(program):
    manual = "".join(page.read_text() for page in PAGES)
    flags = set(re.findall(r"^  (--[a-z0-9-]+)", succeed(program, "--help"), re.M))
    assert "--version" in flags
    assert not {flag for flag in flags if flag not in manual}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\(([^)#:]+)(?:#([^)]+))?\)", page.read_text()):
        target = page.parent / path
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [
                re.sub("[`,]", "", text).lower().replace(" ", "-") for text in headings
            ]
