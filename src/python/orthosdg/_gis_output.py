"""Results as GeoParquet or a GIS file, written by GeoPandas.

The engine writes GeoJSON to a hidden folder, so all formats have the same properties. A frame's own
columns do not take that way, and so keep their types.
"""

from __future__ import annotations

import importlib.util
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from orthosdg._errors import Error, Flaw, warn_about
from orthosdg._features import distinct_names
from orthosdg._options import FilePath

PARQUET_SUFFIXES = (".parquet", ".geoparquet")
_DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".fgb": "FlatGeobuf",
    ".sqlite": "SQLite",
    ".gml": "GML",
}
# Those that an older file may have, and which would spoil a new one.
_OUTDATED_SUFFIXES = {".shp": (".prj", ".qpj", ".qix", ".sbn", ".sbx"), ".gml": (".gfs",)}
_JOURNALS = ("-wal", "-shm", "-journal")
# By job: our properties that are real numbers, also where all their values are whole.
_REALS = {
    "centerlines": ("length",),
    "offsets": ("distance",),
    "critical_area": ("spacing", "critical_area"),
    "medial_axis": ("clearance", "least_width", "greatest_width"),
    "borders": ("clearance",),
    "diagram": ("clearance",),
}


def is_gis_file(path: FilePath | None) -> bool:
    return path is not None and Path(os.fsdecode(path)).suffix.lower() in (
        *_DRIVERS,
        *PARQUET_SUFFIXES,
    )


def is_left_to_geopandas(path: FilePath | None) -> bool:
    """Without GeoPandas, the engine writes such a file with the system's GDAL."""
    return is_gis_file(path) and importlib.util.find_spec("geopandas") is not None


def has_arrow_io() -> bool:
    """Whether GDAL can be given Arrow's types, which has dates, bytes and integers with nulls."""
    if not all(map(importlib.util.find_spec, ("pyogrio", "pyarrow"))):
        return False
    import pyogrio

    return hasattr(pyogrio, "write_arrow") and bool(pyogrio.__gdal_version__ >= (3, 8))


def _for_gdal(table: Any, is_shapefile: bool) -> Any:
    """What GDAL has no type for becomes text. Lists that a Shapefile would cut are left out."""
    longest_shapefile_text = 254
    for name, values in table.drop(columns="geometry").items():
        kind = str(values.dtype)
        if kind == "geometry" or kind.lower().startswith(("timedelta", "duration", "uint64")):
            table[name] = values.astype(object).map(str, na_action="ignore").astype(object)
        is_list = is_shapefile and name in ("radius", "stretches") and values.dtype.kind in "OT"
        if is_list and values.str.len().max() > longest_shapefile_text:
            del table[name]
            text = f"the column {name!r} is too wide for the format, and is left out"
            warn_about([Flaw("limits of the output's format", text)])
    return table


def _column(values: list[Any]) -> Any:
    """Lists and values of mixed kinds become JSON text."""
    import pandas

    kinds = {type(value) for value in values if value is not None}
    if kinds <= {int, float} and float in kinds:
        return np.array(values, float)
    if kinds == {int} and all(abs(value or 0) < 2**63 for value in values):
        return pandas.array(values, "Int64") if None in values else np.array(values, np.int64)
    if kinds == {bool}:
        return pandas.array(values, "boolean")
    texts = [
        value if value is None or isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for value in values
    ]
    return np.fromiter(texts, object, len(texts))


def _rows_of(frame: Any, positions: list[int | None]) -> list[tuple[str, Any]]:
    """The index, unless it only counts, and the other columns. A missing position gives nulls."""
    import pandas

    columns = list(frame.drop(columns=[frame.geometry.name]).items()) if frame.ndim == 2 else []
    index = frame.index
    if any(index.names) or not index.equals(pandas.RangeIndex(len(index))):
        levels = [index.get_level_values(level) for level in range(index.nlevels)]
        columns[:0] = [("id" if level.name is None else level.name, level) for level in levels]
    rows = np.array([-1 if position is None else position for position in positions], np.intp)

    def taken(values: Any) -> Any:
        # Integers would become floats beside a missing value.
        is_whole = isinstance(values.dtype, np.dtype) and values.dtype.kind in "iub"
        array = pandas.array(values.to_numpy()) if is_whole and (rows < 0).any() else values.array
        return array.take(rows, allow_fill=True)

    names = distinct_names([str(name) for name, _ in columns])
    return [(name, taken(values)) for name, (_, values) in zip(names, columns, strict=True)]


