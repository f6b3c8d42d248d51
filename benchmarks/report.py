"""The standard PDF's length and time, against an earlier commit's and with ten times the supports.

Run: python run.py python benchmarks/report.py [COMMIT]
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from buildings import building
from pypdf import PdfReader
from release import FIRST_RELEASE, environment_of

TURNS = 3
# Each run is a new process, as a user's is, so that no cache of an earlier run helps.
PROGRAM = """
import sys, time, kuicalc
result = kuicalc.check(sys.argv[1])
result.pushover  # finishes the analysis
start = time.perf_counter()
result.write_report(sys.argv[2])
print(time.perf_counter() - start)
"""


def timed(project, pdf, environment=None):
    run = subprocess.run(
        [sys.executable, "-c", PROGRAM, project, pdf], capture_output=True, check=True, env=environment
    )
    return float(run.stdout)


def main(commit=FIRST_RELEASE):
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        earlier, ours, theirs = (
            environment_of(commit, folder),
            Path(folder, "ours.pdf"),
            Path(folder, "theirs.pdf"),
        )
        for supports in (20, 200):
            project = building(Path(folder, str(supports)), supports)
            turns = [(timed(project, ours), timed(project, theirs, earlier)) for _ in range(TURNS)]
            seconds[supports] = statistics.median(now for now, _ in turns)
            ratio = statistics.median(now / then for now, then in turns)
            pages, before = (len(PdfReader(pdf).pages) for pdf in (ours, theirs))
            print(
                f"{supports} supports: {pages} pages in {seconds[supports]:.1f} s, "
                f"{ratio:.2f} times {commit}'s {before} pages (target 1)"
            )
    print(f"200 supports against 20: {seconds[200] / seconds[20]:.2f} times (target 2)")


if __name__ == "__main__":
    main(*sys.argv[1:])
