"""The curves of each kind of place on a face: under a jet, in the pool, under a spray, dry."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from runout_models.air import convection
from runout_models.assumptions import Assumptions
from runout_models.boiling.credit import LawContribution, Part, Pick, Weight
from runout_models.boiling.curve import Anchors, Curves, boiling_curves, regime_temperatures_of
from runout_models.boiling.scale import Scale
from runout_models.constants import KELVIN, STEFAN_BOLTZMANN, Array, Values
from runout_models.plugins.conditions import Conditions, changed
from runout_models.plugins.law import Law
from runout_models.water.jets import Jet, jet_weight
from runout_models.water.properties import liquid


@dataclass(frozen=True)
class Surroundings:
    """What all places under one kind of header share.

    `laws` are by slot. `water` and `air` are the temperatures of the supply and of the air, and `grid` holds the
    rising surface temperatures at which curves are evaluated, all in °C.
    """

    laws: Mapping[str, Law]
    assumptions: Assumptions
    scale: Scale
    water: float
    air: float
    grid: Array

    @cached_property
    def radiation(self) -> Array:
        """The net flux that a face radiates at each temperature of the grid, W/m2."""
        emissivity = np.minimum(self.laws["radiation"](Conditions(surface=self.grid)), 1.0)
        return np.asarray(emissivity * STEFAN_BOLTZMANN * ((self.grid + KELVIN) ** 4 - (self.air + KELVIN) ** 4))

    @cached_property
    def in_air(self) -> Conditions:
        """The conditions that all dry faces share."""
        return Conditions(surface=self.grid, air=self.air, distance=self.assumptions.air_run)

    def contribution(self, slot: str, part: Part, weight: Weight, conditions: Conditions) -> LawContribution:
        """Record that the law in `slot` sets the share `weight` of one part of the flux."""
        return LawContribution(self.laws[slot].plugin, part, weight, conditions)


class PoolStates(NamedTuple):
    """The states of the pool for which curves are wanted: every film speed, m/s, at every temperature, °C."""

    film_speeds: tuple[float, ...]
    temperatures: Array


class _Source(NamedTuple):
    """A jet or the pool: its anchors, the conditions that gave them, and the slots of its own laws."""

    anchors: Anchors
    conditions: Conditions
    point: Conditions
    """The conditions without a surface: an anchor that is one point of the curve cannot depend on it."""
    slots: dict[Part, str]


def _source(surroundings: Surroundings, conditions: Conditions, kind: str, zone: str) -> _Source:
    """Ask the laws for their anchors. `kind` is slot, round or pool, and `zone` is jet or pool."""
    laws, point = surroundings.laws, changed(conditions, surface=np.nan)
    slots = {
        Part.SINGLE_PHASE: f"{kind}_single_phase",
        Part.NUCLEATE: "nucleate",
        Part.BURNOUT: f"{zone}_burnout",
        Part.REWETTING: f"{zone}_rewetting",
        Part.FILM: f"{kind}_film",
    }
    single_phase = laws[slots[Part.SINGLE_PHASE]](point)
    # By now the point knows the water's properties.
    conditions = changed(point, surface=conditions.surface)
    anchors = Anchors(
        water=conditions.water,
        single_phase=single_phase,
        nucleate=laws["nucleate"](conditions),
        burnout=laws[slots[Part.BURNOUT]](point),
        rewetting=laws[slots[Part.REWETTING]](point) + surroundings.scale.rewetting_rise(surroundings.assumptions),
        film=laws[slots[Part.FILM]](conditions),
    )
    return _Source(anchors, conditions, point, slots)


def _jet_source(surroundings: Surroundings, jet: Jet) -> _Source:
    conditions = Conditions(
        surface=surroundings.grid,
        water=surroundings.water,
        speed=jet.speed,
        size=jet.size,
        nozzle_size=jet.nozzle_size,
        standoff=jet.standoff,
        aspect_ratio=jet.aspect_ratio,
        facing=jet.facing,
    )
    source = _source(surroundings, conditions, "slot" if jet.is_slot else "round", "jet")
    film = source.anchors.film * surroundings.assumptions.jet_strength
    return source._replace(anchors=replace(source.anchors, film=film))


def _credit(surroundings: Surroundings, source: _Source, shares: Mapping[Part, Weight]) -> list[LawContribution]:
    return [
        surroundings.contribution(slot, part, shares[part], source.conditions) for part, slot in source.slots.items()
    ]


def wetted_curves(surroundings: Surroundings, jet: Jet | None, distances: Array, states: PoolStates) -> Curves:
    """Boiling curves at `distances`, m, from a jet's axis, for each state of the pool.

    Each anchor is blended between the jet's, at the supply temperature, and the pool's. With no jet there is only
    the pool. The states run through the temperatures at the first film speed, then at the second, and so on.
    """
    assumptions, laws, distance = surroundings.assumptions, surroundings.laws, distances[:, None, None]
    in_pool = Conditions(
        surface=surroundings.grid,
        water=np.concatenate([states.temperatures] * len(states.film_speeds))[None, :, None],
        speed=np.array(states.film_speeds).repeat(states.temperatures.size)[None, :, None],
        distance=np.maximum(distance, assumptions.shortest_film_run),
    )
    pool = _source(surroundings, in_pool, "pool", "pool")
    in_pool, still_flux = pool.conditions, laws["still_film"](pool.conditions)
    # This is the only array with a value for every point of every curve. It is worked on in place from here on.
    film = np.maximum(pool.anchors.film, still_flux, out=np.empty(in_pool.shape))
    anchors, point, single_phase = pool.anchors, pool.point, pool.anchors.single_phase
    contributions = [surroundings.contribution("radiation", Part.RADIATION, 1.0, in_pool)]
    of_pool: dict[Part, Weight] = dict.fromkeys(pool.slots, 1.0)

    @lru_cache(maxsize=1)
    def film_shares(pick: Pick) -> tuple[Values, Values]:
        """The jet's share of the film's flux, and the still film's. They are wanted at only a few points."""
        flowing, still = pick(pool.anchors.film), pick(still_flux)
        if jet is None:
            return 0.0, 1.0 * (still > flowing)
        share = pick(weight)
        from_jet = share * pick(hit.anchors.film)
        of_jet = from_jet / np.maximum((1 - share) * np.maximum(flowing, still) + from_jet, 1e-9)
        return of_jet, (1 - of_jet) * (still > flowing)

    def jet_film(pick: Pick) -> Values:
        return film_shares(pick)[0]

    def still_film(pick: Pick) -> Values:
        return film_shares(pick)[1]

    def flowing_film(pick: Pick) -> Values:
        return 1 - jet_film(pick) - still_film(pick)

    if jet is not None:
        weight, hit = jet_weight(distance, *jet.reaches(assumptions)), _jet_source(surroundings, jet)
        point = changed(
            hit.point,
            distance=np.maximum(distance, jet.size),
            jet_weight=weight,
            stagnation_h=hit.anchors.single_phase,
            pool_h=anchors.single_phase,
        )
        in_wall_jet = (distance > 0) & (weight > 1e-9)
        # The film is blended in place below, so here it is given nothing to blend.
        anchors = replace(anchors, film=hit.anchors.film).toward(hit.anchors, weight)
        single_phase = np.where(in_wall_jet, laws["wall_jet"](point), anchors.single_phase)
        film *= 1 - weight
        film += weight * hit.anchors.film
        of_jet: dict[Part, Values] = dict.fromkeys(hit.slots, weight)
        of_jet[Part.BURNOUT] = weight * hit.anchors.burnout / np.maximum(anchors.burnout, 1e-9)
        of_pool = {part: 1 - share for part, share in of_jet.items()}
        of_jet[Part.SINGLE_PHASE], of_pool[Part.SINGLE_PHASE] = weight * ~in_wall_jet, (1 - weight) * ~in_wall_jet
        contributions += _credit(surroundings, hit, of_jet | {Part.FILM: jet_film})
        contributions.append(surroundings.contribution("wall_jet", Part.SINGLE_PHASE, in_wall_jet, point))

    contributions.append(surroundings.contribution("still_film", Part.FILM, still_film, in_pool))
    contributions += _credit(surroundings, pool, of_pool | {Part.FILM: flowing_film})
    anchors = replace(anchors, single_phase=single_phase * np.ones((*in_pool.shape[:2], 1)), film=film)
    grid, radiation = surroundings.grid, surroundings.radiation
    curves = boiling_curves(anchors, grid, radiation, laws["onset"], point, assumptions, overwrite_film=True)
    return surroundings.scale.cover(replace(curves, contributions=tuple(contributions)), grid)


