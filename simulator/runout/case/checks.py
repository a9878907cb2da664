"""Faults that lie between sections: what overlaps, does not fit, or names something that is not there."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise

from runout import limits
from runout.case.bank import Bank
from runout.case.by_headers import ByHeaders
from runout.case.case import header_of
from runout.case.coil import Coil
from runout.case.headers import Headers
from runout.case.line import FIXTURE_KINDS
from runout.case.logs import COILING, Logged
from runout.case.pyrometer import Pyrometer
from runout.case.setup import Setup
from runout.case.strip import Strip
from runout.equipment.base.equipment import SLACK, Fault
from runout.equipment.base.fixture import Fixture
from runout.equipment.base.header import Header, Mounting
from runout.errors import quoted, suggest
from runout.files.fields import FACES
from runout.files.flows import Density
from runout.files.tree import KeyPath
from runout_models.faces import BROAD_FACES, Face


@dataclass(frozen=True)
class Parts:
    """The parts of a file that are sound in themselves, by their index or name in it."""

    strip: Strip | None
    has_water: bool
    nozzle_names: tuple[str, ...]
    nozzles: Mapping[str, Header]
    length: float | None
    banks: Mapping[int, Bank]
    fixtures: Mapping[str, Mapping[int, Fixture]]
    """By the key that lists their kind."""
    pyrometers: Mapping[str, Pyrometer]
    coil: Coil | None = None
    setup: Setup | None = None
    checked_banks: frozenset[int] = frozenset()
    """Those that have passed their own checks before, with the same nozzles and the same width of strip."""


def _unknown_headers(path: KeyPath, headers: Headers | None, bank: Bank, face: Face) -> Iterator[Fault]:
    """A face is named in the message only where the two have different numbers of headers."""
    total, other = bank.row(face).total, bank.row(1 - face).total
    try:
        if headers and total:
            headers.numbers(total)
    except ValueError as error:
        yield Fault(path, f"{error}" + f" on the {face.label}" * (other not in (0, total)))


def _header_numbers(bank: Bank, at: KeyPath) -> Iterator[Fault]:
    for face in BROAD_FACES:
        sets: list[tuple[KeyPath, Headers | None]] = []
        for key, faces in (("active", bank.active), ("out_of_service", bank.out_of_service)):
            sets += [((key,) if faces.top == faces.bottom else (key, face.label), faces[face])] if faces else []
        if bank.edge_mask and bank.edge_mask.face in ("both", face.label):
            sets.append((("edge_mask", "headers"), bank.edge_mask.headers))
        blocked = enumerate(bank.blocked)
        sets += [(("blocked", n, "headers"), own.headers) for n, own in blocked if own.face in ("both", face.label)]
        for key, values in _by_headers(bank, face).items():
            sets += [((key, *values.path(face, own.key)), own.headers) for own in values[face] or ()]
        for path, headers in sets:
            yield from _unknown_headers((*at, *path), headers, bank, face)


def _by_headers(bank: Bank, face: Face) -> dict[str, ByHeaders]:
    given = {"flows": bank.flows, "efficiency": bank.efficiency}
    return {key: values for key, values in given.items() if values and bank.nozzle(face)}


def _single_headers(bank: Bank, header: Header, face: Face, at: KeyPath) -> Iterator[Fault]:
    """A header that is given two flows or two efficiencies, and a density of air."""
    for key, values in _by_headers(bank, face).items():
        first: dict[int, str] = {}
        for own in values[face] or ():
            numbers = sorted(own.headers.numbers(bank.row(face).total))
            if twice := [number for number in numbers if first.setdefault(number, own.key) != own.key]:
                here, other = ((*at, key, *values.path(face, written)) for written in (own.key, first[twice[0]]))
                yield Fault(here, f"header {twice[0]} is given two {'flows' if key == 'flows' else 'values'}", other)
    given = [bank.flow[face] if bank.flow else None, *bank.own_flows(face).values()]
    if not header.uses_water and any(isinstance(flow, Density) for flow in given):
        yield Fault((*at, face.label), "blows air, so its flow cannot be a water density")


def _blockages(bank: Bank, header: Header, mounting: Mounting) -> Iterator[Fault]:
    for index, blockage in enumerate(bank.blocked):
        if blockage.face not in ("both", mounting.face.label):
            continue
        at = (*mounting.bank_path, "blocked", index)
        if abs(blockage.y) > header.span / 2:
            yield Fault((*at, "y"), "is outside the header's span", (*mounting.nozzle_path, "span"))
        if blockage.width is None and not header.has_single_nozzles:
            yield Fault(at, f"needs a 'width' on a {header.word} header")


@lru_cache(maxsize=64)
def _faults_as_mounted(header: Header, mounting: Mounting) -> tuple[Fault, ...]:
    return tuple(header.faults(mounting))


def _bank(bank: Bank, at: KeyPath, parts: Parts) -> Iterator[Fault]:
    if bank.top is None and bank.bottom is None:
        yield Fault(at, "needs a kind of nozzle under 'top', 'bottom' or both")
    yield from (unknown := list(_header_numbers(bank, at)))
    known = [name.casefold() for name in parts.nozzle_names]
    for face in BROAD_FACES:
        name = bank.nozzle(face)
        if name is not None and name.casefold() not in known:
            yield Fault((*at, face.label), f"there is no nozzle {quoted(name)}; {suggest(name, parts.nozzle_names)}")
        elif not (unknown and (bank.flows or bank.efficiency)) and (held := header_of(bank, face, parts.nozzles)):
            row = bank.row(face)
            mounting = Mounting(face, held.flow, row.pitch, at, ("nozzles", name or ""))
            yield from _blockages(bank, held.header, mounting)
            yield from _single_headers(bank, held.header, face, at)
            for flow in held.flows(row.total):
                yield from _faults_as_mounted(held.header, mounting._replace(flow=flow))
    if bank.edge_mask and parts.strip and 2 * bank.edge_mask.width >= parts.strip.width:
        yield Fault((*at, "edge_mask", "width"), "the two masks would cover the whole strip", ("strip", "width"))


def _overlaps(kind: str, noun: str, spans: list[tuple[float, float, int]], start_key: str = "start") -> Iterator[Fault]:
    for (_, end, earlier), (start, _, later) in pairwise(sorted(spans)):
        if start < end - SLACK:
            message = f"overlaps another {noun}: it starts at {start:g} m, and that one ends at {end:g} m"
            yield Fault(("line", kind, later, start_key), message, ("line", kind, earlier, start_key))


def _past_the_end(parts: Parts, length: float) -> Iterator[Fault]:
    ends: list[tuple[KeyPath, float]] = []
    for index, bank in parts.banks.items():
        last = max([bank.end, *(getattr(spray, spray.end_key) for spray in bank.side_sprays[-1:])])
        ends.append((("line", "banks", index, "groups" if bank.groups else "headers"), last))
    for fixtures in parts.fixtures.values():
        ends += [((*fixture.path(i), fixture.end_key), fixture.ends[1]) for i, fixture in fixtures.items()]
    ends += [(("line", "pyrometers", name), own.position) for name, own in parts.pyrometers.items()]
    for path, end in ends:
        if end > length + SLACK:
            message = f"reaches {end:g} m, past the end of the line at {length:g} m"
            yield Fault(path, message, ("line", "length"))


def _repeated_names(kind: str, items: Mapping[int, Bank | Fixture]) -> Iterator[Fault]:
    first: dict[str, int] = {}
    for index, item in items.items():
        if item.name and first.setdefault(item.name.casefold(), index) != index:
            other = ("line", kind, first[item.name.casefold()], "name")
            yield Fault(("line", kind, index, "name"), f"the name {quoted(item.name)} is used twice", other)


def _strip(strip: Strip) -> Iterator[Fault]:
    if strip.thickness > strip.width:
        yield Fault(("strip", "thickness"), "is more than the strip's width", ("strip", "width"))
    for index, (_, change) in enumerate(strip.temperature_profile or ()):
        if not -50 <= strip.temperature + change <= 1400:
            yield Fault(("strip", "temperature_profile", index), "takes the entry outside -50 to 1400 °C")


def _pyrometers(strip: Strip, pyrometers: Mapping[str, Pyrometer]) -> Iterator[Fault]:
    for name, own in pyrometers.items():
        if own.y is not None and abs(own.y - strip.middle) > strip.width / 2 + SLACK:
            yield Fault(("line", "pyrometers", name, "y"), "looks past the edge of the strip", ("strip", "width"))


def _bank_references(parts: Parts) -> Iterator[Fault]:
    banks = {bank.name.casefold(): bank for bank in parts.banks.values()}
    named: list[tuple[KeyPath, str, list[Headers | None]]] = []
    for index, name in enumerate(parts.setup.banks or () if parts.setup else ()):
        named.append((("setup", "banks", index), name, []))
    for index, switch in enumerate(parts.coil.schedule if parts.coil else ()):
        named += [
            (("coil", "schedule", index, "active", name), name, [f.top, f.bottom]) for name, f in switch.active.items()
        ]
    for path, name, sets in named:
        if name.casefold() not in banks:
            yield Fault(path, f"there is no bank {quoted(name)}; {suggest(name, (b.name for b in banks.values()))}")
        else:
            for face, headers in zip(BROAD_FACES, sets, strict=False):
                yield from _unknown_headers(path, headers, banks[name.casefold()], face)


def _valve_column(logged: Logged, bank: Bank) -> Iterator[tuple[int, str]]:
    """The first fault of a column of valves' commands: the number of its value, or 0 for its title, and the cause."""
    column = logged.of
    faces = [face for face in bank.faces if column.face in (None, face)]
    if not faces:
        yield 0, f"the bank {bank.name} has no {FACES[column.face or 0]} headers"
    told = enumerate(logged.trace.values, 1) if column.number is None else [(0, Headers(((column.number,) * 2,)))]
    for number, headers in told:
        for face in faces:
            yield from ((number, fault.message) for fault in _unknown_headers((), headers, bank, face))


