"""From a key to its verdicts on the screen, against the library's own check. Run: python run.py python benchmarks/page.py"""

import shutil
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path
from statistics import median

sys.path.append(str(Path(__file__).parent.parent / "tests"))

from browser import launch
from buildings import building
from playwright.sync_api import sync_playwright

import kuicalc

EXAMPLES = Path(__file__).parent.parent / "examples"
EDIT = """async ([input, text]) => {
  const { TYPING_DELAY_MS, events } = await import("/static/store.js");
  const start = performance.now();
  input.value = text;
  input.dispatchEvent(new Event("input"));
  await new Promise((resolve) => events.addEventListener("result", resolve, { once: true }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - start - TYPING_DELAY_MS) / 1000;
}"""


def measure(browser, path, repeats):
    def library():
        page.wait_for_timeout(300)  # for the browser to come to rest
        return timeit.timeit(lambda: kuicalc.check(path), "gc.enable()", number=1)

    command = [sys.executable, "-m", "kuicalc", "serve", path, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(next(line for line in server.stdout if line.startswith("http")))
            page.wait_for_selector(".figures svg", timeout=120_000)
            page.click('[data-id="view piles"]')
            field = page.wait_for_selector('[data-id="piles.P1.head.fc_mpa"]')
            pairs = [(page.evaluate(EDIT, [field, f"27.{n}"]), library()) for n in range(repeats + 1)]
        finally:
            server.terminate()
    return map(median, zip(*pairs[1:], strict=True))


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    chromium = launch(playwright) or sys.exit("This needs Chromium.")
    projects = {
        name: (shutil.copytree(EXAMPLES / name, Path(scratch, name)) / "project.toml", 15)
        for name in ("screw", "nodular")
    }
    projects["200 supports"] = building(Path(scratch, "200"), 200), 5
    for name, (project, repeats) in projects.items():
        shown, alone = measure(chromium, project, repeats)
        print(
            f"{name}: {1e3 * shown:.0f} ms after the typing delay, against {1e3 * alone:.0f} ms, {shown / alone:.2f} times (at most 1.5)"
        )
