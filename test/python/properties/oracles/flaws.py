"""Flawed shapes get a warning, sound ones get none, and `strict` refuses just the flawed."""

from dataclasses import replace

import numpy as np
import shapely as sh

import orthosdg

from ..fault import require
from ..option_table import PASS_OPTIONS
from . import through

REPEATS = "points and lines that repeat others"
FLAW_KINDS = {
    "overlaps",
    "shapes that cross themselves",
    REPEATS,
    "polygons without area",
}


KEPT_IN_THE_PLANE = {"outside", "connect", "each", "apart", *PASS_OPTIONS}


def checked_strictness(case, run):
    """Returns the case and its result; after a refusal, those without `strict`."""
    try:
        result = run(case)
    except orthosdg.FlawError as refusal:
        require("strict" in case.options, "flaws are refused without strict")
        named = {flaw.kind for flaw in refusal.flaws}
        case = case.without("strict")
        result = run(case)
        # Without `strict`, build looks for no flaws.
        warned = (run(replace(case, verb="borders")) if case.verb == "build" else result).warnings
        require(named & warned, "strict refuses what is not warned of", named=named, warned=warned)
        return case, result
    if "strict" in case.options:
        require(
            not result.warnings & {*FLAW_KINDS, "stray points"},
            "strict only warns",
            kinds=result.warnings,
        )
    return case, result


def check(scene, result, run):
    flaws, options = result.warnings & FLAW_KINDS, scene.options
    # Degrees over a wide extent may get a note, and so may a stack that has no vias.
    notes = result.warnings - FLAW_KINDS - {"distortion", "empty layers"}
    if scene.resolution > np.median(scene.outlines.lengths) / 1000:
        notes -= {"resolution"}  # The box is so large that the shapes' detail is lost.
    if scene.case.verb == "offset" and not np.delete(scene.is_solid, scene.flat_shapes).any():
        notes -= {"no inside", "gaps that were closed"}
    lacks_peak = "peak" not in options and bool(options.keys() & {"density", "layer_density"})
    require(("default peak" in notes) == lacks_peak, "a yield and the default peak disagree")
    notes -= {"default peak", *(through.WARNINGS if "through" in options else ())}
    require(not notes, "there is a warning without a cause", kinds=notes)

    insides = scene.part_insides[scene.is_valid[scene.part_owners]]
    cores = sh.buffer(insides[scene.some(len(insides), 30)], -2 * scene.precision, quad_segs=1)
    first, second = sh.STRtree(cores).query(cores, "intersects")
    is_minded = "enclosures" not in options and (scene.case.verb != "build" or "strict" in options)
    is_minded &= "apart" in options or not options.keys() & {"each", "distance_from"}
    require(not is_minded or (first == second).all() or "overlaps" in flaws, "an overlap is missed")

    first, second = sh.STRtree(scene.shapes).query(scene.shapes, "dwithin", scene.precision)
    if flaws and (first == second).all() and scene.is_valid.all():
        is_thick = sh.minimum_clearance(scene.shapes[scene.is_solid]) > scene.precision
        require(not is_thick.all(), "sound shapes are called flawed", kinds=flaws)

    # Corners that are exactly on edges in degrees must stay on them in the projection.
    is_exact = not np.mod(sh.get_coordinates(scene.given), 2.0**-24).any()
    if scene.is_geographic and is_exact and not options.keys() & {"enclosures", "within"}:
        kept = {name: options[name] for name in options.keys() & KEPT_IN_THE_PLANE}
        planar = run(replace(scene.case, shapes=scene.given, options=kept)).warnings & FLAW_KINDS
        # A line bends at a point that lies on it, and so leaves that point a cell.
        has_lines = (sh.length(scene.given) > 0).any()
        is_same = flaws ^ planar <= ({REPEATS} if has_lines else set())
        require(is_same, "flaws differ in degrees", degrees=flaws, plane=planar)
