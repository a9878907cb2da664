"""A zone in which the user prescribes what leaves a face, in place of any law."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from runout.equipment.base.environment import Environment
from runout.equipment.base.equipment import ShownUnits
from runout.equipment.base.fixture import BandFootprint, Fixture, Series
from runout.equipment.base.footprint import CurveBlock, Site
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.faults import fault_at
from runout.files.fields import Points, Position, Temperature
from runout.files.model import Section
from runout.files.scalars import quantity
from runout.files.series import Axis, series
from runout_models.boiling import places
from runout_models.constants import KELVIN, STEFAN_BOLTZMANN, Array
from runout_models.faces import Face

_NO_LIMIT = -1e3
"""A measured curve may go on cooling at any temperature, so this stands for what it cools toward, °C."""
_SURFACE = Axis("°C", "-50 °C", "1400 °C", ("surface", "surface temperature", "temperature"))
_FLUX = Axis("W/m2", "-100 MW/m2", "100 MW/m2", ("flux", "heat flux", "q"))


class FaceLaw(Section):
    """A coefficient, an emissivity, or both, toward a temperature; or else a measured curve."""

    h: Annotated[float | None, quantity("W/m2/K", "0 W/m2/K", "1e6 W/m2/K")] = None
    emissivity: Annotated[float | None, quantity("", "0", "1")] = None
    temperature: Temperature | None = None
    curve: Annotated[Points | None, series(_SURFACE, _FLUX, "[250 °C, 4 MW/m2]")] = None
    """Flux against surface temperature: linear between the points and level beyond them."""

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        fixed = self.h is not None or self.emissivity is not None
        if self.curve is not None and (fixed or self.temperature is not None):
            raise ValueError("a curve stands alone, with no h, emissivity or temperature")
        if self.curve is None and not (fixed and self.temperature is not None):
            raise ValueError("needs 'h' or 'emissivity' with a 'temperature', or else a 'curve'")
        return self

    def flux(self, surface: Array) -> Array:
        """The flux out of the face at these surface temperatures, W/m2."""
        if self.curve is not None or self.temperature is None:
            return np.asarray(np.interp(surface, *np.array(self.curve).T))
        radiation = STEFAN_BOLTZMANN * ((surface + KELVIN) ** 4 - (self.temperature + KELVIN) ** 4)
        return (self.h or 0.0) * (surface - self.temperature) + (self.emissivity or 0.0) * radiation

    def in_words(self, units: ShownUnits) -> str:
        """The law in a few words."""
        if self.curve:
            return f"curve of {len(self.curve)} points"
        parts = [units.text("coefficient", self.h)] if self.h is not None else []
        parts += [f"emissivity {self.emissivity:g}"] if self.emissivity is not None else []
        return f"{' and '.join(parts)} to {units.text('temperature', self.temperature)}"


class Zone(Fixture):
    """A stretch in which a face that is named gets this law and nothing else."""

    key = "zones"
    noun = "zone"
    colour = "prescribed"
    legend = "purple zones have a prescribed law"
    start_key = "start"
    end_key = "end"

    start: Position
    end: Position
    top: FaceLaw | None = None
    bottom: FaceLaw | None = None
    edges: FaceLaw | None = None
    """The strip's two upright edges, in two dimensions."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.end <= self.start:
            raise fault_at(("end",), f"must be past the zone's start at {self.start:g} m")
        if not self.laws:
            raise ValueError("needs a law for 'top', 'bottom' or 'edges'")
        return self

    @property
    def laws(self) -> dict[Face, FaceLaw]:
        """The law of each face that has one."""
        return {face: law for face, law in zip(Face, (self.top, self.bottom, self.edges), strict=True) if law}

    @property
    def faces(self) -> tuple[Face, ...]:
        """The faces that have a law."""
        return tuple(self.laws)

    @property
    def knots(self) -> tuple[float, ...]:
        """The temperatures that its laws cool toward, and the points of its curves, °C."""
        laws = self.laws.values()
        sinks = (law.temperature for law in laws if law.temperature is not None)
        return (*sinks, *(temperature for law in laws for temperature, _ in law.curve or ()))

    @property
    def coldest_sink(self) -> float:
        """The coldest temperature that one of its laws cools toward, °C."""
        return min(_NO_LIMIT if law.temperature is None else law.temperature for law in self.laws.values())

    @property
    def series(self) -> tuple[Series, ...]:
        """Its measured curves."""
        units = _SURFACE.unit, _FLUX.unit
        return tuple(Series(f"{face.label}.curve", law.curve, units) for face, law in self.laws.items() if law.curve)

    def footprint(self, site: Site) -> "ZoneFootprint":
        """The whole zone, with the law of one face."""
        return ZoneFootprint(site, self.laws[site.face], self.end - self.start)

    def describe(self, units: ShownUnits) -> dict[str, str]:
        """Its row in the report's table of zones."""
        return {
            units.title("From", "position"): units.number("position", self.start),
            units.title("To", "position"): units.number("position", self.end),
            **{face.label.title(): self.laws[face].in_words(units) if face in self.laws else "–" for face in Face},
        }


@dataclass(frozen=True)
class ZoneFootprint(BandFootprint):
    """One face of a zone."""

    site: Site
    law: FaceLaw
    zone_length: float

    hides_headers = True

    @property
    def length(self) -> float:
        """The length of the zone, m."""
        return self.zone_length

    @property
    def pulse_length(self) -> float:
        """A curve may peak over a small part of the zone, so the mesh resolves a twentieth of it."""
        return self.zone_length / 20

    def curves(self, environment: Environment, strip_speed: float) -> tuple[CurveBlock, ...]:
        """The law as it was given."""
        flux = self.law.flux(environment.grid)
        return (CurveBlock(places.prescribed_curve(flux), (ZoneKind.PRESCRIBED,)),)
