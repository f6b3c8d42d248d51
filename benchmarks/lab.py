"""How the time of `lab` grows with a simulated logger file. Run: python run.py python benchmarks/lab.py"""

import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "tests"))

import simulated

# Timed inside the process, so that the fixed cost of starting does not flatter the ratio.
ALONE = """
import contextlib, io, resource, sys, time, kuicalc.cli, kuicalc.cli.lab
start = time.perf_counter()
with contextlib.redirect_stdout(io.StringIO()):
    try:
        kuicalc.cli.main()
    except SystemExit as end:
        assert not end.code
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""
RECORDS = {
    "cyclic length_mm=2000 base_span_mm=800": lambda rows: simulated.rig(
        *simulated.cyclic(int(rows / 28.53))
    ),
    "load-test diameter_mm=600 tip_depth_m=20": lambda rows: simulated.logged_load_test(int(rows / 1.1)),
}


def measure(path, command):
    name, *keys = command.split()
    words = [sys.executable, "-c", ALONE, "lab", name, path, *keys, "--json"]
    return min(tuple(map(float, subprocess.check_output(words).split())) for _ in range(2))


with tempfile.TemporaryDirectory() as folder:
    for command, record in RECORDS.items():
        (few, _), (many, memory) = (
            measure(simulated.write(Path(folder, "log.csv"), simulated.noisy(record(rows), 0.002)), command)
            for rows in (100_000, 1_000_000)
        )
        print(
            f"lab {command.split()[0]}: {many:.1f} s against {few:.2f} s, {many / few:.1f} times (at most 12), in {memory:.0f} MB"
        )
