"""Print the C kernel and the description of every theory in solver/equations/theories."""

import sys

from solver.equations.codegen.catalogue import derive_each
from solver.equations.codegen.description import TheoryError
from solver.equations.codegen.emit import source
from solver.equations.codegen.kernel import derive

if __name__ == "__main__":
    try:
        lines = list(source(derive_each(derive)))
    except TheoryError as error:
        sys.exit(str(error))
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode())
