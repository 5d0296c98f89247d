"""`build` draws every Voronoi edge in the box, and nothing else."""

from ..discs import largest_discs
from . import lines


def check(scene, result, run):
    drawn, outlines = lines.Drawn(scene, result), scene.outlines
    lines.check_in_window(scene, drawn)
    # In degrees a side is followed in pieces, and there are edges between those too.
    is_judged = (drawn.labels[:, 0] != drawn.labels[:, 1]) | (not scene.is_geographic)
    for points, margin in drawn.samples(is_judged):
        lines.check_on_edges(outlines, points, margin)
    lines.check_least_clearances(scene, drawn, result.returned.clearance)
    discs = scene.shown(largest_discs(outlines, scene.scatter(lines.SAMPLE_SIZE), scene.noise))
    lines.check_covered(scene, drawn, discs, "an edge is missing")
