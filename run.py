"""Run a command in the project's locked environment, fetching uv first if it is missing.

python run.py kuicalc --help
python run.py pytest
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PRIVATE_UV = ROOT / ".uv"


def find_uv() -> str | None:
    folders = os.pathsep.join(str(PRIVATE_UV / name) for name in ("bin", "Scripts"))
    return shutil.which("uv", path=folders) or shutil.which("uv")


def install_uv() -> None:
    """Install uv inside the checkout, which leaves the system's Python as it is."""
    print("Installing uv / uv をインストールしています ...", file=sys.stderr)
    install = ["-m", "pip", "install", "--quiet", "uv"]
    if subprocess.call([sys.executable, *install, "--target", PRIVATE_UV], stdout=sys.stderr) == 0:
        return
    # This Python has no pip of its own, but a virtual environment brings one.
    if subprocess.call([sys.executable, "-m", "venv", PRIVATE_UV], stdout=sys.stderr) == 0:
        python = PRIVATE_UV / ("Scripts" if os.name == "nt" else "bin") / "python"
        subprocess.call([python, *install], stdout=sys.stderr)


def main() -> int:
    if find_uv() is None:
        install_uv()
    uv = find_uv()
    if uv is None:
        print("Could not install uv. See https://docs.astral.sh/uv/ and run this again.", file=sys.stderr)
        return 2
    command = sys.argv[1:] or ["kuicalc", "--help"]
    # The product alone needs none of the tools for tests and checks.
    groups = ["--no-default-groups"] if command[0] == "kuicalc" else []
    return subprocess.call([uv, "run", "--frozen", *groups, "--project", ROOT, *command])


if __name__ == "__main__":
    sys.exit(main())
