"""A program written against release 374ed9c. It passes there too: do not adapt it."""

import distributed
import geopandas
import numpy as np
import pytest
import shapely

import orthosdg
import orthosdg.dask

WIRES = [shapely.box(0, 0, 10, 2), shapely.box(0, 6, 10, 8)]
FRAME = geopandas.GeoDataFrame({"n": [1, 2]}, index=["low", "high"], geometry=WIRES, crs=3067)
SHARED = {
    "clip": (0, 0, 10, 8),
    "tolerance": 0.01,
    "geographic": False,
    "planar": True,
    "strict": True,
    "verify": True,
    "tile_segments": 99,
}
NEAREST = ["left_x", "left_y", "right_x", "right_y"]


def test_cells_and_centre_lines(tmp_path):
    half = shapely.box(0, 0, 5, 8)
    cells = orthosdg.cells(
        FRAME, max_distance=1, within=half, threads=1, output=tmp_path / "a.wkt", **SHARED
    )
    assert (cells.area.to_dict(), cells.crs) == ({"low": 15, "high": 15}, FRAME.crs)
    assert shapely.area(orthosdg.read(tmp_path / "a.wkt", max_bytes=999)).tolist() == [15, 15]
    assert orthosdg.info(tmp_path / "a.wkt", max_segments=999)["shapes"] == 2
    assert type(orthosdg.cells(FRAME.geometry.values)) is np.ndarray
    assert len(orthosdg.cells(np.array([[0, 0, 1, 0], [0, 2, 1, 2]]))) == 2
    lines, radii = orthosdg.centerlines(
        FRAME, min_branch=3, main=True, extend=True, simplify=0.1, return_radii=True
    )
    assert (lines.length["low"], radii["low"][0]) == (10, 0)
    assert len(orthosdg.centerlines(WIRES, outside=True, **SHARED)) == 1


def test_lines():
    axis, radii = orthosdg.medial_axis(FRAME, outside=False, return_radii=True)
    assert {"left", "right", "clearance"} <= set(axis.columns)
    assert len(axis) == len(radii) == 10
    assert orthosdg.medial_axis(WIRES).radii.max() == 1
    border = orthosdg.borders(FRAME, below=5, **SHARED).iloc[0]
    assert (border.left, border.right, border.clearance, border.right_y) == ("low", "high", 2, 6)
    lines = orthosdg.borders(WIRES, **SHARED)
    assert isinstance(lines, orthosdg.Lines)
    assert (lines.shapes.tolist(), lines.clearance.tolist()) == ([[0, 1]], [2])
    assert (lines.offsets[-1], lines.nearest.shape) == (len(lines.coordinates), (1, 2, 2))
    assert lines[0] == lines.geometry[0] == next(iter(lines)) == np.asarray(lines)[0]


def test_critical_area():
    found = orthosdg.critical_area(FRAME, radii=[1, 3], peak=2, density=0)
    assert isinstance(found, orthosdg.CriticalArea)
    assert (found.radii.tolist(), found.peak, found.yield_) == ([1, 3], 2, 1)
    assert (found.least_spacing, found.clip) == (4, (0, 0, 10, 8))
    assert found.critical_area == pytest.approx([0, 20])
    assert found.average_critical_area == pytest.approx(40 / 3)
    assert {"left", "right", "clearance", "critical_area", *NEAREST} <= set(found.hot_spots.columns)


def test_diagram():
    diagram = orthosdg.diagram(WIRES)
    assert isinstance(diagram, orthosdg.Diagram)
    assert (diagram.sites.shape, len(diagram.site_shapes)) == ((16, 2, 2), 16)
    assert len(diagram.vertices) == len(diagram.clearance)
    assert diagram.edges.shape == diagram.edge_sites.shape == diagram.edge_shapes.shape
    assert (diagram.is_primary & diagram.is_interior).sum() == 10
    assert len(diagram.curves()) == len(diagram.edges)
    assert "<svg" in diagram._repr_svg_()


def test_flaws_and_errors():
    flawed = geopandas.GeoSeries([WIRES[0], shapely.box(1, 1, 3, 3)], index=["a", "b"])
    with pytest.warns(orthosdg.FlawWarning) as caught:
        orthosdg.cells(flawed)
    flaw = caught[0].message.flaws[0]
    assert isinstance(flaw, orthosdg.Flaw)
    assert (flaw.kind, flaw.shapes, flaw.labels) == ("overlaps", (0, 1), ("a", "b"))
    with pytest.raises(orthosdg.FlawError) as raised:
        orthosdg.cells(flawed, strict=True)
    assert raised.value.flaws[0].message == flaw.message
    with pytest.raises(orthosdg.Error, match="max_distance"):
        orthosdg.cells(WIRES, max_distance=-1)
    assert issubclass(orthosdg.FlawError, orthosdg.Error)
    assert issubclass(orthosdg.Error, ValueError)
    assert orthosdg.__version__[0].isdigit()


def test_clusters(tmp_path):
    source = tmp_path / "wires.parquet"
    FRAME.to_parquet(source)
    with distributed.Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
        options = {"client": client, "region_segments": 99, **SHARED}
        summary = orthosdg.dask.cells(
            source, tmp_path / "cells", max_distance=1, within=shapely.box(0, 0, 5, 8), **options
        )
        borders = orthosdg.dask.borders(source, tmp_path / "borders", below=5, **options)
        shorts = orthosdg.dask.critical_area(source, radii=[3], peak=2, density=0)
    assert (summary["shapes"], summary["segments"], summary["warnings"]) == (2, 8, [])
    cells = geopandas.read_parquet(tmp_path / "cells")
    assert (cells["shape"].tolist(), cells.area.tolist()) == ([0, 1], [15, 15])
    assert cells.crs == FRAME.crs
    assert borders["least_spacing"] == 4
    row = geopandas.read_parquet(tmp_path / "borders").iloc[0]
    assert (row.left, row.right, row.clearance, row[NEAREST[3]]) == (0, 1, 2, 6)
    assert (shorts.critical_area[0], shorts.yield_) == (pytest.approx(20), 1)
