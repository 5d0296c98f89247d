"""A centre line is a part of the medial axis, with true radii, that keeps its shape's loops.

Which branches the rule of thumb prunes is not judged. The loops, ends and branches are judged on
whole lines, so a line in a smaller box is held against the whole one.
"""

from collections import Counter

import numpy as np
import shapely as sh

from ..fault import require
from ..outlines import Outlines
from ..owners import smallest_cover
from ..scene import Scene
from . import lines, regions, through


def check(scene, result, run):
    options, drawn = scene.options, lines.Drawn(scene, result)
    lines.check_in_window(scene, drawn)
    if "connect" in options:
        check_connected_owners(scene, drawn)
        check_connected_radii(scene, drawn)
        check_covered_parts(scene, result)
    else:
        regions.check_sides_and_radii(scene, drawn)
    if "min_width" in options:
        is_wide = drawn.radii >= options["min_width"] / 2 - scene.slack
        # An extension runs on to the outline. In degrees it may have points on its way, and a
        # connected one has a point wherever it crosses a shape's outline.
        is_cut = drawn.is_end | scene.is_geographic
        if "connect" in options:
            is_cut = is_cut | (scene.outlines.clearance(drawn.points) <= scene.precision)
        is_extended = bool(options.keys() & {"extend", "through"}) & is_cut
        if "through" in options:  # The way in from a point may be narrow, but has no neck.
            radii, margin = drawn.radii, scene.slack
            is_neck = (radii + margin < np.roll(radii, 1)) & (radii + margin < np.roll(radii, -1))
            is_extended |= ~is_neck
        require(is_wide | is_extended, "a line is narrower than the limit", place=drawn.points)
    if "simplify" in options:
        full = run(scene.case.without("simplify", "verify"))
        check_simplified(scene, drawn, lines.Drawn(scene, full))
    if "clip" in options and "outside" not in options:
        whole = whole_lines(scene, run)
        # In degrees the box decides where edges get corners, and a line can be pruned back to those.
        may_differ = "simplify" in options or (scene.is_geographic and "min_branch" in options)
        if not may_differ and whole.scene.tolerance == scene.tolerance:
            check_part_of(scene, drawn, whole)
        drawn = whole
    check_whole_lines(drawn.scene, drawn)


def whole_lines(scene, run):
    """Those of the default box. The tolerance of a tiny window would give them too many points."""
    tolerance = max(scene.tolerance, scene.outlines.lengths.max() / 1e5)
    case = scene.case.without("clip", "verify", "planar", "strict").given(tolerance=tolerance)
    result = run(case)
    return lines.Drawn(Scene(case, result.summary), result)


def check_whole_lines(scene, drawn):
    options = scene.options
    regions_of = connected_regions if "connect" in options else regions.regions_of
    if "through" in options:
        through.check(scene, drawn.result)
        for region in regions_of(scene, drawn) if not scene.is_geographic else ():
            check_on_axis(scene, drawn, region)
        return
    for region in regions_of(scene, drawn):
        check_on_axis(scene, drawn, region)
        check_ends(scene, drawn, region)
        if "outside" not in options:
            check_kept_discs(scene, drawn, region)
    if not options.keys() & {"outside", "connect"}:
        for shape in np.flatnonzero(regions.is_sound(scene)):
            check_topology(scene, drawn.paths[drawn.labels[:, 0] == shape], scene.shapes[shape])


def check_part_of(scene, drawn, whole):
    points = drawn.points[scene.some(len(drawn.points), lines.SAMPLE_SIZE)]
    require(whole.gaps(points) <= scene.slack, "the box adds to a line", place=points)
    points = whole.middles[lines.sample(scene, scene.is_in_window(whole.middles, scene.slack))]
    require(drawn.gaps(points) <= scene.slack, "the box takes from a line", place=points)


def check_simplified(scene, drawn, full):
    allowed = scene.options["simplify"] + scene.precision
    for points, other in [(full.points, drawn), (drawn.middles, full)]:
        points = points[scene.some(len(points), lines.SAMPLE_SIZE)]
        points = points[scene.is_in_window(points, allowed)]
        require(other.gaps(points) <= allowed, "simplify moves a line too far", place=points)
    if scene.is_geographic:  # A long chord gets points again, to be straight in degrees.
        return
    inner = np.flatnonzero(~full.is_end)
    shortcuts = sh.linestrings(np.stack([full.points[inner - 1], full.points[inner + 1]], 1))
    gaps = sh.distance(shortcuts, sh.points(full.points[inner]))
    needless = (gaps < np.minimum(scene.options["simplify"], full.radii[inner]) / 100).sum()
    require(needless < 8 or len(drawn.points) < len(full.points), "simplify drops no point")


