"""What Runout gives on the manual's own examples."""

import re
import shutil
import socket
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import runout
from runout.output.colours import GREY
from runout.output.display import Units
from runout.output.plots.curve_plot import boiling_curves
from runout.results.boiling_curve import under_bank
from runout_models.boiling.regimes import Regime
from runout_models.faces import Face

SHIPPED = Path(str(files("runout.line_configs")))
TABLE = SHIPPED / "table.yaml"
BROWSER_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def boiling_curve() -> Figure:
    """The curves under a top header of the reference line, with the peak and the minimum of the pool's named."""
    curves = under_bank(runout.load(TABLE), Face.TOP, None, None)
    drawing = boiling_curves(curves, Units.named("metric"))
    drawing.set_figheight(3.4)
    drawing.axes[0].set_xlim(left=50)
    pool = next(curve for curve in curves if curve.place == "top pool")
    points = (
        (np.argmax(pool.flux), "critical heat flux (burn-out)", (14, -62)),
        (pool.regime.index(Regime.FILM), "Leidenfrost point (rewetting)", (-25, -22)),
    )
    for index, name, offset in points:
        point, line = (pool.surface[index], pool.flux[index] / 1e6), {"arrowstyle": "->", "color": GREY}
        drawing.axes[0].annotate(name, point, offset, textcoords="offset points", arrowprops=line)
    return drawing


def first_study() -> Figure:
    """The verdicts of the study that first-study.md prints."""
    manual = (Path(__file__).parents[1] / "first-study.md").read_text("utf-8")
    (text,) = re.findall(r"^```yaml\n(.*?)^```", manual, re.S | re.M)
    return runout.plot(runout.run_study(runout.loads_study(text, runout.load(TABLE))), "verdicts")


def calibration() -> Figure:
    """The fit to the invented log of `runout new calibration`."""
    drawing = runout.plot(runout.calibrate(runout.load(TABLE), SHIPPED / "invented_coils.csv"), "parity")
    drawing.set_figheight(3.0)
    return drawing


def page() -> bytes:
    """The live page with a case pinned and then a lower speed. It needs the test extra and chromium."""
    from playwright.sync_api import sync_playwright

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "runout", "serve", str(SHIPPED / "laminar.yaml"), "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server, sync_playwright() as playwright:
        try:
            server.stdout.readline()
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
            tab = browser.new_page(viewport={"width": 1400, "height": 760})
            tab.goto(f"http://127.0.0.1:{port}")
            tab.wait_for_function("window.did_handshake && document.querySelector('canvas')")
            tab.get_by_role("button", name="Pin this case").click()
            tab.get_by_label("speed", exact=True).fill("8")
            tab.wait_for_timeout(15_000)
            return tab.screenshot()
        finally:
            server.terminate()
