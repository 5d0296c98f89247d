"""Options that must change nothing: `verify`, `strict` and `threads` not a bit, and tiles no more
than the resolution."""

import numpy as np
import shapely as sh

from ..fault import require
from ..scene import size_of
from .flaws import FLAW_KINDS

# By default critical area lists only so many pairs. Which of equal ones is the last may depend on rounding.
MOST_HOT_SPOTS = 100


def by_label(result):
    """The rows with the same labels, as one geometry that does not depend on their order."""
    labels = (
        result.labels
        if (sh.get_dimensions(result.geometry) == 2).any()
        else np.sort(result.labels, 1)
    )
    parts, row = sh.get_parts(result.geometry, return_index=True)
    keys, group = np.unique(labels[row], axis=0, return_inverse=True)
    order = np.argsort(group.ravel(), kind="stable")
    if not len(parts):
        return {}
    groups = sh.normalize(sh.geometrycollections(parts[order], indices=group.ravel()[order]))
    return dict(zip(map(tuple, keys.tolist()), groups, strict=True))


def differ(first, second, margin):
    """By more than slivers, or than rounding."""
    if first.equals_exact(second, 0) or max(first.length, second.length) <= 8 * margin:
        return False
    if max(sh.get_dimensions([first, second])) == 2:
        apart = sh.symmetric_difference(
            *(sh.multipolygons(sh.get_parts(g)) for g in (first, second))
        )
        return apart.area > margin * (first.length + second.length)
    return first.is_empty != second.is_empty or first.hausdorff_distance(second) > margin


def check_same_bits(result, other):
    is_same = (
        np.array_equal(result.labels, other.labels)
        and sh.equals_exact(result.geometry, other.geometry, 0).all()
        and np.array_equal(result.radii, other.radii)
        and np.array_equal(result.figures, other.figures)
    )
    require(is_same, "verify, strict or threads change the result")


def check_same_shapes(scene, result, other):
    margin = 8 * scene.resolution
    # In degrees, tiles cut the window's curved sides in other places.
    error = (scene.noise + margin) * scene.window.length
    is_close = np.isclose(result.figures, other.figures, 1e-7, error)
    require(is_close, "tiles change a figure", tiled=result.figures, whole=other.figures)
    # In tiles, the flaws of an enclosure's shapes are looked for only in and around it.
    excused = FLAW_KINDS - result.warnings if "enclosures" in scene.options else set()
    is_same = result.warnings == other.warnings - excused
    require(is_same, "tiles change the warnings", tiled=result.warnings, whole=other.warnings)
    tiled, whole, nothing = by_label(result), by_label(other), sh.GeometryCollection()
    is_cut_short = len(result.figures) and len(result.labels) >= scene.options.get(
        "hot_spots", MOST_HOT_SPOTS
    )
    margin /= scene.unit
    for label in tiled.keys() & whole.keys() if is_cut_short else tiled.keys() | whole.keys():
        first, second = tiled.get(label, nothing), whole.get(label, nothing)
        # That also moves the end of a stretch that grazes those sides.
        if scene.is_geographic and len(result.figures):
            gap = sh.transform(first, scene.space.unwrapped).distance(scene.box.boundary)
            if gap <= 1e-7 * size_of(scene.box.bounds):
                continue
        require(not differ(first, second, margin), "tiles change the geometry", shapes=label)


def check(scene, result, run):
    case = scene.case
    if case.options.keys() & {"verify", "strict", "threads"}:
        plain = case.without("verify", "strict", "threads")
        check_same_bits(
            result, run(plain if case.options.get("threads") == 1 else plain.given(threads=1))
        )
    if "tile_segments" in case.options:
        check_same_shapes(
            scene, result, run(case.without("tile_segments", "verify", "strict").given(threads=1))
        )
