"""Print the C of the linearised equations of every covariant theory."""

import json
import sys
from collections.abc import Iterator

from sympy import Expr

from ringdown.equations.codegen.linearised import background_frame, kerr_unknowns, response
from solver.equations.codegen.catalogue import derive_each
from solver.equations.codegen.description import TheoryError
from solver.equations.codegen.emit import definition
from solver.equations.codegen.tape import Tape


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
    responses = derive_each(lambda d: response(d) if d.theory.covariant else None)
    for prefix, (_, members) in responses.items():
        if members:
            head = f"static void {prefix}_response(const Frame *restrict p, Response *restrict out)"
            yield from struct_filler(head, *members)
            rows.append(f"    {{{json.dumps(prefix)}, {prefix}_response}},")
    yield from ("const Linearised LINEARISED[] = {", *rows, "    {0}};")


if __name__ == "__main__":
    try:
        print("\n".join(source()))
    except TheoryError as error:
        sys.exit(str(error))
