"""Times as multiples of the baseline. A missed target is shown, and is not a failure."""

import os
import subprocess
import sys
from pathlib import Path

from programs import BUILD, ROOT

CASE = "--coupling exponential --alpha 0.5 --kerr-spin 0.6"


def output_of(*command, **options):
    process = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    if process.returncode != 0:
        sys.exit(process.stderr[-2000:])
    return [float(word) for word in process.stdout.split()]


def best_of(repeats, *command, **options):
    """The least seconds, and the most megabytes."""
    runs = [output_of(BUILD / "tests/bench/measure", *command, **options) for _ in range(repeats)]
    return min(seconds for seconds, _ in runs), max(megabytes for _, megabytes in runs)


def in_process():
    baseline, solve = output_of(BUILD / "tests/bench/in_process")
    print(f"Baseline, four dgetrf at n = 1600 on one thread: {baseline:.3f} s")
    print(f"{'Work':44}{'seconds':>9}{'ratio':>9}{'target':>8}{'MB':>7}{'target':>8}")
    return baseline, solve


def show(work, seconds, ratio, target, megabytes=None, most_megabytes=None):
    met = ratio <= target and (most_megabytes is None or megabytes <= most_megabytes)
    memory = "" if megabytes is None else f"{megabytes:.3g}"
    print(
        f"{work:44}{seconds:9.3f}{ratio:9.3f}{target:8g}{memory:>7}{most_megabytes or '':>8}"
        f"  {'met' if met else 'MISSED'}",
        flush=True,
    )


def programs(folder):
    def solve(flags, repeats):
        program = BUILD / "bin/bonnet-solve-nonlinear"
        return best_of(repeats, program, *flags.split(), "-o", folder / "hole.h5")

    baseline, seconds = in_process()
    show("Default solve, inside the process", seconds, seconds / baseline, 0.1)
    seconds, megabytes = solve(CASE, 15)
    show("The same as a whole process", seconds, seconds / baseline, 0.33, megabytes, 50)
    seconds, megabytes = best_of(
        5, BUILD / "bin/bonnet-fit", folder / "hole.h5", "-o", folder / "fit.h5"
    )
    show("Fit, with the search for orders", seconds, seconds / baseline, 1, megabytes)
    seconds, megabytes = solve(f"{CASE} --scheme uniform --grid 61x31 --order 16 --tol 1e-5", 3)
    show("The paper's scheme, 61x31, r = 16", seconds, seconds / baseline, 4, megabytes, 200)
    seconds, megabytes = solve("--coupling linear --alpha-m2 0.02 --spin 0.99 --tol 1e-7", 3)
    show("Linear, alpha/M^2 = 0.02, spin 0.99", seconds, seconds / baseline, 3, megabytes)
    for scheme, small, large in (("spectral", "32x16", "102x51"), ("uniform", "61x31", "193x98")):
        few, many = (solve(f"{CASE} --scheme {scheme} --grid {g}", 2) for g in (small, large))
        work = f"{scheme} {large} over {small} (MB: ratio)"
        show(work, many[0], many[0] / few[0], 30, many[1] / few[1], 20)
    return True


def workflow(folder):
    baseline, _ = in_process()
    snakemake = Path(sys.executable).with_name("snakemake")
    command = [snakemake, "-s", ROOT / "Snakefile", "-d", folder, "--cores", "2"]
    environment = {**os.environ, "BONNET_BUILD": str(BUILD)}
    seconds, megabytes = best_of(1, *command, env=environment)
    show("The whole paper on 2 cores", seconds, seconds / baseline, 400, megabytes)
    seconds, megabytes = best_of(3, *command, env=environment)
    show("Snakemake with nothing to do", seconds, seconds / baseline, 15, megabytes)
    return True
