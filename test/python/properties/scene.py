"""A case as the oracles see it: shapes and window in a plane, and how much error is allowed."""

from fractions import Fraction
from functools import cached_property

import numpy as np
import shapely as sh

from .discs import largest_discs
from .outlines import Outlines
from .owners import inside_of
from .space import METRES_IN_A_DEGREE, space_of

# As docs/ownership.md states it, of the largest coordinate.
RESOLUTION_SHARE = 2.0**-38


def size_of(bounds):
    return float(max(bounds[2] - bounds[0], bounds[3] - bounds[1]))


class Scene:
    """`summary` supplies the box and the tolerance where the options do not, and the grid."""

    def __init__(self, case, summary):
        self.case, self.options, self.rng = case, case.options, case.random()
        self.is_geographic = "geographic" in case.options
        self.is_on_grid = summary.get("coordinates") == "integer grid"
        self.space = space = space_of(case.shapes, self.is_geographic)
        self.given = sh.transform(case.shapes, space.unwrapped)
        corners = space.unwrapped(np.reshape(case.options.get("clip", summary["clip"]), (2, 2)))
        self.box = sh.box(*corners.ravel())

        self.meets_antimeridian = self.is_geographic and corners[0, 0] <= 180 <= corners[1, 0]

        coordinates = sh.get_coordinates(self.given)
        everything = np.r_[coordinates, corners]
        self.unit = unit = METRES_IN_A_DEGREE if self.is_geographic else 1
        self.is_integral = not self.is_geographic and not (coordinates % 1).any()
        self.resolution = RESOLUTION_SHARE * abs(everything).max() * unit
        coarsest = size_of(self.box.bounds) * unit / 1000
        self.tolerance = case.options.get("tolerance", summary.get("tolerance", coarsest))

        self.noise = self.resolution / 1000
        """How far the outlines that are measured here may be from the product's."""
        if self.is_geographic:
            reach = np.hypot(*space.points(everything).T).max()
            self.noise += 1.5 * self.tolerance + space.distortion(2 * reach)
        self.precision = 8 * self.resolution + 2 * self.noise
        """What a length that is measured at a point of a result may be off by."""
        self.slack = 2 * self.tolerance + self.precision
        """The same between its points, where an arc is drawn as a chord."""

        self.shapes = self.mapped(self.given)
        self.window = self.mapped(self.box)
        self.is_solid = sh.get_dimensions(self.given) == 2
        self.is_valid = sh.is_valid(self.given)
        self.part_insides, self.part_owners = self.insides_of(self.given)

    def mapped(self, geometries):
        return self.space.followed(geometries, self.tolerance)

    def insides_of(self, shapes):
        """What each polygon of the shapes covers, and the number of its shape."""
        parts, owners = sh.get_parts(shapes, return_index=True)
        is_solid = sh.get_dimensions(parts) == 2
        insides = [part if part.is_valid else inside_of(part) for part in parts[is_solid]]
        return self.mapped(np.array(insides, object)), owners[is_solid]

    def exact(self, coordinate):
        """The number that the product takes it for: on a grid, the decimal that it prints as."""
        return Fraction(repr(coordinate)) if self.is_on_grid else Fraction(coordinate)

    @cached_property
    def outlines(self):
        return Outlines(self.shapes)

    @cached_property
    def flat_shapes(self):
        """Polygons of which only exact arithmetic could say whether they have an area. One that
        has none is left out by the product."""
        is_flat = sh.area(self.part_insides) <= self.noise * sh.length(self.part_insides)
        return np.unique(self.part_owners[is_flat])

    def is_certain(self, points, among=True):
        """Whether it makes no difference there if the flat shapes are left out."""
        if not len(self.flat_shapes):
            return np.ones(len(points), bool)
        distances = self.outlines.to_shapes(points)
        return (
            distances[:, self.flat_shapes].min(1)
            > distances.min(1, where=among, initial=np.inf) + self.slack
        )

    def covers(self, points):
        """(points, shapes)"""
        point, part = sh.STRtree(self.part_insides).query(sh.points(points), "intersects")
        covers = np.zeros((len(points), len(self.shapes)), bool)
        covers[point, self.part_owners[part]] = True
        return covers

    def distances(self, points):
        """(points, shapes), and 0 inside a polygon."""
        return np.where(self.covers(points), 0, self.outlines.to_shapes(points))

    def is_in_window(self, points, margin):
        """A positive margin keeps clear of the rim, and a negative one goes beyond it."""
        is_at_rim = sh.dwithin(self.window.boundary, sh.points(points), abs(margin))
        return np.where(is_at_rim, margin < 0, sh.intersects_xy(self.window, *points.T))

    def scatter(self, count, bounds=None):
        """Points in the bounds, or by default in those of the window."""
        bounds = self.window.bounds if bounds is None else bounds
        return self.rng.uniform(bounds[:2], bounds[2:], (count, 2))

    def some(self, count, most):
        """The positions of at most so many of `count` things."""
        return np.sort(self.rng.permutation(count)[:most])

    def free_discs(self, count):
        """Largest discs outside all polygons, with their centres in the window."""
        points = self.scatter(count)
        return self.shown(
            largest_discs(self.outlines, points[~self.covers(points).any(1)], self.noise)
        )

    def shown(self, discs):
        discs = discs[self.is_in_window(discs.centres, self.slack + discs.doubts.max(initial=0))]
        return discs[self.is_certain(discs.centres)]
