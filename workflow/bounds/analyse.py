"""Condition a bound's strain and sample it. This runs in the Python that has the ringdown package.

It reads the bound and its corner plot's path as JSON, and prints the table's row and the samples.
"""

import json
import math
import sys
import warnings
from importlib import metadata
from pathlib import Path
from typing import Any

import bonnet
import numpy as np
from bonnet import inference
from matplotlib import style
from ringdown.fit import Fit

from workflow import files
from workflow.bounds import strain
from workflow.bounds.plan import Bound
from workflow.errors import one_line_errors

# These keys go to the Fit, and to `bound`, as they are.
_MODEL = (
    "m_min m_max chi_min chi_max a_scale_max marginalized flat_amplitude_prior cosi_min cosi_max"
)
_SAMPLER = "redshift seed sqrt_alpha_km sqrt_alpha_max_km effective_samples"
# A stated error is so many standard errors of the sampling, so that another run agrees within it.
STANDARD_ERRORS = 3


def _among(settings: Any, keys: str) -> dict[str, Any]:
    return {key: settings[key] for key in keys.split() if key in settings}


def _modes(labels: list[str]) -> dict[tuple[int, ...], str]:
    """The family of each mode of a Fit, by its (p, s, l, m, n)."""
    found: dict[tuple[int, ...], str] = {}
    for family, *numbers in (label.split(",") for label in labels):
        l, m, n = map(int, numbers)
        mode = (-1 if m < 0 else 1, -2, l, abs(m), n)
        found[mode] = "both" if mode in found else family
    return found


def _fit(bound: Bound, modes: list[tuple[int, ...]]) -> Any:
    settings = bound.settings
    fit = Fit(modes=modes, **_among(settings, _MODEL))
    segments = strain.segments(bound)
    for detector, series in segments.items():
        fit.add_data(series.values, series.time(np.arange(len(series.values))), ifo=detector)
    fit.set_target(**_among(settings, "t0 ra dec psi duration"))
    for detector, series in segments.items():  # each may have its own rate
        options = {"ds": strain.downsampling(series, settings), "f_min": settings["f_min"]}
        fit.add_data(fit.data[detector].condition(t0=fit.start_times[detector], **options))
    fit.compute_acfs()
    return fit


def _quantile(name: str, values: Any, level: float, count: float) -> dict[str, float]:
    reach = STANDARD_ERRORS * math.sqrt(level * (1 - level) / count)
    low, value, high = np.quantile(values, np.clip([level - reach, level, level + reach], 0, 1))
    return {name: value, f"{name}_error": (high - low) / 2}


def _row(result: inference.Bound) -> dict[str, Any]:
    count = result.diagnostics["effective_samples"]
    row: dict[str, Any] = {"informative": str(result.informative).lower()}
    row |= _quantile("upper_limit", result.samples["sqrt_alpha_km"], 0.9, count)
    row |= {"prior_limit": result.prior_limit(), "edge_limit": result.edge_limit()}
    row |= {"information": result.information}
    for name in ("sqrt_alpha_km", "mass_msun", "spin"):
        for suffix, level in (("", 0.5), ("_low", 0.05), ("_high", 0.95)):
            row |= _quantile(name + suffix, result.samples[name], level, count)
    for name, cut in result.cuts.items():
        row |= dict(zip((f"{name}_prior_min", f"{name}_prior_max"), cut["used"], strict=True))
        row |= {f"{name}_prior_median": cut["median_used"], f"{name}_prior_kept": cut["share_kept"]}
    row |= result.diagnostics | {"converged": str(result.diagnostics["converged"]).lower()}
    return row | {"ringdown_version": metadata.version("ringdown"), "notes": " ".join(result.notes)}


def analyse(bound: Bound, plot: Path) -> dict[str, Any]:
    modes = _modes(bound.settings["ringdown"])
    options: dict[str, Any] = _among(bound.settings, _SAMPLER) | {"family": list(modes.values())}
    try:
        result = inference.bound(_fit(bound, list(modes)), bonnet.Atlas(bound.atlas()), **options)
    except ValueError as error:
        raise bound.error("", error) from None
    with style.context("default"):
        files.write(plot, files.pdf(result.plot()))
    samples = {name: values.tolist() for name, values in result.samples.items()}
    return {"row": _row(result), "samples": samples, "summary": str(result)}


if __name__ == "__main__":
    warnings.simplefilter("ignore", bonnet.Note)  # The summary and the table have them.
    request, corner = json.load(sys.stdin)
    with one_line_errors():
        json.dump(analyse(Bound(*request), Path(corner)), sys.stdout)
