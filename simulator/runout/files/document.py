"""A YAML file as a tree of raw text in which every value keeps its place.

PyYAML's composer is used without its typing, which reads `1e5` as text, `on` as true
and the valve pattern `0110` as 72, and lets a duplicate key win silently.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from runout import limits
from runout.errors import InputError, Place, Problem, quoted, suggest
from runout.files.text import decode, plain, read_bytes

Tree: TypeAlias = Any
"""None, a string, a list of trees, or a dict of them."""
KeyPath: TypeAlias = tuple[str | int, ...]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def fold(path: KeyPath) -> KeyPath:
    """Keys match in any letter case."""
    return tuple(part.casefold() if isinstance(part, str) else part for part in path)


@dataclass(frozen=True)
class Document:
    """`folder` is where the files that it names are found; None forbids reading any."""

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

    def for_workers(self) -> "Document":
        """Without the places, which are most of its size."""
        return replace(self, text="", keys={}, values={}, changes={})

    def value_at(self, path: str) -> Tree:
        """Raises ValueError for a list item that is not there."""
        node = self.tree
        for word in path.split("."):
            node = child(node, _item_index(node, word) if isinstance(node, list) else word)
        return node

    def place(self, path: KeyPath, key: bool = False) -> Place:
        """Where a value, or its key, was written; failing that, the nearest thing that holds it."""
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
        """A path as `--set` takes it, with list items by name where they have one."""
        words, node = [], self.tree
        for part in path:
            node = child(node, part)
            name = child(node, "name") if isinstance(part, int) else None
            words.append(name if isinstance(name, str) else str(part + 1 if isinstance(part, int) else part))
        return ".".join(words)

    def problem(self, path: KeyPath, message: str, other: KeyPath | None = None, key: bool = False) -> Problem:
        text = f"{self.dotted(path)}: {message}" if path else message
        return Problem(text, self.place(path, key), self.place(other) if other else None)

    def changed(self, path: str, value: object, origin: Place | None = None) -> "Document":
        """With one value set at a dotted path. Text is read as YAML only if it starts with a bracket."""
        origin = origin or Place(f"--set {path}={value}"[:200])
        words = [word.strip() for word in plain(path).split(".")]
        if not all(words) or len(words) > limits.YAML_DEPTH:
            raise InputError(Problem(f"{quoted(path)} is not a path such as strip.speed", origin, lost=True))
        if isinstance(value, str) and value.lstrip()[:1] in ("{", "[", '"', "'"):
            value = parse(value, origin.source).tree
        elif isinstance(value, str):
            value = None if value.strip() in ("", "null", "~") else plain(value).strip()
        try:
            tree, reached = _with(self.tree, words, _as_tree(value))
        except ValueError as error:
            raise InputError(Problem(str(error), origin, lost=True)) from None
        return replace(self, tree=tree, changes={**self.changes, fold(reached): origin})


def child(node: Tree, part: str | int) -> Tree:
    """One step into a tree, or None."""
    if isinstance(node, dict) and isinstance(part, str):
        return node.get(_spelling(node, part))
    if isinstance(node, list) and isinstance(part, int) and part < len(node):
        return node[part]
    return None


def renamed_files(tree: Tree, rename: Callable[[str], str]) -> Tree:
    """With the value of every key `file` changed."""
    if isinstance(tree, dict):
        return {
            key: rename(value) if key.casefold() == "file" and isinstance(value, str) else renamed_files(value, rename)
            for key, value in tree.items()
        }
    return [renamed_files(item, rename) for item in tree] if isinstance(tree, list) else tree


def _spelling(mapping: dict[str, Tree], key: str) -> str:
    return key if key in mapping else next((k for k in mapping if k.casefold() == key.casefold()), key)


def _as_tree(value: object, depth: int = 0) -> Tree:
    if depth > limits.YAML_DEPTH:
        raise ValueError(f"the value is nested deeper than the limit of {limits.YAML_DEPTH}")
    if isinstance(value, Mapping):
        return {str(key): _as_tree(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_tree(item, depth + 1) for item in value]
    return None if value is None else str(value)


def _item_index(items: list[Tree], word: str) -> int:
    names = [str(child(item, "name") or "") for item in items]
    for index, name in enumerate(names):
        if name.casefold() == word.casefold():
            return index
    if word.isascii() and word.isdigit() and len(word) < 9 and 1 <= int(word) <= len(items):
        return int(word) - 1
    choices = [name or str(number) for number, name in enumerate(names, 1)]
    raise ValueError(f"the list has no item {quoted(word)}; {suggest(word, choices)}")


def _with(node: Tree, words: list[str], value: Tree) -> tuple[Tree, KeyPath]:
    """A copy of `node` with the value set. Only the way there is copied, so aliases stay apart."""
    if not words:
        return value, ()
    names = [child(item, "name") for item in node] if isinstance(node, list) else node if isinstance(node, dict) else ()
    for name in (name for name in names if isinstance(name, str) and "." in name):
        # A name may have dots of its own.
        if ".".join(words[: name.count(".") + 1]).casefold() == ".".join(map(str.strip, name.split("."))).casefold():
            words = [name, *words[name.count(".") + 1 :]]
    if isinstance(node, list):
        index = _item_index(node, words[0])
        item, path = _with(node[index], words[1:], value)
        return [*node[:index], item, *node[index + 1 :]], (index, *path)
    if isinstance(node, str):
        # A short form opens into its long one: one value for both faces, or a name.
        node = {"top": node, "bottom": node} if words[0].casefold() in ("top", "bottom") else {"name": node}
    node = node or {}
    key = _spelling(node, words[0])
    item, path = _with(node.get(key), words[1:], value)
    return {**node, key: item}, (key, *path)


class _Reader:
    """Walks the composed nodes, expanding aliases and merge keys."""

    def __init__(self, text: str, source: str) -> None:
        self.source, self.lines = source, text.split("\n")
        self.keys: dict[KeyPath, Place] = {}
        self.values: dict[KeyPath, Place] = {}
        self.problems: dict[Problem, None] = {}
        self.count = 0

    def place(self, mark: Any) -> Place:
        line = self.lines[mark.line] if mark.line < len(self.lines) else ""
        return Place(self.source, mark.line + 1, mark.column + 1, line)

    def spend(self, mark: Any, depth: int) -> None:
        self.count += 1
        if depth > limits.YAML_DEPTH:
            raise InputError(Problem(f"nested deeper than the limit of {limits.YAML_DEPTH}", self.place(mark)))
        if self.count > limits.YAML_VALUES:
            message = f"more than the limit of {limits.YAML_VALUES:,} values, with aliases expanded"
            raise InputError(Problem(message, self.place(mark)))

    def check_size(self, text: str) -> None:
        """The composer recurses, so depth is checked before it runs."""
        depth = 0
        for event in yaml.parse(text, _Loader):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            self.spend(event.start_mark, depth)
        self.count = 0

    def pairs(self, node: yaml.Node, depth: int) -> dict[str, tuple[yaml.Node, yaml.Node]]:
        own: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        merged: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        for key, value in node.value:
            self.spend(key.start_mark, depth)
            here = self.place(key.start_mark)
            if not isinstance(key, yaml.ScalarNode):
                self.problems[Problem("a key must be plain text", here)] = None
            elif key.tag.endswith(":merge"):
                for other in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                    if not isinstance(other, yaml.MappingNode):
                        raise InputError(Problem("'<<' merges only mappings", here))
                    self.spend(key.start_mark, depth)
                    merged = self.pairs(other, depth + 1) | merged
            elif (first := own.setdefault(key.value.strip().casefold(), (key, value))[0]) is not key:
                message = f"duplicate key {quoted(key.value)}: it is given twice; keep one"
                self.problems[Problem(message, here, self.place(first.start_mark))] = None
        return merged | own

    def tree(self, node: yaml.Node, path: KeyPath) -> Tree:
        self.spend(node.start_mark, len(path))
        if isinstance(node, yaml.ScalarNode):
            self.values[path] = self.place(node.start_mark)
            return None if node.tag.endswith(":null") else node.value.strip()
        self.values[path] = self.keys.setdefault(path, self.place(node.start_mark))
        if isinstance(node, yaml.SequenceNode):
            return [self.tree(item, (*path, index)) for index, item in enumerate(node.value)]
        tree = {}
        for folded, (key, value) in self.pairs(node, len(path)).items():
            self.keys[(*path, folded)] = self.place(key.start_mark)
            tree[key.value.strip()] = self.tree(value, (*path, folded))
        return tree

    def syntax_problem(self, error: yaml.YAMLError) -> Problem:
        mark = getattr(error, "problem_mark", None)
        if mark is None:
            return Problem(f"is not valid YAML: {str(error).splitlines()[0]}", Place(self.source))
        place = self.place(mark)
        if "\t" in place.text[: place.column + 1]:
            return Problem("a tab is used here; YAML indents with spaces only", place)
        if "nesting depth" in str(error):
            return Problem(f"nested deeper than the limit of {limits.YAML_DEPTH}", place)
        context = getattr(error, "context", None)
        return Problem(f"not valid YAML: {getattr(error, 'problem', '')} {context or ''}".rstrip(), place)


def parse(text: str, source: str, folder: Path | None = None) -> Document:
    if len(text) > limits.YAML_BYTES:
        raise InputError(Problem(f"is larger than the limit of {limits.YAML_BYTES / 1e6:g} MB", Place(source)))
    text = plain(text)
    reader = _Reader(text, source)
    try:
        reader.check_size(text)
        root = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        raise InputError(reader.syntax_problem(error)) from None
    except UnicodeError:
        raise InputError(Problem("holds a character that is not valid Unicode", Place(source))) from None
    tree = None if root is None else reader.tree(root, ())
    if reader.problems:
        raise InputError(*reader.problems)
    return Document(tree, source, folder, text, keys=reader.keys, values=reader.values)


def read(path: Path) -> Document:
    text = decode(read_bytes(path, limits.YAML_BYTES), str(path))
    return replace(parse(text.content, str(path), path.parent), notes=text.notes)