def _whole_curve(surroundings: Surroundings, slot: str, flux: Array, conditions: Conditions) -> Curves:
    """A boiling curve that came whole from the law in one slot, as the steel feels it through the scale."""
    contribution = surroundings.contribution(slot, Part.WHOLE, 1.0, conditions)
    bare = Curves(flux[None, None], regime_temperatures_of(flux, surroundings.grid)[None, None], (contribution,))
    return surroundings.scale.cover(bare, surroundings.grid)


def _supplied(surroundings: Surroundings, supply: float, conditions: Conditions) -> Conditions:
    water_flux = float(liquid(surroundings.water).density) * supply
    return replace(conditions, surface=surroundings.grid, water=surroundings.water, water_flux=water_flux)


def spray_curve(surroundings: Surroundings, supply: float, at_most: Array | None = None) -> Curves:
    """The boiling curve under a spray that lays the depth `supply` of water on the strip each second, m/s.

    `at_most` is a curve on the same grid, seen through the scale, that the spray's may not exceed.
    """
    conditions = _supplied(surroundings, supply, Conditions())
    flux = surroundings.laws["spray"](conditions) * (surroundings.grid - surroundings.water)
    curves = _whole_curve(surroundings, "spray", flux, conditions)
    return curves if at_most is None else replace(curves, flux=np.clip(curves.flux, -abs(at_most), abs(at_most)))


