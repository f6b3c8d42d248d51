"""Chromium, from the PATH or from Playwright's own store."""

import os
import shutil
from pathlib import Path

_NAMES = ("chromium", "chromium-browser", "google-chrome", "msedge")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch(playwright):
    """None if there is none. KUICALC_CHROMIUM may name one."""
    found = [
        os.environ.get("KUICALC_CHROMIUM"),
        *map(shutil.which, _NAMES),
        playwright.chromium.executable_path,
    ]
    path = next((path for path in found if path and Path(path).is_file()), None)
    return path and playwright.chromium.launch(executable_path=path, args=_QUIET)
