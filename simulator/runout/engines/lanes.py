"""Four neighbouring numbers of an array as one value, for compiled code.

Numba vectorises a loop only after checking at run time that its arrays do not overlap, which costs more than
the loop when there are few columns. A `Lanes` is a machine vector outright. It takes + - * /, min and max, with
another or with a float, and abs, sqrt and trunc. `lanes[k]` gives one of its numbers. Comparing gives a `Mask`, which
takes & | and ~.
"""

import operator
from collections.abc import Callable
from math import prod, sqrt, trunc
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from runout.engines.compiling import inlined
from runout_models.constants import Array

WIDTH = 4
"""How many numbers a `Lanes` holds."""
Lanes: TypeAlias = Any
Mask: TypeAlias = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_PAIR = ir.VectorType(ir.DoubleType(), 2)
_BITS = ir.VectorType(ir.IntType(1), WIDTH)
_INT = ir.IntType(32)
_LanesType = type("_LanesType", (types.Type,), {"__module__": __name__})
_MaskType = type("_MaskType", (types.Type,), {"__module__": __name__})
_LANES, _MASK = _LanesType("Lanes"), _MaskType("Mask")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_MaskType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _BITS))


def aligned_zeros(*shape: int) -> Array:
    """Zeros that start on a whole `Lanes` of memory, so that no load or store straddles two lines of the cache."""
    spare = np.zeros(prod(shape) + WIDTH)
    first = -spare.__array_interface__["data"][0] // spare.itemsize % WIDTH
    return spare[first : first + spare.size - WIDTH].reshape(shape)


def _shuffled(builder: Any, first: Any, second: Any, order: list[int]) -> Any:
    """Some numbers of two vectors that are set end to end."""
    return builder.shuffle_vector(first, second, ir.VectorType(_INT, len(order))(order))


def _spread(builder: Any, value: Any) -> Any:
    """A vector as it is, or a number copied into every lane."""
    if isinstance(value.type, ir.VectorType):
        return value
    single = builder.insert_element(_VECTOR(None), value, _INT(0))
    return _shuffled(builder, single, single, [0] * WIDTH)


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any, vector: Any) -> Any:
    """A pointer to the vector that starts at an index of an array."""
    array = context.make_array(kind)(context, builder, array)
    if context.enable_boundscheck:
        last = builder.add(index[-1], index[-1].type(vector.count - 1))
        for lane in (index, (*index[:-1], last)):
            cgutils.get_item_pointer(context, builder, kind, array, lane, boundscheck=True)
    return builder.bitcast(cgutils.get_item_pointer(context, builder, kind, array, index), vector.as_pointer())


def _place(context: Any, builder: Any, signature: Any, arguments: Any, vector: Any = _VECTOR) -> Any:
    """As `_address`, for a call whose first two arguments are the array and the index."""
    index = cgutils.unpack_tuple(builder, arguments[1])
    return _address(context, builder, signature.args[0], arguments[0], index, vector)


def _load(_: Any, array: Any, index: Any) -> Any:
    """The four numbers from `array[index]` on, along the last axis. Only NUMBA_BOUNDSCHECK=1 checks the bounds."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_place(context, builder, signature, arguments), align=8)

    return _LANES(array, index), generate


def _load_pair(_: Any, array: Any, index: Any) -> Any:
    """As `load`, but only two numbers are read. The other lanes are 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pair = builder.load(_place(context, builder, signature, arguments, _PAIR), align=8)
        return _shuffled(builder, pair, _PAIR([0.0, 0.0]), [0, 1, 2, 3])

    return _LANES(array, index), generate


def _gather(_: Any, table: Any, row: Any, positions: Any) -> Any:
    """The numbers of one row of a table at four positions, which are rounded down, and the numbers after those."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        whole, pairs = builder.fptosi(arguments[2], ir.VectorType(_INT, WIDTH)), []
        for lane in range(WIDTH):
            index = arguments[1], builder.zext(builder.extract_element(whole, _INT(lane)), arguments[1].type)
            pairs.append(builder.load(_address(context, builder, table, arguments[0], index, _PAIR), align=8))
        even, odd = (_shuffled(builder, pairs[lane], pairs[lane + 2], [0, 1, 2, 3]) for lane in range(2))
        found = [_shuffled(builder, even, odd, order) for order in ([0, 4, 2, 6], [1, 5, 3, 7])]
        return context.make_tuple(builder, signature.return_type, found)

    return types.UniTuple(_LANES, 2)(table, types.intp, _LANES), generate


def _store(_: Any, array: Any, index: Any, value: Any) -> Any:
    """Write four numbers from `array[index]` on, along the last axis."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(_spread(builder, arguments[2]), _place(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.none(array, index, value), generate


