"""From a document's raw text to frozen objects, with every fault reported at its place."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    GetJsonSchemaHandler,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from runout.errors import InputError
from runout.files.document import Document
from runout.files.faults import UnknownKey, fault_at, in_file_order, problems_of
from runout.files.scalars import pick
from runout.files.tree import Tree

M = TypeVar("M", bound="Section")


@cache
def _keys(model: type[BaseModel]) -> dict[str, str]:
    names = (entry.alias or name for name, entry in model.model_fields.items())
    return {name.casefold(): name for name in names}


@cache
def _spellings(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(_keys(model).values())


class Section(BaseModel):
    """A mapping in a file: frozen, with no unknown keys. An empty value counts as absent."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def long_form(cls, data: Tree) -> Tree:
        """Expand a short form, such as a name alone, into a mapping. A section that has one overrides this."""
        return data

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Tree) -> Tree:
        data = cls.long_form(data)
        if not isinstance(data, dict):
            return data
        if _spellings(cls).issuperset(data) and all(data.values()):
            return data
        keys, matched = _keys(cls), {}
        for key, value in data.items():
            known = keys.get(key.casefold())
            if known is None:
                matched[key] = UnknownKey(tuple(keys.values()))
            elif value is not None:
                matched[known] = value
        return matched


@dataclass(frozen=True)
class Context:
    """What validators may know of the document, and lists for the files that they read and for warnings."""

    document: Document
    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    read_ahead: dict[str, Any] = field(default_factory=dict)
    """What one section leaves, under its key, for those that are read after it."""


@dataclass(frozen=True)
class Deferred:
    """Marks a field that pydantic is to prepare only once a file gives it, which spares the start of every run.

    `written_as` is its type in the schema. `read` turns a tree into its value; by default `written_as` is a section.
    """

    written_as: Any
    read: Callable[[Tree, ValidationInfo], Any] | None = None

    def _as_section(self, value: Tree, info: ValidationInfo) -> Any:
        return self.written_as.model_validate(value, context=info.context)

    def __get_pydantic_core_schema__(self, _: Any, __: Any) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read or self._as_section)

    def __get_pydantic_json_schema__(self, _: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return handler(TypeAdapter(self.written_as if self.read else self.written_as | None).core_schema)


def one_of(kinds: Mapping[str, type[Section]], value: Tree, info: ValidationInfo) -> Section:
    """Read a mapping as the section, among `kinds`, that its key `type` names."""
    named = {key.casefold(): item for key, item in value.items()}.get("type") if isinstance(value, dict) else None
    if not isinstance(named, str):
        raise ValueError(f"needs a 'type': {', '.join(kinds)}")
    try:
        kind = kinds[pick(named, kinds, "type")]
    except ValueError as error:
        raise fault_at(("type",), str(error)) from None
    return kind.model_validate(value, context=info.context)


def build(
    model: type[M], document: Document, context: Context | None = None, ready: Mapping[str, Any] | None = None
) -> M:
    """Read a document as a model, or raise an InputError with every fault in the order of the file.

    `ready` holds sections that are built already, by key.
    """
    if document.tree is None:
        raise InputError(document.problem((), "is empty"))
    try:
        return model.model_validate(
            {**document.tree, **ready} if ready else document.tree, context=context or Context(document)
        )
    except ValidationError as error:
        raise in_file_order(problems_of(error, document)) from None
