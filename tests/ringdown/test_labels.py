"""A label names one mode, or the run fails. `make bench BENCH=modes` has the long scans."""

import itertools
import random

import numpy as np
import pytest

from tests.ringdown import modes


def seeded_holes():
    draw = random.Random(20)
    static = [f"--alpha-m2 {draw.uniform(0.14, 0.2):.4f} --spin 0" for _ in range(2)]
    spinning = f"--alpha-m2 {draw.uniform(0.08, 0.12):.4f} --spin {draw.uniform(0.3, 0.7):.3f}"
    return [(flags, 3) for flags in static] + [(spinning, 1)]


@pytest.mark.parametrize(("flags", "most_n"), seeded_holes())
def test_two_labels_never_give_one_mode(bonnet, flags, most_n):
    labels = [label for label in modes.labels_that_mix(2, 2) if int(label[-1]) <= most_n]
    found = [modes.mode(bonnet.solve(flags), label, 1e-4) for label in labels]
    assert min(abs(a.omega - b.omega) for a, b in itertools.combinations(found, 2)) > 1e-2


def test_the_third_overtone_moves_smoothly_and_keeps_off_the_second(bonnet):
    holes = [bonnet.solve(f"--alpha-m2 {alpha} --spin 0") for alpha in (0.158, 0.162, 0.166)]
    found = np.array([modes.mode(hole, "polar,2,2,3", 1e-5).omega for hole in holes])
    assert found[0] == pytest.approx(0.2966 - 0.7783j, abs=1e-4)
    assert abs(np.diff(found, 2)[0]) < 1e-3


def test_a_spurious_neighbour_does_not_take_the_label(bonnet):
    """With the usual gauge constants, one lies 0.02 from it."""
    hole = bonnet.solve("--alpha-m2 0.154818781139 --spin 0.770655452843")
    assert modes.mode(hole, "polar,2,-2,1", 1e-4).omega == pytest.approx(0.259 - 0.2834j, abs=2e-4)


def test_a_label_ends_at_the_branch_point(bonnet):
    with pytest.raises(modes.MissedError, match="branch cut"):
        modes.mode(bonnet.solve("--coupling gaussian --alpha-m2 0.74 --spin 0"), "scalar,0,0,0")
