"""python -m properties.globe FIRST_SEED COUNT"""

import os
import sys

# The arrays are small, so NumPy's threads would only spin. It reads these when it is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

from .driver import fault_of  # noqa: E402

if len(sys.argv) != 3:
    sys.exit(__doc__)
first, count = map(int, sys.argv[1:])
failures = 0
for seed in range(first, first + count):
    if report := fault_of(seed):
        failures += 1
        print(report, end="\n\n", flush=True)
print(f"{count} seeds, {failures} failed")
sys.exit(failures > 0)
