"""What all lines that are drawn from Voronoi edges have in common."""

import numpy as np
import shapely as sh

from ..fault import require
from ..outlines import steps_of

# Of the points or chords of a result, so many are held against every segment.
SAMPLE_SIZE = 80


class Drawn:
    """A result's paths in the oracles' plane."""

    def __init__(self, scene, result):
        self.scene, self.result = scene, result
        paths, rows = sh.get_parts(result.geometry, return_index=True)
        has_points = ~sh.is_empty(paths)
        self.paths = sh.transform(paths[has_points], scene.space.points)
        self.labels = result.labels[rows[has_points]]
        self.points, self.path_of_point = sh.get_coordinates(self.paths, return_index=True)
        self.radii = result.radii
        self.chords, self.path_of_chord = steps_of(self.paths)
        self.middles = self.chords.mean(1)
        changes = np.diff(self.path_of_point, prepend=-1, append=-1) != 0
        self.is_end = changes[:-1] | changes[1:]

    def samples(self, among):
        """Some points of those paths, and some middles of their chords, each with their margin."""
        scene = self.scene
        for points, paths, margin in [
            (self.points, self.path_of_point, scene.precision),
            (self.middles, self.path_of_chord, scene.slack),
        ]:
            points = points[sample(scene, among[paths])]
            yield points[scene.is_certain(points)], margin

    def gaps(self, points, among=slice(None)):
        """The distance of each point from the paths."""
        if not len(self.paths[among]):
            return np.full(len(points), np.inf)
        return sh.distance(sh.multilinestrings(self.paths[among]), sh.points(points))


def sample(scene, mask):
    """The positions of some of the things that the mask lets through."""
    positions = np.flatnonzero(mask)
    return positions[scene.some(len(positions), SAMPLE_SIZE)]


def check_in_window(scene, drawn):
    points = drawn.points[scene.some(len(drawn.points), 4 * SAMPLE_SIZE)]
    require(scene.is_in_window(points, -scene.precision), "a line leaves the box", place=points)


def check_on_edges(outlines, points, margin):
    is_on_edge = outlines.count_nearest_sites(points, margin) >= 2
    require(is_on_edge, "a line strays from the Voronoi edges", place=points)


def check_least_clearances(scene, drawn, clearances):
    """Each row's clearance is the least along it."""
    if scene.meets_antimeridian:  # The parts of a line that it cuts have one clearance.
        return
    for row in scene.some(len(clearances), 8):
        points = drawn.points[drawn.path_of_point == row]
        if len(points) > 300 or not scene.is_certain(points).all():
            continue
        true = scene.outlines.clearance(points)
        # Between two points, the clearance falls no faster than the way is long.
        ways = np.hypot(*np.diff(points, axis=0).T) + 2 * scene.tolerance
        least = (true[:-1] + true[1:] - 1.6 * ways).min() / 2
        is_right = least - scene.precision <= clearances[row] <= true.min() + scene.precision
        require(is_right, "a least clearance is wrong", place=points[0], clearance=clearances[row])


def check_covered(scene, drawn, discs, kind, among=slice(None), beyond=0):
    gaps = drawn.gaps(discs.centres, among)
    is_covered = gaps <= scene.slack + discs.doubts + beyond
    require(is_covered, kind, place=discs.centres, radius=discs.radii, angle=discs.angles, gap=gaps)


def check_none_as_wide(scene, drawn, discs, width, among=slice(None)):
    """No line runs on between parallel sides exactly the width apart. One may end there."""
    if scene.is_integral and width % 1 == 0:
        centres = discs[discs.has_width(int(width))].centres
        ends = sh.multipoints(drawn.points) if len(drawn.points) else sh.Point()
        is_passed = drawn.gaps(centres, among) <= scene.precision
        is_passed &= ~sh.dwithin(ends, sh.points(centres), 4 * scene.slack)
        require(
            ~is_passed, "a place exactly as wide as the limit is called narrower", place=centres
        )
