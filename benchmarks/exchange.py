"""Importing large SS7 exports, against a small one. Run: python run.py python benchmarks/exchange.py"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from exports import ss7_tables, ss7_text, with_pushover

TARGETS = {0: None, 3.4: 2, 34: 10}  # by the file's size in MB
MOST_MB, TURNS = 500, 5
PROGRAM = """
import atexit, resource, runpy
atexit.register(lambda: print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024))
runpy.run_module("kuicalc", run_name="__main__")
"""


def export_of(megabytes):
    """The tests' export among tables of members' stresses, which are the bulk of a real one."""
    rows = [
        "層,ﾌﾚｰﾑ,軸－軸,,符号,左端M,中央M,右端M",
        "<data>",
        *(f"2FL,Y1,X{n},X{n + 1},大梁{n},{n}.5,-12.3,45.6,<RE>" for n in range(140)),
    ]
    count = round(megabytes * 1e6 / len("\r\n".join(rows).encode("cp932")))
    return ss7_text({f"梁応力表,case={n}": rows for n in range(count)} | with_pushover(ss7_tables())).encode(
        "cp932"
    )


def timed(file, out):
    start = time.perf_counter()
    run = subprocess.run(
        [sys.executable, "-c", PROGRAM, "import", file, "--out", out], capture_output=True, check=True
    )
    return time.perf_counter() - start, float(run.stdout.split()[-1])


def main():
    with tempfile.TemporaryDirectory() as folder:
        for size in TARGETS:
            Path(folder, f"{size}.csv").write_bytes(export_of(size))
        turns = [
            {size: timed(Path(folder, f"{size}.csv"), Path(folder, f"{size}-{turn}")) for size in TARGETS}
            for turn in range(TURNS)
        ]
    print(f"a small export: {median(turn[0][0] for turn in turns):.2f} s")
    for size, target in list(TARGETS.items())[1:]:
        ratio, memory = (
            median(turn[size][0] / turn[0][0] for turn in turns),
            max(turn[size][1] for turn in turns),
        )
        print(
            f"{size} MB: {ratio:.2f} times as long (at most {target}), in {memory:.0f} MB (at most {MOST_MB})"
        )


if __name__ == "__main__":
    main()
