"""Bad input to `bound` is an error that names its cause."""

import numpy as np
import pytest
from bonnet.inference import bound

import ringdown
from tests.inference.simulated import ATLAS, SKY, T0, atlas, fit_of, quietly


def silent(**priors):
    return fit_of([1000 - 200j], np.zeros(4), None, **priors)


@pytest.mark.parametrize(
    ("priors", "options", "cause"),
    [
        ({"modes": [(1, -2, 3, 3, 0)]}, {}, "polar,3,3,0"),
        ({"modes": [(1, 0, 2, 2, 0)]}, {}, "s = -2"),
        ({"modes": [0, 1]}, {}, "must be named"),
        ({"m_min": None}, {}, "m_min"),
        ({"m_min": 200}, {}, "m_min must be less"),
        ({"chi_min": 0.9}, {}, "outside the atlas's"),
        ({"df_min": -0.1, "df_max": 0.1}, {}, "df_min"),
        ({"cosi": 2}, {}, "cosi"),
        ({}, {"family": "scalar"}, "family must be"),
        ({}, {"family": ["polar", "axial"]}, "one for each"),
        ({}, {"redshift": -0.1}, "redshift"),
        ({}, {"redshift": np.nan}, "redshift"),
        ({}, {"sqrt_alpha_km": 100}, "at most 55"),
        ({}, {"sqrt_alpha_max_km": 0}, "sqrt_alpha_max_km"),
        ({}, {"effective_samples": 3}, "effective_samples"),
    ],
)
def test_settings(priors, options, cause):
    with pytest.raises(ValueError, match=cause):
        bound(silent(**priors), atlas(), **options)


def spoil(fit):
    fit.data["L1"].iloc[fit.start_indices["L1"] + 5] = np.nan


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (spoil, "L1 have a gap"),
        (lambda fit: fit.data.clear(), "no data"),
        (lambda fit: fit.acfs.pop("H1"), "no noise model for H1"),
        (lambda fit: fit.acfs.update(H1=-fit.acfs["H1"]), "positive definite"),
        (lambda fit: fit.acfs.update(H1=fit.acfs["H1"].iloc[::2]), "sampling rate"),
        (lambda fit: fit.set_target(T0, **SKY, duration=5), "end within"),
        (lambda fit: setattr(fit, "target", None), "set_target"),
    ],
)
def test_data(change, cause):
    change(fit := silent())
    with pytest.raises(ValueError, match=cause):
        bound(fit, atlas())


def test_types_and_levels():
    with pytest.raises(TypeError, match="must be a bonnet"):
        bound(silent(), ATLAS)
    with pytest.raises(TypeError, match="must be a Fit"):
        bound(ringdown.Fit, atlas())
    with pytest.raises(ValueError, match="level"):
        quietly(silent(), effective_samples=1000).upper_limit(90)
