"""The PDF for 200 supports against that for 20. Run: python run.py python benchmarks/report.py"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from buildings import building
from pypdf import PdfReader

TARGET = 2.0
# Each run is a new process, as a user's is, so that no cache of an earlier run helps.
PROGRAM = """
import sys, time, kuicalc
result = kuicalc.check(sys.argv[1])
result.pushover  # finishes the analysis
start = time.perf_counter()
result.write_report(sys.argv[2])
print(time.perf_counter() - start)
"""


def timed(project, pdf):
    start = time.perf_counter()
    run = subprocess.run([sys.executable, "-c", PROGRAM, project, pdf], capture_output=True, check=True)
    return float(run.stdout), time.perf_counter() - start


def main():
    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for supports in (20, 200):
            project, pdf = building(Path(folder, str(supports)), supports), Path(folder, "report.pdf")
            report, whole = times[supports] = min(timed(project, pdf) for _ in range(3))
            pages = len(PdfReader(pdf).pages)
            print(f"{supports} supports: {pages} pages in {report:.2f} s; with the checks, {whole:.2f} s")
    report, whole = (large / small for large, small in zip(times[200], times[20], strict=True))
    print(f"200 against 20: the PDF {report:.2f} times (target {TARGET}); with the checks, {whole:.2f} times")


if __name__ == "__main__":
    main()
