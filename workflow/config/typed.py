"""Give a document's text the types that the schema asks for, forgiving what is unambiguous."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import yaml

from workflow.config import numbers
from workflow.config.document import Document
from workflow.config.schema import Schema
from workflow.describe import Ask
from workflow.errors import InputError, quoted, unknown

KeyPath = tuple[str, ...]

MAX_VALUES = 100_000

_RANGE: Schema = {"properties": dict.fromkeys(("from", "to", "step"))}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_MERGE, _NULL = "tag:yaml.org,2002:merge", "tag:yaml.org,2002:null"


class PlacedError(InputError):
    """An error whose message already names its file, line and key."""

    def __init__(self, place: str, path: KeyPath, cause: str) -> None:
        keys = ".".join(key if key.isprintable() else repr(key) for key in path)
        cause = cause.removeprefix(keys.rpartition(".")[2] + ": ")  # the solver names the key too
        super().__init__(": ".join(filter(None, [place, keys, cause])))


def _items(node: yaml.Node) -> list[yaml.Node]:
    """A single value is a list of one."""
    return list(node.value) if isinstance(node, yaml.SequenceNode) else [node]


def _text(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise InputError("expected a single value")
    text: str = node.value
    if not text.strip():
        raise InputError("no value is given")
    try:  # JSON writes a character beyond U+FFFF as two escapes
        return text.encode("utf-16", "surrogatepass").decode("utf-16").strip()
    except UnicodeDecodeError:
        raise InputError("an escape that names no character") from None


def _folded(path: KeyPath) -> KeyPath:
    return tuple(map(str.casefold, path))


def _canonical(name: str, valid: list[str], what: str) -> str:
    def folded(text: str) -> str:
        return re.sub(r"[-_\s\u2010-\u2015]", "_", unicodedata.normalize("NFKC", text).casefold())

    for candidate in valid:
        if folded(candidate) == folded(name):
            return candidate
    raise InputError(unknown(what, name, valid))


def _split(words: list[str]) -> list[str]:
    """Each as family,l,m,n, whatever parts them. Three digits in a row are l, m and n."""
    signed = re.sub("[\u2212\u2013]", "-", ",".join(words))
    plain = re.sub(r"[\s,;:_()\[\]]+", ",", signed).strip(",")
    each = [re.sub(r"^([A-Za-z]+),?", r"\1,", one) for one in re.split(",(?=[A-Za-z])", plain)]
    return [re.sub(r"^(\w+),(\d)(-?\d)(\d)$", r"\1,\2,\3,\4", one) for one in each]


class Reader:
    """Converts documents, and notes where each key last stood."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self._places: dict[KeyPath, str] = {}

    def read(self, document: Document, schema: Schema) -> dict[str, Any]:
        self.document, self._values = document, 0
        return dict(self._convert(document.root, schema, ()) if document.root else {})

    def error(self, path: KeyPath, cause: str) -> PlacedError:
        """For a fault that shows only once all the documents are merged."""
        known = (self._places.get(_folded(path[:n])) for n in range(len(path), 0, -1))
        return PlacedError(next(filter(None, known), "config"), path, cause)

    @contextmanager
    def _at(self, node: yaml.Node, path: KeyPath) -> Iterator[None]:
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            raise PlacedError(self.document.place(node), path, str(error)) from None

    def _count(self, values: int) -> None:
        # Aliases and ranges let a small file stand for very many values.
        self._values += values
        if self._values > MAX_VALUES:
            raise InputError(f"the file holds more than the limit of {MAX_VALUES} values")

    def _convert(self, node: yaml.Node, schema: Schema, path: KeyPath) -> Any:
        with self._at(node, path):
            self._count(1)
            if isinstance(schema["type"], list):  # a single value, or a mapping
                schema = schema | {"type": schema["type"][isinstance(node, yaml.MappingNode)]}
            if schema["type"] == "object":
                return self._mapping(node, schema, path)
            if schema.get("format") == "modes":
                return list(dict.fromkeys(self._modes(node, path)))
            if schema["type"] == "array":
                return list(self._list(node, schema["items"], path))
            return self._scalar(node, schema, path)

    def _entries(self, node: yaml.Node, schema: Schema, path: KeyPath) -> dict[str, yaml.Node]:
        """A mapping's values by their proper names, with those that `<<` merges in."""
        if not isinstance(node, yaml.MappingNode):
            raise InputError("expected 'key: value' lines")
        if schema is _RANGE:
            self._refuse_decimal_commas(node)
        merged: dict[str, yaml.Node] = {}
        own: dict[str, yaml.Node] = {}
        lines: dict[str, int] = {}
        for key, value in node.value:
            with self._at(key, path):
                self._count(1)
                name = _text(key)
                if "properties" in schema and key.tag != _MERGE:
                    name = _canonical(name, list(schema["properties"]), "key")
                if name.casefold() in lines:
                    first = lines[name.casefold()]
                    raise InputError(f"the key {quoted(name)} is repeated from line {first}")
                lines[name.casefold()] = key.start_mark.line + 1
                if key.tag == _MERGE:
                    merged = self._merged(value, schema, path)
                else:
                    own[name] = value
                    self._places[_folded((*path, name))] = self.document.place(key)
        return merged | own

    def _merged(self, node: yaml.Node, schema: Schema, path: KeyPath) -> dict[str, yaml.Node]:
        merged: dict[str, yaml.Node] = {}
        try:
            for part in _items(node):
                merged = self._entries(part, schema, path) | merged
        except RecursionError:
            raise InputError("'<<' merges a mapping into itself") from None
        return merged

    def _mapping(self, node: yaml.Node, schema: Schema, path: KeyPath) -> dict[str, Any]:
        if node.tag == _NULL:
            return {}
        known = schema.get("properties", {})
        if isinstance(node, yaml.ScalarNode) and len(schema.get("required", [])) == 1:
            (name,) = schema["required"]  # an author may be just a name
            return {name: self._convert(node, known[name], path)}
        return {
            name: self._convert(
                value, known.get(name) or schema["additionalProperties"], (*path, name)
            )
            for name, value in self._entries(node, schema, path).items()
        }

    def _list(self, node: yaml.Node, schema: Schema, path: KeyPath) -> Iterator[Any]:
        """Among numbers a range stands for its values."""
        if schema["type"] == "number" and isinstance(node, yaml.SequenceNode):
            self._refuse_decimal_commas(node)
        for item in _items(node):
            if schema["type"] == "number" and isinstance(item, yaml.MappingNode):
                with self._at(item, path):
                    yield from self._range(item, path)
            else:
                yield self._convert(item, schema, path)

    def _modes(self, node: yaml.Node, path: KeyPath) -> Iterator[str]:
        """Without quotes YAML splits [polar,2,2,0] at its commas, so the parts are joined again."""
        phrases: list[tuple[yaml.Node, list[str]]] = []
        for item in _items(node):
            with self._at(item, path):
                if isinstance(item, yaml.MappingNode):
                    raise InputError("a mode is written family,l,m,n, as in polar,2,2,0")
                self._count(len(_items(item)))
                text = ",".join(map(_text, _items(item)))
            if not (phrases and re.fullmatch(r"\W?[0-9.]+", text)):
                phrases.append((item, []))
            phrases[-1][1].append(text)
        for item, words in phrases:
            with self._at(item, path):
                yield from (self._ask("mode", {"mode": one})["text"] for one in _split(words))

    def _refuse_decimal_commas(self, node: yaml.CollectionNode) -> None:
        if node.flow_style:
            text = self.document.text[node.start_mark.index : node.end_mark.index]
            numbers.refuse_decimal_commas(text)

    def _range(self, node: yaml.Node, path: KeyPath) -> list[float]:
        entries = self._entries(node, _RANGE, path)
        for name in _RANGE["properties"]:
            if name not in entries:
                raise InputError(f"a range needs from, to and step, and {name!r} is missing")
        ends = [numbers.parse(_text(entries[name])) for name in _RANGE["properties"]]
        values = numbers.steps(*ends)
        self._count(len(values))
        return [float(value) for value in values]

    def _scalar(self, node: yaml.Node, schema: Schema, path: KeyPath) -> Any:
        text = _text(node)
        if schema["type"] == "boolean":
            return _TRUTH[_canonical(text, list(_TRUTH), "truth value")]
        if schema.get("format") == "formula":
            return self._ask("formula", {path[-1]: text})["text"]
        if schema["type"] == "string":
            return _canonical(text, schema["enum"], path[-1]) if "enum" in schema else text
        number = numbers.parse(text)
        if schema["type"] == "number":
            return float(number)
        if number != number.to_integral_value():
            raise InputError(f"{quoted(text)} is not a whole number")
        return int(number)
