"""The section `nozzles`: named kinds of header."""

from functools import reduce
from operator import or_
from typing import Annotated, Any

from pydantic import ValidationInfo

from runout.equipment.base.header import Header
from runout.equipment.base.kinds import header_kinds
from runout.files.model import Deferred, one_of
from runout.files.tree import Tree

_KINDS = header_kinds()


def _read(value: Tree, info: ValidationInfo) -> Any:
    return value if isinstance(value, Header) else one_of(_KINDS, value, info)


Nozzle = Annotated[Header, Deferred(reduce(or_, _KINDS.values()), _read)]
"""A header of the kind that its key `type` names."""
