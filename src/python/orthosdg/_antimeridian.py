"""A projected shape may cross the antimeridian or hold a pole. In degrees it is cut, as in RFC 7946."""

from __future__ import annotations

import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from orthosdg._paths import Geometries


def _unwrapped(path: BaseGeometry) -> NDArray[np.float64]:
    points: NDArray[np.float64] = shapely.get_coordinates(path)
    jumps = np.round(np.diff(points[:, 0], prepend=points[0, 0]) / 360)
    points[:, 0] -= 360 * np.cumsum(jumps)
    return points


def _folded(shape: BaseGeometry) -> list[BaseGeometry]:
    """Its parts in each turn of the globe, moved into the usual one."""
    west, _, east, _ = shape.bounds
    turns = range(math.floor((west + 180) / 360), math.floor((east + 180) / 360) + 1)
    parts = [
        affinity.translate(part, -360 * turn)
        for turn in turns
        for part in shapely.get_parts(
            shape & shapely.box(360 * turn - 180, -90, 360 * turn + 180, 90)
        )
    ]
    return [part for part in parts if shapely.get_dimensions(part) == shapely.get_dimensions(shape)]


def _inside_of(ring: BaseGeometry) -> BaseGeometry:
    """A ring that goes around the globe holds the pole on its smaller side."""
    points = _unwrapped(ring)
    sweep = points[-1, 0] - points[0, 0]
    if abs(sweep) < 180:
        return shapely.union_all(_folded(shapely.make_valid(shapely.Polygon(points))))
    pole = math.copysign(90, np.diff(points[:, 0]) @ np.sin(np.radians(points[1:, 1])) / sweep)
    # Several turns of it, so that where it starts leaves no seam on the map.
    turn = np.array([math.copysign(360, sweep), 0])
    rim = np.concatenate([points[:-1] + k * turn for k in range(-2, 3)])
    cap = shapely.Polygon([*rim, (rim[-1, 0], pole), (rim[0, 0], pole)])
    return shapely.make_valid(cap) & shapely.box(-180, -90, 180, 90)


def _cut(shape: BaseGeometry) -> BaseGeometry:
    if shape.is_empty or isinstance(shape, shapely.Point):
        return shape
    if isinstance(shape, shapely.LineString):
        return shapely.GeometryCollection(_folded(shapely.LineString(_unwrapped(shape))))
    if isinstance(shape, shapely.Polygon):
        outer, *holes = map(_inside_of, shapely.get_rings(shape))
        return outer - shapely.union_all(holes)
    return shapely.GeometryCollection([_cut(part) for part in shapely.get_parts(shape)])


def cut_at_antimeridian(shapes: Geometries) -> Geometries:
    """For shapes whose edges are short. Only those that span over half the longitudes change."""
    west, _, east, _ = shapely.bounds(shapes).T
    result = shapes.copy()
    for number in np.flatnonzero(east - west > 180):
        if (np.abs(np.diff(shapely.get_coordinates(shapes[number])[:, 0])) > 180).any():
            result[number] = _cut(shapes[number])
    return result
