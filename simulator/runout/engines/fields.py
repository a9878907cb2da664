"""Several fields over the nodes of a section, in one array that is laid out for the kernels.

Its axes are the group of four halves, the layer, and the field with its four lanes. All that a kernel needs of four
nodes then lies side by side, at fixed distances. With an array for each field, most instructions would find addresses.
"""

import numpy as np

from runout.engines.compiling import inlined
from runout.engines.lanes import WIDTH, Lanes, load, store
from runout_models.constants import Array, Values


def shape_of(count: int, layers: int, halves: int) -> tuple[int, int, int]:
    """The shape of the array that holds `count` fields. `halves` must fill whole lanes."""
    return halves // WIDTH, layers, count * WIDTH


@inlined
def four(fields: Array, field: int, layer: int, first: int) -> Lanes:
    """One field in a layer of the four halves from `first` on, which is a multiple of four."""
    return load(fields, (first // WIDTH, layer, field * WIDTH))


@inlined
def set_four(fields: Array, field: int, layer: int, first: int, value: Lanes) -> None:
    """Set what `four` gives."""
    store(fields, (first // WIDTH, layer, field * WIDTH), value)


@inlined
def at(field: int, layer: int, half: int) -> tuple[int, int, int]:
    """The index of one field of one node."""
    return half // WIDTH, layer, field * WIDTH + half % WIDTH


def unpacked(fields: Array) -> Array:
    """The numbers by field, layer and half. Writing to them may or may not change `fields`."""
    groups, layers, _ = fields.shape
    return fields.reshape(groups, layers, -1, WIDTH).transpose(2, 1, 0, 3).reshape(-1, layers, groups * WIDTH)


def fill(fields: Array, field: int, values: Values) -> None:
    """Set one field to a number, or to values by half or by layer and half. Any further halves stay as they are."""
    target = fields[:, :, field * WIDTH : (field + 1) * WIDTH].swapaxes(0, 1)
    if not isinstance(values, np.ndarray):
        target[...] = values
    elif values.shape[-1] == target[0].size:
        target[...] = values.reshape(-1, *target.shape[1:])
    else:
        target[:, *np.divmod(np.arange(values.shape[-1]), WIDTH)] = values
