"""Run another program in an environment of its own, as its licence and pins do not suit ours."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path


def run_peer(script, requirements, request):
    """The script reads JSON from the file that its first argument names, and writes its answer over it."""
    uv = os.environ.get("UV") or shutil.which("uv")
    extras = [word for requirement in requirements for word in ("--with", requirement)]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "exchange.json")
        file.write_text(json.dumps(request))
        command = [
            uv,
            "run",
            "--quiet",
            "--isolated",
            "--no-project",
            *extras,
            "python",
            Path(__file__).parent / script,
            file,
        ]
        run = subprocess.run(command, capture_output=True, text=True)
        if run.returncode:
            raise SystemExit(f"{script} failed:\n{run.stderr[-2000:]}")
        return json.loads(file.read_text())
