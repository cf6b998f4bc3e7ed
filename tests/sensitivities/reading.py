"""Reading what bonnet-sensitivities prints."""

import io
import json

import numpy as np
from programs import run, succeed

NUMBERS = ("mass", "sensitivity", "sensitivity_slope")


def sensitivities(path):
    return json.loads(succeed("sensitivities", path, "--json"))


def table(text):
    """A structured array, with NaN for an empty cell."""
    return np.genfromtxt(io.StringIO(text), delimiter=",", names=True, ndmin=1)


def carried(path, places, check=True):
    process = run("sensitivities", path, "--psi-infinity", ",".join(map(str, places)))
    assert process.returncode in ((0,) if check else (0, 3, 4)), process.stderr
    return table(process.stdout)
