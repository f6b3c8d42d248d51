"""`kuicalc serve`."""

import gc
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

from kuicalc.api import view
from kuicalc.api.messages import (
    Language,
    Text,
)
from kuicalc.api.project import stated_language
from kuicalc.cli import output
from kuicalc.web.editing.workspace import Workspace
from kuicalc.web.server import Server


def run(path: Path, port: int, opens_browser: bool, chosen: Language | None, fallback: Language) -> int:
    language = chosen or stated_language(path) or fallback
    with output.reporting_errors(language):
        workspace = Workspace.at(path, chosen)
        server = Server(workspace, port, chosen)
    gc.freeze()  # what is loaded by now stays, and need not be scanned during an edit
    lines = Text(
        f"ブラウザでこのアドレスを開いてください（終了は Ctrl+C）：\n{server.address}",
        f"Open this address in a browser. Ctrl+C stops the server.\n{server.address}",
    )
    print(lines[language], flush=True)
    if opens_browser:
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run()
    if workspace.has_edits:
        unsaved = Text("保存していない変更があります。", "There are changes that were not saved.")
        if not workspace.keeper.has_failed:
            offered = Text(
                "次に kuicalc serve を起動したときに復元できます。",
                "kuicalc serve offers them at its next start.",
            )
            unsaved = unsaved.then(offered)
        output.show(view.warnings(unsaved), language, as_error=True)
    return output.ALL_WELL
