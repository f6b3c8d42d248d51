"""Push 1,000 random buildings over. Run: python run.py python benchmarks/pushover_robustness.py [COUNT]"""

import sys
import tempfile
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from conftest import Draft
from random_buildings import audit, randomise


def outcome(seed):
    warnings.simplefilter("error", RuntimeWarning)
    with tempfile.TemporaryDirectory() as folder:
        try:
            return audit(randomise(Draft(Path(folder)), seed).check())
        except Exception as error:
            return f"ERROR in seed {seed}: {error!r}"


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        counts = Counter(
            pool.map(outcome, range(int(sys.argv[1]) if len(sys.argv) > 1 else 1000), chunksize=10)
        )
    for name, count in counts.most_common():
        print(f"{count:5} {name}")
    sys.exit(any(name.startswith("ERROR") for name in counts))
