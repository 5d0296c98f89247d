"""From whatever the user gives to the engine's input."""

from __future__ import annotations

import errno
import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np
import shapely
import shapely.errors
import shapely.geometry
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._errors import Error, Flaw, engine_errors, labelled
from orthosdg._options import FilePath, ReadOptions, is_geographic, native_read_options
from orthosdg._paths import LINE, POINT, Geometries, path_table

if TYPE_CHECKING:
    from orthosdg._native import PathTable


class GeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Shapes: TypeAlias = GeoInterface | Mapping[str, Any] | Iterable[Any] | FilePath


@dataclass(frozen=True)
class Source:
    native: _native.Input
    index: Any = None
    """For pandas input, as is ``crs``."""
    crs: Any = None
    flaws: list[Flaw] = field(default_factory=list)
    has_geographic_crs: bool = False


def is_in_degrees(crs: Any) -> bool:
    return (
        crs is not None
        and crs.is_geographic
        and crs.axis_info[0].unit_name.lower().startswith("degree")
    )


def is_geopandas(shapes: object) -> bool:
    return hasattr(shapes, "crs") and hasattr(shapes, "index") and hasattr(shapes, "geometry")


def crs_text(crs: Any, is_written: bool = False) -> str:
    """As GeoJSON names it. Looking a code up takes long, and only a written file needs it."""
    code = crs.to_authority() if crs is not None and is_written else None
    name = ":".join(code) if code else "OGC:CRS84" if is_in_degrees(crs) else None
    return json.dumps({"type": "name", "properties": {"name": name}}) if name else ""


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
    for number in np.flatnonzero(~shapely.is_valid_input(array)):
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
    numbers = (np.flatnonzero(shapely.is_missing(geometries)) + first_number).tolist()
    return [
        labelled(("shapes without geometry", f"shape {n} has no geometry", [n]), index)
        for n in numbers
    ]


def file_source(path: FilePath, options: Mapping[str, object]) -> Source:
    if os.fspath(path) != "-" and not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    with engine_errors():
        return Source(_native.Input.of_file(os.fsencode(path), native_read_options(options)))


def source_of(shapes: Shapes, options: Mapping[str, object]) -> Source:
    if isinstance(shapes, str | os.PathLike):
        return file_source(shapes, options)
    for name in ReadOptions.__optional_keys__:
        if options.get(name) is not None:
            raise Error(f"{name} applies only to a file")
    frame: Any = shapes
    index, crs = (frame.index, frame.crs) if is_geopandas(shapes) else (None, None)
    items, may_be_degrees = _items_of(shapes)
    flaws = []
    if len(items) > 0 and _is_numeric(items):
        table = _table_of_numbers(items)
    else:
        geometries = _geometries(items)
        table = path_table(geometries)
        flaws = missing_geometries(geometries, index)
    has_degrees = is_in_degrees(crs)
    # GDAL gives every GeoJSON file that names no CRS a geographic one.
    if (
        has_degrees
        and is_geographic(options, True)
        and not options.get("geographic")
        and (np.abs(table[0]) > (360, 90)).any()
    ):
        has_degrees = False
        message = "the CRS is geographic, but the coordinates are not degrees, and are taken as planar; planar=True says so"
        flaws.append(Flaw("degrees", message))
    text = crs_text(crs, options.get("output") is not None)
    with engine_errors(index):
        native = _native.Input.of_arrays(*table, len(items), text, may_be_degrees)
    return Source(native, index, crs, flaws, has_degrees)


def in_crs(shapes: Shapes, crs: Any) -> Shapes:
    frame: Any = shapes
    is_foreign = is_geopandas(shapes) and None not in (crs, frame.crs) and frame.crs != crs
    return frame.to_crs(crs) if is_foreign else shapes
