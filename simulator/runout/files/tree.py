"""The content of a YAML file as a tree of raw text, and the ways to read and change it by path."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from runout import limits
from runout.errors import quoted, suggest

Tree: TypeAlias = Any
"""A tree is None, a string, a list of trees, or a dict of them."""
KeyPath: TypeAlias = tuple[str | int, ...]

"""The keys and list indices that lead from the root of a tree to one value."""


def fold(path: KeyPath) -> KeyPath:
    """Return a path in lower case, since keys match in any letter case."""
    return tuple([part.casefold() if isinstance(part, str) else part for part in path])


def child(node: Tree, part: str | int) -> Tree:
    """Return the value under one key or list index of a tree, or None if it has none."""
    if isinstance(node, dict) and isinstance(part, str):
        return node.get(_spelling(node, part))
    if isinstance(node, list) and isinstance(part, int) and part < len(node):
        return node[part]
    return None


def present(tree: Tree) -> Tree:
    """Return a copy of a tree without the keys whose values are empty, which count as absent."""
    if isinstance(tree, dict):
        return {key: present(value) for key, value in tree.items() if value is not None}
    return [present(item) for item in tree] if isinstance(tree, list) else tree


def renamed_files(tree: Tree, rename: Callable[[str], str]) -> Tree:
    """Return a copy of a tree in which `rename` has changed the value of every key `file`."""
    if isinstance(tree, dict):
        return {
            key: rename(value) if key.casefold() == "file" and isinstance(value, str) else renamed_files(value, rename)
            for key, value in tree.items()
        }
    return [renamed_files(item, rename) for item in tree] if isinstance(tree, list) else tree


def _spelling(mapping: dict[str, Tree], key: str) -> str:
    return key if key in mapping else next((k for k in mapping if k.casefold() == key.casefold()), key)


def as_tree(value: object, depth: int = 0) -> Tree:
    """Turn Python data into a tree, with every number as text. Raises ValueError if it is nested too deeply."""
    if depth > limits.YAML_DEPTH:
        raise ValueError(f"the value is nested deeper than the limit of {limits.YAML_DEPTH}")
    if type(value) is str:
        return value
    if isinstance(value, Mapping):
        return {str(key): as_tree(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_tree(item, depth + 1) for item in value]
    return None if value is None else str(value)


def item_index(items: list[Tree], word: str) -> int:
    """Return the index of the list item that `word` names, or numbers from 1. Raises ValueError if none."""
    names = [str(child(item, "name") or "") for item in items]
    for index, name in enumerate(names):
        if name.casefold() == word.casefold():
            return index
    if word.isascii() and word.isdigit() and len(word) < 9 and 1 <= int(word) <= len(items):
        return int(word) - 1
    choices = [name or str(number) for number, name in enumerate(names, 1)]
    raise ValueError(f"the list has no item {quoted(word)}; {suggest(word, choices)}")


def _with_dotted_name(node: Tree, words: list[str]) -> list[str]:
    """Return a path with its first words joined, if they spell a name in `node` that has dots of its own."""
    if isinstance(node, list):
        names = [name for item in node if isinstance(name := child(item, "name"), str)]
    else:
        names = list(node) if isinstance(node, dict) else []
    for name in names if "." in "".join(names) else ():
        count = name.count(".") + 1
        if count > 1 and ".".join(words[:count]).casefold() == ".".join(map(str.strip, name.split("."))).casefold():
            words = [name, *words[count:]]
    return words


def with_value(node: Tree, words: list[str], value: Tree) -> tuple[Tree, KeyPath]:
    """Return a copy of `node` with a value set at the path `words`, and the path as the tree spells it.

    Only the way there is copied, so values that came from one YAML alias stay apart.
    """
    if not words:
        return value, ()
    if len(words) > 1:
        words = _with_dotted_name(node, words)
    if isinstance(node, list):
        index = item_index(node, words[0])
        item, path = with_value(node[index], words[1:], value)
        return [*node[:index], item, *node[index + 1 :]], (index, *path)
    if isinstance(node, str):
        # A short form opens into its long one: one value for both faces, or a name.
        node = {"top": node, "bottom": node} if words[0].casefold() in ("top", "bottom") else {"name": node}
    node = node or {}
    key = _spelling(node, words[0])
    item, path = with_value(node.get(key), words[1:], value)
    return {**node, key: item}, (key, *path)