def bank_curve(surroundings: Surroundings, supply: float, nozzles: Conditions) -> Curves:
    """The mean curve of a whole bank of these nozzles, which lays the depth `supply` on the strip each second, m/s."""
    conditions = _supplied(surroundings, supply, nozzles)
    flux = surroundings.laws["bank_mean"](conditions) * (surroundings.grid > surroundings.water)
    return _whole_curve(surroundings, "bank_mean", flux, conditions)


def _without_boiling(flux: Array, contributions: tuple[LawContribution, ...] = ()) -> Curves:
    flux = flux.reshape(-1, 1, flux.shape[-1])
    return Curves(flux, np.full((flux.shape[0], 1, 3), np.nan), contributions)


def dry_curves(
    surroundings: Surroundings, speed: float, facing: int, span: float, blown: Conditions | None = None
) -> Curves:
    """The curves of radiation and convection from a dry face, `span` m wide, that moves at `speed`, m/s.

    `facing` is 1 on top, -1 underneath and 0 on an edge. `blown` describes air jets, at one or more distances.
    Their coefficient joins the rest by Churchill's rule, which is our assumption.
    """
    conditions = changed(surroundings.in_air, speed=speed, facing=facing, span=span)
    coefficient = unblown = surroundings.laws["air"](conditions)
    shares = [("air", conditions, 1.0)]
    if blown is not None:
        slot = "air_jet" if np.isnan(blown.spacing) else "air_array"
        jet = changed(blown, surface=surroundings.grid, air=surroundings.air)
        coefficient = convection.mixed(unblown, surroundings.laws[slot](jet)) * np.ones(jet.shape)
        unblown_share = (unblown / np.maximum(coefficient, 1e-12)) ** 3
        shares = [("air", conditions, unblown_share), (slot, jet, 1 - unblown_share)]
    flux = surroundings.radiation + coefficient * (surroundings.grid - surroundings.air)

    def radiated(pick: Pick) -> Values:
        whole = pick(flux)
        return pick(surroundings.radiation) / np.where(whole, whole, np.inf)

    def convected(share: Values, pick: Pick) -> Values:
        return (1 - radiated(pick)) * pick(share)

    contributions = (
        surroundings.contribution("radiation", Part.WHOLE, radiated, conditions),
        *(surroundings.contribution(slot, Part.WHOLE, partial(convected, share), told) for slot, told, share in shares),
    )
    return surroundings.scale.cover(_without_boiling(flux, contributions), surroundings.grid)


def prescribed_curve(flux: Array) -> Curves:
    """The curve of a flux, W/m2, that the user gave outright. Nothing is added to it, not even scale."""
    return _without_boiling(flux)
