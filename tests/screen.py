"""The page as a test drives it: in a browser, or over plain HTTP."""

import base64
import re

import httpx
from playwright.sync_api import expect

from kuicalc.web import guard

_DROP = """(target, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class Screen:
    """One tab of a browser. `screen[name]` is the element with that data-id."""

    def __init__(self, page, address):
        self.page, self.address, self.keys = page, address, page.keyboard

    def __getitem__(self, name):
        return self.page.locator(f'[data-id="{name}"]')

    def __call__(self, selector, **options):
        return self.page.locator(selector, **options)

    def go(self, view):
        self[f"view {view}"].click()

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def shows(self, verdict):
        expect(self["verdict"]).to_have_attribute("data-verdict", re.compile(f"^({verdict})$"))

    def choose(self, *files):
        self("input[type=file]").first.set_input_files(files)

    def drop(self, *files, over="nav"):
        """Let go of files over the page: by default not over any place that asks for them."""
        self(over).first.evaluate(_DROP, [(file.name, list(file.read_bytes())) for file in files])

    def cell(self, place):
        return self(f'[data-place="{place}"]')

    def type_in(self, place, text):
        self.cell(place).click()
        self.keys.insert_text(text)

    def mark(self, name):
        return self(f'[data-mark="{name}"]')

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.keys.press("Control+v")

    @property
    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()").replace("\r\n", "\n")

    @property
    def draft(self):
        """The draft, once the server has it."""
        return self.page.evaluate(
            """async () => {
              await (await import("/static/core/sync.js")).settled();
              return (await (await import("/static/core/api.js")).api("GET", "project")).draft;
            }"""
        )

    def download(self, name):
        with self.page.expect_download(timeout=120_000) as download:
            self[name].click()
        return download.value.path()

    def save(self):
        self.keys.press("Control+s")

    def saved(self):
        expect(self(".file small")).to_have_count(0)

    @property
    def dialog(self):
        return self("dialog")


class Client(httpx.Client):
    """The server's routes, with its token."""

    def __init__(self, server):
        super().__init__(
            base_url=f"http://127.0.0.1:{server.port}/api/",
            headers={guard.TOKEN_HEADER: server.token},
            timeout=120,
            trust_env=False,
        )

    @property
    def revision(self):
        return self.get("project").json()["status"]["revision"]

    @property
    def draft(self):
        return self.get("project").json()["draft"]

    def now(self, path, **params):
        """Ask about the latest draft."""
        return self.get(path, params={"revision": self.revision, **params})

    def edit(self, change=lambda data, loads: None, **more):
        """Change the draft, and give its check, or else the refusal."""
        draft = self.draft
        change(draft["data"], draft["loads"])
        stored = self.put("project", json={**draft, "field": "", "base": self.revision, **more})
        return (self.now("check") if stored.is_success else stored).json()

    def act(self, path, body=None, **params):
        """Send a command about the latest draft."""
        return self.post(path, json=body, params={"revision": self.revision, **params})

    def step(self, way):
        return self.act(f"history/{way}")

    def save(self, **more):
        return self.post("save", json={"revision": self.revision, **more})

    def upload(self, kind, files, **params):
        encoded = {name: base64.b64encode(content).decode() for name, content in files.items()}
        return self.act(f"upload/{kind}", {"files": encoded}, **params)
