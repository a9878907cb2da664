"""Keeping the results of a pure function of small arrays, which `functools.lru_cache` cannot do by itself."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import TypeVar

import numpy as np

from runout_models.constants import Values

T = TypeVar("T")


def _as_key(value: Values) -> object:
    return (value.shape, value.astype(float, copy=False).tobytes()) if isinstance(value, np.ndarray) else value


def remembered(function: Callable[..., T]) -> Callable[..., T]:
    """Let a function of numbers and arrays keep its last few results. Its callers must not write to those.

    >>> total = remembered(lambda values, factor: [float(factor * values.sum())])
    >>> total(np.ones(3), 2.0) is total(np.ones(3), 2.0), total(np.ones(4), 2.0)
    (True, [8.0])
    """

    @lru_cache(maxsize=16)
    def of_keys(*keys: Values) -> T:
        return function(*(np.frombuffer(key[1]).reshape(key[0]) if isinstance(key, tuple) else key for key in keys))

    @wraps(function)
    def of_values(*values: Values) -> T:
        return of_keys(*map(_as_key, values))

    return of_values
