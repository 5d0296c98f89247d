"""A chip's layer, merged on the workers.

Each task merges one box of the layer. What reaches out of its box goes on to the task that joins it
with its neighbour, and so on up to the whole plane.
"""

from __future__ import annotations

import functools
import os
import threading
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._errors import Error, labelled
from orthosdg._options import ReadOptions, layer_text, native_read_options
from orthosdg.dask._setting import Partitions, Tasks

if TYPE_CHECKING:
    from orthosdg._native import ChipPart, RawFlaw
    from orthosdg.dask._setting import Future

_opening = threading.Lock()


class _File(NamedTuple):
    path: str
    changed_at: int
    options: tuple[tuple[str, Any], ...]


class _Overview(NamedTuple):
    tiles: NDArray[np.float64]
    segments: float
    is_manhattan: bool
    units: bytes
    flaws: list[RawFlaw]


@functools.lru_cache(maxsize=1)
def _last_opened(file: _File) -> _native.Chip:
    return _native.Chip.open(os.fsencode(file.path), native_read_options(dict(file.options)))


def _opened(file: _File) -> _native.Chip:
    with _opening:
        return _last_opened(file)


def _overview(file: _File) -> _Overview:
    chip = _opened(file)
    return _Overview(
        np.array(chip.tiles()), chip.segments(), chip.is_manhattan(), chip.units(), chip.warnings()
    )


def _merge(file: _File, tiles: NDArray[np.float64]) -> ChipPart:
    return _opened(file).merged(tiles.tolist())


def _loose_outline(part: ChipPart) -> bytes:
    return part[3]


def _join(first: bytes, second: bytes, is_manhattan: bool) -> ChipPart:
    return _native.joined_parts(first, second, is_manhattan)


def _keys(part: ChipPart) -> NDArray[np.uint64]:
    return part[1]


class _Outline(NamedTuple):
    shape_count: int
    least_key: int
    greatest_key: int
    is_closed: bool
    extent: Sequence[float]


def _outline(part: ChipPart) -> _Outline:
    block, keys, is_closed, _ = part
    least, greatest = (int(keys[0]), int(keys[-1])) if len(keys) else (0, 0)
    return _Outline(len(keys), least, greatest, is_closed, _native.measures(block)[0])


def _number(part: ChipPart, earlier_shapes: int, mingled: list[NDArray[np.uint64]]) -> bytes:
    block, keys, _, _ = part
    ranks = np.full(len(keys), earlier_shapes)
    for others in mingled:
        ranks += np.searchsorted(others, keys)
    return _native.renumbered(block, ranks.astype(np.uint32))


def _halves(tiles: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Parts the tiles, as evenly as can be, along a line that crosses none of them."""
    cuts: list[tuple[NDArray[np.float64], NDArray[np.float64]]] = []
    for axis in (0, 1):
        ordered = tiles[np.argsort(tiles[:, axis], kind="stable")]
        reach = np.maximum.accumulate(ordered[:, axis + 2])
        cuts += [
            (ordered[:i], ordered[i:]) for i in np.flatnonzero(reach[:-1] <= ordered[1:, axis]) + 1
        ]
    return min(cuts, key=lambda cut: abs(len(cut[0]) - len(cut[1])))


def _parts(
    tasks: Tasks, file: _File, tiles: NDArray[np.float64], most_tiles: int, is_manhattan: bool
) -> list[Future[ChipPart]]:
    """The last one is that of all the tiles together."""
    if len(tiles) <= most_tiles:
        return [tasks.submit(_merge, file, tiles)]
    first, second = (_parts(tasks, file, half, most_tiles, is_manhattan) for half in _halves(tiles))
    loose = [tasks.submit(_loose_outline, half[-1]) for half in (first, second)]
    return [*first, *second, tasks.submit(_join, *loose, is_manhattan)]


def chip_partitions(
    tasks: Tasks, path: str, options: Mapping[str, Any], region_segments: int | None
) -> Partitions:
    reading = {name: options.get(name) for name in sorted(ReadOptions.__optional_keys__)}
    reading["layer"] = layer_text(reading["layer"])
    file = _File(path, os.stat(path).st_mtime_ns, tuple(reading.items()))
    chip = tasks.submit(_overview, file).result()
    share = tasks.region_segments(chip.segments, region_segments) / max(1, chip.segments)
    # Rounding among oblique edges can keep tiles from fitting, as it can on one machine.
    for tiles in (chip.tiles, np.array([[-np.inf, -np.inf, np.inf, np.inf]])):
        parts = _parts(tasks, file, tiles, max(1, int(len(tiles) * share)), chip.is_manhattan)
        outlines = tasks.on_each(_outline, parts)
        if outlines[-1].is_closed:
            break
    else:
        raise Error(f"{path}: the layer's outline does not close up after rounding to the grid")

    filled = [
        (part, tasks.submit(_keys, part), outline)
        for part, outline in zip(parts, outlines, strict=True)
        if outline.shape_count
    ]
    blocks = []
    for part, _, own in filled:
        earlier = sum(
            other.shape_count for _, _, other in filled if other.greatest_key < own.least_key
        )
        mingled = [
            keys
            for _, keys, other in filled
            if other.greatest_key >= own.least_key and other.least_key <= own.greatest_key
        ]
        blocks.append(tasks.submit(_number, part, earlier, mingled))
    corners = [_native.to_user(chip.units, x) for _, _, outline in filled for x in outline.extent]
    return Partitions(
        blocks,
        sum(outline.shape_count for outline in outlines),
        chip.units,
        np.reshape(corners, (-1, 2)),
        is_on_grid=True,
        flaws=[labelled(flaw, None) for flaw in chip.flaws],
    )
