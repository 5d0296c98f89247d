"""GeoParquet in and out."""

from __future__ import annotations

import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pyarrow
import pyarrow.parquet
import pyproj
import shapely
import shapely.errors
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._crs import MISLABELLED, could_be_degrees, is_angular, reprojected
from orthosdg._errors import Error, Flaw
from orthosdg._geoparquet import (
    ENCODINGS,
    bent_edges,
    common_crs,
    files_of,
    geometries_of_column,
    is_spherical,
)
from orthosdg._input import missing_geometries
from orthosdg._options import is_geographic, is_left_to_crs
from orthosdg._paths import EMPTY_POLYGON, Geometries, geometries_of, path_table
from orthosdg._results import columns_of, lines_of
from orthosdg.dask._setting import Partitions, Setting, SourceFiles, Tasks

if TYPE_CHECKING:
    from orthosdg._native import Results
    from orthosdg.dask._setting import Future

_OWN_PART = re.compile(r"cells-\d+\.parquet|borders-\d+\.parquet")


class _Header(NamedTuple):
    column: str
    crs: Any
    row_counts: list[int]
    """By row group."""
    has_spherical_edges: bool
    encoding: str


class _Outline(NamedTuple):
    corners: NDArray[np.float64]
    decimal_grid: bytes
    flaws: list[Flaw]


def _header(path: str, wanted: str | None) -> _Header:
    try:
        metadata = pyarrow.parquet.read_metadata(path)
        geo = json.loads((metadata.metadata or {})[b"geo"])
        name, columns = wanted or geo["primary_column"], geo["columns"]
    except (KeyError, ValueError) as error:
        raise Error(f"{path}: this is not GeoParquet: {error!r}") from None
    if (column := columns.get(name)) is None:
        choices = ", ".join(map(repr, columns))
        raise Error(f"{path}: there is no column {name!r}; choose one with geometry: {choices}")
    if (encoding := column.get("encoding")) not in ENCODINGS:
        raise Error(
            f"{path}: the geometry is encoded as {encoding}, which GeoParquet does not define"
        )
    counts = [metadata.row_group(i).num_rows for i in range(metadata.num_row_groups)]
    crs = column.get("crs", "OGC:CRS84")
    return _Header(
        name, crs and pyproj.CRS.from_user_input(crs), counts, is_spherical(column), encoding
    )


def _read_rows(
    path: str, header: _Header, group: int, first_number: int, crs: Any
) -> tuple[bytes, list[Flaw]]:
    table = pyarrow.parquet.ParquetFile(path).read_row_group(group, columns=[header.column])
    values = table.column(0).combine_chunks()
    try:
        with np.errstate(invalid="ignore"):
            geometries = geometries_of_column(values, header.encoding)
    except (shapely.errors.ShapelyError, ValueError, AttributeError, KeyError) as error:
        raise Error(f"{path}: row group {group}: {error}") from None
    coordinates, paths = path_table(reprojected(geometries, header.crs, crs), first_number)
    if not (is_finite := np.isfinite(coordinates).all(axis=1)).all():
        shape = np.repeat(paths[:, 0], paths[:, 1])[is_finite.argmin()]
        raise Error(f"{path}: shape {shape} has a coordinate that is not finite")
    flaws = missing_geometries(geometries, None, first_number)
    if header.has_spherical_edges:
        flaws += bent_edges(path, geometries, first_number)
    return _native.block_of_arrays(coordinates, paths), flaws


def _common_crs(files: list[str], headers: list[_Header]) -> Any:
    """Empty parts count only if there are no others."""
    used = [(file, h.crs) for file, h in zip(files, headers, strict=True) if sum(h.row_counts)]
    return common_crs(used) if used else next((h.crs for h in headers if h.crs is not None), None)


def _outline(rows: tuple[bytes, list[Flaw]], geographic: bool) -> _Outline:
    block, flaws = rows
    return _Outline(_native.corners(block, geographic), _native.decimal_grid(block), flaws)


def _fits_globe(rows: tuple[bytes, list[Flaw]]) -> bool:
    return could_be_degrees(_native.corners(rows[0], False))


def _block(rows: tuple[bytes, list[Flaw]]) -> bytes:
    return rows[0]


