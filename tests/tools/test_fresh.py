"""The main job from a fresh clone and from the tarball, and what a change to the source reruns."""

import json
import os
import shutil
import zipfile
from contextlib import contextmanager

import pytest

from tests.paper import pages
from tests.workflow.driver import ROOT, SMALL, VENV_BIN, archive, call, digests, jobs, must
from workflow import files, source

pytestmark = pytest.mark.xdist_group("fresh")

SOLVES = {"solve_nonlinear", "solve_gr", "solve_perturbative", "solve_family"}


def git(folder, *arguments):
    identity = ("-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false")
    return must(call("git", *identity, *arguments, cwd=folder)).stdout


def reproduce(tree, cores):
    (tree / ".venv").symlink_to(VENV_BIN.parent)  # a new one would only repeat the downloads
    must(call("make", "reproduce", f"CONFIG={SMALL}", f"CORES={cores}", cwd=tree))


def snakemake(tree, *arguments):
    return call(VENV_BIN / "snakemake", *arguments, "--configfile", SMALL, "--cores", "2", cwd=tree)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A clone of the working tree as it stands, committed or not, after `make reproduce`."""
    origin = tmp_path_factory.mktemp("origin")
    for path in source.snapshot():
        (origin / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, origin / path)
    git(origin, "init")
    git(origin, "add", ".")
    git(origin, "commit", "--message=Start")
    tree = tmp_path_factory.mktemp("clone") / "my black holes"
    git(origin, "clone", origin.as_uri(), tree)
    reproduce(tree, cores=2)
    return tree


@contextmanager
def edited(path):
    content, before = path.read_bytes(), path.stat()
    path.write_bytes(content + b"\n")
    try:
        yield
    finally:
        path.write_bytes(content)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def planned_after_editing(tree, path):
    with edited(tree / path):
        return jobs(snakemake(tree, "--dry-run"))


def count(tree, pattern):
    return len(list((tree / "results/artifacts").glob(pattern)))


def test_a_clone_gives_the_paper_with_the_digest_of_its_data(clone):
    text = must(call("pdftotext", clone / "results/paper.pdf", "-")).stdout
    assert files.sha256(clone / "results/paper/data.sha256") in "".join(text.split())
    must(call("sha256sum", "--check", "results/paper/data.sha256", cwd=clone))
    assert git(clone, "status", "--porcelain") in ("", "?? .venv\n")


def test_the_papers_floats_stay_near_their_text_and_its_pages_are_full(clone):
    lags = pages.lags(clone / "results/paper.pdf")
    assert len(lags) == len(list((clone / "results/paper").glob("*s/[!.]*"))) - 2  # two hold macros
    assert max(lags.values()) <= 2, lags
    assert max(pages.gaps(clone / "results/paper.pdf")[:-1]) < 0.23


def test_every_fit_is_exported_in_four_languages(clone):
    fits = count(clone, "*/*/fit*/fit.h5")
    assert fits > 0
    assert [count(clone, f"*/*/fit*/metric.{end}") for end in ("py", "h", "wl", "jl")] == [fits] * 4


def test_the_tarball_builds_without_python_installs_and_gives_the_same_bytes(clone, tmp_path):
    must(call("make", "dist", cwd=clone))
    (tarball,) = (clone / "build").glob("bonnet-*.tar.gz")
    shutil.unpack_archive(tarball, tmp_path / "a release")
    (tree,) = (tmp_path / "a release").iterdir()
    prefix = tmp_path / "my programs"
    must(call("make", "-j2", "install", f"PREFIX={prefix}", "PYTHON=false", cwd=tree))
    reproduce(tree, cores=3)
    assert (tree / "results/paper.pdf").exists()
    assert digests(tree, "*.h5") == digests(clone, "*.h5")

    shutil.rmtree(tree)
    solve = prefix / "bin/bonnet-solve-gr", "--kerr-spin", "0.6", "-o", "kerr.h5"
    must(call(*solve, cwd=tmp_path))
    measured = must(call(prefix / "bin/bonnet-observables", "kerr.h5", "--json", cwd=tmp_path))
    assert json.loads(measured.stdout)["mass"] == pytest.approx(2.5, rel=1e-8)


# From here on a dry run may build bonnet-describe from an edit that is then taken back.


def test_a_commit_to_the_docs_runs_no_job(clone):
    with (clone / "docs/studies.md").open("a") as page:
        page.write("One more line.\n")
    git(clone, "commit", "--all", "--message=Say more")
    assert jobs(snakemake(clone)) == {}


def test_a_change_to_the_fitter_reruns_the_fits_and_no_solve(clone):
    planned = planned_after_editing(clone, "fitting/build.mk")
    assert planned["fit"] == planned["export"] == count(clone, "*/*/fit*/fit.h5")
    assert planned["observables"] == count(clone, "*/*/fit*/observables*.outcome")
    assert planned["pdf"] == 1
    assert not planned.keys() & {*SOLVES, "table"}


@pytest.mark.parametrize(
    "path", ["solver/newton/newton.c", "solver/equations/theories/scalar_gauss_bonnet.py"]
)
def test_a_change_to_the_solver_reruns_every_solve(clone, path):
    planned = planned_after_editing(clone, path)
    assert sum(planned[rule] for rule in SOLVES) == count(clone, "*/*/solution.log")


def test_a_change_to_ringdown_solves_no_hole(clone):
    planned = planned_after_editing(clone, "ringdown/kerr/label.c")
    assert planned["ringdown"] == count(clone, "*/*/ringdown*.outcome")
    assert not planned.keys() & {*SOLVES, "observables", "fit", "table"}


def test_new_help_text_runs_no_job(clone):
    solver = clone / "build/bin/bonnet-solve-nonlinear"
    layout = clone / "core/cli/help.c"
    layout.write_text(layout.read_text().replace("show this text", "show these words"))
    for path in clone.glob("[!b]*/**/help.[ch]"):
        path.write_text(path.read_text() + "/* edited */\n")
    git(clone, "commit", "--all", "--message=Say it better")
    assert jobs(snakemake(clone)) == {}
    must(call("make", "-j2", "build/bin/bonnet-solve-nonlinear", "build/bin/bonnet-fit", cwd=clone))
    assert "show these words" in must(call(solver, "--help")).stdout
    assert jobs(snakemake(clone)) == {}


def test_a_deleted_program_is_built_again(clone):
    (clone / "build/bin/bonnet-eval").unlink()
    assert jobs(snakemake(clone, "build/digests/bonnet-eval")) == {"build": 1}
    assert (clone / "build/bin/bonnet-eval").exists()


def test_a_change_to_a_figure_reruns_that_figure_and_the_pdf(clone):
    planned = planned_after_editing(clone, "paper/figures/orbits.py")
    assert planned == {"figure": 1, "pdf": 1, "all": 1}


def test_the_frozen_paper_has_its_pdf_and_marks_a_changed_tree(clone):
    with edited(clone / "docs/studies.md"):
        must(snakemake(clone, "freeze"))
    (path,) = (clone / "results/frozen").iterdir()
    must(archive("verify", path))
    with zipfile.ZipFile(path) as bag:
        data = zipfile.Path(bag, f"{path.stem}/data/")
        pdf = (data / "results/paper.pdf").read_bytes()
        results = [name for name in bag.namelist() if "/data/results/" in name]
        mark = (data / "commit.txt").read_text()
    assert pdf == (clone / "results/paper.pdf").read_bytes()
    for end in ("/fit.h5", "/metric.jl"):
        assert sum(name.endswith(end) for name in results) == count(clone, "*/*/fit*/fit.h5")
    assert mark == git(clone, "rev-parse", "HEAD").strip() + " with uncommitted changes\n"
