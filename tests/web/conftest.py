import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from browser import launch
from playwright.sync_api import expect, sync_playwright
from screen import Client, Screen

EXAMPLES = Path(__file__).parents[2] / "examples"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if not (chromium := launch(playwright)):
            (pytest.fail if os.environ.get("KUICALC_NEEDS_BROWSER") else pytest.skip)(
                "there is no Chromium on this machine"
            )
        yield chromium


@pytest.fixture
def open_tab(browser):
    """Opens an address at 1366 × 768. It holds every test to no script error, and no request beyond its own servers."""
    contexts, faults, origins = {}, [], []

    def open_tab(address, locale="en-US"):
        if locale not in contexts:
            context = contexts[locale] = browser.new_context(
                viewport={"width": 1366, "height": 768},
                locale=locale,
                permissions=["clipboard-read", "clipboard-write"],
            )
            context.on("weberror", lambda error: faults.append(error.error))
            context.on(
                "request", lambda asked: any(one in asked.url for one in origins) or faults.append(asked.url)
            )
        origins.append(address.partition("#")[0])
        page = contexts[locale].new_page()
        page.goto(address)
        page.wait_for_selector("main > *")
        return Screen(page, address)

    yield open_tab
    for context in contexts.values():
        context.close()
    assert faults == []


@pytest.fixture
def visit(serve, open_tab):
    def visit(path, language="en", view=None):
        screen = open_tab(serve(path, language).address)
        if view:
            screen.shows("ok|ng|incomplete")
            screen.go(view)
        return screen

    return visit


@pytest.fixture
def command():
    """Runs `kuicalc serve` as a process of its own, and gives that and its address."""
    running = []

    def command(path):
        arguments = [sys.executable, "-m", "kuicalc", "serve", path, "--no-browser", "--lang", "en"]
        running.append(process := subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True))
        return process, next(line.strip() for line in process.stdout if line.startswith("http"))

    yield command
    for process in running:
        process.kill()
        process.communicate()


@pytest.fixture
def example(tmp_path):
    """Gives the project file of a copy of an example."""
    return lambda name: shutil.copytree(EXAMPLES / name, tmp_path / "job") / "project.toml"


@pytest.fixture
def project(example):
    return example("screw")


@pytest.fixture
def job(example):
    return example("nodular").parent


@pytest.fixture
def page(serve, job):
    with Client(serve(job / "project.toml")) as page:
        yield page


@pytest.fixture
def many(draft):
    """Gives a project of many like supports on a grid, of which those that are `overloaded` fail in bearing."""

    def many(count, overloaded=()):
        draft.place([(6 * (at % 25), 6 * (at // 25)) for at in range(count)])
        draft.cases["E"]["shear_kn"] = 100 * count
        draft.add_pile("P2")
        for at, row in enumerate(draft.rows):
            row[-2] = 1500 if at + 1 in overloaded else 800 - at % 7
        return draft.write()

    return many
