#!/usr/bin/env python3
"""Times the Python package beside momepy, pygeoops, pyvoronoi and Shapely, on one thread each."""

import argparse
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import geopandas
import momepy
import numpy as np
import pygeoops
import pyvoronoi
import scipy.spatial
import shapely

import orthosdg
from orthosdg._call import Call


def race(repeats: int, **contenders: Callable[[], Any]) -> dict[str, Any]:
    """Prints the best time of each, and its ratio to the first. Returns their results."""
    best = dict.fromkeys(contenders, np.inf)
    results = {}
    for _ in range(repeats):
        for name, run in contenders.items():
            start = time.perf_counter()
            results[name] = run()
            best[name] = min(best[name], time.perf_counter() - start)
    first = next(iter(best.values()))
    print(", ".join(f"{name} {time:.3f} s ({time / first:.2f}×)" for name, time in best.items()))
    return results


def time_binding(job: str, shapes: Any, options: dict[str, Any], repeats: int) -> None:
    """In a race of its own, since whichever follows a peer starts with cold caches."""
    race(
        3 * repeats,
        engine=Call(job, shapes, options).run,
        with_binding=lambda: getattr(orthosdg, job)(shapes, **options),
    )


def read_map(path: str) -> Any:
    shapes = geopandas.read_file(
        f"/vsigzip/{path}" if path.endswith(".gz") else path, on_invalid="ignore"
    )
    return shapes.set_crs(None, allow_override=True)


def usable_houses(path: str) -> Any:
    houses = read_map(path)
    # momepy needs valid polygons, and fails on those that its shrinking leaves nothing of.
    return houses[houses.is_valid & ~houses.buffer(-0.4).is_empty]


def cells(path: str, repeats: int) -> None:
    houses = usable_houses(path)
    box = shapely.box(*houses.total_bounds).buffer(100, join_style="mitre")
    options = {"clip": box.bounds, "threads": 1}
    results = race(
        repeats,
        ours=lambda: orthosdg.cells(houses, **options),
        momepy=lambda: momepy.morphological_tessellation(houses, clip=box),
    )
    time_binding("cells", houses, options, repeats)
    ours, theirs = results["ours"].align(results["momepy"].geometry.make_valid(), join="inner")
    errors = (ours.symmetric_difference(theirs).area / ours.area).dropna()
    print(f"momepy's ground that differs: median {errors.median():.2%}, worst {errors.max():.0%}")


def plots(path: str, repeats: int) -> None:
    """Cells that end 100 from their shapes."""
    houses = usable_houses(path)
    race(
        repeats,
        ours=lambda: orthosdg.cells(houses, max_distance=100, threads=1),
        momepy=lambda: momepy.morphological_tessellation(
            houses, clip=momepy.buffered_limit(houses, 100)
        ),
    )


def enclosed(path: str, repeats: int) -> None:
    """The path is that of the houses, a comma, and that of the roads."""
    houses_path, roads_path = path.split(",")
    houses = usable_houses(houses_path)
    limit = geopandas.GeoSeries([shapely.box(*houses.total_bounds)])
    blocks = momepy.enclosures(read_map(roads_path), limit=limit, clip=True)
    race(
        repeats,
        ours=lambda: orthosdg.enclosed_cells(houses, blocks, threads=1),
        momepy=lambda: momepy.enclosed_tessellation(houses, blocks.geometry, n_jobs=1),
    )


def centerlines(path: str, repeats: int) -> None:
    lakes = read_map(path).geometry.dropna()
    results = race(
        repeats,
        ours=lambda: orthosdg.centerlines(lakes, threads=1),
        pygeoops=lambda: pygeoops.centerline(lakes),
    )
    time_binding("centerlines", lakes, {"threads": 1}, repeats)
    # The two prune differently, so the error is the distance from the whole exact axis.
    axes = orthosdg.centerlines(lakes, min_branch=0)
    points, rows = shapely.get_coordinates(results["pygeoops"], return_index=True)
    gaps = shapely.distance(shapely.points(points), axes.to_numpy()[rows])
    errors = gaps / (2 * lakes.area / lakes.length).to_numpy()[rows]
    print(
        f"pygeoops's points off the axis, in mean widths: median {np.nanmedian(errors):.2%}, worst {np.nanmax(errors):.0%}"
    )


def diagram(path: str, repeats: int) -> None:
    segments = shapely.get_coordinates(orthosdg.read(path)).reshape(-1, 2, 2)

    def with_pyvoronoi() -> Any:
        builder = pyvoronoi.Pyvoronoi(1)
        for segment in segments.tolist():
            builder.AddSegment(segment)
        builder.Construct()
        return np.array([(vertex.X, vertex.Y) for _, vertex in builder.EnumerateVertices()])

    results = race(
        repeats,
        ours=lambda: orthosdg.diagram(segments, threads=1).vertices,
        pyvoronoi=with_pyvoronoi,
    )
    gaps, _ = scipy.spatial.KDTree(results["ours"]).query(results["pyvoronoi"])
    size = np.maximum(1, np.abs(results["pyvoronoi"]).max(axis=1))
    print(f"pyvoronoi's vertices off ours, relative to their size: worst {(gaps / size).max():.1e}")


def points(count: str, repeats: int) -> None:
    """The cells of that many random points."""
    places = shapely.points(np.random.default_rng(1).uniform(0, 1000, (int(count), 2)))
    race(
        repeats,
        ours=lambda: orthosdg.cells(places, threads=1),
        shapely_in_order=lambda: shapely.get_parts(
            shapely.voronoi_polygons(shapely.multipoints(places), ordered=True)
        ),
        shapely_as_one=partial(shapely.voronoi_polygons, shapely.multipoints(places)),
    )


def main() -> None:
    jobs = {job.__name__: job for job in (cells, plots, enclosed, centerlines, diagram, points)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument(
        "inputs", nargs="+", help="GeoJSON; integer segments for diagram; N for points"
    )
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    for path in arguments.inputs:
        print(path)
        jobs[arguments.job](path, arguments.repeats)


if __name__ == "__main__":
    main()
