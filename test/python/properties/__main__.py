"""python -m properties FIRST_SEED COUNT [FAMILY]    checks those seeds
python -m properties FILE                         checks a case that was printed before
"""

import os
import sys
from pathlib import Path

# The arrays are small, so NumPy's threads would only spin. It reads these when it is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

from .case import cases_in  # noqa: E402
from .driver import LONG_RUN, Campaign, fault_in  # noqa: E402
from .families import FAMILIES  # noqa: E402


def check_file(path):
    faults = [fault_in(case) for case in cases_in(Path(path).read_text())]
    for fault in faults:
        print(fault or "no fault")
    return any(faults)


def check_seeds(first, count, family=None):
    campaign = Campaign()
    for report in campaign.reports(range(first, first + count), family):
        print(report, end="\n\n", flush=True)
    for (verb, kind), seeds in sorted(campaign.failed_seeds.items()):
        print(f"{verb}: {kind}: {len(seeds)} seeds, from {seeds[:8]}")
    failures = sum(map(len, campaign.failed_seeds.values()))
    tiled, missing = campaign.tiles.total(), campaign.missing_pairs()
    print(f"{count} seeds, {failures} failed")
    print(f"{tiled - campaign.tiles[1]} of {tiled} runs with small tiles had several")
    print(f"{len(campaign.pairs)} pairs of options were drawn, and {len(missing)} were not")
    is_incomplete = bool(missing) and count >= LONG_RUN and family is None
    if is_incomplete:
        print("never drawn:", *map(" ".join, missing), sep="\n  ")
    return failures > 0 or is_incomplete


match sys.argv[1:]:
    case [path] if Path(path).is_file():
        sys.exit(check_file(path))
    case [first, count, *family] if len(family) < 2 and set(family) <= FAMILIES.keys():
        sys.exit(check_seeds(int(first), int(count), *family))
    case _:
        sys.exit(f"{__doc__}\nThe families are: {' '.join(FAMILIES)}")
