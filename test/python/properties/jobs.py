"""The jobs: how each is called, and which oracle judges it."""

import csv
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely as sh

import orthosdg
from orthosdg._call import Call
from orthosdg._options import Options, ReadOptions
from orthosdg._paths import geometries_of
from orthosdg._results import lines_of

from .containers import TECHNOLOGY, conductors_of, label_layer_of
from .oracles import borders, cells, centerlines, critical_area, edges, medial_axis, offsets
from .result import Result


def of_lines(lines):
    return Result(lines.geometry, lines.shapes, lines.radii, returned=lines)


def by_shape(count):
    return np.c_[np.arange(count), np.full(count, -1)]


def call_build(source, **options):
    """The package's diagram() is never tiled, so this asks for the command's job."""
    return of_lines(lines_of(Call("edges", source, options).run()[1]))


def call_medial_axis(source, **options):
    if "by_place" not in options:
        return of_lines(orthosdg.medial_axis(source, **options))
    places, radii = orthosdg.medial_axis(source, return_radii=True, **options)
    labels = np.c_[places.shape, places.shape]
    return Result(places.geometry, labels, np.concatenate([[], *radii]), returned=places)


def call_borders(source, **options):
    return of_lines(orthosdg.borders(source, **options))


def call_centerlines(source, **options):
    lines, radii = orthosdg.centerlines(source, return_radii=True, **options)
    labels = np.full((len(lines), 2), -1) if "outside" in options else by_shape(len(lines))
    return Result(lines, labels, np.concatenate([[], *radii]))


def call_cells(source, **options):
    if "enclosures" in options:
        found = orthosdg.enclosed_cells(source, **options)
        return Result(found.geometry, np.c_[found.shape, found.enclosure])
    found = orthosdg.cells(source, **options)
    return Result(found, by_shape(len(found)))


def call_critical_area(source, **options):
    """A case only says whether there are files and labels. Each layer has its multiple of a density."""
    if "labels" in options:
        options["labels"] = [label_layer_of(options)]
    if "layer_density" in options:
        names, least = conductors_of(options), options["layer_density"]
        options["layer_density"] = {name: (i + 1) * least for i, name in enumerate(names)}
    with tempfile.TemporaryDirectory() as folder:
        paths = {"tech": Path(folder, "process.lyt"), "pairs": Path(folder, "pairs.csv")}
        paths["tech"].write_text(TECHNOLOGY)
        options |= {name: paths[name] for name in paths.keys() & options.keys()}
        found = orthosdg.critical_area(source, **options)
        rows = paths["pairs"].read_text().splitlines() if "pairs" in options else None
    figures = np.r_[found.critical_area, found.average_critical_area]
    return Result(
        found.stretches,
        found.hot_spots.shapes,
        figures=figures,
        returned=found,
        pairs=rows and list(csv.DictReader(rows)),
    )


def call_offset(source, **options):
    """A list stands for the property with the distances; the shapes take its values in turn."""
    shared = {name: options.pop(name) for name in options.keys() & Options.__optional_keys__}
    if "distance_from" in options:
        reading = {name: shared[name] for name in shared.keys() & ReadOptions.__optional_keys__}
        count = len(orthosdg.read(source, **reading) if isinstance(source, Path) else source)
        options["distance_by_shape"] = np.resize(options.pop("distance_from"), count)
    wants_arcs = not shared.keys() & {"tile_segments", "decimals"}
    found = Call("offsets", source, shared, **options).run(wants_arcs)[1]
    polygons = geometries_of(found["cells"], len(found["passes"]), sh.Polygon())
    return Result(polygons, found["passes"], returned=found)


@dataclass(frozen=True)
class Job:
    call: Callable
    """Takes the input and the options, and gives a Result."""
    check: Callable
    """Takes the Scene, the Result and a function that runs other cases, and raises Fault."""
    share: int = 1
    """Of the seeds."""
    is_about_insides: bool = False
    """Without `outside` it needs polygons."""


JOBS = {
    "cells": Job(call_cells, cells.check, share=3),
    "borders": Job(call_borders, borders.check),
    "build": Job(call_build, edges.check),
    "medial-axis": Job(call_medial_axis, medial_axis.check, is_about_insides=True),
    "centerline": Job(call_centerlines, centerlines.check, is_about_insides=True),
    "critical-area": Job(call_critical_area, critical_area.check),
    "offset": Job(call_offset, offsets.check, share=2),
}