def parquet_partitions(tasks: Tasks, path: str, options: Mapping[str, Any]) -> Partitions:
    """One for each row group."""
    files = files_of(path)
    headers = tasks.on_each(_header, files, options.get("geometry"))
    crs = _common_crs(files, headers)
    groups: list[Future[tuple[bytes, list[Flaw]]]] = []
    first_shapes = []
    count = 0
    for file, header in zip(files, headers, strict=True):
        first_shapes.append(count)
        for group, rows in enumerate(header.row_counts):
            groups.append(tasks.submit(_read_rows, file, header, group, count, crs))
            count += rows
    flaws = []
    geographic = is_geographic(options, is_angular(crs))
    if geographic and is_left_to_crs(options) and not all(tasks.on_each(_fits_globe, groups)):
        geographic = False
        flaws.append(MISLABELLED)
    outlines = tasks.on_each(_outline, groups, geographic)
    root = path if os.path.isdir(path) else os.path.dirname(path)
    corners = np.concatenate([np.empty((0, 2)), *(outline.corners for outline in outlines)])
    return Partitions(
        [tasks.submit(_block, group) for group in groups],
        count,
        _native.units_of([outline.decimal_grid for outline in outlines]),
        corners,
        is_on_grid=False,
        crs=crs,
        is_geographic=geographic,
        files=SourceFiles([os.path.relpath(file, root) for file in files], np.array(first_shapes)),
        flaws=[flaw for outline in outlines for flaw in outline.flaws] + flaws,
    )


def write_results(path: str, results: Results, batch: range, setting: Setting) -> None:
    """Writes the cells or the borders of a batch of shapes, with the rows that they came from."""
    if setting.verb == "cells":
        geometries = geometries_of(results["cells"], len(batch), EMPTY_POLYGON, batch.start)
        columns = {"shape": np.arange(batch.start, batch.stop)}
        sources = {"source": columns["shape"]}
    else:
        lines = lines_of(results, "nearest")
        geometries, columns = lines.geometry, columns_of(lines)
        sources = {side: columns[side] for side in ("left", "right")}
    for prefix, shapes in sources.items():
        columns |= setting.files.columns(prefix, shapes) if setting.files else {}
    write_part(path, columns, geometries, setting.crs)


def write_part(path: str, columns: Mapping[str, Any], geometries: Geometries, crs: Any) -> None:
    """The file appears whole or not at all, also if the task runs twice."""
    column: dict[str, Any] = {
        "encoding": "WKB",
        "geometry_types": [],
        "crs": None if crs is None else crs.to_json_dict(),
    }
    if not shapely.is_empty(geometries).all():
        column["bbox"] = shapely.total_bounds(geometries).tolist()
    geo = {"version": "1.0.0", "primary_column": "geometry", "columns": {"geometry": column}}
    wkb = pyarrow.array(shapely.to_wkb(geometries), pyarrow.large_binary())
    table = pyarrow.table({**columns, "geometry": wkb}, metadata={"geo": json.dumps(geo)})
    unfinished = os.path.join(os.path.dirname(path), f".{os.urandom(8).hex()}")
    pyarrow.parquet.write_table(table, unfinished, use_dictionary=False)
    os.replace(unfinished, path)


@contextmanager
def replacing_folder(path: str) -> Iterator[str]:
    """Yields a new folder, which takes the place of ``path`` only if all goes well."""
    if os.path.lexists(path) and not (
        os.path.isdir(path) and all(map(_OWN_PART.fullmatch, os.listdir(path)))
    ):
        raise Error(f"{path}: it exists and is not an earlier result, so it is left as it is")
    if not os.path.isdir(os.path.dirname(path)):
        raise Error(f"{path}: the folder to hold it does not exist")
    scratch = tempfile.mkdtemp(prefix=f".{os.path.basename(path)}-", dir=os.path.dirname(path))
    try:
        os.mkdir(new := os.path.join(scratch, "new"))
        yield new
        for left_by_a_lost_worker in Path(new).glob(".*"):
            left_by_a_lost_worker.unlink(missing_ok=True)
        if os.path.exists(path):
            os.rename(path, os.path.join(scratch, "old"))
        os.rename(new, path)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
