"""GeoParquet: the parts of a folder, native encodings, and what GeoPandas does not pass on."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely

from orthosdg._crs import reprojected
from orthosdg._errors import Error, Flaw
from orthosdg._paths import Geometries, path_table

# A great circle of this many degrees is within centimetres of a straight edge.
_LONGEST_STRAIGHT_EDGE = 0.01
ENCODINGS = (
    "WKB",
    "point",
    "linestring",
    "polygon",
    "multipoint",
    "multilinestring",
    "multipolygon",
)


def is_parquet(path: str) -> bool:
    if os.path.isdir(path):
        return True
    with open(path, "rb") as file:
        return file.read(4) == b"PAR1"


def _visible_files(folder: str, visited: set[str]) -> Iterator[str]:
    """Links are followed, but no folder is read twice."""
    if (real := os.path.realpath(folder)) in visited:
        return
    visited.add(real)
    for name in sorted(os.listdir(folder)):
        path = os.path.join(folder, name)
        if not name.startswith((".", "_")):
            yield from _visible_files(path, visited) if os.path.isdir(path) else [path]


def _is_part(path: str) -> bool:
    """Other files may lie beside the parts, but one that is named like a part must be one."""
    if os.path.isfile(path) and is_parquet(path):
        return True
    if path.lower().endswith((".parquet", ".geoparquet", ".parq", ".pq")):
        is_empty = os.path.isfile(path) and os.path.getsize(path) == 0
        raise Error(f"{path}: this part {'is empty' if is_empty else 'is not a Parquet file'}")
    return False


def folders_of(path: str) -> set[str]:
    """The real paths of all folders that are searched for parts."""
    visited: set[str] = set()
    if os.path.isdir(path):
        list(_visible_files(path, visited))
    return visited


def files_of(path: str) -> list[str]:
    """In the order of their names, with part.2 before part.10."""
    if not os.path.isdir(path):
        return [path]
    files = list(filter(_is_part, _visible_files(path, set())))
    if not files:
        raise Error(f"{path}: the folder holds no Parquet file")
    return sorted(files, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(20), name))


def common_crs(parts: list[tuple[str, Any]]) -> Any:
    """That of the first file. A null CRS is unknown, and so cannot be brought to it."""
    unknown = [file for file, crs in parts if crs is None]
    known = [(file, crs) for file, crs in parts if crs is not None]
    if unknown and known:
        raise Error(
            f"{unknown[0]}: its CRS is null, which means unknown, but {known[0][0]} has one; "
            "give it its CRS, as with set_crs"
        )
    return known[0][1] if known else None


def frame_of_folder(path: str) -> Any:
    """The rows of all its parts, in the CRS of the first."""
    import geopandas
    import pandas
    import pyarrow.parquet

    def crs_of(file: str) -> Any:
        return _primary_column(pyarrow.parquet.read_schema(file)).get("crs", "OGC:CRS84")

    files = sorted(files_of(path))
    is_plain = len(files) == len(list(_visible_files(path, set())))
    if is_plain and all(crs_of(file) == crs_of(files[0]) for file in files):
        return geopandas.read_parquet(path)  # This also gives the columns that folders' names hold.
    frames = [geopandas.read_parquet(file) for file in files]
    used = [(file, frame) for file, frame in zip(files, frames, strict=True) if len(frame)]
    crs = common_crs([(file, frame.crs) for file, frame in used])
    for _, frame in used:
        moved = reprojected(frame.geometry.to_numpy(), frame.crs, crs)
        frame[frame.geometry.name] = geopandas.GeoSeries(moved, frame.index, crs)
    only_counts = all(isinstance(frame.index, pandas.RangeIndex) for frame in frames)
    return pandas.concat([frame for _, frame in used] or frames[:1], ignore_index=only_counts)


def geometries_of_column(values: Any, encoding: str) -> Geometries:
    """Of a pyarrow array. A native encoding has lists within lists around its points."""
    values = getattr(values, "storage", values)
    if encoding == "WKB":
        return np.asarray(shapely.from_wkb(values.to_numpy(zero_copy_only=False)))
    geometries = np.full(len(values), None, object)
    is_there = values.is_valid()
    items = values.filter(is_there)
    offsets: list[Any] = []
    while hasattr(items, "offsets"):
        starts = items.offsets.to_numpy().astype(np.int64)
        offsets.insert(0, starts - starts[0])
        items = items.flatten()
    points = np.column_stack([items.field(axis).to_numpy(zero_copy_only=False) for axis in "xy"])
    if is_there.true_count > 0:
        kind = shapely.GeometryType[encoding.upper()]
        geometries[is_there.to_numpy(zero_copy_only=False)] = shapely.from_ragged_array(
            kind, points, offsets or None
        )
    return geometries


def _primary_column(schema: Any) -> Any:
    geo = json.loads(schema.metadata[b"geo"])
    return geo["columns"][geo["primary_column"]]


def is_spherical(column: Mapping[str, Any]) -> bool:
    """Whether the edges of a column with these metadata are not straight in its coordinates."""
    return bool(column.get("edges", "planar") != "planar")


def has_spherical_edges(path: str) -> bool:
    """In the primary column of a file or a folder that GeoPandas has read."""
    import pyarrow.dataset

    files = files_of(path)
    form = "parquet" if is_parquet(files[0]) else "feather"
    schemas = (pyarrow.dataset.dataset(file, format=form).schema for file in files)
    return any(is_spherical(_primary_column(schema)) for schema in schemas)


def bent_edges(path: str, geometries: Geometries, first_number: int = 0) -> list[Flaw]:
    """One flaw for each shape that has a long edge."""
    coordinates, paths = path_table(geometries, first_number)
    path_of = np.repeat(np.arange(len(paths)), paths[:, 1])
    spans = np.abs(np.diff(coordinates, axis=0)).max(axis=1, initial=0)
    is_bent = (spans > _LONGEST_STRAIGHT_EDGE) & (np.diff(path_of) == 0)
    return [
        Flaw(
            "spherical edges",
            f"{path}: shape {number} has spherical edges, which are taken as straight in degrees; "
            "densify it first",
            (number,),
        )
        for number in np.unique(paths[path_of[1:][is_bent], 0]).tolist()
    ]
