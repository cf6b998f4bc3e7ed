"""Print the C of the linearised equations of every covariant theory."""

import json
import sys
from collections.abc import Iterator

from sympy import Expr

from solver.equations.codegen.catalogue import derive_each
from solver.equations.codegen.description import TheoryError
from solver.equations.codegen.emit import definition
from solver.equations.codegen.tape import Tape

from .linearised import (
    background_frame,
    kerr_unknowns,
    planck_factor,
    response,
)

# In the order of Linearised, by the struct that each fills.
FILLERS = {"Response": response, "PlanckFactor": planck_factor}


def struct_filler(head: str, tape: Tape, members: dict[str, Expr]) -> Iterator[str]:
    """The caller has zeroed the struct."""
    outputs = {f"out->{member}": value for member, value in members.items() if value != 0}
    lines = definition(head, "Complex", tape, outputs)
    yield next(lines)
    yield "    (void)p;"
    yield from lines


def source() -> Iterator[str]:
    yield "/* Generated from solver/equations and ringdown/equations. Edit those, not this. */"
    yield '#include "ringdown/equations/linearised.h"\n#include <tgmath.h>\n'
    head = "void kerr_at(const KerrPoint *restrict p, BackgroundPoint *restrict out)"
    yield from struct_filler(head, *kerr_unknowns())
    head = "void frame_fill(const BackgroundPoint *restrict p, Frame *restrict out)"
    yield from struct_filler(head, *background_frame())
    rows = []
    derived = derive_each(lambda d: [f(d) for f in FILLERS.values()] if d.theory.covariant else [])
    for prefix, (_, structs) in derived.items():
        if not structs:
            continue
        names = [f"{prefix}_{fill.__name__}" for fill in FILLERS.values()]
        for name, struct, members in zip(names, FILLERS, structs, strict=True):
            head = f"static void {name}(const Frame *restrict p, {struct} *restrict out)"
            yield from struct_filler(head, *members)
        rows.append(f"    {{{json.dumps(prefix)}, {', '.join(names)}}},")
    yield from ("const Linearised LINEARISED[] = {", *rows, "    {0}};")


if __name__ == "__main__":
    try:
        print("\n".join(source()))
    except TheoryError as error:
        sys.exit(str(error))
