"""Every theory in solver/equations/theories."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import TypeVar

from solver.equations import theories
from solver.equations.codegen.description import Description, TheoryError, describe, variants

Result = TypeVar("Result")


def derive_each(derive: Callable[[Description], Result]) -> dict[str, tuple[Description, Result]]:
    """Each variant, by the name of its file and its place. A mistake is told with that name."""
    found: dict[str, tuple[Description, Result]] = {}
    for name in sorted(module.name for module in iter_modules(theories.__path__)):
        try:
            module = import_module(f"{theories.__name__}.{name}")
            if not hasattr(module, "THEORY"):
                raise TheoryError("it must end with THEORY = Theory(...)")
            description = describe(module.THEORY)
            if any(other.theory.name == description.theory.name for other, _ in found.values()):
                raise TheoryError(f"another theory is also called {description.theory.name}")
            for k, variant in enumerate(map(describe, variants(module.THEORY))):
                found[f"{name}_{k}" if k else name] = variant, derive(variant)
        except TheoryError as error:
            raise TheoryError(f"solver/equations/theories/{name}.py: {error}") from error
    return found
