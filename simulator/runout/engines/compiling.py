"""How the kernels are compiled and cached."""

from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from runout_models.steel import tables

F = TypeVar("F", bound=Callable[..., Any])

# The kernels allocate nothing, so they run without reference counting, which would cost more than a step.
# Arithmetic may be reordered, but NaN keeps its meaning.
OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"contract", "arcp", "nsz"},
    "_nrt": False,
    "no_cfunc_wrapper": True,
    "nogil": True,
}

# Numba notices a change only in a function's own file, not in those of the functions that it calls.
_CALLED = ("boundary", "compiling", "fast", "lanes", "mesh", "pools", "recording", "state", "steel")
_SOURCES = [*(Path(__file__).with_stem(name) for name in _CALLED), Path(tables.__file__)]
_VERSION = sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()[:10]


def _cached(function: F, inline: bool) -> F:
    """Compiled at the first call, and kept on disk if there is anywhere to write."""
    function.__qualname__ += f"_{_VERSION}"
    try:
        return cast(F, numba.njit(cache=True, forceinline=inline, **OPTIONS)(function))
    except RuntimeError:
        return cast(F, numba.njit(forceinline=inline, **OPTIONS)(function))


def compiled(function: F) -> F:
    """A kernel that Python can call, and that other kernels take into themselves."""
    return _cached(function, True)


def apart(function: F) -> F:
    """A kernel that does too much work for a call to matter."""
    return _cached(function, False)


def inlined(function: F) -> F:
    """A piece of other kernels, which Python cannot call."""
    return cast(F, numba.njit(forceinline=True, no_cpython_wrapper=True, **OPTIONS)(function))


def shared(function: F) -> F:
    """Plain Python when the FiPy engine calls it, and compiled when the fast engine does."""
    return cast(F, register_jitable(inline="always", **OPTIONS)(function))
