"""A digest of everything that goes into a kernel's machine code.

Numba freezes the values of the globals that a kernel reads, and copies in the kernels that it calls, but watches
only the kernel's own file. The fingerprint follows the names in the kernel's bytecode to every function and
constant that they lead to, in whichever module. So there is no list of files to keep, and an edit to something
that no kernel reads compiles nothing.
"""

import inspect
from collections.abc import Iterator, Mapping
from enum import EnumType
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.core.extending import _Intrinsic
from numba.extending import is_jitted

_PLAIN = (int, float, str)
_LIBRARIES = ("numba", "numpy")
"""Their functions are known by name and by the library's version."""


def fingerprint(kernel: Any) -> str:
    """A digest that changes whenever compiling the kernel again could give different code."""
    lines = [repr((numba.__version__, np.__version__, numba.config.BOUNDSCHECK))]
    _describe(kernel, set(), lines)
    return sha256("\n".join(lines).encode()).hexdigest()


def _describe(value: Any, seen: set[object], lines: list[str]) -> None:
    """Add lines of text that stand for a value, and are the same in every process. `seen` is what has been followed."""
    if value is None or isinstance(value, _PLAIN):
        lines.append(repr(value))
    elif isinstance(value, tuple):
        lines.append(f"tuple of {len(value)} {getattr(value, '_fields', '')}")
        for item in value:
            _describe(item, seen, lines)
    elif isinstance(value, set | frozenset):
        lines.append(repr(sorted(map(repr, value))))
    elif isinstance(value, np.ndarray):
        lines.append(f"{value.dtype} {value.shape} {sha256(value.tobytes()).hexdigest()}")
    elif isinstance(value, EnumType):
        lines.append(repr(list(value)))
    elif isinstance(value, type):
        lines.append(f"{value.__module__}.{value.__qualname__} {getattr(value, '_fields', '')}")
    elif isinstance(value, CodeType):
        lines.append(f"{value.co_code.hex()} {value.co_names} {value.co_varnames}")
        _describe(value.co_consts, seen, lines)
    elif isinstance(value, FunctionType):
        _describe_function(value, seen, lines)
    elif is_jitted(value):
        _describe((tuple(sorted(value.targetoptions.items())), value.py_func), seen, lines)
    elif isinstance(value, _Intrinsic):
        # An intrinsic's type gets its operators by registration, which no name leads to. Its whole file counts.
        lines.append(value.__name__)
        if (file := inspect.getfile(value.__wrapped__)) not in seen:
            seen.add(file)
            lines.append(sha256(Path(file).read_bytes()).hexdigest())
    elif callable(value) and hasattr(value, "__name__"):
        # A library's built-in function, whose repr may hold an address.
        lines.append(f"{getattr(value, '__module__', '')}.{value.__name__}")
    else:
        lines.append(repr(value))


def _describe_function(function: FunctionType, seen: set[object], lines: list[str]) -> None:
    """Add a function's code, and the values of all the globals that it names."""
    function = getattr(function, "compiled_form", function)
    lines.append(f"{function.__module__}.{function.__qualname__}")
    if function in seen or function.__module__.partition(".")[0] in _LIBRARIES:
        return
    seen.add(function)
    enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
    named = tuple(_look_up(sorted(_names(function.__code__)), function.__globals__, set()))
    _describe((function.__code__, function.__defaults__, enclosed, named), seen, lines)


def _names(code: CodeType) -> set[str]:
    """The globals and attributes that a piece of code names, with those of the functions nested in it."""
    return set(code.co_names).union(*(_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)))


def _look_up(names: list[str], namespace: Mapping[str, Any], entered: set[ModuleType]) -> Iterator[object]:
    """The values that the names have in a namespace, and in the modules that they lead to."""
    for value in (namespace[name] for name in names if name in namespace):
        if not isinstance(value, ModuleType):
            yield value
        elif value not in entered:
            entered.add(value)
            yield from _look_up(names, vars(value), entered)