def _store_even(_: Any, array: Any, index: Any, value: Any) -> Any:
    """As `store`, but only lanes 0 and 2 are written, side by side."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pair = _shuffled(builder, arguments[2], arguments[2], [0, 2])
        builder.store(pair, _place(context, builder, signature, arguments, _PAIR), align=8)
        return context.get_dummy_value()

    return types.none(array, index, _LANES), generate


def _splat(_: Any, value: Any) -> Any:
    """One number in every lane."""
    return _LANES(types.float64), lambda _, builder, __, arguments: _spread(builder, arguments[0])


def _numbers(_: Any) -> Any:
    """0, 1, 2 and 3."""
    return _LANES(), lambda *_: _VECTOR([0.0, 1.0, 2.0, 3.0])


def _swapped(_: Any, lanes: Any) -> Any:
    """Lanes 1, 0, 3 and 2."""
    return _LANES(_LANES), lambda _, builder, __, given: _shuffled(builder, given[0], given[0], [1, 0, 3, 2])


def _straddling(_: Any, first: Any, second: Any) -> Any:
    """The last two lanes of one value and the first two of the next."""
    return _LANES(_LANES, _LANES), lambda _, builder, __, given: _shuffled(builder, given[0], given[1], [2, 3, 4, 5])


def _where(_: Any, mask: Any, chosen: Any, otherwise: Any) -> Any:
    """As `numpy.where`. Either choice may be a float."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.select(*(_spread(builder, argument) for argument in arguments))

    return _LANES(_MASK, chosen, otherwise), generate


def _any_of(_: Any, mask: Any) -> Any:
    """Whether a mask is true in any lane."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        bits = ir.IntType(WIDTH)
        return builder.icmp_unsigned("!=", builder.bitcast(arguments[0], bits), bits(0))

    return types.boolean(_MASK), generate


load: Callable[[Any, tuple[int, ...]], Lanes] = intrinsic(_load)
load_pair: Callable[[Any, tuple[int, ...]], Lanes] = intrinsic(_load_pair)
gather: Callable[[Array, int, Lanes], tuple[Lanes, Lanes]] = intrinsic(_gather)
store: Callable[[Any, tuple[int, ...], Lanes], None] = intrinsic(_store)
store_even: Callable[[Any, tuple[int, ...], Lanes], None] = intrinsic(_store_even)
splat: Callable[[float], Lanes] = intrinsic(_splat)
lane_numbers: Callable[[], Lanes] = intrinsic(_numbers)
swapped: Callable[[Lanes], Lanes] = intrinsic(_swapped)
straddling: Callable[[Lanes, Lanes], Lanes] = intrinsic(_straddling)
where: Callable[[Mask, Lanes, Lanes], Lanes] = intrinsic(_where)
any_of: Callable[[Mask], bool] = intrinsic(_any_of)

_NUMBERS = [(_LANES, _LANES), (_LANES, types.float64), (types.float64, _LANES)]


def _define(operation: Any, build: Callable[..., Any], operands: list[Any] = _NUMBERS, result: Any = _LANES) -> None:
    """Let an operation take these types of operands. `build` makes its instructions from a builder and vectors."""

    def lower(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return build(builder, *(_spread(builder, argument) for argument in arguments))

    if len(operands[0]) == 1:
        type_callable(operation)(lambda _: lambda only: result if (only,) in operands else None)
    else:
        type_callable(operation)(lambda _: lambda left, right: result if (left, right) in operands else None)
    for kinds in operands:
        lower_builtin(operation, *kinds)(lower)


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, left, right: getattr(builder, instruction)(left, right, flags=("contract",))


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, left, right: builder.fcmp_ordered(sign, left, right)


def _first_if(sign: str) -> Callable[..., Any]:
    """The first operand where the comparison holds, and else the second. So a NaN in the first is dropped."""
    return lambda builder, left, right: builder.select(builder.fcmp_ordered(sign, left, right), left, right)


def _function(name: str) -> Callable[..., Any]:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    return lambda builder, value: builder.call(
        cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}f64"), [value]
    )


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define(getattr(operator, _name), _arithmetic(_instruction))
    _define(getattr(operator, f"i{_name}"), _arithmetic(_instruction))
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">="}.items():
    _define(getattr(operator, _name), _comparison(_sign), result=_MASK)
for _operation, _name in ((abs, "fabs"), (sqrt, "sqrt"), (trunc, "trunc")):
    _define(_operation, _function(_name), [(_LANES,)])
_define(max, _first_if(">"))
_define(min, _first_if("<"))
_define(operator.and_, ir.IRBuilder.and_, [(_MASK, _MASK)], _MASK)
_define(operator.or_, ir.IRBuilder.or_, [(_MASK, _MASK)], _MASK)
_define(operator.invert, ir.IRBuilder.not_, [(_MASK,)], _MASK)

type_callable(operator.getitem)(
    lambda _: lambda lanes, lane: types.float64 if lanes == _LANES and isinstance(lane, types.Integer) else None
)
lower_builtin(operator.getitem, _LANES, types.Integer)(lambda _, builder, __, args: builder.extract_element(*args))


@inlined
def before(end: int, first: int) -> Mask:
    """Which of the lanes that start at the index `first` lie before the index `end`."""
    return lane_numbers() < float(end - first)


@inlined
def largest(lanes: Lanes) -> float:
    """The largest of the four numbers."""
    pairs = max(lanes, swapped(lanes))
    value: float = max(pairs, straddling(pairs, pairs))[0]
    return value


@inlined
def smallest(lanes: Lanes) -> float:
    """The smallest of the four numbers."""
    return -largest(0.0 - lanes)
