"""From whatever the user gives to the engine's input."""

from __future__ import annotations

import errno
import importlib.util
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np
import shapely
import shapely.errors
import shapely.geometry
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._crs import (
    GEOJSON_CRS,
    MISLABELLED,
    angles_of,
    are_same,
    could_be_degrees,
    crs_of,
    geojson_member,
    is_angular,
    reprojected,
)
from orthosdg._errors import Error, Flaw, engine_errors, labelled
from orthosdg._features import features_of
from orthosdg._gis_input import opened_by_geopandas
from orthosdg._gis_output import is_gis_file, is_left_to_geopandas
from orthosdg._options import FilePath, ReadOptions, is_left_to_crs, native_read_options
from orthosdg._paths import LINE, POINT, Geometries, geometries_of, path_table

if TYPE_CHECKING:
    from orthosdg._native import PathTable, RawFlaw


class GeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


class Frame(GeoInterface, Protocol):
    """A GeoDataFrame or a GeoSeries, described so that a type checker needs no GeoPandas."""

    @property
    def crs(self) -> object: ...
    @property
    def index(self) -> object: ...
    @property
    def geometry(self) -> object: ...


Shapes: TypeAlias = shapely.Geometry | GeoInterface | Mapping[str, Any] | Iterable[Any] | FilePath
# The inputs whose results are never pandas. A path is not among them, since a format that only
# GeoPandas reads gives what a Frame gives.
Plain: TypeAlias = shapely.Geometry | Mapping[str, Any] | list[Any] | tuple[Any, ...] | NDArray[Any]


@dataclass(frozen=True)
class Source:
    native: _native.Input
    index: Any = None
    """For pandas input."""
    crs: Any = None
    """A ``pyproj.CRS`` from GeoPandas, or the name of the CRS of any other input."""
    flaws: list[Flaw] = field(default_factory=list)
    has_geographic_crs: bool = False
    point_count: int | None = None
    """For shapes in memory."""
    frame: Any = None
    """The pandas input itself."""


def is_geopandas(shapes: object) -> bool:
    return hasattr(shapes, "crs") and hasattr(shapes, "index") and hasattr(shapes, "geometry")


def _geometry(item: Any, number: int) -> shapely.Geometry | None:
    if item is None or isinstance(item, shapely.Geometry):
        return item
    mapping = getattr(item, "__geo_interface__", item)
    if not isinstance(mapping, Mapping):
        raise TypeError(f"shape {number}: expected a geometry, found {type(item).__name__}")
    if mapping.get("type") == "Feature":
        return _geometry(mapping.get("geometry"), number)
    try:
        return shapely.geometry.shape(dict(mapping))
    except (
        AttributeError,
        LookupError,
        TypeError,
        ValueError,
        shapely.errors.ShapelyError,
    ) as error:
        raise Error(f"shape {number} is not a geometry: {error!r}") from None


def _geometries(items: Sequence[Any] | NDArray[Any]) -> Geometries:
    array = np.fromiter(items, object, len(items))
    for number in (~shapely.is_valid_input(array)).nonzero()[0]:
        array[number] = _geometry(array[number], int(number))
    return array


def _table_of_numbers(items: Any) -> PathTable:
    try:
        numbers = np.asarray(items, np.float64)
    except (TypeError, ValueError) as error:
        raise Error(f"expected an array of segments or points: {error}") from None
    if numbers.shape[1:] not in [(4,), (2, 2), (2,)]:
        raise Error(
            "expected segments as an array of shape (n, 4) or (n, 2, 2), or points as (n, 2), "
            f"found {numbers.shape}"
        )
    paths = np.empty((len(numbers), 3), np.uint32)
    paths[:, 0] = np.arange(len(numbers))
    paths[:, 1:] = (1, POINT) if numbers.shape[1:] == (2,) else (2, LINE)
    return np.ascontiguousarray(numbers).reshape(-1, 2), paths


def _is_numeric(items: Any) -> bool:
    if isinstance(items, np.ndarray) and items.dtype != object:
        return True
    while isinstance(items, list | tuple | np.ndarray) and len(items) > 0:
        items = items[0]
    return isinstance(items, int | float | np.number)


def _items_of(shapes: Any) -> tuple[Any, bool]:
    """One item for each shape, and whether they came as GeoJSON, which may be in degrees."""
    if isinstance(shapes, shapely.Geometry):
        return [shapes], False
    if is_geopandas(shapes):
        return np.asarray(shapes.geometry.values), False
    mapping = getattr(shapes, "__geo_interface__", shapes)
    if isinstance(mapping, Mapping):
        is_collection = mapping.get("type") == "FeatureCollection"
        return list(mapping.get("features") or []) if is_collection else [
            mapping
        ], "crs" not in mapping
    if hasattr(shapes, "__array__") and np.ndim(array := np.asarray(shapes)) > 0:
        return array, False
    if not isinstance(shapes, Iterable) or isinstance(shapes, bytes | np.ndarray):
        raise TypeError(f"expected geometries, segments or a path, found {type(shapes).__name__}")
    return list(shapes), False


def missing_geometries(
    geometries: Geometries, index: Sequence[Hashable] | None, first_number: int = 0
) -> list[Flaw]:
    numbers = (shapely.is_missing(geometries).nonzero()[0] + first_number).tolist()
    return [
        labelled(("shapes without geometry", f"shape {n} has no geometry", [n], None), index)
        for n in numbers
    ]


