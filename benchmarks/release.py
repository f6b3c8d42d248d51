"""An earlier commit's source, to run beside today's in the same environment."""

import io
import os
import subprocess
import tarfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
FIRST_RELEASE = "8eaca04"  # 0.1.0
SECOND_RELEASE = "9671a56"  # 0.2.0


def environment_of(commit, folder):
    """The environment in which a new Python imports that commit's kuicalc, which is unpacked in `folder`."""
    archive = subprocess.run(
        ["git", "archive", commit, "src"], cwd=ROOT, capture_output=True, check=True
    ).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return os.environ | {"PYTHONPATH": str(Path(folder, "src"))}
