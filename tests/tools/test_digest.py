"""A program's digest follows all of its source, at any depth, and nothing else."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from programs import BUILD, PROGRAMS, ROOT

SUFFIXES = (".c", ".h", ".cc", ".py", ".mk", ".in")
FOLDERS = sorted(path.parent.name for path in ROOT.glob("*/build.mk"))


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    shutil.copy(ROOT / "Makefile", copy)
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.h5", "__pycache__")
        )
    return copy


def make(tree, *arguments):
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    return subprocess.check_output(["make", *arguments], cwd=tree, env=environment, text=True)


def digests(tree):
    """Each main's file, with the digest that the build would compile into it."""
    mains = [
        f"build/obj/{path.relative_to(tree).with_suffix('.o')}" for path in tree.rglob("*_main.c")
    ]
    plan = make(tree, "-n", *mains)
    found = re.findall(r"SOURCE_DIGEST='\"(\w{64})\"'.* -c (\S+)", plan)
    assert len(found) == len(mains) >= len(PROGRAMS)
    return {Path(main): digest for digest, main in found}


def changed_by(tree, path):
    before, content = digests(tree), path.read_bytes() if path.exists() else None
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes((content or b"") + b"\n")
    after = digests(tree)
    path.unlink() if content is None else path.write_bytes(content)
    return {main.parts[0] for main in before if before[main] != after[main]}, {
        main.parts[0] for main in before
    }


def deepest(tree, folder):
    sources = (
        path
        for path in (tree / folder).rglob("*")
        if path.suffix in SUFFIXES and path.stem != "help"
    )
    return max(sources, key=lambda path: (len(path.parts), path))


@pytest.mark.parametrize("new", [False, True])
def test_an_edit_deep_in_core_changes_every_stage(tree, new):
    path = deepest(tree, "core")
    changed, stages = changed_by(tree, path.parent / "a/b/new.h" if new else path)
    assert changed == stages


@pytest.mark.parametrize(
    "stage",
    sorted({p.relative_to(ROOT).parts[0] for f in FOLDERS for p in (ROOT / f).rglob("*_main.c")}),
)
def test_an_edit_deep_in_a_stage_changes_it_and_not_the_solver(tree, stage):
    changed, _ = changed_by(tree, deepest(tree, stage))
    assert stage in changed
    assert ("solver" in changed) == (stage == "solver")


def test_help_text_is_in_no_digest(tree):
    found = list(tree.rglob("help.[ch]"))
    assert {path.relative_to(tree).parts[0] for path in found} >= {"core", "ringdown", "atlas"}
    before = digests(tree)
    for path in found:
        path.write_bytes(path.read_bytes() + b"\n")
    assert digests(tree) == before


def test_a_digest_covers_every_other_file_that_goes_into_its_program():
    """By what make would compile for it, and the headers that the compiler saw."""
    for line in make(ROOT, f"BUILD={BUILD}", "-s", "print-sources").splitlines():
        name, file, *covered = line.split()
        plan = make(ROOT, f"BUILD={BUILD}", "--always-make", "-n", BUILD / file)
        objects = re.findall(r" -c \S+ -o (\S+)\.o", plan)
        used = {word for one in objects for word in Path(f"{one}.d").read_text().split()}
        used = {word for word in used if re.fullmatch(r"[a-z][\w/]+\.(c|cc|h)", word)}
        assert len(used) > 20
        missed = {word for word in used - set(covered) if "generated/" not in word}
        assert {Path(word).stem for word in missed} <= {"help"}, name


def test_a_built_program_states_that_digest(tree):
    version = subprocess.check_output([BUILD / "bin/bonnet-solve-gr", "--version"], text=True)
    assert digests(tree)[Path("solver/cli/gr_main.c")] in version