def native_file(path: FilePath, options: Mapping[str, object]) -> _native.Input:
    if os.fspath(path) != "-" and not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    with engine_errors():
        return _native.Input.of_file(os.fsencode(path), native_read_options(options))


def geometries_in(native: _native.Input) -> tuple[Geometries, list[RawFlaw]]:
    """The shapes, and what the reader found wrong with them."""
    with engine_errors():
        table, count, flaws = _native.read(native)
    geometries = geometries_of(table, count, shapely.GeometryCollection())
    return geometries, flaws


def _with_geometries(native: _native.Input, geometries: Geometries, crs: Any) -> _native.Input:
    """The same rows with other geometries, which are in this CRS."""
    with engine_errors():
        return _native.Input.of_arrays(
            *path_table(geometries),
            len(geometries),
            geojson_member(crs),
            angles_of(crs),
            False,
            [],
            native,
        )


def file_source(path: FilePath, options: Mapping[str, object]) -> Source:
    """Shapes in other CRSs than the file's first are brought to that."""
    native = native_file(path, options)
    with engine_errors():
        runs = [(first, _native.crs_name(member)) for first, member in native.crs_runs()]
    crs = runs[0][1] if runs else None
    if len(runs) > 1:
        geometries, _ = geometries_in(native)
        for (first, own), (last, _) in pairwise([*runs, (len(geometries), "")]):
            geometries[first:last] = reprojected(geometries[first:last], own, crs)
        native = _with_geometries(native, geometries, crs)
    return Source(native, crs=crs)


def _source_of_engine(path: FilePath, options: Mapping[str, object]) -> Source | None:
    """None for what GeoPandas is to open. Without that, the engine turns to the system's GDAL."""
    try:
        return file_source(path, options)
    except Error as error:
        if error.kind != "foreign format" and not os.path.isdir(path):
            raise
    if os.fspath(path) != "-" and importlib.util.find_spec("geopandas") is not None:
        return None
    if os.path.isdir(path) and not os.fspath(path).lower().endswith(".gdb"):
        raise Error(f"{os.fspath(path)}: a folder of GeoParquet needs GeoPandas and pyarrow")
    return file_source(path, {**options, "uses_gdal": True})


def source_of(shapes: Shapes, options: Mapping[str, Any]) -> Source:
    flaws: list[Flaw] = []
    if isinstance(shapes, str | os.PathLike):
        if (source := _source_of_engine(shapes, options)) is not None:
            return source
        shapes, flaws = opened_by_geopandas(shapes, options)
        options = {name: value for name, value in options.items() if name != "layer"}
    for name in ReadOptions.__optional_keys__:
        if options.get(name) is not None:
            raise Error(f"{name} applies only to a file")
    frame: Any = shapes
    index = frame.index if is_geopandas(shapes) else None
    items, may_be_degrees = _items_of(shapes)
    if len(items) > 0 and _is_numeric(items):
        table = _table_of_numbers(items)
    else:
        geometries = _geometries(items)
        table = path_table(geometries)
        flaws += missing_geometries(geometries, index)
    crs = crs_of(shapes, table[0])
    has_degrees = not isinstance(crs, str) and is_angular(crs)
    if has_degrees and is_left_to_crs(options) and not could_be_degrees(table[0]):
        has_degrees = False
        flaws.append(MISLABELLED)
    # Few formats hold a CRS and properties, and looking up the code of a CRS takes long.
    output = os.fspath(options.get("output") or "").lower()
    is_converted = bool(output) and is_left_to_geopandas(output)
    is_kept = bool(output) and (output == "-" or output.endswith("json") or is_gis_file(output))
    features: list[tuple[str, str]] = []
    if is_kept and index is not None:
        features = [(str(i), "") for i in range(len(index))] if is_converted else features_of(frame)
    with engine_errors(index):
        native = _native.Input.of_arrays(
            *table,
            len(items),
            geojson_member(crs) if is_kept and not is_converted else "",
            angles_of(crs),
            may_be_degrees and crs is None,
            features,
            None,
        )
    return Source(
        native, index, crs, flaws, has_degrees, len(table[0]), None if index is None else frame
    )


class Located(Protocol):
    """What the coordinates of an input say about its CRS."""

    def fits_on_globe(self) -> bool: ...
    def could_be_degrees(self) -> bool: ...


def _crs_beside(own: Located, own_crs: Any, other: Located, other_crs: Any) -> Any:
    """GeoJSON that names no CRS is in degrees if it could be, and the other input plainly is not."""
    if own_crs is not None or other_crs is None or is_angular(other_crs):
        return own_crs
    return GEOJSON_CRS if own.could_be_degrees() and not other.fits_on_globe() else None


def boundary_in(crs: Any, shapes: Located, within: Shapes) -> tuple[_native.Input, Any]:
    """The shapes of a further input, brought to the shapes' CRS, and their index if they have one."""
    boundary = source_of(within, {"planar": True})
    is_file = isinstance(within, str | os.PathLike)
    with engine_errors():
        own = _crs_beside(boundary.native, boundary.crs, shapes, crs)
        crs = _crs_beside(shapes, crs, boundary.native, boundary.crs)
    if crs is None or own is None or (not is_file and are_same(own, crs)):
        return boundary.native, boundary.index
    # The result names no CRS, since the engine knows fewer spellings than pyproj.
    geometries = reprojected(geometries_in(boundary.native)[0], own, crs)
    return _with_geometries(boundary.native, geometries, None), boundary.index
