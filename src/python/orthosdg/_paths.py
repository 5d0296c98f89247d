"""Shapely geometries to and from the flat table of paths that crosses to the engine."""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import GeometryType

from orthosdg import _native

if TYPE_CHECKING:
    from orthosdg._native import PathTable

Geometries: TypeAlias = NDArray[np.object_]
_Integers: TypeAlias = NDArray[np.integer[Any]]

POINT, LINE, OUTER_RING, HOLE = range(4)
# By Shapely's number of a type, as far as a polygon. The last also serves a missing geometry.
_KIND_OF_TYPE = np.array([POINT, LINE, LINE, OUTER_RING], np.uint32)

# NumPy takes long to compare with a member of an enum.
_FIRST_MULTI = int(GeometryType.MULTIPOINT)

_MANY_SHAPES = 10_000

EMPTY_POLYGON = shapely.Polygon()
EMPTY_LINE = shapely.LineString()


def _expanded(
    items: Geometries, counts: _Integers, is_split: NDArray[np.bool_], split: Callable[..., Any]
) -> Geometries:
    """Each chosen item is replaced by its ``counts`` pieces. The rest are not copied."""
    result = np.repeat(items, counts)
    result[np.repeat(is_split, counts)] = split(items[is_split])
    return result


def path_table(geometries: Geometries, first_number: int = 0) -> PathTable:
    parts = geometries
    owners = np.arange(first_number, first_number + len(parts))
    while np.count_nonzero(is_multiple := (types := shapely.get_type_id(parts)) >= _FIRST_MULTI):
        counts = np.where(is_multiple, shapely.get_num_geometries(parts), 1)
        parts = _expanded(parts, counts, is_multiple, shapely.get_parts)
        owners = np.repeat(owners, counts)
    kinds = _KIND_OF_TYPE[types]
    holes = shapely.get_num_interior_rings(parts)
    if np.count_nonzero(holes):
        counts = 1 + holes
        parts = _expanded(parts, counts, holes > 0, shapely.get_rings)
        owners, first_kinds = np.repeat(owners, counts), kinds
        kinds = np.full(len(parts), HOLE, np.uint32)
        kinds[np.cumsum(counts) - counts] = first_kinds
    paths = np.empty((len(parts), 3), np.uint32)
    paths[:, 0], paths[:, 1], paths[:, 2] = owners, shapely.get_num_coordinates(parts), kinds
    return shapely.get_coordinates(geometries), paths[paths[:, 1] > 0]


def from_offsets(
    kind: GeometryType, coordinates: NDArray[np.float64], *offsets: _Integers
) -> Geometries:
    if len(offsets[-1]) == 1:
        return np.empty(0, object)
    return np.asarray(shapely.from_ragged_array(kind, coordinates, offsets))


def grouped(
    parts: Geometries, owners: _Integers, count: int, empty: shapely.Geometry | None
) -> Geometries:
    """One geometry for each owner: its only part, or the simplest collection of them."""
    result = np.full(count, empty, object)
    is_alone = np.bincount(owners, minlength=count)[owners] == 1
    result[owners[is_alone]] = parts[is_alone]
    if is_alone.all():
        return result
    order = np.flatnonzero(~is_alone)
    order = order[np.argsort(owners[order], kind="stable")]
    parts, owners = parts[order], owners[order]
    types = shapely.get_type_id(parts)
    is_mixed = np.isin(owners, owners[1:][(owners[1:] == owners[:-1]) & (types[1:] != types[:-1])])
    collectors: list[tuple[NDArray[np.bool_], Callable[..., Any]]] = [
        (is_mixed, shapely.geometrycollections),
        (~is_mixed & (types == GeometryType.POINT), shapely.multipoints),
        (~is_mixed & (types == GeometryType.LINESTRING), shapely.multilinestrings),
        (~is_mixed & (types == GeometryType.POLYGON), shapely.multipolygons),
    ]
    for chosen, collect in collectors:
        if chosen.any():
            collect(parts[chosen], indices=owners[chosen].astype(np.intp), out=result)
    return result


def geometries_of(
    table: PathTable, count: int, empty: shapely.Geometry | None, first_number: int = 0
) -> Geometries:
    """One geometry for each shape: its only part, or the simplest collection of them."""
    texts = _native.wkb_of(*table, first_number, count)
    # These objects form no cycles, but the collector would walk all of them again and again.
    pauses = count > _MANY_SHAPES and gc.isenabled()
    try:
        if pauses:
            gc.disable()
        geometries: Geometries = shapely.from_wkb(np.fromiter(texts, object, count))
    finally:
        if pauses:
            gc.enable()
    if None in texts:
        geometries[shapely.is_missing(geometries)] = empty
    return geometries
