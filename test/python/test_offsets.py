"""Offsets from Python, and the files that they are written to."""

import json
import pickle
import re
import warnings
from itertools import pairwise

import ezdxf
import geopandas
import numpy as np
import pandas
import pyproj
import pytest
import shapely as sh
from klayout import db

import orthosdg

POCKET = sh.box(0, 0, 80, 50) - sh.box(20, 10, 35, 30)
PLATES = [sh.box(0, 0, 10, 8), sh.box(10, 0, 20, 8), sh.box(24, 0, 30, 8)]


def frame_of(shapes, **columns):
    return geopandas.GeoDataFrame(columns, geometry=shapes, index=list("abc"), crs=3067)


def loops_in_dxf(path):
    """By layer: the true area and the number of arcs."""
    drawing, found = ezdxf.readfile(path), {}
    assert not drawing.audit().has_errors
    for polyline in drawing.modelspace():
        assert polyline.is_closed and polyline.dxf.layer in drawing.layers
        points = np.array([complex(*vertex.dxf.location.vec2) for vertex in polyline.vertices])
        sweeps = 4 * np.arctan([vertex.dxf.bulge for vertex in polyline.vertices])
        chords, arcs = abs(np.roll(points, -1) - points)[sweeps != 0], sweeps[sweeps != 0]
        caps = (chords / 2 / np.sin(arcs / 2)) ** 2 * (arcs - np.sin(arcs))
        area = ((points.conj() * np.roll(points, -1)).imag.sum() + caps.sum()) / 2
        found[polyline.dxf.layer] = np.add(found.get(polyline.dxf.layer, 0), [area, len(arcs)])
    return found


def test_passes_that_meet_leave_one_loop_with_four_true_arcs():
    (area,), arcs = orthosdg.offsets(POCKET, -5, tolerance=1e-6, return_arcs=True)
    assert area.is_valid and not area.interiors
    assert area.area == pytest.approx(2071.4602, abs=1e-4)
    assert arcs.sweep[arcs.sweep != 0] == pytest.approx([-np.pi / 2] * 4)
    centres = arcs.site[arcs.sweep != 0, 0].tolist()
    assert sorted(centres) == [[20, 10], [20, 30], [35, 10], [35, 30]]
    assert (arcs.offsets.tolist(), arcs.is_hole.tolist()) == ([0, len(arcs.sweep)], [False])
    assert pickle.loads(pickle.dumps(arcs)).start.tolist() == arcs.start.tolist()


def test_steps_inwards_stop_when_nothing_is_left():
    passes = orthosdg.offsets(frame_of(PLATES), step=-0.8)
    assert passes.index.tolist() == [-0.8, -1.6, -2.4, -3.2]
    assert passes.crs == "EPSG:3067"
    assert passes.area.round(9).tolist() == [145.92, 94.08, 52.48, 21.76]
    assert orthosdg.offsets(PLATES, step=-2, count=3)[1:].tolist() == [sh.Polygon()] * 2


def test_each_shape_has_its_row_of_passes():
    passes, arcs = orthosdg.offsets(PLATES, step=-1.5, each=True, return_arcs=True)
    assert sh.area(passes).tolist() == [[35, 8], [35, 8], [15, 0]]
    assert arcs.row.tolist() == [0, 1, 2, 3, 4]
    table = orthosdg.offsets(frame_of(PLATES), [1, 3], apart=True)
    assert (table["shape"].tolist(), table["distance"].tolist()) == (list("aabbcc"), [1, 3] * 3)
    assert table.geometry[3].bounds == (10, -3, 22, 11)


def test_a_buffer_takes_each_row_s_distance():
    parcels = frame_of(PLATES, setback=[1, 3, 0])
    yards = orthosdg.buffer(parcels, -parcels.setback)
    assert (yards.index.tolist(), yards.crs) == (list("abc"), parcels.crs)
    assert yards.area.tolist() == [48, 8, 48]
    assert orthosdg.buffer(parcels, "setback").bounds.miny.tolist() == [-1, -3, 0]
    with pytest.raises(orthosdg.Error, match="its index is not that of the shapes"):
        orthosdg.buffer(parcels, parcels.setback[::-1])
    with pytest.raises(orthosdg.Error, match="2 distances for 3 shapes"):
        orthosdg.buffer(parcels, [1, 2])


def test_a_missing_distance_is_a_flaw():
    parcels = frame_of(PLATES, setback=pandas.array([-1, None, -1], "Int64"))
    with pytest.warns(orthosdg.FlawWarning, match="has no distance"):
        assert orthosdg.buffer(parcels, "setback").area.tolist() == [48, 0, 24]
    with pytest.raises(orthosdg.FlawError):
        orthosdg.buffer(parcels, "setback", strict=True)


def test_a_file_s_property_gives_the_distances(tmp_path):
    table, out = tmp_path / "parcels.csv", tmp_path / "yards.geojson"
    table.write_text(
        "wkt,setback\n" + "".join(f'"{p.wkt}",{d}\n' for p, d in zip(PLATES, "130", strict=True))
    )
    assert sh.area(orthosdg.buffer(table, "-setback", output=out)).tolist() == [48, 8, 48]
    second = json.loads(out.read_text())["features"][1]["properties"]
    assert second == {"shape": 1, "distance": -3, "setback": "3"}
    with pytest.raises(orthosdg.Error, match='no shape has the property "depth"'):
        orthosdg.buffer(table, "depth")
    table.write_text(table.read_text().replace(",3\n", ",3 m\n"))
    with pytest.raises(orthosdg.Error, match=r'shape 1 \(line 3\) has "3 m"'):
        orthosdg.buffer(table, "setback")


