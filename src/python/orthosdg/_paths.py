"""Shapely geometries to and from the flat table of paths that crosses to the engine."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import GeometryType

if TYPE_CHECKING:
    from orthosdg._native import PathTable

Geometries: TypeAlias = NDArray[np.object_]
_Integers: TypeAlias = NDArray[np.integer[Any]]

POINT, LINE, OUTER_RING, HOLE = range(4)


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
    while (is_multiple := shapely.get_type_id(parts) >= GeometryType.MULTIPOINT).any():
        counts = np.where(is_multiple, shapely.get_num_geometries(parts), 1)
        parts = _expanded(parts, counts, is_multiple, shapely.get_parts)
        owners = np.repeat(owners, counts)
    types = shapely.get_type_id(parts)
    kinds = np.select(
        [types == GeometryType.POINT, types == GeometryType.POLYGON], [POINT, OUTER_RING], LINE
    )
    counts = 1 + shapely.get_num_interior_rings(parts)
    sizes = shapely.get_num_coordinates(_expanded(parts, counts, counts > 1, shapely.get_rings))
    path_kinds = np.full(len(sizes), HOLE)
    path_kinds[np.cumsum(counts) - counts] = kinds
    paths = np.column_stack([np.repeat(owners, counts), sizes, path_kinds])
    return shapely.get_coordinates(geometries), paths[sizes > 0].astype(np.uint32)


def offsets_of(sizes: _Integers) -> NDArray[np.int64]:
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])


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
    coordinates, paths = table
    owners, sizes, kinds = paths.astype(np.int64).T

    def points_of(chosen: NDArray[np.bool_]) -> NDArray[np.float64]:
        return coordinates if chosen.all() else coordinates[np.repeat(chosen, sizes)]

    part_kinds = kinds[kinds != HOLE]
    parts = np.empty(len(part_kinds), object)
    if (is_point := kinds == POINT).any():
        parts[part_kinds == POINT] = shapely.points(points_of(is_point))
    if (is_line := kinds == LINE).any():
        parts[part_kinds == LINE] = from_offsets(
            GeometryType.LINESTRING, points_of(is_line), offsets_of(sizes[is_line])
        )
    if (is_ring := kinds >= OUTER_RING).any():
        starts = np.append(np.flatnonzero(kinds[is_ring] == OUTER_RING), is_ring.sum())
        parts[part_kinds == OUTER_RING] = from_offsets(
            GeometryType.POLYGON, points_of(is_ring), offsets_of(sizes[is_ring]), starts
        )
    return grouped(parts, owners[kinds != HOLE] - first_number, count, empty)
