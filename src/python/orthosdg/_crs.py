"""Coordinate reference systems: a ``pyproj.CRS``, a name for one, or None where none is known."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._antimeridian import cut_at_antimeridian
from orthosdg._errors import Error, Flaw
from orthosdg._paths import Geometries

if TYPE_CHECKING:
    from orthosdg._native import Angles

# What GeoJSON is in unless it says otherwise.
GEOJSON_CRS = "EPSG:4326"

# An edge that is straight in one system bends in another. In pieces of about a kilometre, it is
# followed to a few centimetres.
_LONGEST_EDGE_IN_DEGREES = 0.01
_LONGEST_EDGE_IN_METRES = 1000.0

MISLABELLED = Flaw(
    "degrees",
    "the CRS is geographic, but the coordinates are not degrees, and are taken as planar; "
    "planar=True says so",
)


def angles_of(crs: Any) -> Angles | None:
    """None unless it is a system of longitudes and latitudes."""
    if crs is None:
        return None
    if isinstance(crs, str):
        is_definition = "[" in crs and "pyproj" in sys.modules
        return angles_of(_parsed(crs)) if is_definition else _native.angles_of(crs)
    if crs.is_projected or crs.ellipsoid is None or crs.is_geocentric:
        return None
    body, axis = crs.ellipsoid, crs.axis_info[0]
    flattening = 1 / body.inverse_flattening if body.inverse_flattening else 0.0
    if crs.is_geographic:
        is_degree = math.isclose(axis.unit_conversion_factor, math.radians(1))
        return body.semi_major_metre, flattening, "" if is_degree else axis.unit_name
    is_spherical = getattr(crs.coordinate_system, "name", None) == "spherical"
    return (body.semi_major_metre, flattening, "planetocentric latitudes") if is_spherical else None


def _parsed(definition: str) -> Any:
    import pyproj

    try:
        return pyproj.CRS.from_user_input(definition)
    except pyproj.exceptions.CRSError:
        return None


def is_angular(crs: Any) -> bool:
    return angles_of(crs) is not None


def could_be_degrees(coordinates: NDArray[np.float64]) -> bool:
    """GDAL gives every GeoJSON file that names no CRS a geographic one, whatever it holds."""
    return not (np.abs(coordinates) > (360, 90)).any()


def _name_of(crs: Any) -> str:
    """A system without a code is named by its definition."""
    if isinstance(crs, str):
        return crs
    code = crs.to_authority(min_confidence=90)
    return ":".join(code) if code else str(crs.to_wkt())


def _name_of_foreign(value: Any) -> str | None:
    """Other libraries have their own types for a CRS, and a ``.crs`` may be no CRS at all."""
    if value is None or isinstance(value, str):
        return value or None
    try:
        import pyproj
    except ImportError:
        # The CRSs of Fiona and Rasterio can name themselves.
        can_name_itself = hasattr(value, "to_wkt") and hasattr(value, "to_string")
        return (value.to_string() or None) if can_name_itself else None
    try:
        return _name_of(pyproj.CRS.from_user_input(value))
    except (pyproj.exceptions.CRSError, TypeError, ValueError):
        return None


def _name_of_member(member: Any) -> str | None:
    try:
        text = json.dumps(member)
    except TypeError:  # A program may have put the CRS object of its library there.
        return _name_of_foreign(member)
    return _native.crs_name(text) if member else None


def crs_of(shapes: Any, coordinates: NDArray[np.float64]) -> Any:
    """The CRS that shapes in memory declare: pyproj's as it is, and any other by its name."""
    value = getattr(shapes, "crs", None)
    pyproj = sys.modules.get("pyproj")
    if pyproj is not None and isinstance(value, pyproj.CRS):
        return value
    if isinstance(shapes, Mapping) and "crs" in shapes:
        return _name_of_member(shapes["crs"])
    name = _name_of_foreign(value)
    may_be_assumed = not isinstance(value, str) and is_angular(name)
    return None if may_be_assumed and not could_be_degrees(coordinates) else name


def geojson_member(crs: Any) -> str:
    """The "crs" of a GeoJSON file."""
    if crs is None:
        return ""
    return json.dumps({"type": "name", "properties": {"name": _name_of(crs)}})


def _definition(crs: Any) -> Any:
    try:
        import pyproj
    except ImportError:
        raise Error("the shapes are in different CRSs; install pyproj to reproject them") from None
    try:
        return pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError as error:
        raise Error(f"cannot reproject: {error}") from None


def are_same(first: Any, second: Any) -> bool:
    """Heights do not count. Nor does the order of the axes: here the longitude comes first."""
    if first is None or second is None or (type(first) is type(second) and first == second):
        return True
    are_names = isinstance(first, str) and isinstance(second, str)
    if are_names and _native.horizontal_part(first) == _native.horizontal_part(second):
        return True
    first, second = _definition(first).to_2d(), _definition(second).to_2d()
    return bool(first.equals(second, ignore_axis_order=True))


def reprojected(geometries: Geometries, source: Any, target: Any) -> Geometries:
    if are_same(source, target):
        return geometries
    import pyproj

    source, target = _definition(source).to_2d(), _definition(target).to_2d()
    transformer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    longest = _LONGEST_EDGE_IN_DEGREES if is_angular(source) else _LONGEST_EDGE_IN_METRES
    if is_angular(source) and not could_be_degrees(shapely.get_coordinates(geometries)):
        raise Error(
            f"cannot reproject: the CRS is {source.name}, but the shapes are not in degrees"
        )
    followed = geometries.copy()
    is_long = shapely.length(geometries) > longest
    followed[is_long] = shapely.segmentize(geometries[is_long], longest)
    moved = shapely.transform(followed, lambda xy: np.column_stack(transformer.transform(*xy.T)))
    if not np.isfinite(shapely.get_coordinates(moved)).all():
        raise Error(f"cannot reproject: some shapes in {source.name} are outside {target.name}")
    angles = angles_of(target)
    return cut_at_antimeridian(moved) if angles is not None and not angles[2] else moved
