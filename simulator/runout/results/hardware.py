"""What a layout asks of its nozzles and pumps. None of it depends on the strip."""

from typing import NamedTuple

from runout.case.bank import Bank
from runout.case.case import Case
from runout.equipment.base.equipment import Duty
from runout.equipment.base.header import Header
from runout.surface.hardware import Valves
from runout_models.faces import BROAD_FACES, Face
from runout_models.water.hydraulics import hydraulic_power

BAR = 1e5
"""In Pa."""


class Working(NamedTuple):
    """The open water headers on one face of a bank that have one flow: their kind, duty and number."""

    header: Header
    duty: Duty
    number: int


def working_headers(case: Case, valves: Valves) -> list[Working]:
    """The water headers that are open, by bank and face."""
    return [
        Working(held.header, Duty(face, flow, case.assumed), number)
        for bank, opened in zip(case.line.banks, valves, strict=True)
        for face in BROAD_FACES
        if opened[face] and (held := case.header(bank, face)) and held.header.uses_water
        for flow, number in held.counts(opened[face]).items()
    ]


def bank_pressure(case: Case, bank: Bank, face: Face) -> float | None:
    """The highest pressure in a bank's headers on one face when they are open, bar; None if it has no water there."""
    held = case.header(bank, face)
    if not (held and held.header.uses_water):
        return None
    return held.header.pressure_at(max(held.flows(bank.row(face).total), default=0.0)) / BAR


def pump_power(case: Case, valves: Valves) -> float:
    """The power that the pumps draw, kW. They lift the water of the top headers from the level of the strip."""
    headers = sum(
        hydraulic_power(number * duty.flow, header.pressure_at(duty.flow), header.distance * (duty.face == Face.TOP))
        for header, duty, number in working_headers(case, valves)
    )
    fixtures = sum(hydraulic_power(own.water_flow, own.pressure_at(own.water_flow), 0.0) for own in case.line.fixtures)
    return (headers + fixtures) / case.water.pump_efficiency / 1e3 if case.water else 0.0


def highest_pressure(working: list[Working]) -> float | None:
    """The highest pressure in any of these headers, bar."""
    return max((header.pressure_at(duty.flow) / BAR for header, duty, _ in working), default=None)


def smallest_hole(working: list[Working]) -> float | None:
    """The smallest bore or gap of these headers, mm; None if none is known."""
    return min((1e3 * own.header.opening for own in working if own.header.opening), default=None)


def most_broken_up(working: list[Working]) -> float:
    """The largest share of any of their jets that arrives as spray."""
    return max((header.broken_share(duty) for header, duty, _ in working), default=0.0)
