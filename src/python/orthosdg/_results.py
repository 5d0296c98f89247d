"""What the jobs return."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise, repeat
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import DTypeLike, NDArray

from orthosdg._paths import EMPTY_LINE, Geometries, from_offsets, geometries_of, grouped
from orthosdg._stored import Stored

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from pandas import Series

    from orthosdg._input import Source
    from orthosdg._native import Results, Summary

# For each row, an array with a radius for each of its points.
Radii: TypeAlias = NDArray[np.object_]


@dataclass(frozen=True, eq=False)
class Lines(Stored):
    """Lines as flat arrays. It also acts as the array of their Shapely geometries."""

    coordinates: NDArray[np.float64]
    """(points, 2): those of all lines, end to end."""
    offsets: NDArray[np.int64]
    """Line i has the points from offsets[i] up to offsets[i + 1]."""
    shapes: NDArray[np.int32]
    """(lines, 2): the positions of the shapes to the left and to the right; -1 for none."""
    clearance: NDArray[np.float64]
    """Each line's least distance to the input."""
    radii: NDArray[np.float64] | None = None
    """For a medial axis: that distance at each point."""
    nearest: NDArray[np.float64] | None = None
    """For borders and hot spots, (lines, 2, 2): where the two shapes come closest."""
    critical_area: NDArray[np.float64] | None = None
    """For hot spots: each one's share of the average critical area."""

    @cached_property
    def geometry(self) -> Geometries:
        """A LineString for each line, made when first asked for."""
        return from_offsets(shapely.GeometryType.LINESTRING, self.coordinates, self.offsets)

    def __len__(self) -> int:
        return len(self.clearance)

    def __iter__(self) -> Iterator[shapely.LineString]:
        return iter(self.geometry)

    def __getitem__(self, which: Any) -> Any:
        return self.geometry[which]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Geometries:
        return self.geometry.copy() if copy else self.geometry

    def __repr__(self) -> str:
        return f"<orthosdg.Lines: {len(self)} lines with {len(self.coordinates)} points>"


@dataclass(frozen=True, eq=False)
class CriticalArea(Stored):
    """Where a round defect would short two shapes. The names are those of the command's summary."""

    radii: NDArray[np.float64]
    critical_area: NDArray[np.float64]
    """One for each radius."""
    peak: float
    average_critical_area: float
    """Over the density of radii that ``peak``, ``power`` and ``largest`` describe."""
    yield_: float | None
    """The Poisson yield, if a density was given."""
    least_spacing: float | None
    clip: tuple[float, ...]
    """The window that was measured."""
    hot_spots: Lines | GeoDataFrame = field(repr=False)
    """The worst pairs of shapes, in order: a GeoDataFrame for pandas input, else Lines."""
    stretches: Geometries | None = field(default=None, repr=False)
    """For each hot spot, the lines along the pair where most of its risk lies."""
    nets: int | None = None
    """Of a stack, whose hot spots are pairs of nets."""
    by_layer: tuple[LayerCriticalArea, ...] = ()
    hot_spot_layers: tuple[str, ...] = field(default=(), repr=False)
    """Of a stack: the layer of each hot spot."""
    hot_spot_names: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    """Of a stack: the labels of each hot spot's two nets, or else their numbers as text."""
    single_cut_vias: int | None = None
    """Of a stack: how many cuts are alone in joining their shapes."""
    power: float = 3
    largest: float | None = None


@dataclass(frozen=True, eq=False)
class LayerCriticalArea(Stored):
    """One conductor of a stack."""

    layer: str
    shapes: int
    nets: int
    radii: NDArray[np.float64]
    critical_area: NDArray[np.float64]
    average_critical_area: float
    density: float | None = None
    yield_: float | None = None


@dataclass(frozen=True, eq=False)
class Places(Stored):
    """The connected parts of what the filters leave of a medial axis."""

    geometry: Geometries
    shape: NDArray[np.int32]
    """The position of each place's shape; -1 outside the polygons."""
    least_width: NDArray[np.float64]
    greatest_width: NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.geometry)


@dataclass(frozen=True, eq=False)
class EnclosedCells(Stored):
    """One cell for each shape and enclosure, in the order of the enclosures."""

    geometry: Geometries
    shape: NDArray[np.int32]
    """The position of each cell's shape; -1 for an enclosure that has none."""
    enclosure: NDArray[np.int32]


def _labels(index: Any, numbers: NDArray[np.int32]) -> Any:
    """Of the rows with these positions, and missing for -1."""
    import pandas

    flat = pandas.RangeIndex(numbers.max(initial=0) + 1) if index is None else index.to_flat_index()
    if (numbers >= 0).all():
        return flat.take(numbers).array
    # Integers would become floats beside a missing value.
    values = pandas.array(flat.to_numpy()) if flat.dtype.kind in "iub" else flat.array
    return values.take(numbers, allow_fill=True)


