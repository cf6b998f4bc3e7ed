"""The installed library, as a user's build finds it."""

import csv
import json
import os
import re
import shlex
import subprocess

import pytest
from programs import BUILD, ROOT, assert_refused, succeed

from tests.atlas.direct import STORED

FUNCTIONS = set(re.findall(r"\b(bonnet_\w+)\(", (ROOT / "library/bonnet.h").read_text()))
RELEASED = {
    *("bonnet_open", "bonnet_metric", "bonnet_mass", "bonnet_spin", "bonnet_close", "bonnet_error"),
    *("bonnet_solve", "bonnet_save", "bonnet_observable", "bonnet_observable_name", "bonnet_note"),
}
pytestmark = pytest.mark.xdist_group("installed library")


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Staged under DESTDIR and then moved into place, as a package is."""
    top = tmp_path_factory.mktemp("install")
    prefix, stage = top / "Ada's tools", top / "staging area"
    build = os.environ.get("BONNET_BUILD", "build")
    paths = [f"BUILD={build}", f"PREFIX={prefix}", f"DESTDIR={stage}"]
    output("make", "-C", ROOT, "install-library", *paths)
    assert not prefix.exists()
    (stage / prefix.relative_to("/")).rename(prefix)
    return prefix


def flags(prefix, *options):
    search = f"{prefix}/lib/pkgconfig:{os.environ.get('PKG_CONFIG_PATH', '')}"
    environment = {**os.environ, "PKG_CONFIG_PATH": search}
    return shlex.split(output("pkg-config", "--cflags", "--libs", *options, env=environment))


def manual_block(language, index=1):
    return (
        (ROOT / "docs" / "library.md").read_text().split(f"```{language}\n")[index].split("```")[0]
    )


@pytest.mark.parametrize(("name", "table"), [("libbonnet.so", "-D"), ("libbonnet.a", "-g")])
def test_only_the_headers_functions_are_exported(prefix, name, table):
    lines = output("nm", table, "--defined-only", prefix / "lib" / name).splitlines()
    assert {line.split()[2] for line in lines if len(line.split()) == 3} == FUNCTIONS >= RELEASED


@pytest.mark.parametrize("compiler", [("cc", "-std=c99"), ("c++", "-xc++")])
@pytest.mark.parametrize("static", [False, True])
def test_the_manuals_program_builds_and_runs(bonnet, prefix, tmp_path, compiler, static):
    (tmp_path / "mine.c").write_text(manual_block("c"))
    (tmp_path / "hole.h5").symlink_to(bonnet.solve("--kerr-spin 0.6", "gr"))
    link = flags(prefix, "bonnet")
    if static:
        link = [
            f.replace("-lbonnet", "-l:libbonnet.a") for f in flags(prefix, "--static", "bonnet")
        ]
    output(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "mine.c", *link, cwd=tmp_path)
    assert ("[libbonnet.so.1]" in output("readelf", "-d", tmp_path / "a.out")) != static
    environment = {**os.environ, "LD_LIBRARY_PATH": str(prefix / "lib")}
    words = output("./a.out", cwd=tmp_path, env=environment).split()
    # On Kerr's equator g_tt = 2M/r − 1, with r = ρ + M + 1/ρ.
    r = 4 + 2.5 + 1 / 4
    assert list(map(float, words[2::3])) == pytest.approx([2.5, 5 / r - 1, -5 / r**2 * 15 / 16])


def test_the_example_builds_outside_the_project(prefix, tmp_path):
    sources = sorted((ROOT / "examples").glob("shadow*.c"))
    run_path = f"-Wl,-rpath,{prefix}/lib"
    output("cc", *sources, *flags(prefix, "bonnet", "gsl"), run_path, cwd=tmp_path)
    assert output(tmp_path / "a.out", "--help") == output(BUILD / "bin" / "shadow", "--help")


def test_damaged_files_make_the_library_print_nothing(bonnet, prefix, tmp_path):
    (tmp_path / "mine.c").write_text(manual_block("c"))
    output("cc", "mine.c", *flags(prefix, "bonnet"), f"-Wl,-rpath,{prefix}/lib", cwd=tmp_path)
    whole = bonnet.solve("--kerr-spin 0.6", "gr").read_bytes()
    # HDF5 has the most to say about a damaged object header, and the first is the root's.
    damaged = bytearray(whole)
    damaged[whole.index(b"OHDR") + 40] ^= 1
    for data, cause in [
        (damaged, "damaged"),
        (whole[:1000], "truncated"),
        (b"text", "not an HDF5"),
    ]:
        (tmp_path / "hole.h5").write_bytes(data)
        process = subprocess.run("./a.out", cwd=tmp_path, capture_output=True, text=True)
        assert_refused(process, 1, "hole.h5", cause)


def run_example(index, prefix, folder):
    (folder / "mine.c").write_text(manual_block("c", index))
    link = *flags(prefix, "bonnet"), f"-Wl,-rpath,{prefix}/lib"
    output("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "mine.c", *link, cwd=folder)
    return output("./a.out", cwd=folder)


def test_the_manuals_orbit_and_mode_are_the_programs(bonnet, prefix, tmp_path):
    hole = bonnet.solve("--coupling exponential --alpha-m2 0.1 --spin 0.7")
    (tmp_path / "hole.h5").symlink_to(hole)
    rows = map(str.split, run_example(3, prefix, tmp_path).splitlines())
    found = {name: (float(value), float(error)) for name, value, error in rows}
    (orbit,) = csv.DictReader(succeed("orbits", hole, "--radius", 6.5).splitlines())
    for name, text in orbit.items():
        assert found[name.removesuffix("_error")][name.endswith("_error")] == float(text)
    (mode,) = json.loads(succeed("ringdown", hole, "--mode", "polar,2,2,0", "--json"))["modes"]
    assert {"real", "kerr_imaginary", "scalar_share", "main_l"} < set(found)
    for name in set(found) - set(orbit):
        assert found[name][0] == pytest.approx(mode[name], abs=1e-9), name
    assert found["imaginary"][1] == pytest.approx(mode["error"], rel=0.01)


def test_the_manuals_atlas_agrees_with_the_programs(bonnet, prefix, tmp_path):
    (tmp_path / "atlas.h5").symlink_to(STORED)
    real, imaginary, entropy, error = map(
        float, re.findall(r"[-+]?\d\S*", run_example(4, prefix, tmp_path))
    )
    hole = bonnet.solve("--alpha-m2 0.08 --spin 0.7")
    assert entropy == pytest.approx(bonnet.observe(hole, "--units", "mass")["entropy"], abs=error)
    (mode,) = json.loads(succeed("ringdown", hole, "--mode", "polar,2,2,0", "--json"))["modes"]
    assert (real, imaginary) == pytest.approx((mode["real"], mode["imaginary"]), abs=1e-5)


def test_the_header_shares_no_name_with_an_export(prefix, tmp_path):
    succeed("export", STORED, "--to", "c", "-o", tmp_path / "atlas.h")
    succeed(
        "export", ROOT / "tests/fixtures/format-1/fit.h5", "--to", "c", "-o", tmp_path / "fit.h"
    )
    (tmp_path / "all.c").write_text('#include <bonnet.h>\n#include "atlas.h"\n#include "fit.h"\n')
    assert output("cc", "-fsyntax-only", f"-I{prefix}/include", "all.c", cwd=tmp_path) == ""


def test_python_adds_only_loops_to_the_header():
    listed = output("nm", "-D", "--defined-only", "-j", BUILD / "python/bonnet/libnative.so")
    assert {name for name in listed.split() if not name.startswith("bonnet_loop_")} == FUNCTIONS


def test_the_manual_names_every_function():
    assert set(re.findall(r"bonnet_\w+", (ROOT / "docs/library.md").read_text())) >= FUNCTIONS


def test_the_manuals_solve_builds_and_saves_an_ordinary_file(bonnet, prefix, tmp_path):
    printed = float(run_example(2, prefix, tmp_path).split()[2])
    saved = bonnet.observe(tmp_path / "hole.h5", "--units", "mass")
    assert saved == bonnet.observe(
        bonnet.solve("--coupling exponential --alpha-m2 0.1 --spin 0.7"), "--units", "mass"
    )
    assert printed == pytest.approx(saved["temperature"], rel=1e-8)


def test_nothing_in_the_library_can_print_or_end_the_process():
    objects = [
        path
        for path in (BUILD / "obj").glob("*/**/*.o")
        if path.relative_to(BUILD / "obj").parts[0]
        in ("core", "solver", "ringdown", "library", "python")
        and "cli" not in path.parts[-2:]
        and path.stem != "sealed"
    ]
    for also in ("observables/derived/*.o", "atlas/[!c]*/*.o", "fitting/languages/*.o"):
        objects += (BUILD / "obj").glob(also)
    assert len(objects) > 50
    used = set(output("nm", "--undefined-only", "--just-symbols", *objects).split())
    assert "malloc" in used
    assert not used & {
        "stdout",
        "stderr",
        "printf",
        "puts",
        "perror",
        "exit",
        "_exit",
        "_Exit",
        "abort",
        "__assert_fail",
        "gsl_set_error_handler_off",
        "openblas_set_num_threads",
    }
