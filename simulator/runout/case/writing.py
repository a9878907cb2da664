"""A case as the text of a line file."""

import os
from pathlib import Path
from typing import Any

import yaml

from runout.case.case import Case
from runout.files.document import Tree, renamed_files


class _Dumper(yaml.SafeDumper):
    """Values are raw text, so only what would read back as nothing, or as a merge, needs quotes."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        start: [(tag, pattern) for tag, pattern in resolvers if tag.endswith((":null", ":merge"))]
        for start, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _present(tree: Tree) -> Tree:
    if isinstance(tree, dict):
        return {key: _present(value) for key, value in tree.items() if value is not None}
    return [_present(item) for item in tree] if isinstance(tree, list) else tree


def dumps(case: Case, folder: str | os.PathLike[str] | None = None) -> str:
    """The text of a line file that gives this case, with every change made. Comments are not kept.

    If it is to stand in another `folder`, the files that it names are renamed to be found from there.
    """
    document = case.origin.document
    tree = _present(document.tree)
    if folder is not None and (home := document.folder) is not None:
        tree = renamed_files(
            tree, lambda name: Path(os.path.relpath((home / name).resolve(), Path(folder).resolve())).as_posix()
        )
    return yaml.dump(tree, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110)
