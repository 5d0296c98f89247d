#!/usr/bin/env python3
"""Times jobs in degrees beside the same jobs projected, from file to file on one thread."""

import argparse
import json
import tempfile
from pathlib import Path

import numpy as np
import pyproj
import shapely
from jobs import cost_of

import orthosdg

# L stands for the distance that is given with the input.
JOBS = [
    "cells",
    "cells --max-distance L",
    "borders",
    "medial-axis",
    "centerline",
    "centerline --extend --connect",
    "offset --distance L",
    "offset --distance L --each",
]


def projected(shapes):
    """Around their centre, or for the whole world as a flat map of degrees."""
    west, south, east, north = shapely.total_bounds(shapes)
    centre = {"lon_0": (west + east) / 2, "lat_0": (south + north) / 2}
    projection = (
        pyproj.Proj(proj="eqc") if east - west > 300 else pyproj.Proj(proj="aeqd", **centre)
    )
    return shapely.transform(shapes, lambda xy: np.c_[projection(*xy.T)])


def write(shapes, path):
    features = [
        {"type": "Feature", "properties": {}, "geometry": shape.__geo_interface__}
        for shape in shapes
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def compare(command, source, limit, repeats, scratch):
    shapes = orthosdg.read(source)
    write(shapes, scratch / "geographic.geojson")
    write(projected(shapes), scratch / "planar.geojson")
    output = scratch / "out.geojson"
    for job in JOBS:
        verb, *options = job.replace("L", limit).split()
        costs = {"geographic": [], "planar": []}
        for _ in range(repeats):
            for form, runs in costs.items():
                reading = [str(scratch / f"{form}.geojson"), f"--{form}", "--threads", "1"]
                seconds, *_ = cost_of([command, verb, *reading, *options, "-o", str(output)])
                runs.append((seconds, output.stat().st_size))
        ours, flat = (np.array(min(runs)) for runs in costs.values())
        ratios = " | ".join(f"{ratio:.2f}" for ratio in ours / flat)
        print(f"| {Path(source).name} | {job} | {ours[0]:.3f} | {ratios} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="+", metavar="FILE:METRES")
    parser.add_argument("--build", type=Path, default="build")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    print("| Input | Job | Seconds | Time against projected | Bytes against projected |")
    with tempfile.TemporaryDirectory() as folder:
        for source, _, limit in (text.rpartition(":") for text in arguments.inputs):
            compare(
                str(arguments.build / "orthosdg"), source, limit, arguments.repeats, Path(folder)
            )


if __name__ == "__main__":
    main()
