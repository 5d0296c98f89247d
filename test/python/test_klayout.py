"""The chip formats and critical area against KLayout."""

import klayout.rdb
import numpy as np
import pytest
import shapely
from klayout import db

import orthosdg


def merged(layout, layer=(1, 0)):
    return db.Region(layout.top_cell().begin_shapes_rec(layout.layer(*layer))).merged()


def opened(path):
    layout = db.Layout()
    layout.read(str(path))
    return layout


@pytest.fixture(scope="module")
def showcase():
    """Boxes, trapezoids, paths and circles that never meet, placed in every way."""
    random = np.random.default_rng(4)
    layout = db.Layout()
    parts, top = layout.create_cell("PARTS"), layout.create_cell("TOP <&'\">")
    shapes = parts.shapes(layout.layer(1, 0))

    def polygon(*points):
        return db.Polygon([db.Point(*point) for point in points])

    outlines = [
        db.Polygon(db.Box(0, 0, 40, 40)),
        polygon((0, 0), (20, 20), (40, 0)),
        polygon((0, 0), (0, 30), (30, 0)),
    ]
    for a, b in [(0, 20), (20, 20), (20, -20), (-20, 0), (7, 13), (0, -9)]:
        outlines.append(polygon((0, 0), (a, 20), (90 - b, 20), (90, 0)))
    outlines += [
        polygon((0, 0), (0, 50), (20, 50), (20, 10), (60, 10), (60, 0)),
        polygon((0, 0), (3, 47), (31, 59), (70, 5), (30, 21)),
    ]
    for row, outline in enumerate(outlines):
        for turn in range(8):
            for copy in random.choice(9, 4, replace=False).tolist():
                shapes.insert(
                    outline.transformed(
                        db.Trans(turn % 4, turn > 3, 300 * turn, 3000 * row + 300 * copy)
                    )
                )
    bend = [db.Point(0, 0), db.Point(200, 0), db.Point(200, 90)]
    for i, path in enumerate(
        [
            db.Path(bend, 20),
            db.Path(bend, 20, 10, 10),
            db.Path(bend, 30, 7, -4),
            db.Path(bend[:1], 200, 100, 100, True),
        ]
    ):
        shapes.insert(path.moved(-900, 500 * i))
    shapes.insert(db.Text("label", 5, 5)).set_property(1, "text")
    top.shapes(layout.layer(2, 7)).insert(db.Box(0, 0, 9, 9)).set_property("size", 2.5)
    index = parts.cell_index()
    top.insert(db.CellInstArray(index, db.Trans(1, True, 0, -90_000)))
    top.insert(db.CellInstArray(index, db.ICplxTrans(2, 180, False, -70_000, 0)))
    top.insert(
        db.CellInstArray(index, db.Trans(), db.Vector(5000, 300), db.Vector(100, 40_000), 3, 2)
    )
    return layout


@pytest.mark.parametrize("level", range(11))
@pytest.mark.parametrize("is_strict", [False, True])
def test_oasis_gives_klayouts_polygons(showcase, tmp_path, level, is_strict):
    options = db.SaveLayoutOptions()
    options.format = "OASIS"
    options.oasis_compression_level = level
    options.oasis_strict_mode = is_strict
    options.oasis_write_cblocks = level % 2 == 0
    showcase.write(str(tmp_path / "a.oas"), options)
    ours = orthosdg.read(tmp_path / "a.oas", layer=(1, 0))
    theirs = merged(opened(tmp_path / "a.oas"))
    assert len(ours) == theirs.count()
    points = {(p.x, p.y) for polygon in theirs.each() for p in polygon.each_point_hull()}
    assert set(map(tuple, np.rint(shapely.get_coordinates(ours) * 1000).tolist())) == points
    assert shapely.area(ours).sum() == pytest.approx(sum(p.area2() for p in theirs.each()) / 2e6)