def _table(path: Path, job: str, frame: Any, crs: Any) -> Any:
    """The features of one of our GeoJSON files, which has one on each line."""
    import geopandas

    heads, texts = [], []
    with path.open(encoding="utf-8", newline="\n") as lines:
        for line in lines:
            if line.startswith('{"type":"Feature",'):
                head, _, text = line.rstrip(",\n").rpartition(',"geometry":')
                heads.append(json.loads(head + "}"))
                texts.append(text[:-1])
    names = dict.fromkeys(name for head in heads for name in head["properties"])
    found = [(name, _column([head["properties"].get(name) for head in heads])) for name in names]
    ids = [head.get("id") for head in heads]
    if any(one is not None for one in ids):
        found += [("id", _column(ids))] if frame is None else _rows_of(frame, ids)
    columns: dict[str, Any] = {}
    for name, values in found:
        if name in _REALS.get(job, ()) and name not in columns:
            values = np.array([head["properties"].get(name) for head in heads], float)
        # Some formats do not tell letter case.
        while name.lower() in ("", "geometry", *map(str.lower, columns)):
            name = "input_" + name
        columns[name] = values
    geometry = shapely.from_geojson(np.fromiter(texts, object, len(texts)))
    geometry[shapely.is_empty(geometry)] = None
    return geopandas.GeoDataFrame(columns, geometry=geometry, crs=crs)


def _write(table: Any, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix in PARQUET_SUFFIXES:
        table.to_parquet(path)
        return

    def free(name: str) -> str:
        return free(name + "_") if name in map(str.lower, table.columns) else name

    options: dict[str, Any] = {
        ".gpkg": {"FID": free("fid"), "GEOMETRY_NAME": free("geom")},
        ".fgb": {"SPATIAL_INDEX": "NO"},  # An index would change the order.
    }.get(suffix, {})
    is_allowed = path.stem[0].isalnum() and not path.stem.lower().startswith(("gpkg", "sqlite_"))
    if suffix in (".gpkg", ".sqlite") and not is_allowed:
        options["layer"] = "result"
    if has_arrow_io():
        options |= {"engine": "pyogrio", "use_arrow": True}
    _for_gdal(table, suffix == ".shp").to_file(
        path, driver=_DRIVERS[suffix], index=False, **options
    )


def _refuse_to_replace(target: Path, inputs: Iterable[object]) -> None:
    for given in inputs:
        if not isinstance(given, str | os.PathLike):
            continue
        if os.path.isdir(given) and Path(given).resolve() in target.parents:
            raise Error(f"{target}: the output cannot lie inside the input")
        own = target.with_suffix(Path(given).suffix) if target.suffix.lower() == ".shp" else target
        is_part = own == target or own.suffix.lower() in (".dbf", ".shx")
        if is_part and own.exists() and os.path.exists(given) and own.samefile(given):
            raise Error(f"{target}: the output would replace the input")


@contextmanager
def converted_to(
    output: FilePath, job: str, frame: Any, crs: Any, inputs: Iterable[object]
) -> Iterator[bytes]:
    """Yields the path for the GeoJSON. If that was written, the output is made of it."""
    target = Path(os.path.realpath(os.fsdecode(output)))
    _refuse_to_replace(target, inputs)
    try:
        folder = Path(tempfile.mkdtemp(prefix=".orthosdg-", dir=target.parent))
    except OSError as error:
        raise Error(f"{os.fsdecode(output)}: cannot write: {error.strerror}") from None
    try:
        yield os.fsencode(features := folder / "features.geojson")
        if not features.exists():  # A check has failed.
            return
        try:
            (new := folder / "new").mkdir()
            name = target.stem + Path(os.fsdecode(output)).suffix.lower()
            _write(_table(features, job, frame, crs), new / name)
            outdated = map(target.with_suffix, _OUTDATED_SUFFIXES.get(target.suffix, ()))
            for path in (*outdated, *(Path(f"{target}{ending}") for ending in _JOURNALS)):
                with suppress(FileNotFoundError):
                    os.unlink(path)
            for file in sorted(new.iterdir(), key=lambda file: file.name == name):
                file.replace(target if file.name == name else target.with_name(file.name))
        except Exception as error:  # Each of GeoPandas' engines has errors of its own.
            raise Error(f"{os.fsdecode(output)}: cannot write: {error}") from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)
