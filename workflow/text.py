"""Keep a user's words as words in other languages."""

_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_"}
    | {
        # BibTeX counts braces even after a backslash, so they go by name.
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


def latex(text: str) -> str:
    """`text` on one line, to be printed as it stands by LaTeX or from a BibTeX field."""
    return " ".join(text.split()).translate(_LATEX)


def csv_cell(text: str) -> str:
    """`text` such that a spreadsheet does not take it for a formula."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text
