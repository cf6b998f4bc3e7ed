"""Modes against published ones. tests/reference/README.md has the sources."""

import numpy as np
import pytest
from programs import reference

from tests.ringdown import modes

# What a free scalar's ω₁ gains on the corrected static metric, from a separate solver.
FREE_SCALAR_SHIFT = 0.104475 + 0.007850j


# Every fourth row covers every mode and every spin. `make bench BENCH=ringdown` takes them all.
@pytest.mark.parametrize("shift", modes.published_shifts()[::4], ids=lambda s: f"{s[1]} {s[0]}")
def test_chung_and_yunes(bonnet, shift):
    found = modes.leading_shift(bonnet, shift.spin, shift.label)
    assert abs(found - shift.published) < shift.tolerance


def test_their_scalar_mode_differs_by_the_shift_of_a_free_scalar(bonnet):
    rows = [row for row in reference("chung_yunes") if row["family"] == "scalar"][:5]
    spins, shifts = zip(
        *((row["spin"], complex(row["re"], row["im"])) for row in rows), strict=True
    )
    static = np.polyfit(spins, shifts, len(rows) - 1)[-1]
    found = modes.leading_shift(bonnet, 0, "scalar,2,2,0")
    assert abs(found - static - FREE_SCALAR_SHIFT) < 2e-5


@pytest.mark.parametrize(
    ("zeta", "tolerance"), [(0.1, 1e-6), (0.2, 1e-6), (0.3, 4e-6), (0.4, 3e-5)]
)
def test_the_fit_for_static_dilatonic_holes(bonnet, zeta, tolerance):
    real, imaginary = (
        sum(row[f"c{k}"] * zeta**k for k in range(7)) for row in reference("edgb_static_fit")
    )
    hole = bonnet.solve(f"--coupling exponential --gamma {2**0.5} --alpha-m2 {zeta / 8} --spin 0")
    assert abs(modes.mode(hole, "polar,2,2,0", 1e-7).omega - complex(real, imaginary)) < tolerance
