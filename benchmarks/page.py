"""The live page: from a change to the redrawn plot, in Chromium.

python benchmarks/page.py [SCREENSHOT.png]
"""

import shutil
import socket
import subprocess
import sys
from importlib.resources import files
from statistics import median

from playwright.sync_api import sync_playwright
from timing import show, table, warm

import runout

_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_CHANGE = """async (speed) => {
    const input = document.querySelector('input[aria-label="speed"]');
    const chart = getElement(document.querySelector('.cooling')).chart;
    const start = performance.now();
    await new Promise((drawn) => {
        chart.on('finished', drawn);
        input.value = speed;
        input.dispatchEvent(new Event('input'));
    });
    chart.off('finished');
    return performance.now() - start;
}"""


def main() -> None:
    section = table(dimensions=2)
    alone = warm(lambda: runout.simulate(section).summary, 5)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    line = str(files("runout.line_configs") / "table.yaml")
    command = [sys.executable, "-m", "runout", "serve", line, "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server, sync_playwright() as playwright:
        try:
            server.stdout.readline()
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_FLAGS)
            page = browser.new_page(viewport={"width": 1400, "height": 1300})
            page.goto(f"http://127.0.0.1:{port}")
            page.get_by_role("button", name="Pin this case").click()
            page.wait_for_timeout(2000)
            times = [page.wait_for_timeout(300) or page.evaluate(_CHANGE, 8 + n / 5) for n in range(11)]
            if sys.argv[1:]:
                page.screenshot(path=sys.argv[1])
        finally:
            server.terminate()
    figure = f"{median(times):.0f} ms, {median(times) / (1e3 * alone):.1f} times the run alone"
    show(
        "The page, on the section of table.yaml with a case pinned", [("from a new speed to the redrawn plot", figure)]
    )


if __name__ == "__main__":
    main()
