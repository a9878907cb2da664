"""The curves of each kind of place on a face: under a jet, in the pool, under a spray, dry."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from runout_models import convection
from runout_models.assumptions import Assumptions
from runout_models.boiling import Anchors, Curves, Regime, Scale, Use, boiling_curves, marks_of
from runout_models.conditions import Conditions
from runout_models.constants import KELVIN, STEFAN_BOLTZMANN, Array, Values
from runout_models.jets import Jet, jet_weight
from runout_models.plugin import Law

_BOILING = (Regime.SINGLE_PHASE, Regime.NUCLEATE, Regime.BURN_OUT, Regime.TRANSITION, Regime.FILM)


@dataclass(frozen=True)
class Surroundings:
    """What all places under one kind of header share. `grid` holds the surface temperatures."""

    laws: Mapping[str, Law]
    assumptions: Assumptions
    scale: Scale
    water: float
    air: float
    grid: Array

    @cached_property
    def radiation(self) -> Array:
        emissivity = np.minimum(self.laws["radiation"](Conditions(surface=self.grid)), 1.0)
        return np.asarray(emissivity * STEFAN_BOLTZMANN * ((self.grid + KELVIN) ** 4 - (self.air + KELVIN) ** 4))

    def use(self, slot: str, conditions: Conditions, weight: Values, *regimes: Regime) -> Use:
        return Use(self.laws[slot].plugin, regimes, weight, conditions)


def _anchors(
    around: Surroundings, c: Conditions, weight: Values, single_phase: str, zone: str, film: str
) -> tuple[Anchors, list[Use], Conditions]:
    """Ask the laws of a jet or of the pool for their anchors. Also gives the conditions without a surface."""
    laws = around.laws
    # An anchor that is a point on the curve cannot depend on the surface temperature.
    point = replace(c, surface=np.nan)
    anchors = Anchors(
        water=c.water,
        single_phase=laws[single_phase](point),
        nucleate=laws["nucleate"](c),
        burnout=laws[f"{zone}_burnout"](point),
        rewetting=laws[f"{zone}_rewetting"](point) + around.scale.rewetting_rise(around.assumptions),
        film=laws[film](c),
    )
    uses = [
        around.use(single_phase, point, weight, Regime.SINGLE_PHASE),
        around.use("nucleate", c, weight, Regime.NUCLEATE),
        around.use(f"{zone}_burnout", point, weight, Regime.BURN_OUT, Regime.TRANSITION),
        around.use(f"{zone}_rewetting", point, weight, Regime.TRANSITION),
        around.use(film, c, weight, Regime.FILM),
    ]
    return anchors, uses, point


def wetted_curves(
    around: Surroundings, jet: Jet | None, distances: Array, pool_water: Array, film_speed: float
) -> Curves:
    """Curves at `distances` from a jet's axis, for each temperature of the pool. With no jet, pool alone.

    The jet's own anchors are at the supply temperature.
    """
    assumptions, laws = around.assumptions, around.laws
    distance = distances[:, None, None]
    weight = np.zeros_like(distance) if jet is None else jet_weight(distance, *jet.reaches(assumptions))
    wall = Conditions(
        surface=around.grid,
        water=pool_water[None, :, None],
        speed=film_speed,
        distance=np.maximum(distance, assumptions.shortest_film_run),
    )
    anchors, uses, point = _anchors(around, wall, 1 - weight, "pool_single_phase", "pool", "pool_film")
    floor = laws["still_film"](wall)
    still = floor > anchors.film
    uses[-1] = uses[-1]._replace(where=~still)
    uses.append(around.use("still_film", wall, 1 - weight, Regime.FILM)._replace(where=still))
    anchors = replace(anchors, film=np.maximum(anchors.film, floor))

    if jet is not None:
        shape = "slot" if jet.is_slot else "round"
        under = Conditions(
            surface=around.grid,
            water=around.water,
            speed=jet.speed,
            size=jet.size,
            nozzle_size=jet.nozzle_size,
            standoff=jet.standoff,
            aspect_ratio=jet.aspect_ratio,
            facing=jet.facing,
        )
        stagnation, jet_uses, _ = _anchors(around, under, weight, f"{shape}_single_phase", "jet", f"{shape}_film")
        point = replace(
            under,
            surface=np.nan,
            distance=np.maximum(distance, jet.size),
            jet_weight=weight,
            stagnation_h=stagnation.single_phase,
            pool_h=anchors.single_phase,
        )
        between = (distance > 0) & (weight > 1e-9)
        anchors = anchors.toward(stagnation, weight)
        anchors = replace(anchors, single_phase=np.where(between, laws["wall_jet"](point), anchors.single_phase))
        uses += [*jet_uses, around.use("wall_jet", point, between, Regime.SINGLE_PHASE)]

    anchors = replace(anchors, single_phase=anchors.single_phase * np.ones((distances.size, pool_water.size, 1)))
    curves = boiling_curves(anchors, around.grid, around.radiation, laws["onset"], point, assumptions)
    return around.scale.cover(replace(curves, uses=tuple(uses)), around.grid)


def spray_curve(around: Surroundings, water_flux: float) -> Curves:
    """Under a spray that lays `water_flux`, kg/(m2 s), on the strip."""
    c = Conditions(surface=around.grid, water=around.water, water_flux=water_flux)
    flux = around.laws["spray"](c) * (around.grid - around.water)
    use = around.use("spray", c, 1.0, *_BOILING)
    return around.scale.cover(Curves(flux[None, None], marks_of(flux, around.grid)[None, None], (use,)), around.grid)


def _without_boiling(flux: Array, uses: tuple[Use, ...] = ()) -> Curves:
    flux = flux.reshape(-1, 1, flux.shape[-1])
    return Curves(flux, np.full((flux.shape[0], 1, 3), np.nan), uses)


def dry_curves(around: Surroundings, speed: float, facing: int, span: float, blown: Conditions | None = None) -> Curves:
    """Radiation and convection from a face of width `span` that moves through the air.

    `blown` describes air jets, at one or more distances. Their coefficient joins the rest by Churchill's rule,
    which is our assumption.
    """
    c = Conditions(
        surface=around.grid, air=around.air, speed=speed, distance=around.assumptions.air_run, facing=facing, span=span
    )
    h = still = around.laws["air"](c)
    shares = [("air", c, 1.0)]
    if blown is not None:
        slot, jet = (
            "air_jet" if np.isnan(blown.spacing) else "air_array",
            replace(blown, surface=around.grid, air=around.air),
        )
        h = convection.mixed(still, around.laws[slot](jet)) * np.ones(jet.shape)
        own = (still / np.maximum(h, 1e-12)) ** 3
        shares = [("air", c, own), (slot, jet, 1 - own)]
    flux = around.radiation + h * (around.grid - around.air)
    radiated = np.divide(around.radiation, flux, out=np.zeros_like(flux), where=flux != 0)
    uses = [around.use(slot, at, (1 - radiated) * share, Regime.AIR) for slot, at, share in shares]
    return around.scale.cover(
        _without_boiling(flux, (around.use("radiation", c, radiated, Regime.AIR), *uses)), around.grid
    )


def prescribed_curve(flux: Array) -> Curves:
    """A law that the user gave outright. Nothing is added to it, scale included."""
    return _without_boiling(flux)