def check_connected_owners(scene, drawn):
    """Each part goes to the polygon that owns the area."""
    everyone, chosen = np.ones(len(scene.shapes), bool), scene.some(len(drawn.middles), 30)
    for chord in chosen[scene.outlines.clearance(drawn.middles[chosen]) > scene.slack]:
        place, owner = drawn.middles[chord], drawn.labels[drawn.path_of_chord[chord], 0]
        is_right = owner in smallest_cover(scene, place, everyone)
        require(is_right, "a connected line has the wrong owner", place=place, owner=owner)


def check_covered_parts(scene, result):
    """Exactly, but where the polygon is flawed or too thin to hold a double."""
    is_judged = regions.is_sound(scene) & ~sh.is_empty(result.geometry)
    is_judged &= not scene.meets_antimeridian and "clip" not in scene.options
    polygons, parts = scene.case.shapes[is_judged], result.geometry[is_judged]
    if "through" in scene.options:  # A line ends at its point, which may lie outside by a rounding.
        polygons = sh.buffer(polygons, scene.precision / scene.unit)
    elif scene.is_geographic:  # So may one at a corner that has been to the chart and back.
        polygons = sh.buffer(polygons, scene.resolution / scene.unit)
    is_covered = sh.covers(polygons, parts)
    require(is_covered, "a polygon does not cover its part", shape=np.flatnonzero(is_judged))


def check_connected_radii(scene, drawn):
    """Whether or not walls that differ by a rounding count as touching, the common outline lies
    between the nearest wall and the outline of the polygons with their cracks filled."""
    chosen = scene.some(len(drawn.points), 2 * lines.SAMPLE_SIZE)
    chosen = chosen[scene.is_certain(drawn.points[chosen])]
    points, radii = drawn.points[chosen], drawn.radii[chosen]
    filled = sh.union_all(sh.buffer(scene.part_insides, scene.precision, quad_segs=1))
    require(sh.intersects_xy(filled, *points.T), "a line leaves its polygon", place=points)
    least, most = scene.outlines.clearance(points), sh.distance(filled.boundary, sh.points(points))
    is_right = (least - scene.precision <= radii) & (radii <= most + scene.precision)
    require(is_right, "a radius is wrong", place=points, radius=radii, least=least, most=most)
    if not scene.options.keys() & {"clip", "min_width", "through"} and not len(scene.flat_shapes):
        parts = sh.get_parts(filled)
        has_line = sh.intersects(parts, sh.multilinestrings(drawn.paths))
        require(has_line, "a polygon has no line", place=sh.point_on_surface(parts))


def connected_regions(scene, drawn):
    """The union of the polygons, where it can be computed exactly."""
    if not scene.is_valid[scene.is_solid].all():
        return
    union = sh.union_all(scene.given[scene.is_solid])
    is_exact = scene.is_integral and not (sh.get_coordinates(union) % 1).any()
    if is_exact or (scene.is_solid.sum() == 1 and regions.is_sound(scene).any()):
        union = scene.mapped(union)
        outlines = Outlines([union])
        if "through" not in scene.options:
            check_topology(scene, drawn.paths, union)
        discs = regions.inner_discs(scene, union, outlines)
        yield regions.Region(outlines, np.ones(len(drawn.paths), bool), discs)


def degrees_of(scene, paths):
    """How many paths end at each place. Connected parts may stop a few roundings apart."""
    ends = np.r_[sh.get_point(paths, 0), sh.get_point(paths, -1)]
    if "connect" in scene.options and len(ends):
        gap = scene.resolution / 2
        own, other = sh.STRtree(ends).query(ends, "dwithin", gap)
        first = np.arange(len(ends))
        np.minimum.at(first, own, other)
        ends = ends[first]
    ends = sh.get_coordinates(ends)
    return Counter(map(tuple, ends.tolist()))


def check_on_axis(scene, drawn, region):
    """Ends are left out: they may be extended, or be where a chord was cut."""
    # In degrees, a long chord gets more points, and short branches may lead to the bends of a side.
    if scene.is_geographic and scene.options.keys() & {"simplify", "min_branch"}:
        return
    is_own = region.paths[drawn.path_of_point] & ~drawn.is_end
    points = drawn.points[lines.sample(scene, is_own)]
    is_rough = scene.is_geographic or scene.options.keys() & {"extend", "through"}
    margin = scene.slack if is_rough else scene.precision
    lines.check_on_edges(region.outlines, points[scene.is_certain(points)], margin)
    if not scene.options.keys() & {"simplify", "extend", "through"}:
        points = drawn.middles[lines.sample(scene, region.paths[drawn.path_of_chord])]
        lines.check_on_edges(region.outlines, points[scene.is_certain(points)], scene.slack)


