"""What bonnet-describe says: the solver's keywords, its theories, and whether it takes an input."""

import json
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from workflow import build
from workflow.errors import InputError

Ask = Callable[[str, Mapping[str, Any]], dict[str, Any]]


def keywords() -> dict[str, dict[str, Any]]:
    """Those of every theory."""
    return dict(build.known()["keywords"])


def theory(name: str | None = None) -> dict[str, Any]:
    return dict(build.known()["theories"][name or keywords()["theory"]["default"]])


@contextmanager
def asking() -> Iterator[Ask]:
    """One process answers all the questions of describe/answers.h. A refusal is an InputError."""

    def ask(kind: str, given: Mapping[str, Any]) -> dict[str, Any]:
        print(json.dumps([kind, {k: str(given[k]) for k in given}]), file=process.stdin, flush=True)
        if not (line := process.stdout and process.stdout.readline()):
            raise OSError(f"{build.DESCRIBER} ended with no answer")
        if "error" in (answer := dict(json.loads(line))):
            raise InputError(" ".join(answer["error"].split()))
        return answer

    build.known()
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [build.DESCRIBER, "--check"], stdin=pipe, stdout=pipe, text=True
    ) as process:
        yield ask
