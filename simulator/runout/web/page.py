"""The page of one tab."""

import asyncio
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

from nicegui import events, run, ui

import runout
from runout.web import charts, drawing
from runout.web.session import Session, on_target

Change = Callable[[runout.Case], runout.Case]

_TYPING_PAUSE = 0.4
_STEPS = {"m/s": 0.2, "°C": 1.0, "m3/h": 5.0, "deg": 5.0}
_STYLE = """
.faulty-line { background: #FBE3D6; }
.fault { color: #9A3F00; font-style: italic; margin-left: 2em; white-space: pre-wrap; }
"""
_FIGURES: dict[str, tuple[str, Callable[[Mapping[str, Any]], float | None], str]] = {
    "coiling": ("Coiling temperature", lambda s: s["coiling_temperature_C"], "{:.0f} °C"),
    "width": ("Across the width", lambda s: s["nonuniformity"]["width_K"], "{:.1f} K"),
    "thickness": ("Through the thickness", lambda s: s["nonuniformity"]["thickness_K"], "{:.1f} K"),
    "amplification": ("Amplification", lambda s: s["nonuniformity"]["amplification"], "{:.2f}"),
    "water": ("Water", lambda s: s["water"]["flow_m3_h"], "{:.0f} m³/h"),
}
_REGIMES = ("air", "film", "transition", "burn-out", "nucleate", "single phase")


