"""A border runs where its two shapes are the nearest, comes once, and agrees with the cells."""

import numpy as np
import shapely as sh

from ..case import Case
from ..fault import require
from ..outlines import segments_of
from ..owners import owners_of
from . import lines
from .critical_area import check_least_spacing


def check(scene, result, run):
    drawn, limit = lines.Drawn(scene, result), scene.options.get("below", np.inf) / 2
    lines.check_in_window(scene, drawn)
    check_equidistant(
        scene, drawn.points, drawn.labels[drawn.path_of_point], limit, scene.precision
    )
    check_equidistant(scene, drawn.middles, drawn.labels[drawn.path_of_chord], limit, scene.slack)
    check_once(scene, drawn)
    check_nearest_points(scene, drawn, result.returned)
    if not (scene.is_geographic and "clip" in scene.options):  # Far edges are followed roughly.
        check_least_spacing(scene, result.summary.get("least_spacing"), scene.shapes)
    if not scene.is_geographic:
        check_owners_beside(scene, drawn)
    check_against_cells(scene, drawn, limit, run)

    discs = scene.free_discs(lines.SAMPLE_SIZE)
    distances = np.sort(scene.outlines.to_shapes(discs.centres), 1)
    if distances.shape[1] > 1:
        # A shape that is as near as the nearest could lie on it, and so have no border here.
        is_border = distances[:, 1] <= discs.radii + scene.noise
        discs = discs[is_border & touches_two_alone(scene, discs)]
        is_narrow = discs.radii < limit - scene.precision - discs.doubts
        lines.check_covered(scene, drawn, discs[is_narrow], "a border is missing")
        if "below" in scene.options:
            lines.check_none_as_wide(scene, drawn, discs, scene.options["below"])


def touches_two_alone(scene, discs):
    """Whether each disc touches just two shapes, each of them on one side."""
    answers = []
    for centre, radius, angle in zip(discs.centres, discs.radii, discs.angles, strict=True):
        offsets = scene.outlines.offsets(centre[None])[0] * scene.outlines.directions
        is_near = abs(offsets) <= radius + scene.precision
        owners, bearings = scene.outlines.owners[is_near], offsets[is_near]
        is_first = abs(np.angle(bearings / bearings[0], deg=True)) < angle / 2
        answers.append(len(set(owners)) == 2 and np.array_equal(is_first, owners == owners[0]))
    return np.array(answers, bool)


def check_equidistant(scene, points, pairs, limit, margin):
    chosen = scene.some(len(points), lines.SAMPLE_SIZE)
    chosen = chosen[scene.is_certain(points[chosen])]
    points, distances = points[chosen], scene.distances(points[chosen])
    farther = np.take_along_axis(distances, pairs[chosen], 1).max(1, initial=0)
    is_nearest = farther <= distances.min(1) + margin
    require(is_nearest, "a border is off its bisector", place=points, shapes=pairs[chosen])
    require(farther <= limit + margin, "a border is wider than the limit", place=points)


def check_once(scene, drawn):
    is_long = np.hypot(*(drawn.chords[:, 1] - drawn.chords[:, 0]).T) > 8 * scene.resolution
    rows = np.c_[drawn.labels[drawn.path_of_chord], drawn.chords.reshape(-1, 4)][is_long]
    require(len(np.unique(rows, axis=0)) == len(rows), "a border comes twice")
    require(drawn.labels[:, 0] < drawn.labels[:, 1], "a border's shapes are out of order")


def check_nearest_points(scene, drawn, found):
    ends = scene.space.points(found.nearest.reshape(-1, 2)).reshape(-1, 2, 2)
    is_on_shape = sh.dwithin(scene.shapes[found.shapes], sh.points(ends), scene.precision)
    is_judged = scene.is_valid[found.shapes]
    require(is_on_shape | ~is_judged, "a nearest point is off its shape", points=ends)
    gaps = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    require(
        gaps <= 2 * (found.clearance + scene.precision), "a clearance is too small", points=ends
    )
    lines.check_least_clearances(scene, drawn, found.clearance)


def check_owners_beside(scene, drawn):
    """Where a border runs alone, the exact owners just beside it are its two shapes."""
    margin, everyone = 2 * (scene.tolerance + scene.resolution), np.ones(len(scene.shapes), bool)
    chosen = scene.some(len(drawn.chords), 12)
    chords = drawn.chords[chosen]
    ways = chords[:, 1] - chords[:, 0]
    places = chords[:, 0] + scene.rng.uniform(0.2, 0.8, (len(chosen), 1)) * ways
    crowd = sh.STRtree(sh.linestrings(drawn.chords)).query(
        sh.points(places), "dwithin", 4 * margin
    )[0]
    is_alone = (np.bincount(crowd, minlength=len(chosen)) == 1) & (np.hypot(*ways.T) > 20 * margin)
    is_alone &= scene.is_certain(places) & scene.is_in_window(places, 4 * margin)
    is_alone &= (
        scene.outlines.clearance(places) < scene.options.get("below", np.inf) / 2 - 4 * margin
    )
    for place, way, chord in zip(places[is_alone], ways[is_alone], chosen[is_alone], strict=True):
        step = margin * way[::-1] * (-1, 1) / np.hypot(*way)
        left, right = (owners_of(scene, place + side * step, everyone) for side in (1, -1))
        first, second = drawn.labels[drawn.path_of_chord[chord]]
        is_right = (first in left and second in right) or (second in left and first in right)
        require(
            is_right, "a border has other owners beside it", place=place, shapes=(first, second)
        )


def check_against_cells(scene, drawn, limit, run):
    options = scene.case.without("below", "verify", "strict", "tile_segments").options
    found = run(Case("cells", scene.case.shapes, options).given(threads=1)).geometry
    cells = scene.mapped(found)
    sides, owners = segments_of(cells)
    chosen = scene.some(len(sides), 4 * lines.SAMPLE_SIZE)
    middles, owners = sides[chosen].mean(1), owners[chosen]
    chords, pairs = sh.STRtree(sh.linestrings(drawn.chords)), drawn.labels[drawn.path_of_chord]
    side, chord = chords.query(sh.points(middles), "dwithin", scene.slack)
    is_lost = scene.is_in_window(middles, scene.slack)
    if scene.meets_antimeridian:  # Cells are cut there.
        cut = scene.mapped(sh.intersection(scene.box, sh.LineString([(180, -90), (180, 90)])))
        is_lost &= ~sh.dwithin(cut, sh.points(middles), scene.slack)
    is_lost[side[(pairs[chord] == owners[side, None]).any(1)]] = False
    if limit < np.inf:
        is_lost[is_lost] = scene.outlines.clearance(middles[is_lost]) < limit - scene.slack
        is_lost[is_lost] = scene.is_certain(middles[is_lost])
    require(~is_lost, "a side of a cell has no border", place=middles, shape=owners)

    chosen = scene.some(len(pairs), 4 * lines.SAMPLE_SIZE)
    middles = drawn.middles[chosen]
    is_on_cells = sh.dwithin(cells[pairs[chosen]], sh.points(middles)[:, None], scene.slack).all(1)
    # The cell between two borders that are a rounding apart may go to a neighbour.
    crowd = chords.query(sh.points(middles), "dwithin", scene.precision)[0]
    is_excused = (np.bincount(crowd, minlength=len(chosen)) > 1) | ~scene.is_in_window(
        middles, scene.slack
    )
    require(
        is_on_cells | is_excused, "a border is off its cells", place=middles, shapes=pairs[chosen]
    )
