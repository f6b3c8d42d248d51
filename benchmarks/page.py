"""How soon an edit shows on the page, and how smoothly it scrolls. Run: python run.py python benchmarks/page.py"""

import shutil
import subprocess
import sys
import tempfile
import timeit
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles

sys.path.append(str(Path(__file__).parent.parent / "tests"))

from browser import launch
from buildings import EXAMPLES, building, on_a_grid
from playwright.sync_api import sync_playwright

import kuicalc

# From the end of the typing delay until the frame after the result has been painted.
EDIT = """async ([input, text]) => {
  const [{ events }, { TYPING_DELAY_MS }] = await Promise.all(["state", "sync"].map((name) => import(`/static/core/${name}.js`)));
  const start = performance.now();
  input.value = text;
  input.dispatchEvent(new Event("input"));
  await new Promise((resolve) => events.addEventListener("result", resolve, { once: true }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - start - TYPING_DELAY_MS) / 1000;
}"""
# The time between frames, while the table moves by one notch of a wheel in each. With no table, that of an idle page.
SCROLL = """async (table) => {
  const gaps = [];
  for (let last = await new Promise(requestAnimationFrame); gaps.length < 200; ) {
    table?.scrollBy(0, 100);
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}"""


@contextmanager
def opened(browser, path):
    command = [sys.executable, "-m", "kuicalc", "serve", path, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        try:
            page.set_default_timeout(300_000)
            page.goto(next(line for line in server.stdout if line.startswith("http")))
            page.wait_for_selector(".side .bar")
            yield page
        finally:
            page.close()
            server.terminate()


def edits(page, path, field, texts):
    """The median times of an edit and of a fresh check by the library, taken in turns. The first pair warms up."""

    def library():
        page.wait_for_timeout(300)  # for the browser to come to rest
        return timeit.timeit(lambda: kuicalc.check(path), "gc.enable()", number=1)

    pairs = [(page.evaluate(EDIT, [field, text]), library()) for text in texts]
    return map(median, zip(*pairs[1:], strict=True))


def tell(name, shown, alone, most):
    print(
        f"{name}: {1e3 * shown:.0f} ms against {1e3 * alone:.0f} ms, {shown / alone:.2f} times (at most {most})",
        flush=True,
    )


def change_a_pile(browser, name, path):
    with opened(browser, path) as page:
        page.click('[data-id="view piles"]')
        field = page.wait_for_selector('[data-id="piles.P1.head.fc_mpa"]')
        tell(f"{name}, a pile's concrete", *edits(page, path, field, [f"27.{n}" for n in range(12)]), 1.5)


def change_a_load(browser, name, path):
    with opened(browser, path) as page:
        page.click('[data-id="view loads"]')
        for case in ("L", "EX+"):
            cell = page.locator(f'[data-place="loads[5].case:{case}"]')
            force = float(cell.text_content())
            cell.click()
            field = page.wait_for_selector('[data-id="loads editor"]')
            tell(
                f"{name}, one load in {case}",
                *edits(page, path, field, [f"{force + 7 * n:.1f}" for n in range(1, 7)]),
                0.2,
            )


def scroll(browser, name, path):
    with opened(browser, path) as page:
        idle = median(page.evaluate(SCROLL, None))
        for view, is_ready in (("loads", ".long-table"), ("results", ".figures svg")):
            page.click(f'[data-id="view {view}"]')
            page.wait_for_selector(is_ready)
            page.wait_for_load_state("networkidle")
            gaps = page.evaluate(SCROLL, page.query_selector(".long-table"))
            print(
                f"{name}, scrolling the {view}: a frame takes {median(gaps):.1f} ms, and {quantiles(gaps, n=20)[-1]:.1f} ms "
                f"at the 95th percentile, against {idle:.1f} ms at rest"
            )


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    chromium, folder = launch(playwright) or sys.exit("This needs Chromium."), Path(scratch)
    wanted = sys.argv[1:] or ["pile", "load", "scroll"]
    for example in ("screw", "nodular") if "pile" in wanted else ():
        change_a_pile(
            chromium, example, shutil.copytree(EXAMPLES / example, folder / example) / "project.toml"
        )
    if "load" in wanted:
        change_a_load(chromium, "300 supports", building(folder / "listed", 300))
        change_a_load(chromium, "300 supports on a plan, with beams", on_a_grid(folder / "planned", 300))
    if "scroll" in wanted:
        scroll(chromium, "1,000 supports", on_a_grid(folder / "large", 1000))
