"""The engine's table of jobs and options, read from the help of the packaged command."""

import re
import subprocess
from functools import cache
from itertools import combinations
from pathlib import Path

import orthosdg

CHIP_OPTIONS = ("cell", "layer", "max_segments", "stack", "tech", "labels", "layer_density")
READING_OPTIONS = (*CHIP_OPTIONS, "geometry", "max_bytes")

# An offset needs some of these.
PASS_OPTIONS = ("distance", "step", "count", "distance_from")

REFUSED_PAIRS = [
    {"geographic", "planar"},
    {"within", "enclosures"},
    {"connect", "outside"},
    {"decimals", "conservative"},
    *({"geographic", other} for other in ("stack", "tech", "labels", "layer_density")),
    {"stack", "layer"},
    {"tech", "layer"},
    {"tech", "stack"},
    {"distance", "step"},
    {"distance", "count"},
    *({"distance_from", other} for other in ("distance", "step", "count", "apart")),
]
# No file is both a table and a chip.
EXCLUSIVE_PAIRS = REFUSED_PAIRS + [{"geometry", name} for name in CHIP_OPTIONS]


def help_on(*verb):
    command = Path(orthosdg.__file__).parent / "native" / "orthosdg"
    return subprocess.check_output([command, *verb, "--help"], text=True)


@cache
def option_table():
    """The names of the options of each job, by its verb."""
    listed = help_on().partition("Subcommands:\n")[2].partition("\n\n")[0]
    verbs = set(re.findall(r"^  ([a-z-]+)", listed, re.MULTILINE)) - {"info", "compare"}
    return {
        verb: [
            name.replace("-", "_")
            for name in re.findall(r"^  --([a-z-]+)", help_on(verb), re.MULTILINE)
            if name not in ("json", "file-layer")
        ]
        for verb in verbs
    }


def pairs_among(names):
    """Those that may go together."""
    return {pair for pair in combinations(sorted(names), 2) if set(pair) not in EXCLUSIVE_PAIRS}
