"""The inputs and values with which options are tried. They serve the command and Python alike."""

import shutil
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

from releases_check import HERE, ROOT

# By their names in Python. Lengths suit the scenes, which are about ten units or metres wide.
_VALUES: dict[str, Any] = {
    **dict.fromkeys(["connect", "extend", "geographic", "main", "outside", "planar"], True),
    **dict.fromkeys(["return_radii", "strict", "verify"], True),
    "below": 1.3,
    "cell": "STACK",
    "clip": (1, 0.5, 6.5, 5),
    "density": 0.01,
    "enclosures": "scenes/blocks.wkt",
    "geometry": "outline",
    "layer": "68/20",
    "max_bytes": 100_000_000,
    "max_distance": 0.7,
    "max_segments": 100_000,
    "min_angle": 100,
    "min_branch": 1.1,
    "min_width": 0.9,
    "peak": 0.3,
    "progress": False,
    "radii": (0.3, 0.8, 2),
    "simplify": 0.1,
    "stack": ("68/20", "68/44", "69/20"),
    "threads": 2,
    "tile_segments": 8,
    "timeout": 20,
    "tolerance": 0.004,
    "within": "scenes/blocks.wkt",
}
_VALUES_IN_DEGREES: dict[str, Any] = {
    "clip": (24.94002, 60.170005, 24.94013, 60.17005),
    "enclosures": "scenes/blocks.geojson",
    "within": "scenes/blocks.geojson",
}


def copy_inputs(folder: Path) -> None:
    """Cases run in a folder of their own, and name their inputs by these relative paths."""
    for inputs in (HERE / "messy", HERE / "scenes", ROOT / "examples/samples"):
        shutil.copytree(inputs, folder / inputs.name)


def messy_files(folder: Path) -> list[str]:
    paths = [*folder.glob("messy/*"), *folder.glob("samples/*")]
    return sorted(str(path.relative_to(folder)) for path in paths)


def ones_and_pairs(options: Sequence[str]) -> Iterator[tuple[str, ...]]:
    for size in range(3):
        yield from combinations(sorted(options), size)


def scene_for(options: Collection[str]) -> tuple[str, dict[str, Any]]:
    """An input to which these options apply, and their values."""
    if unknown := set(options) - _VALUES.keys():
        raise SystemExit(f"{__file__} has no value for {', '.join(unknown)}")
    values = {name: _VALUES[name] for name in options}
    if values.keys() & {"cell", "layer", "max_segments", "stack"}:
        one_layer = {} if "stack" in values else {"layer": _VALUES["layer"]}
        return "samples/stack.gds", values | one_layer
    if "geographic" in values:
        values = {name: _VALUES_IN_DEGREES.get(name, value) for name, value in values.items()}
        return f"scenes/degrees.{'csv' if 'geometry' in values else 'geojson'}", values
    return "scenes/yard.csv" if "geometry" in values else "scenes/yard.wkt", values
