"""From a detector's strain to a bound on the coupling, with the `ringdown` package of Isi and Farr.

>>> result = bound(fit, atlas, redshift=0.09, family="polar", seed=1)
>>> result.upper_limit(0.9), result.prior_limit(0.9), result.informative
"""

try:
    import ringdown.fit  # noqa: F401
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"bonnet.inference needs {error.name}: pip install 'bonnet-bh[inference]'", name=error.name
    ) from error

from ._bound import bound
from ._result import Bound

__all__ = ["Bound", "bound"]