def test_overlaps_are_no_flaw_for_shapes_alone():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        orthosdg.buffer([sh.box(0, 0, 2, 2), sh.box(1, 1, 3, 3)], 1)
    with pytest.warns(orthosdg.FlawWarning, match="shape 1"):
        orthosdg.buffer([sh.Point(0, 0), sh.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])], 1)


def test_open_lines_leave_nothing_inwards_and_say_so():
    with pytest.warns(orthosdg.FlawWarning, match="nothing has an inside"):
        assert orthosdg.offsets(sh.LineString([(0, 0), (9, 0), (9, 9)]), -1)[0].is_empty


@pytest.mark.parametrize("tiles", [None, 4])
@pytest.mark.parametrize("conservative", [False, True])
def test_dxf_has_true_arcs_and_a_layer_for_each_pass(tmp_path, tiles, conservative):
    shapes = [POCKET, sh.Point(100, 0), *(sh.box(x, 90, x + 1, 91) for x in range(0, 100, 20))]
    path, options = tmp_path / "passes.dxf", {"tile_segments": tiles, "conservative": conservative}
    orthosdg.offsets(shapes, [-5, 2], output=path, **options)
    found = loops_in_dxf(path)
    assert found["PASS_1"] == pytest.approx([2150 - 25 * np.pi, 4], 1e-12)
    grown = 4000 + 520 - 11 * 16 + 5 * (1 + 8) + 7 * 4 * np.pi
    assert found["PASS_2"] == pytest.approx([grown, 4 + 2 + 5 * 4], 1e-12)
    assert set(geopandas.read_file(path).Layer) == {"PASS_1", "PASS_2"}


def test_passes_apart_keep_their_arcs(tmp_path):
    orthosdg.offsets([sh.Point(0, 0), sh.Point(2, 0)], 2, apart=True, output=tmp_path / "a.dxf")
    area, arcs = loops_in_dxf(tmp_path / "a.dxf")["PASS_1"]
    assert (area, arcs) == pytest.approx([16 * np.pi / 3 + 2 * np.sqrt(3), 4], 1e-12)


def test_borders_deep_inside_closed_lines_keep_to_the_tolerance():
    corners = [(0, 0), (20, 0), (20, 10), (10, 10), (10, 20), (0, 20), (0, 0)]
    cells = orthosdg.offsets(sh.linestrings(list(pairwise(corners))), 1, apart=True)[:, 0]
    apex_side = sh.points([(8.5, 5.11), (8.5, 5.115)])  # The parabola passes at 5.1125.
    assert sh.contains(cells[0], apex_side).tolist() == [True, False]


def test_the_other_formats_hold_each_pass(tmp_path):
    for extension in ("svg", "wkt", "geojson", "gds"):
        areas = orthosdg.offsets(POCKET, [-5, -40, 1], output=tmp_path / f"a.{extension}")
    arcs = re.findall(r'data-distance="-5" d="([^"]*)"', (tmp_path / "a.svg").read_text())
    assert re.findall(r"A(\S+ \S+ \d \d \d)", arcs[0]) == ["5 5 0 0 0"] * 4
    assert sh.from_wkt((tmp_path / "a.wkt").read_text().splitlines()).tolist() == areas.tolist()
    features = geopandas.read_file(tmp_path / "a.geojson")
    assert features["distance"].tolist() == [-5, -40, 1]
    layout = db.Layout()
    layout.read(str(tmp_path / "a.gds"))
    third = db.Region(layout.top_cell().shapes(layout.layer(1005, 2)))
    assert third.area() * layout.dbu**2 == pytest.approx(areas[2].area, 1e-6)
    with pytest.raises(orthosdg.Error, match="unknown output format"):
        orthosdg.cells(PLATES, output=tmp_path / "a.dxf")


def test_places_all_over_the_globe_get_circles_in_metres():
    places = geopandas.GeoSeries(sh.points([(179.9999, -17), (25, 70), (-100, 0)]), crs=4326)
    discs = orthosdg.buffer(places, 1000)
    assert discs.geom_type.tolist() == ["MultiPolygon", "Polygon", "Polygon"]
    globe = pyproj.Geod(ellps="WGS84")
    areas = [globe.geometry_area_perimeter(disc)[0] for disc in discs]
    assert areas == pytest.approx([np.pi * 1e6] * 3, 2e-3)
    assert orthosdg.buffer(places, 3e6).iloc[1].bounds[::2] == (-180, 180)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "needs distance or step"),
        ({"step": 1}, "needs count"),
        ({"step": 0}, "other than 0"),
        ({"distance": np.nan}, "finite"),
        ({"distance": -1, "apart": True}, "positive distances"),
        ({"step": -1e-6}, "passes, over the limit"),
        ({"step": 1, "count": 10**9}, "passes, over the limit"),
        ({"distance": 5, "tolerance": 1e-14}, "larger tolerance"),
        ({"distance": 1e200}, "overflow"),
    ],
)
def test_bad_requests_are_refused(options, cause):
    with pytest.raises(orthosdg.Error, match=cause):
        orthosdg.offsets(POCKET, **options)