def _logs(coil: Coil, parts: Parts) -> Iterator[Fault]:
    banks = {bank.name.casefold(): bank for bank in parts.banks.values()}
    for key, log in (("valves", coil.valves), ("measured", coil.measured)):
        titles: dict[object, str] = {}
        for logged in log or ():
            if titles.setdefault(logged.of, logged.title) != logged.title:
                wrong = [(0, f"means the same as {quoted(titles[logged.of])}")]
            elif key == "measured":
                wrong = [] if logged.of in (COILING, *parts.pyrometers) else [(0, "the line has no such pyrometer")]
            elif bank := banks.get(logged.of.bank.casefold()):
                wrong = list(islice(_valve_column(logged, bank), 1))
            else:
                wrong = [(0, f"there is no bank {quoted(logged.of.bank)}")]
            for number, message in wrong:
                if logged.places:
                    yield Fault(("coil", key), f"column {quoted(logged.title)}: {message}", place=logged.places[number])
                else:
                    yield Fault(("coil", key, logged.title, *([number - 1] if number else [])), message)


def _fixtures(key: str, fixtures: Mapping[int, Fixture]) -> Iterator[Fault]:
    kind = FIXTURE_KINDS[key]
    for face in Face:
        spans = [(*fixture.ends, index) for index, fixture in fixtures.items() if face in fixture.faces]
        yield from _overlaps(key, f"{kind.noun} on the {face.label}", spans, kind.start_key)
    yield from _repeated_names(key, fixtures)


