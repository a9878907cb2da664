"""Updating the steel: its phases, then the temperature that goes with the enthalpy, then its properties.

Between updates a step sees a fixed capacity c and a fixed release of latent heat r, so it has added
exactly c (T - T_update) - r t to the enthalpy. The update finds the temperature and phases that have that
enthalpy. No heat is lost, however rough c and r were.

Four neighbouring nodes are updated at once. Those of them that are not due keep their values.
"""

from math import trunc
from typing import NamedTuple

from runout.engines.compiling import inlined, not_inlined
from runout.engines.fields import four, set_four
from runout.engines.lanes import WIDTH, Lanes, Mask, any_of, before, gather, largest, load, splat, store, swapped, where
from runout.engines.mesh import Mesh, half_count
from runout.engines.state import (
    BAINITE,
    CAPACITY,
    CONDUCTIVITY,
    DIFFUSED,
    DIFFUSIONAL_COUNT,
    DIFFUSIVITY,
    DRIFT_SHARE,
    ELAPSED,
    ENTHALPY,
    FERRITE,
    FRACTION,
    IS_DUE,
    LATENT,
    MARTENSITE,
    MEAN_FRACTION,
    PEARLITE,
    PRODUCT_COUNT,
    PROGRESS,
    SURFACE,
    TEMPERATURE,
    TRANSFORMATION_HEAT,
    TRANSFORMATION_TIMESCALE,
    UPDATE_TEMPERATURE,
    UPDATE_TIME,
    State,
)
from runout_models.constants import Array
from runout_models.steel.tables import COLDEST, CONDUCTIVITIES, ENTHALPIES, RATES, SPACING, SteelTables

# The rows of the steel's properties. The diffusional phases share one enthalpy, and bainite conducts as pearlite does.
_H_AUSTENITE, _H_DIFFUSIONAL, _H_MARTENSITE, _MOST_FERRITE = range(ENTHALPIES, ENTHALPIES + 4)
_K_AUSTENITE, _K_FERRITE, _K_PEARLITE, _K_MARTENSITE = range(CONDUCTIVITIES, CONDUCTIVITIES + 4)
_MARTENSITE_SHARE = RATES + DIFFUSIONAL_COUNT

# The rows of the table of enrichment.
_PEARLITE_FACTOR, _BAINITE_FACTOR, _BS_DROP, _MS_DROP = range(4)

_LEAST_AUSTENITE = 1e-6
"""Less austenite than this transforms no further."""
_LAST_CORRECTION = 0.1
"""A Newton correction below this many kelvin is the last."""
_MOST_ITERATIONS = 100
_QUENCHING_AUSTENITE = 0.02
"""The heat of martensite matters while more austenite than this is left to form it."""
_QUENCHING_DRIFT_SHARE = 0.25
"""That heat comes with every kelvin and no step allows for it, so nodes may then drift only this share as far."""


class Nodes(NamedTuple):
    """Four neighbouring nodes of a state's fields, from `first` on, and which of them are due for an update."""

    fields: Array
    layer: int
    first: int
    due: Mask


@inlined
def read(nodes: Nodes, field: int) -> Lanes:
    """One field of four nodes."""
    return four(nodes.fields, field, nodes.layer, nodes.first)


@inlined
def write(nodes: Nodes, field: int, value: Lanes) -> None:
    """Set one field of those of four nodes that are due."""
    set_four(nodes.fields, field, nodes.layer, nodes.first, where(nodes.due, value, read(nodes, field)))


@inlined
def _along(table: Array, row: int, position: Lanes) -> tuple[Lanes, Lanes]:
    """A row's value at fractional indices, and its rise from one index to the next. It runs on straight at its ends."""
    whole = trunc(min(max(position, 0.0), table.shape[1] - 2.0))
    low, high = gather(table, row, whole)
    return low + (position - whole) * (high - low), high - low


@inlined
def _with_slope(steel: SteelTables, row: int, temperature: Lanes) -> tuple[Lanes, Lanes]:
    """One of the steel's properties, and its slope against the temperature."""
    value, rise = _along(steel.properties, row, (temperature - COLDEST) * (1 / SPACING))
    return value, rise * (1 / SPACING)


@inlined
def _property(steel: SteelTables, row: int, temperature: Lanes) -> Lanes:
    return _with_slope(steel, row, temperature)[0]


