"""The plane in which the oracles measure. For degrees it is an equidistant map in metres."""

import numpy as np
import pyproj
import shapely as sh

from .placing import wrapped

GLOBE = pyproj.Geod(ellps="WGS84")
METRES_IN_A_DEGREE = 111_700  # At most.


class Plane:
    """Coordinates are taken as they are."""

    def unwrapped(self, xy):
        return xy

    def wrapped(self, xy):
        return xy

    def points(self, xy):
        return xy

    def followed(self, geometries, tolerance):
        return geometries

    def distortion(self, reach):
        return 0


class Globe:
    """Distances and bearings from the centre are true."""

    def __init__(self, centre):
        self.centre = centre

    def unwrapped(self, xy):
        """Longitudes run on past the antimeridian."""
        return xy + (xy[:, :1] < -170) * [360, 0]

    def wrapped(self, xy):
        return wrapped(xy)

    def points(self, xy):
        centres = np.broadcast_to(self.centre, xy.shape)
        degrees, _, metres = GLOBE.inv(*centres.T, *xy.T)
        bearing = np.radians(degrees)
        return np.c_[metres * np.sin(bearing), metres * np.cos(bearing)]

    def followed(self, geometries, tolerance):
        """Maps edges that are straight in degrees, to within half the tolerance. At the latitudes
        of the families, one of length L bows by less than L² / 2R."""
        longest = np.sqrt(tolerance * GLOBE.a) / METRES_IN_A_DEGREE
        pieces = np.array(sh.transform(geometries, self.unwrapped), ndmin=1)
        # GEOS would mend or drop an invalid polygon, so each path is cut on its own.
        pieces[:] = [densified(geometry, longest) for geometry in pieces]
        return sh.transform(pieces, self.points).reshape(np.shape(geometries))[()]

    def distortion(self, reach):
        """How far this map and the product's can differ on lengths, that near to the centre."""
        return reach * (reach / GLOBE.a) ** 2


def densified(geometry, longest):
    if geometry.length <= longest:
        return geometry
    if geometry.geom_type == "Polygon":
        outer, *holes = (densified(ring, longest).coords for ring in sh.get_rings(geometry))
        return sh.Polygon(outer, holes)
    if geometry.geom_type.startswith("Multi"):
        return type(geometry)([densified(part, longest) for part in geometry.geoms])
    return sh.segmentize(sh.LineString(geometry), longest)


def space_of(shapes, is_geographic):
    return Globe(sh.get_coordinates(shapes)[0]) if is_geographic else Plane()