def _has_water_on_it(parts: Parts) -> bool:
    used = {(bank.nozzle(face) or "").casefold() for bank in parts.banks.values() for face in bank.faces}
    headers = (header for name, header in parts.nozzles.items() if name.casefold() in used)
    sprays = (spray for bank in parts.banks.values() for spray in bank.side_sprays)
    fixtures = (fixture for listed in parts.fixtures.values() for fixture in listed.values())
    return any(equipment.uses_water for equipment in (*headers, *sprays, *fixtures))


def faults(parts: Parts) -> Iterator[Fault]:
    """Every fault between those parts of a file that are sound in themselves."""
    if sum(max(bank.row(face).total for face in BROAD_FACES) for bank in parts.banks.values()) > limits.HEADERS:
        yield Fault(("line", "banks"), f"has more than the limit of {limits.HEADERS:,} headers")
        return
    if not parts.has_water and _has_water_on_it(parts):
        yield Fault(("line",), "has water on it, so the file needs 'water: {temperature: ...}'")
    if parts.strip:
        yield from _strip(parts.strip)
        yield from _pyrometers(parts.strip, parts.pyrometers)
    for index, bank in parts.banks.items():
        if index not in parts.checked_banks:
            yield from _bank(bank, ("line", "banks", index), parts)
    for face in BROAD_FACES:
        spans = [(*span, i) for i, b in parts.banks.items() if b.nozzle(face) for span in b.row(face).group_spans]
        yield from _overlaps("banks", "bank", spans)
    for key, fixtures in parts.fixtures.items():
        yield from _fixtures(key, fixtures) if fixtures else ()
    if parts.length is not None:
        yield from _past_the_end(parts, parts.length)
    yield from _repeated_names("banks", parts.banks)
    yield from _bank_references(parts)
    if parts.coil:
        yield from _logs(parts.coil, parts)
