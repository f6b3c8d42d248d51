"""Every benchmark, or those that are named. Run: python run.py python benchmarks [NAME]..."""

import subprocess
import sys
from pathlib import Path

NAMES = (
    "speed",
    "whole",
    "logs",
    "sizing",
    "foundation",
    "plan",
    "exchange",
    "report",
    "lab",
    "page",
    "opensees_check",
    "pushover_robustness",
    "fem",
    "wing_wall",
)

failed = False
for name in sys.argv[1:] or NAMES:
    print(f"\n# {name}", flush=True)
    failed |= subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")]).returncode != 0
sys.exit(failed)
