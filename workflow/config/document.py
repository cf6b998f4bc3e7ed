"""From the bytes of a YAML file to a tree of text in which every node knows its line.

No value is given a type here. YAML's own guesses make 1e-5 a string, 010 eight and a study
called "no" false, so the schema decides instead.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import yaml

from workflow.errors import InputError

MAX_BYTES = 256 * 1024

# What a web page or a word processor leaves in copied text. Between two words, a space is kept.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_ODD_SPACE = re.compile(r"(?<!\w)[^\S\t\r\n]|[^\S\t\r\n](?!\w)")
# Slips that YAML notices only on the next line, or reports with no cause.
_SLIPS = {
    r" *\t": "a tab, where YAML needs spaces",
    r" *```": "``` is Markdown and not YAML; remove this line",
    r"[- ]*[\w-]+ *(:\S|[=\uff1a])": "a key needs a plain colon and a space after it",
    r" *[\u2010-\u2015\u2022\u2212] ": "an item of a list begins with a plain hyphen",
}


@dataclass(frozen=True)
class Document:
    name: str
    text: str
    root: yaml.Node | None

    def place(self, node: yaml.Node) -> str:
        return f"{self.name}:{node.start_mark.line + 1}"


def read(path: Path) -> Document:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read the config file: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 1024} KiB; use ranges")
    return parse(str(path), _decode(str(path), data))


def _decode(name: str, data: bytes) -> str:
    encoding = json.detect_encoding(data)  # YAML marks UTF-8, 16 and 32 as JSON does
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{name}:{line}: not UTF-8 or UTF-16 text; save it as UTF-8") from None


def _without_tabs(text: str) -> str:
    """PyYAML refuses every tab, though only one that indents a block is ambiguous."""
    is_json = text.lstrip().startswith("{")
    lines = []
    for line in re.split(r"\r\n?|\n", text):
        words = line.lstrip(" \t")
        is_block = words and not words.startswith("#") and not is_json
        indent = line[: len(line) - len(words)]
        lines.append((indent if is_block else " " * len(indent)) + words.replace("\t", " "))
    return "\n".join(lines)


def parse(name: str, text: str) -> Document:
    text = re.sub("[\x85\u2028\u2029]", "\n", _INVISIBLE.sub("", text))
    text = _without_tabs(_ODD_SPACE.sub(" ", text))
    try:
        return Document(name, text, yaml.compose(text, Loader=yaml.SafeLoader))
    except yaml.MarkedYAMLError as error:
        raise InputError(_describe(name, text, error)) from None
    except yaml.reader.ReaderError as error:
        line = text[: error.position].count("\n") + 1
        raise InputError(f"{name}:{line}: a control character, which YAML forbids") from None
    except RecursionError:
        raise InputError(f"{name}: nested too deeply") from None
    except (ValueError, OverflowError):
        raise InputError(f"{name}: an escape that names no character") from None


def _describe(name: str, text: str, error: yaml.MarkedYAMLError) -> str:
    mark = error.problem_mark or error.context_mark
    place = f"{name}:{mark.line + 1}" if mark else name
    lines = list(enumerate(text.split("\n")[: mark.line + 1 if mark else 0], start=1))
    for number, line in [one for one in lines if one[1].partition("#")[0].strip()][-2:]:
        for slip, cause in _SLIPS.items():
            if re.match(slip, line):
                return f"{name}:{number}: {cause}"
    context = error.context
    if context and error.context_mark:
        context += f" from line {error.context_mark.line + 1}"
    return f"{place}: not valid YAML: " + ", ".join(filter(None, [context, error.problem]))
