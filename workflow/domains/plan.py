"""The families that map a domain: one for each spin and sign."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from workflow import artifacts, describe, studies

COLUMNS = ["spin", "sign", "onset", "onset_error", "end", "end_error", "reason"]
# The reasons that are not those of an end.
NO_BRANCH, UNKNOWN = "no-branch", "unknown"


class Domain(NamedTuple):
    """All that a job needs to know of one."""

    name: str
    settings: Mapping[str, Any]

    def theory(self) -> dict[str, Any]:
        return describe.theory(self.settings.get("theory"))

    def points(self) -> list[studies.Point]:
        """The flags of each family, by sign and then by spin."""
        theory = self.theory()
        rows = theory["keywords"]
        # The opposite charge gives the same holes.
        signs = [1] if theory["strength_observable"] in theory["charges"] else [1, -1]
        usual = {"coupling": rows["coupling"]["default"]} if "coupling" in rows else {}
        shared = usual | {"tol": artifacts.END_TOL} | dict(self.settings)
        return [
            shared | {"spin": spin, "sign": sign}
            for sign in sorted(set(self.settings.get("sign", signs)), reverse=True)
            for spin in sorted(set(self.settings["spin"]))
        ]

    def families(self) -> list[str]:
        return [artifacts.family(**point) for point in self.points()]


def named(config: Mapping[str, Any], name: str) -> Domain:
    domains = config.get("domains", {})
    return Domain(name, domains[studies.proper_name(domains, name, "domain")])