class Page:
    def __init__(self, case: runout.Case) -> None:
        self.session, self.outline = Session(case), runout.outline(case)
        self._waiting: dict[object, tuple[Change, str]] = {}
        self._busy = self._writing = False
        self._drag: tuple[float, float] | None = None
        self._svg, self._keystrokes = "", 0
        self._fields: dict[str, ui.number] = {}
        self.session.change(lambda same: same)
        ui.add_css(_STYLE)
        ui.colors(primary=runout.COLOURS["top"])
        self._lay_out()
        self._show_inputs("")
        self._show_result()

    def _lay_out(self) -> None:
        with ui.row().classes("w-full items-center"):
            self.title = ui.label().classes("text-xl font-bold grow break-all line-name")
            ui.button("Hit the target", on_click=lambda: self.submit(object(), on_target))
            self.pin = ui.button("Pin this case", on_click=self._pin).props("outline")
            ui.button("YAML", icon="download", on_click=self._download_line).props("outline")
            self.pdf = ui.button("PDF", icon="download", on_click=self._download_report).props("outline")
        with ui.row().classes("w-full no-wrap items-start"):
            self.controls = ui.column().classes("w-72 shrink-0 gap-1")
            with ui.column().classes("grow min-w-0 gap-2"):
                self.figures = {}
                with ui.row().classes("w-full no-wrap gap-2"):
                    for key, (title, _, _) in _FIGURES.items():
                        with ui.column().classes("flex-1 gap-0 p-2 bg-slate-100"):
                            ui.label(title).classes("text-xs text-gray-600")
                            value = ui.label().classes(f"text-xl font-bold figure-{key}")
                            self.figures[key] = value, ui.label().classes(f"text-xs h-4 change-{key}")
                self.fault = ui.label().classes("w-full p-2 bg-orange-100 whitespace-pre-wrap faults")
                self.cooling = ui.echart({}).classes("w-full h-80 cooling")
                mouse = ["mousedown", "mousemove", "mouseup", "mouseleave"]
                # The drawing escapes the names in it.
                self.line = ui.interactive_image(
                    size=(drawing.WIDTH, drawing.HEIGHT), on_mouse=self._pointer, events=mouse, sanitize=False
                )
                self.line.classes("w-full cursor-pointer select-none line-drawing")
                with ui.row().classes("items-center gap-1 text-xs"):
                    ui.label("Click or drag over headers to switch them. Regimes:")
                    for regime in _REGIMES:
                        ui.element().classes("w-3 h-3 ml-2").style(f"background: {runout.COLOURS[regime]}")
                        ui.label(regime)
                with ui.row().classes("w-full no-wrap"):
                    self.profile = ui.echart({}).classes("flex-1 min-w-0 h-60")
                    self.notes = ui.label().classes("flex-1 text-sm whitespace-pre-wrap")
                self.editor = ui.codemirror(
                    language="YAML", indent="  ", line_wrapping=True, on_change=self._typed
                ).classes("w-full h-96 border")

    def _build_controls(self) -> None:
        self._fields = {}
        with self.controls.clear():
            self.grade = ui.select([], label="grade", on_change=self._grade_chosen).classes("w-full").props("dense")
            for group, values in groupby(self.outline["values"], lambda value: value["group"]):
                ui.label(group).classes("font-bold mt-2 break-all")
                with ui.grid(columns=2).classes("w-full gap-x-3 gap-y-0"):
                    for value in values:
                        step = _STEPS.get(value["unit"], 0.1 if value["value"] < 30 else 10.0)
                        field = ui.number(
                            value["label"], value=value["value"], suffix=value["unit"], step=step, format="%.10g"
                        ).props("dense")
                        self._fields[value["path"]] = field.on_value_change(
                            lambda event, own=value: self._set(own, event.value)
                        )

    def _show_inputs(self, source: str) -> None:
        """Everywhere but where the change was made, which the user may still be typing in."""
        self._writing = True
        if [value["path"] for value in self.outline["values"]] != list(self._fields):
            self._build_controls()
        for value in self.outline["values"] if source in ("", "text") else ():
            self._fields[value["path"]].value = value["value"]
        grade = self.outline["grade"]
        self.grade.set_options(list(dict.fromkeys([grade, *self.outline["grades"]])), value=grade)
        if source != "text":
            self.editor.value = runout.dumps(self.session.case)
        self._writing = False

    def _show_problems(self) -> None:
        problems, lines = self.session.problems, self.editor.value.split("\n")
        self.fault.text = "\n".join(
            f"Line {line}, column {column}: {text}" if line else text for line, column, text in problems
        )
        self.fault.visible = bool(problems)
        marks: list[dict[str, Any]] = []
        for line, _, text in problems:
            if 0 < line <= len(lines):
                end = len("\n".join(lines[:line]))
                marks += [
                    {"kind": "line", "line": line, "class": "faulty-line"},
                    {"kind": "widget", "position": end, "text": text, "class": "fault", "side": 1},
                ]
        self.editor.decorations = marks

    def _show_result(self) -> None:
        result, pinned = self.session.result, self.session.pinned
        self.title.text = self.outline["name"]
        self.line.content = self._svg = drawing.svg(self.outline, result)
        self._show_problems()
        if result is None:
            return
        for key, (_, read, form) in _FIGURES.items():
            now, before = read(result.summary), read(pinned.summary) if pinned else None
            self.figures[key][0].text = "–" if now is None else form.format(now)
            change = (
                None
                if now is None or before is None
                else form.replace(":", ":+z").replace("°C", "K").format(now - before)
            )
            self.figures[key][1].text = f"{change} against the pinned" if change else ""
        for chart, options in ((self.cooling, charts.cooling), (self.profile, charts.profile)):
            chart.options.clear()
            chart.options.update(options(result, pinned))
        self.profile.visible = result.summary["width_profile"] is not None
        steady = ["This page shows the steady strip. The downloads have the whole coil."] * self.outline["has_coil"]
        self.notes.text = "\n".join(f"• {note}" for note in [*steady, *result.summary["warnings"]])

    async def submit(self, key: object, change: Change, source: str = "line") -> None:
        """Changes run one at a time. Of those that wait under one key, only the last runs."""
        self._waiting.pop(key, None)
        self._waiting[key] = change, source
        if self._busy:
            return
        self._busy = True
        try:
            while self._waiting:
                change, source = self._waiting.pop(next(iter(self._waiting)))
                if await run.io_bound(self.session.change, change, source == "text"):
                    self.outline = runout.outline(self.session.case)
                    self._show_inputs(source)
                    self._show_result()
                else:
                    self._show_problems()
        finally:
            self._busy = False

    def _set(self, value: Mapping[str, Any], number: float | None) -> Any:
        if self._writing or number is None:
            return None
        changes = {value["path"]: f"{number:.10g} {value['unit']}"}
        return self.submit(value["path"], lambda case: runout.vary(case, changes), "field")

    def _grade_chosen(self, event: events.ValueChangeEventArguments[str]) -> Any:
        if self._writing or event.value not in self.outline["grades"]:
            return None
        return self.submit("grade", lambda case: runout.vary(case, {"strip.grade": event.value}), "field")

    def _typed(self, event: events.ValueChangeEventArguments[str]) -> Any:
        async def after_a_pause(keystroke: int) -> None:
            await asyncio.sleep(_TYPING_PAUSE)
            if keystroke == self._keystrokes:
                await self.submit("text", lambda _: runout.loads(event.value), "text")

        self._keystrokes += 1
        return None if self._writing else after_a_pause(self._keystrokes)

    async def _pointer(self, event: events.MouseEventArguments) -> None:
        here = event.image_x, event.image_y
        if event.type == "mousedown":
            self._drag = here
        elif self._drag and event.type == "mousemove":
            self.line.content = self._svg + drawing.selection(self._drag, here)
        elif self._drag:
            start, self._drag, self.line.content = self._drag, None, self._svg
            await self.submit(object(), lambda case: _switched(case, start, here))

    def _pin(self) -> None:
        self.session.pinned = None if self.session.pinned else self.session.result
        self.pin.text = "Unpin" if self.session.pinned else "Pin this case"
        self._show_result()

    def _download_line(self) -> None:
        ui.download.content(runout.dumps(self.session.case).encode(), "line.yaml")

    async def _download_report(self) -> None:
        self.pdf.props("loading")
        try:
            ui.download.content(await run.io_bound(self.session.report) or b"", "report.pdf", "application/pdf")
        except runout.RunoutError as error:
            self.session.problems = [(0, 0, str(error))]
            self._show_problems()
        finally:
            self.pdf.props(remove="loading")


def _switched(case: runout.Case, start: tuple[float, float], end: tuple[float, float]) -> runout.Case:
    """Every header under a drag goes to the opposite of the first one's state. Crossing the strip takes both faces."""
    opened = None
    for bank, numbers in drawing.headers_between(runout.outline(case), start[0], end[0]):
        for face in dict.fromkeys(drawing.face_at(point[1]) for point in (start, end)):
            if face in bank["faces"]:
                opened = numbers[0] not in bank["faces"][face]["open"] if opened is None else opened
                case = runout.switch(case, bank["name"], face, numbers, opened)
    return case
