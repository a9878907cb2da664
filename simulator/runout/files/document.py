"""A YAML file as a tree of raw text in which every value keeps its place."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from runout import limits
from runout.errors import InputError, Place, Problem, quoted
from runout.files.text import decode, line_end_of, plain, read_bytes
from runout.files.tree import KeyPath, Tree, as_tree, child, fold, item_index, with_value
from runout.files.yaml_reader import read_yaml


@dataclass(frozen=True)
class Document:
    """A YAML file's tree, with the places of its keys and values and any changes made to it since.

    `folder` is where the files that it names are found; None forbids reading any.
    """

    tree: Tree
    source: str
    folder: Path | None = None
    text: str = ""
    notes: tuple[str, ...] = ()
    keys: Mapping[KeyPath, Place] = field(default_factory=dict)
    values: Mapping[KeyPath, Place] = field(default_factory=dict)
    changes: Mapping[KeyPath, Place] = field(default_factory=dict)
    """Where each value that was set from outside the file came from."""
    attached: Mapping[str, bytes] = field(default_factory=dict)
    """The content of files that it names, by name, where those are not to be read again."""
    line_end: str = "\n"
    """What ended the lines of the file, for one that is written from it."""

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the folder as text, since neither Windows nor Linux can make the other's kind of path."""
        return vars(self) | {"folder": self.folder and self.folder.as_posix()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, folder=state["folder"] and Path(state["folder"]))

    def for_workers(self) -> "Document":
        """Return a copy to send to other processes, without the places, which are most of its size."""
        return replace(self, text="", keys={}, values={}, changes={})

    def value_at(self, path: str) -> Tree:
        """Return the value at a dotted path, or None. Raises ValueError for a list item that is not there."""
        node = self.tree
        for word in path.split("."):
            node = child(node, item_index(node, word) if isinstance(node, list) else word)
        return node

    def place(self, path: KeyPath, key: bool = False) -> Place:
        """Return where a value, or its key, was written; failing that, the nearest thing that holds it."""
        path = fold(path)
        for changed, place in reversed(list(self.changes.items())):
            inside = changed == path[: len(changed)]
            if inside or (path not in self.values and path == changed[: len(path)]):
                return place
        if not key and path in self.values:
            return self.values[path]
        holders = (path[:length] for length in range(len(path), 0, -1))
        return next((self.keys[p] for p in holders if p in self.keys), Place(self.source))

    def dotted(self, path: KeyPath) -> str:
        """Write a path as `--set` takes it, with list items by name where they have one."""
        words, node = [], self.tree
        for part in path:
            node = child(node, part)
            name = child(node, "name") if isinstance(part, int) else None
            words.append(name if isinstance(name, str) else str(part + 1 if isinstance(part, int) else part))
        return ".".join(words)

    def problem(self, path: KeyPath, message: str, other: KeyPath | None = None, key: bool = False) -> Problem:
        """Return a problem with the value at `path`, or with its `key`. `other` is a second path at fault."""
        text = f"{self.dotted(path)}: {message}" if path else message
        return Problem(text, self.place(path, key), self.place(other) if other else None)

    def changed(self, path: str, value: object, origin: Place | None = None) -> "Document":
        """Return a copy with one value set at a dotted path.

        Text is read as YAML only if it starts with a bracket or a quote. `origin` is the place that messages give for
        the value.
        """
        origin = origin or Place(f"--set {path}={value}"[:200])
        words = list(map(str.strip, plain(path).split(".")))
        if not all(words) or len(words) > limits.YAML_DEPTH:
            raise InputError(Problem(f"{quoted(path)} is not a path such as strip.speed", origin, is_unknown_path=True))
        if isinstance(value, str) and value.lstrip()[:1] in ("{", "[", '"', "'"):
            value = parse(value, origin.source).tree
        elif isinstance(value, str):
            value = None if value.strip() in ("", "null", "~") else plain(value).strip()
        try:
            tree, reached = with_value(self.tree, words, as_tree(value))
        except ValueError as error:
            raise InputError(Problem(str(error), origin, is_unknown_path=True)) from None
        # This is `replace`, which is too slow for the thousands of changes in a log.
        copy = object.__new__(Document)
        vars(copy).update(vars(self), tree=tree, changes={**self.changes, fold(reached): origin})
        return copy


def named_file(folder: Path, name: str) -> Path:
    """Return the path of a file that a document in `folder` names. Windows's backslashes serve on any system."""
    return folder / (name if os.path.lexists(folder / name) else name.replace("\\", "/"))


def parse(text: str, source: str, folder: Path | None = None) -> Document:
    """Read YAML text that messages call `source`. Files that it names are found in `folder`."""
    if len(text) > limits.YAML_BYTES:
        raise InputError(Problem(f"is larger than the limit of {limits.YAML_BYTES / 1e6:g} MB", Place(source)))
    text, line_end = plain(text), line_end_of(text)
    content = read_yaml(text, source)
    return Document(content.tree, source, folder, text, keys=content.keys, values=content.values, line_end=line_end)


def read(path: Path) -> Document:
    """Read a YAML file in any encoding that `decode` knows. Raises InputError if it cannot be read."""
    text = decode(read_bytes(path, limits.YAML_BYTES), str(path))
    return replace(parse(text.content, str(path), path.parent), notes=text.notes, line_end=text.line_end)