def places_like(
    source: Source, results: Results
) -> tuple[Places | GeoDataFrame, NDArray[np.int64]]:
    """Also returns where the points of each place start."""
    paths, numbers, widths = lines_of(results), results["places"], results["widths"]
    firsts = np.searchsorted(numbers, np.arange(len(widths) + 1))
    geometry = grouped(paths.geometry, numbers, len(widths), EMPTY_LINE)
    places = Places(geometry, paths.shapes[firsts[:-1], 0], widths[:, 0], widths[:, 1])
    if source.index is None:
        return places, paths.offsets[firsts]
    import geopandas

    columns = {
        "shape": _labels(source.index, places.shape),
        "least_width": places.least_width,
        "greatest_width": places.greatest_width,
    }
    return geopandas.GeoDataFrame(columns, geometry=geometry, crs=source.crs), paths.offsets[firsts]


def enclosed_like(
    source: Source, enclosure_index: Any, cells: EnclosedCells
) -> EnclosedCells | GeoDataFrame:
    if source.index is None and enclosure_index is None:
        return cells
    import geopandas

    columns = {
        "shape": _labels(source.index, cells.shape),
        "enclosure": _labels(enclosure_index, cells.enclosure),
    }
    return geopandas.GeoDataFrame(columns, geometry=cells.geometry, crs=source.crs)


def lines_of(results: Results, *extras: str) -> Lines:
    arrays: Any = results
    names = ["coordinates", "offsets", "shapes", "clearance", *extras]
    return Lines(**{name: arrays[name] for name in names})


def columns_of(lines: Lines, index: Any = None) -> dict[str, Any]:
    """Plain columns, which any GIS format can hold."""
    columns: dict[str, Any] = {}
    for side, name in enumerate(["left", "right"]):
        shapes = lines.shapes[:, side]
        columns[name] = shapes if index is None else index.to_flat_index().take(shapes).array
        if lines.nearest is not None:
            columns[name + "_x"], columns[name + "_y"] = lines.nearest[:, side].T
    columns["clearance"] = lines.clearance
    if lines.critical_area is not None:
        columns["critical_area"] = lines.critical_area
    return columns


def table_like(source: Source | None, lines: Lines) -> Lines | GeoDataFrame:
    if source is None or source.index is None:
        return lines
    import geopandas

    return geopandas.GeoDataFrame(
        columns_of(lines, source.index), geometry=lines.geometry, crs=source.crs
    )


def geometries_like(
    source: Source, geometries: Geometries, is_by_shape: bool = True
) -> Geometries | GeoSeries:
    if source.index is None:
        return geometries
    import geopandas

    index = source.index if is_by_shape else None
    return geopandas.GeoSeries(geometries, index=index, crs=source.crs, name="geometry")


def radii_like(
    rows: Any, radii: NDArray[np.float64], offsets: NDArray[np.int64]
) -> Radii | Series[Any]:
    """An array of radii for each row: a Series if the rows are pandas."""
    ends = offsets.tolist()
    parts = np.fromiter((radii[a:b] for a, b in pairwise(ends)), object, len(ends) - 1)
    if not hasattr(rows, "crs"):
        return parts
    import pandas

    return pandas.Series(parts, index=rows.index, name="radius")


def critical_area_of(summary: Summary, results: Results, source: Source | None) -> CriticalArea:
    layers = tuple(
        LayerCriticalArea(
            fields["layer"],
            int(fields["shapes"]),
            int(fields["nets"]),
            np.array(fields["radii"]),
            np.array(fields["critical_area"]),
            fields["average_critical_area"],
            fields.get("density"),
            fields.get("yield"),
        )
        for fields in summary.get("by_layer", [])
    )
    pairs = results["shapes"].tolist() if layers else []
    names = tuple(
        (first or str(nets[0]), second or str(nets[1]))
        for nets, (first, second) in zip(
            pairs, chain(results["names"], repeat(("", ""))), strict=False
        )
    )
    return CriticalArea(
        np.array(summary["radii"]),
        np.array(summary["critical_area"]),
        summary["peak"],
        summary["average_critical_area"],
        summary.get("yield"),
        summary.get("least_spacing"),
        tuple(summary["clip"]),
        table_like(source, lines_of(results, "nearest", "critical_area")),
        geometries_of(results["stretches"], len(results["shapes"]), EMPTY_LINE),
        int(summary["nets"]) if layers else None,
        layers,
        tuple(layers[i].layer for i in results["layers"]) if layers else (),
        names,
        int(summary["single_cut_vias"]) if layers else None,
        summary.get("power", 3),
        summary.get("largest"),
    )