def faces_a_shape(scene, paths, end, radius):
    """An end goes on in its heading over the last radius, which `simplify` hides."""
    ways = (sh.get_coordinates(way) for path in paths for way in (path, path.reverse()))
    steps = end - next(points for points in ways if (points[0] == end).all())
    step = next((step for step in steps if np.hypot(*step) >= radius), steps[-1])
    reach = sh.hausdorff_distance(sh.Point(end), sh.envelope(scene.shapes))
    ray = sh.LineString([end, end + step / np.hypot(*step) * 2 * np.nanmax(reach)])
    return "simplify" not in scene.options and sh.intersects(ray, scene.shapes).any()


def check_ends(scene, drawn, region):
    """A tip is where the axis itself ends: on the outline, or where it gets too narrow."""
    options, paths = scene.options, drawn.paths[region.paths]
    degrees = degrees_of(scene, paths)
    ends = np.reshape(list(degrees), (-1, 2))
    counts, gaps = np.array(list(degrees.values())), region.outlines.clearance(ends)
    is_loose = (counts == 1) & scene.is_in_window(ends, scene.slack) & scene.is_certain(ends)
    is_tip = abs(gaps - options.get("min_width", 0) / 2) <= scene.slack
    if "main" in options:  # Paths on different sides of the outline may meet on it.
        require((counts <= 2) | (gaps <= scene.slack), "the main path branches", place=ends)
    if "extend" in options:
        is_extended = is_tip | (gaps <= scene.slack)
        if "outside" in options:
            for i in np.flatnonzero(is_loose & ~is_extended):
                is_loose[i] = faces_a_shape(scene, paths, ends[i], gaps[i])
        require(is_extended | ~is_loose, "an end is not extended", place=ends, gap=gaps)
    # A branch that ends before its tip has lost twigs, which counted towards its length.
    if "min_branch" in options and not options.keys() & {"simplify", "connect", "extend"}:
        tips = set(map(tuple, ends[is_loose & is_tip].tolist()))
        junctions = set(map(tuple, ends[(counts > 2) & (gaps > scene.slack)].tolist()))
        for path in paths[sh.length(paths) < 0.98 * options["min_branch"] - 2 * scene.slack]:
            own = {path.coords[0], path.coords[-1]}
            require(not (own & tips and own & junctions), "a short branch is kept", ends=own)


def check_kept_discs(scene, drawn, region):
    """Not for the free space, where a whole part may be pruned."""
    options, discs = scene.options, region.discs
    if "min_width" in options:
        is_wide = discs.radii > options["min_width"] / 2 + scene.precision + discs.doubts
        if scene.is_integral and options["min_width"] % 1 == 0:
            is_wide |= discs.has_width(int(options["min_width"]))
        discs = discs[is_wide]
    has_line = region.paths.any() or not len(discs)
    require(has_line, "a polygon that is wide enough has no line", place=discs.centres[:1])
    if "min_branch" in options and "main" not in options:
        beyond = options["min_branch"] + options.get("simplify", 0)
        lines.check_covered(scene, drawn, discs, "a long branch is pruned", region.paths, beyond)


def check_topology(scene, paths, polygon):
    options, parts = scene.options, sh.get_parts(polygon)
    if len(paths):
        inside = polygon.buffer(scene.precision, quad_segs=2)
        require(sh.covers(inside, paths), "a line leaves its polygon", path=paths)
    if "min_width" in options:
        return
    has_line = sh.intersects(parts, sh.multilinestrings(paths) if len(paths) else None)
    require(has_line, "a polygon has no line", place=sh.point_on_surface(parts))
    if polygon.boundary.is_simple:
        holes = sh.get_num_interior_rings(parts)
        # Rounding may shrink a path to a point, which is no loop.
        paths = paths[sh.length(paths) > ("connect" in options) * scene.resolution / 2]
        loops = len(parts) + len(paths) - len(degrees_of(scene, paths))
        # The main path of a ring is a loop.
        is_right = 0 <= loops <= (holes > 0).sum() if "main" in options else loops == holes.sum()
        require(is_right, "a line has other parts or loops than its polygon", near=polygon.centroid)