def test_critical_area_agrees_with_minkowski_sums(tmp_path):
    random = np.random.default_rng(5)
    layout = db.Layout()
    shapes = layout.create_cell("TOP").shapes(layout.layer(1, 0))
    for x, y, length in (random.integers(1, 40, (60, 3)) * 500).tolist():
        shapes.insert(
            db.Box(x, y, x + length // 4, y + 200)
            if length % 1500
            else db.Box(x, y, x + 200, y + 1500)
        )
    layout.write(str(tmp_path / "a.gds"))
    result = orthosdg.critical_area(tmp_path / "a.gds", radii=[0.3, 0.6, 1.5])
    for radius, area in zip([300, 600, 1500], result.critical_area, strict=True):
        disc = db.Polygon.ellipse(db.Box(-radius, -radius, radius, radius), 128)
        grown = db.Region([polygon.minkowski_sum(disc, False) for polygon in merged(layout).each()])
        covered_twice = grown.merged(False, 2) & db.Region(layout.top_cell().bbox())
        assert area == pytest.approx(covered_twice.area() / 1e6, rel=5e-3)


def test_klayout_finds_our_cells_also_with_holes_and_many_points(tmp_path):
    vias = [shapely.box(x, y, x + 0.4, y + 0.4) for x in range(1, 30) for y in range(1, 30)]
    mesh = shapely.Polygon(
        shapely.box(0, 0, 31, 31).exterior,
        [via.buffer(0.2, join_style="mitre").exterior for via in vias],
    )
    cells = orthosdg.cells(
        shapely.set_precision([mesh, *vias], 0.001), output=tmp_path / "cells.gds"
    )
    assert shapely.get_num_coordinates(cells[0]) > 8191
    layout = opened(tmp_path / "cells.gds")
    areas = np.zeros(len(cells))
    for shape in layout.top_cell().shapes(layout.layer(1004, 0)).each():
        assert shape.polygon.num_points() < 8191
        areas[int(shape.property(1))] += shape.darea()
    np.testing.assert_allclose(areas, shapely.area(cells), rtol=2e-3)


@pytest.mark.parametrize(
    ("job", "layer"),
    [(orthosdg.medial_axis, 1001), (orthosdg.centerlines, 1002), (orthosdg.borders, 1003)],
)
def test_lines_overlay_the_layout(showcase, tmp_path, job, layer):
    showcase.write(str(tmp_path / "a.gds"))
    lines = job(tmp_path / "a.gds", layer=1, output=tmp_path / "lines.gds")
    layout = opened(tmp_path / "lines.gds")
    assert layout.dbu == pytest.approx(showcase.dbu)
    paths = [shape.dpath for shape in layout.top_cell().shapes(layout.layer(layer, 0)).each()]
    assert sum(path.length() for path in paths) == pytest.approx(
        shapely.length(lines).sum(), rel=0.02
    )
    box = layout.top_cell().dbbox()
    assert [box.left, box.bottom, box.right, box.top] == pytest.approx(
        shapely.total_bounds(lines), abs=1e-3
    )


def test_klayout_opens_our_markers(showcase, tmp_path):
    showcase.write(str(tmp_path / "a.gds"))
    options = {"layer": 1, "output": tmp_path / "a.lyrdb"}
    for places in (
        lambda: orthosdg.borders(tmp_path / "a.gds", below=0.2, **options),
        lambda: orthosdg.critical_area(tmp_path / "a.gds", **options).hot_spots,
    ):
        nearest = places().nearest
        markers = klayout.rdb.ReportDatabase()
        markers.load(str(tmp_path / "a.lyrdb"))
        assert markers.top_cell_name == opened(tmp_path / "a.gds").top_cell().name
        edges = [next(iter(item.each_value())).edge() for item in markers.each_item()]
        assert len(edges) > 10
        np.testing.assert_allclose([[[e.x1, e.y1], [e.x2, e.y2]] for e in edges], nearest)
