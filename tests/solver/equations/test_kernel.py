"""The generated C against the covariant equations, at seeded random jets."""

import ctypes
import os
import subprocess
import sys

import numpy as np
import pytest
from programs import BUILD, ROOT

from tests.solver.equations import covariant

pytestmark = pytest.mark.xdist_group("kernel")

KERNEL = BUILD / "generated/theories.c"
FIELDS = {"general_relativity": 4, "scalar_gauss_bonnet": 5, "einstein_maxwell": 6}
GAMMA = 0.7


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    library = tmp_path_factory.mktemp("kernel") / "kernel.so"
    source = KERNEL.read_text().replace("static void", "void")
    command = ["cc", "-shared", "-fPIC", f"-I{ROOT}", "-xc", "-", "-lm", "-o", library]
    subprocess.run(command, input=source, text=True, check=True)
    return ctypes.CDLL(library)


def coupling(jets):
    psi = jets[4, 0] if len(jets) > 4 else 0
    return GAMMA ** np.arange(4) * np.exp(GAMMA * psi)


def call(kernel, name, size, x, theta, strength, jets):
    parts = {4: (x, 1 - x, np.sin(theta), np.cos(theta)), 6: [strength], 12: coupling(jets)}
    point = np.concatenate(
        [np.pad(part, (0, room - len(part))) for room, part in {**parts, 48: jets.ravel()}.items()]
    )
    out = np.full(size, np.nan)
    getattr(kernel, name)(*(ctypes.c_void_p(array.ctypes.data) for array in (point, out)))
    return out


def random_points(theory, count):
    draw = np.random.default_rng(7)
    for _ in range(count):
        x, theta, strength = draw.uniform((0.1, 0.1, -2), (0.9, 3, 2))
        yield x, theta, strength, draw.uniform(-0.5, 0.5, (FIELDS[theory], 6))


@pytest.mark.parametrize("theory", FIELDS)
def test_kernel_is_the_covariant_equations(kernel, theory):
    for x, theta, strength, jets in random_points(theory, 20):
        geometry = covariant.Geometry(x, theta, jets)
        expected = getattr(covariant, theory)(geometry, strength, coupling(jets))
        for part, values in zip(("residual", "diagnostics"), expected, strict=True):
            found = call(kernel, f"{theory}_{part}", len(values), x, theta, strength, jets)
            assert found == pytest.approx(values, rel=1e-9, abs=1e-10)


@pytest.mark.parametrize("theory", FIELDS)
def test_jacobian_matches_differences(kernel, theory):
    n, step = FIELDS[theory], 1e-6
    for x, theta, strength, jets in random_points(theory, 5):
        columns = []
        for shift in step * np.eye(6 * n + 1):
            above, below = (
                call(
                    kernel,
                    f"{theory}_residual",
                    n,
                    x,
                    theta,
                    strength + s[-1],
                    jets + s[:-1].reshape(n, 6),
                )
                for s in (shift, -shift)
            )
            columns.append((above - below) / (2 * step))
        found = call(kernel, f"{theory}_jacobian", n * (6 * n + 1), x, theta, strength, jets)
        assert found.reshape(n, -1) == pytest.approx(np.transpose(columns), rel=1e-6, abs=1e-7)


def test_generator_gives_the_same_bytes_under_another_hash_seed():
    command = [sys.executable, "-B", "-m", "solver.equations.codegen"]
    environment = {**os.environ, "PYTHONHASHSEED": "12345"}
    again = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True)
    assert again.stdout.splitlines() == KERNEL.read_bytes().splitlines()[:-1]
