#!/usr/bin/env python3
"""Times offsets beside Clipper2 and GEOS, from Python, on one thread each and with equal tolerance."""

import argparse
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pyclipr
import shapely

import orthosdg

# Of the distance. It is our default, and GEOS's with this many chords to a right angle.
TOLERANCE_SHARE = 1e-3
QUARTER_CHORDS = 18
PASS_COUNTS = (1, 10, 50)


def best_times(repeats: int, *contenders: Callable[[], Any]) -> list[float]:
    best = [np.inf] * len(contenders)
    for _ in range(repeats):
        for i, run in enumerate(contenders):
            start = time.process_time()
            run()
            best[i] = min(best[i], time.process_time() - start)
    return best


def outline_of(name: str) -> shapely.Geometry:
    """A file's union, or with "#N" after its name, its polygon with the Nth most points."""
    path, _, rank = name.partition("#")
    shapes = orthosdg.read(path)
    if not shapely.area(shapes).any():
        return shapely.build_area(shapely.multilinestrings(shapes))
    parts = shapely.get_parts(shapely.make_valid(shapes))
    parts = parts[shapely.area(parts) > 0]
    if rank:
        return parts[np.argsort(-shapely.get_num_coordinates(parts))[int(rank) - 1]]
    return shapely.union_all(parts)


def passes(name: str, repeats: int) -> list[float]:
    """Evenly spaced, inwards to the middle; or with "+" after the name, as far outwards."""
    outline = shapely.orient_polygons(outline_of(name.removesuffix("+")))
    rings = [shapely.get_coordinates(r)[:-1] for r in shapely.get_rings(shapely.get_parts(outline))]
    depth = np.max(orthosdg.medial_axis(outline, planar=True, return_radii=True)[0].radii)
    farthest = depth if name.endswith("+") else -depth
    scale = 1e9 / np.abs(outline.bounds).max()
    ratios = []
    for count in PASS_COUNTS:
        distances = farthest * np.arange(1, count + 1) / (count + 1)
        tolerance = TOLERANCE_SHARE * depth

        def ours(distances: Any = distances, tolerance: float = tolerance) -> Any:
            return orthosdg.offsets(outline, distances, tolerance=tolerance, threads=1, planar=True)

        def clipper(distances: Any = distances, tolerance: float = tolerance) -> Any:
            offsetter = pyclipr.ClipperOffset()
            offsetter.scaleFactor = scale
            offsetter.arcTolerance = tolerance * scale
            offsetter.addPaths(rings, pyclipr.JoinType.Round, pyclipr.EndType.Polygon)
            return [offsetter.execute(distance) for distance in distances]

        own, theirs = best_times(repeats, ours, clipper)
        points = shapely.get_num_coordinates(ours()).sum()
        their_points = sum(len(ring) for result in clipper() for ring in result)
        print(
            f"  {sum(map(len, rings))} segments, {count} passes: {1e3 * own:.1f} ms and {points} points,"
            f" Clipper2 {1e3 * theirs:.1f} ms and {their_points} ({theirs / own:.2f}×)"
        )
        ratios.append(theirs / own)
    return ratios


def beside_geos(shapes: Any, distance: float, repeats: int) -> float:
    own, theirs = best_times(
        repeats,
        lambda: orthosdg.buffer(shapes, distance, threads=1, planar=True),
        lambda: shapely.buffer(shapes, distance, quad_segs=QUARTER_CHORDS),
    )
    count = shapely.get_num_coordinates(shapes).sum()
    print(
        f"  {len(shapes)} shapes with {count} points by {distance:.3g}: {1e3 * own:.1f} ms,"
        f" GEOS {1e3 * theirs:.1f} ms ({theirs / own:.2f}×)"
    )
    return theirs / own


def wide(name: str, repeats: int) -> list[float]:
    """By a tenth of the outline's larger side."""
    outline = outline_of(name)
    left, bottom, right, top = outline.bounds
    return [beside_geos(np.array([outline]), max(right - left, top - bottom) / 10, repeats)]


def parcels(name: str, repeats: int) -> list[float]:
    """Each valid polygon, inwards and outwards by a tenth of the root of the median area."""
    shapes = np.asarray(orthosdg.read(name))
    shapes = shapes[shapely.is_valid(shapes) & (shapely.area(shapes) > 0)]
    distance = np.sqrt(np.median(shapely.area(shapes))) / 10
    return [beside_geos(shapes, sign * distance, repeats) for sign in (-1, 1)]


def main() -> None:
    jobs = {job.__name__: job for job in (passes, wide, parcels)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("inputs", nargs="+", help="files of polygons, or of lines that close up")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    ratios = []
    for name in arguments.inputs:
        print(name)
        ratios.append(jobs[arguments.job](name, arguments.repeats))
    print("geometric mean:", np.exp(np.log(ratios).mean(0)).round(2))
    print("least:", np.min(ratios, 0).round(2))


if __name__ == "__main__":
    main()
