"""What a type checker sees of each verb's result. mypy checks this file; nothing runs it."""

from pathlib import Path
from typing import Any

import numpy as np
from geopandas import GeoDataFrame, GeoSeries
from numpy.typing import NDArray
from pandas import Series
from shapely import Polygon
from typing_extensions import assert_type

import orthosdg
from orthosdg import CriticalArea, EnclosedCells, Lines

Objects = NDArray[np.object_]


def pandas_gives_pandas(frame: GeoDataFrame, series: GeoSeries, plain: list[Polygon]) -> None:
    assert_type(orthosdg.cells(frame, max_distance=1, within=plain), GeoSeries)
    assert_type(orthosdg.cells(series), GeoSeries)
    assert_type(orthosdg.buffer(frame, "setback", conservative=True), GeoSeries)
    assert_type(orthosdg.borders(frame, below=1), GeoDataFrame)
    assert_type(orthosdg.enclosed_cells(frame, plain), GeoDataFrame)
    assert_type(orthosdg.enclosed_cells(plain, frame), GeoDataFrame)
    assert_type(orthosdg.centerlines(frame, extend=True), GeoSeries)
    assert_type(orthosdg.centerlines(frame, return_radii=True), tuple[GeoSeries, Series[Any]])
    assert_type(orthosdg.medial_axis(frame, min_angle=90), GeoDataFrame)
    assert_type(orthosdg.medial_axis(frame, return_radii=True), tuple[GeoDataFrame, Series[Any]])


def plain_input_gives_arrays(many: list[Polygon], one: Polygon, ends: NDArray[np.float64]) -> None:
    assert_type(orthosdg.cells(many, within=one), Objects)
    assert_type(orthosdg.cells(ends), Objects)
    assert_type(orthosdg.offsets(one, [1, 2], return_arcs=True), tuple[Objects, orthosdg.Arcs])
    assert_type(orthosdg.cells({"type": "Point", "coordinates": [0, 0]}), Objects)
    assert_type(orthosdg.borders(many), Lines)
    assert_type(orthosdg.enclosed_cells(many, one), EnclosedCells)
    assert_type(orthosdg.centerlines(one, return_radii=False), Objects)
    assert_type(orthosdg.centerlines(one, return_radii=True), tuple[Objects, Objects])
    assert_type(orthosdg.medial_axis(one), Lines)
    assert_type(orthosdg.medial_axis(one, return_radii=True), tuple[Lines, Objects])


def a_file_may_give_either(path: Path) -> None:
    assert_type(orthosdg.cells("chip.gds", layer="68/20"), Objects | GeoSeries)
    assert_type(orthosdg.medial_axis(path), Lines | GeoDataFrame)
    assert_type(orthosdg.diagram(path).curves(), Objects | GeoSeries)
    assert_type(orthosdg.critical_area(path), CriticalArea)
    assert_type(orthosdg.critical_area(path).hot_spots, Lines | GeoDataFrame)


def a_wrong_keyword_is_refused(one: Polygon) -> None:
    """In strict mode, an ignore that is not needed is an error."""
    orthosdg.cells(one, extend=True)  # type: ignore[call-overload]
    orthosdg.centerlines(one, simplify="yes")  # type: ignore[call-overload]