@inlined
def _enrichment(steel: SteelTables, effect: int, ferrite: Lanes) -> Lanes:
    """One effect on the later phases of the carbon that this much ferrite has rejected."""
    return _along(steel.enrichment, effect, ferrite * (steel.enrichment.shape[1] - 1.0))[0]


@inlined
def _rates(steel: SteelTables, temperature: Lanes, ferrite: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """The rates of the diffusional phases in the austenite beside this much ferrite, and its share of martensite."""
    pearlite, bainite = _property(steel, RATES + PEARLITE, temperature), _property(steel, RATES + BAINITE, temperature)
    martensite = _property(steel, _MARTENSITE_SHARE, temperature)
    acts = pearlite + bainite + martensite > 0.0
    if steel.enriches and any_of(acts):
        pearlite *= _enrichment(steel, _PEARLITE_FACTOR, ferrite)
        shifted = _property(steel, RATES + BAINITE, temperature + _enrichment(steel, _BS_DROP, ferrite))
        bainite = where(acts, shifted * _enrichment(steel, _BAINITE_FACTOR, ferrite), bainite)
    return _property(steel, RATES + FERRITE, temperature), pearlite, bainite, martensite


@inlined
def _completion(steel: SteelTables, phase: int, progress: Lanes) -> Lanes:
    """The share of a phase's transformation that is complete at some progress."""
    share, _ = _along(steel.fractions, phase, progress * (steel.fractions.shape[1] - 1.0))
    return where((progress > 0.0) & (progress < 1.0), share, progress)


@inlined
def _fractions(nodes: Nodes) -> tuple[Lanes, Lanes, Lanes]:
    """The ferrite, the pearlite and bainite together, and the martensite."""
    others = read(nodes, FRACTION + PEARLITE) + read(nodes, FRACTION + BAINITE)
    return read(nodes, FRACTION + FERRITE), others, read(nodes, FRACTION + MARTENSITE)


@inlined
def _grow(steel: SteelTables, nodes: Nodes, phase: int, advance: Lanes, austenite: Lanes) -> Lanes:
    """Advance pearlite or bainite, which takes its share of the austenite. Gives the austenite that is left."""
    progress = read(nodes, PROGRESS + phase)
    grows = nodes.due & (advance > 0.0) & (progress < 1.0)
    if not any_of(grows):
        return austenite
    after = where(grows, min(progress + advance, 1.0), progress)
    was, now = _completion(steel, phase, progress), _completion(steel, phase, after)
    taken = austenite * min((now - was) / max(1.0 - was, 1e-12), 1.0)
    write(nodes, PROGRESS + phase, after)
    write(nodes, FRACTION + phase, read(nodes, FRACTION + phase) + taken)
    return austenite - taken


@inlined
def advance(steel: SteelTables, nodes: Nodes, elapsed: Lanes) -> None:
    """The first stage of an update: bring the enthalpy and the progress up to date.

    The diffusional phases grow at the mean temperature since the last update.
    """
    now, then = read(nodes, TEMPERATURE), read(nodes, UPDATE_TEMPERATURE)
    gain = read(nodes, CAPACITY) * (now - then) - read(nodes, LATENT) * elapsed
    write(nodes, ENTHALPY, read(nodes, ENTHALPY) + gain)
    ferrite, others, martensite = _fractions(nodes)
    write(nodes, DIFFUSED, ferrite + others)
    austenite = 1.0 - ferrite - others - martensite
    if steel.transforms and any_of(austenite > _LEAST_AUSTENITE):
        rates, elapsed = _rates(steel, 0.5 * (then + now), ferrite), where(austenite > _LEAST_AUSTENITE, elapsed, 0.0)
        progress = read(nodes, PROGRESS + FERRITE) + elapsed * max(rates[FERRITE], 0.0)
        write(nodes, PROGRESS + FERRITE, min(progress, 1.0))
        austenite = _grow(steel, nodes, PEARLITE, elapsed * rates[PEARLITE], austenite)
        _grow(steel, nodes, BAINITE, elapsed * rates[BAINITE], austenite)


@inlined
def _mixed(by_phase: tuple[Lanes, Lanes, Lanes], undiffused: Lanes, martensite: Lanes) -> Lanes:
    """The enthalpy or capacity of a mixture, from those of austenite, the diffusional phases and martensite."""
    return (undiffused - martensite) * by_phase[0] + (1.0 - undiffused) * by_phase[1] + martensite * by_phase[2]


@inlined
def start_afresh(steel: SteelTables, nodes: Nodes) -> Lanes:
    """Give nodes the enthalpy of their temperatures and phases. Gives the most ferrite that can form there."""
    (ferrite, others, martensite), temperature = _fractions(nodes), read(nodes, TEMPERATURE)
    hot, diffused = _property(steel, _H_AUSTENITE, temperature), _property(steel, _H_DIFFUSIONAL, temperature)
    by_phase = hot, diffused, _property(steel, _H_MARTENSITE, temperature)
    write(nodes, ENTHALPY, _mixed(by_phase, 1.0 - ferrite - others, martensite))
    write(nodes, UPDATE_TEMPERATURE, temperature)
    return _property(steel, _MOST_FERRITE, temperature)


@inlined
def solve_temperature(steel: SteelTables, nodes: Nodes) -> bool:
    """The second stage: solve for the temperature that has the enthalpy. Gives False if a node has none.

    Ferrite, bounded by its equilibrium share, and martensite follow the temperature, so they are solved with it.
    """
    old_ferrite, others, old_martensite = _fractions(nodes)
    completion, room = _completion(steel, FERRITE, read(nodes, PROGRESS + FERRITE)), 1.0 - others - old_martensite
    ms_drop = _enrichment(steel, _MS_DROP, old_ferrite)
    temperature, low, high = read(nodes, TEMPERATURE), splat(-1e4), splat(1e4)
    for _ in range(_MOST_ITERATIONS):
        hot, hot_slope = _with_slope(steel, _H_AUSTENITE, temperature)
        diffused, diffused_slope = _with_slope(steel, _H_DIFFUSIONAL, temperature)
        quenched, quenched_slope = _with_slope(steel, _H_MARTENSITE, temperature)
        most_ferrite, ferrite_slope = _with_slope(steel, _MOST_FERRITE, temperature)
        share, share_slope = _with_slope(steel, _MARTENSITE_SHARE, temperature + ms_drop)
        ferrite = max(old_ferrite, min(completion * most_ferrite, room))
        undiffused = max(1.0 - ferrite - others, 0.0)
        martensite = max(old_martensite, undiffused * share)
        excess = _mixed((hot, diffused, quenched), undiffused, martensite) - read(nodes, ENTHALPY)
        capacity = _mixed((hot_slope, diffused_slope, quenched_slope), undiffused, martensite)
        is_open = nodes.due & ~(abs(excess) < _LAST_CORRECTION * capacity)
        if not any_of(is_open):
            write(nodes, TEMPERATURE, temperature - excess / capacity)
            write(nodes, UPDATE_TEMPERATURE, temperature - excess / capacity)
            write(nodes, FRACTION + FERRITE, ferrite)
            write(nodes, FRACTION + MARTENSITE, martensite)
            write(nodes, CAPACITY, capacity)
            write(nodes, TRANSFORMATION_HEAT, hot - diffused)
            return True
        of_ferrite = max(completion * ferrite_slope * (diffused - hot), 0.0)
        of_martensite = max(undiffused * share_slope * (quenched - hot), 0.0)
        slope = capacity + where((ferrite > old_ferrite) & (ferrite < room), of_ferrite, 0.0)
        better = temperature - excess / (slope + where(martensite > old_martensite, of_martensite, 0.0))
        low, high = where(excess > 0.0, low, temperature), where(excess > 0.0, temperature, high)
        temperature = where(is_open, where((better > low) & (better < high), better, 0.5 * (low + high)), temperature)
    return False


@inlined
def renew_properties(steel: SteelTables, nodes: Nodes, elapsed: Lanes) -> tuple[Lanes, bool]:
    """The last stage: set the conductivity and the release of heat.

    Gives each node's fastest rate of progress, and whether martensite is forming in any.
    """
    (ferrite, others, martensite), temperature = _fractions(nodes), read(nodes, TEMPERATURE)
    austenite = 1.0 - ferrite - others - martensite
    conductivity = (
        austenite * _property(steel, _K_AUSTENITE, temperature)
        + ferrite * _property(steel, _K_FERRITE, temperature)
        + others * _property(steel, _K_PEARLITE, temperature)
        + martensite * _property(steel, _K_MARTENSITE, temperature)
    )
    write(nodes, CONDUCTIVITY, conductivity)
    goes_on, fastest = nodes.due & (austenite > _LEAST_AUSTENITE), splat(0.0)
    if not (steel.transforms and any_of(goes_on)):
        write(nodes, LATENT, splat(0.0))
        return fastest, False
    released = read(nodes, TRANSFORMATION_HEAT) * min(ferrite + others - read(nodes, DIFFUSED), austenite)
    write(nodes, LATENT, where(goes_on, where(elapsed > 0.0, released / elapsed, read(nodes, LATENT)), 0.0))
    rates = _rates(steel, temperature, ferrite)
    for phase in range(DIFFUSIONAL_COUNT):
        fastest = max(where(goes_on & (read(nodes, PROGRESS + phase) < 1.0), rates[phase], 0.0), fastest)
    return fastest, any_of(goes_on & (austenite > _QUENCHING_AUSTENITE) & (rates[MARTENSITE] > 0.0))


@inlined
def _finish_full_update(mesh: Mesh, state: State) -> None:
    """Note the mean fractions and the largest diffusivity, and count time afresh from now."""
    fields, diffusivity = state.fields, splat(0.0)
    for first in range(0, half_count(mesh), WIDTH):
        for phase in range(PRODUCT_COUNT):
            total = splat(0.0)
            for layer in range(mesh.thickness.size):
                total += mesh.thickness[layer] * four(fields, FRACTION + phase, layer, first)
            store(state.rows, (MEAN_FRACTION + phase, first), (total + swapped(total)) * (1 / mesh.depth))
        for layer in range(mesh.thickness.size):
            ratio = four(fields, CONDUCTIVITY, layer, first) / four(fields, CAPACITY, layer, first)
            diffusivity = max(diffusivity, ratio)
            set_four(fields, UPDATE_TIME, layer, first, splat(0.0))
    state.clock[DIFFUSIVITY] = largest(diffusivity) / mesh.density
    state.clock[ELAPSED] = 0.0


@inlined
def _as_marked(fields: Array, layer: int, first: int) -> Nodes:
    return Nodes(fields, layer, first, four(fields, IS_DUE, layer, first) > 0.0)


@not_inlined
def update_phases(steel: SteelTables, mesh: Mesh, state: State, least_drift: float) -> bool:
    """Update the nodes that have moved by `least_drift` kelvin or more, and note how soon all must be updated.

    Gives False if a node has no solution.
    """
    fields, clock, layers, halves = state.fields, state.clock, mesh.thickness.size, half_count(mesh)
    now = clock[ELAPSED]
    fastest, drift_share = (1 / clock[TRANSFORMATION_TIMESCALE], clock[DRIFT_SHARE]) if least_drift else (1e-12, 1.0)
    # Each stage crosses the whole section, so that the processor can overlap the nodes.
    for layer in range(layers):
        for first in range(0, halves, WIDTH):
            drift = abs(four(fields, TEMPERATURE, layer, first) - four(fields, UPDATE_TEMPERATURE, layer, first))
            nodes = Nodes(fields, layer, first, before(halves, first) & ~(drift < least_drift))
            set_four(fields, IS_DUE, layer, first, where(nodes.due, 1.0, 0.0))
            if any_of(nodes.due):
                advance(steel, nodes, now - read(nodes, UPDATE_TIME))
    for layer in range(layers):
        for first in range(0, halves, WIDTH):
            nodes = _as_marked(fields, layer, first)
            was = read(nodes, TEMPERATURE)
            if any_of(nodes.due) and not solve_temperature(steel, nodes):
                return False
            if layer == 0:
                correction = read(nodes, TEMPERATURE) - was
                store(state.rows, (SURFACE, first), load(state.rows, (SURFACE, first)) + correction)
    rates = splat(fastest)
    for layer in range(layers):
        for first in range(0, halves, WIDTH):
            nodes = _as_marked(fields, layer, first)
            if any_of(nodes.due):
                rate, is_quenching = renew_properties(steel, nodes, now - read(nodes, UPDATE_TIME))
                write(nodes, UPDATE_TIME, splat(now))
                rates, drift_share = max(rate, rates), _QUENCHING_DRIFT_SHARE if is_quenching else drift_share
    clock[TRANSFORMATION_TIMESCALE], clock[DRIFT_SHARE] = 1 / largest(rates), drift_share
    if not least_drift:
        _finish_full_update(mesh, state)
    return True
