"""Degrees at any extent, against pyproj's geodesics."""

import geopandas
import numpy as np
import pyproj
import pytest
import shapely as sh
from properties.globe.driver import fault_of
from properties.globe.geodesics import Distances, covered, moved
from properties.space import GLOBE
from test_properties import EFFORT

import orthosdg

pytestmark = pytest.mark.filterwarnings("error::orthosdg.FlawWarning")

WORLD_POINTS = sh.points([(-175 + 10 * i, (0, 20, -10, 10, -20)[i % 5]) for i in range(36)])
FAR_HOUSES = [
    sh.box(x, y, x + 1e-4, y + 1e-4)
    for x, y in [(-74, 40.7), (2.3, 48.8), (139.7, 35.7), (-46.6, -23.5), (18.4, -33.9)]
]


def test_all_properties_hold_on_seeded_worlds():
    reports = [report for seed in range(200 * EFFORT) if (report := fault_of(seed))]
    assert not reports, "\n\n".join(reports)


def assert_is_zone(zone, shape, metres):
    """Its rim is at the distance, and it holds what is a little nearer in any direction."""
    assert zone.is_valid
    rim = sh.get_coordinates(zone)
    rim = rim[(abs(rim) != (180, 90)).all(1)]
    reach = Distances(np.array([shape]), has_cuts=False).to_shapes(rim)
    np.testing.assert_allclose(reach, metres, rtol=0.005)
    corners = np.repeat(sh.get_coordinates(shape), 36, 0)
    bearings = np.arange(len(corners)) * 10
    assert covered(np.array([zone]), moved(corners, bearings, 0.99 * metres)).all()


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("POLYGON ((25 43, 16 33, 12 24, 20 18, 25 43))", 370_000),
        ("POLYGON ((18 -20, 22 -30, 29 -30, 34 -26, 18 -20))", 100_000),
        ("POINT (10 50)", 2_000_000),
        ("POINT (0 -89.9)", 100_000),
        ("POINT (10 20)", 3_000_000),
    ],
)
def test_a_wide_limit_is_a_whole_zone(text, metres):
    shape = sh.from_wkt(text)
    (cell,) = orthosdg.cells([shape], geographic=True, max_distance=metres)
    assert_is_zone(cell, shape, metres)
    (offset,) = orthosdg.buffer([shape], metres, geographic=True)
    assert_is_zone(offset, shape, metres)


def test_points_around_the_world_get_discs():
    cells = orthosdg.cells(WORLD_POINTS, geographic=True, max_distance=10_000)
    for cell, point in zip(cells, WORLD_POINTS, strict=True):
        assert_is_zone(cell, point, 10_000)


def test_cells_of_the_whole_globe_tile_its_box():
    cells = orthosdg.cells(WORLD_POINTS, geographic=True)
    assert sh.total_bounds(cells).tolist() == [-180, -90, 180, 90]
    assert sh.area(cells).sum() == pytest.approx(360 * 180, rel=1e-12)
    assert sh.coverage_is_valid(cells)


def test_a_point_beside_another_lies_in_its_own_cell():
    points = sh.points([(10, 50), (10.0002, 50.0002), (12, 50.3), (8, 49.7)])
    assert sh.contains(orthosdg.cells(points, geographic=True), points).all()


def test_a_centre_line_stays_in_a_long_spike():
    shape = sh.from_wkt("POLYGON ((20 10, 24 10, 24.001 8, 24 10.01, 26 12, 20 14, 20 10))")
    (line,) = orthosdg.centerlines([shape], geographic=True, extend=True)
    assert line.length > 5
    assert shape.buffer(1e-8).covers(line)


def test_a_spacing_is_true_beside_a_pole():
    points = sh.points([(-60, -89.8), (-60, -89.791), (60, -89.2)])
    borders = orthosdg.borders(points, geographic=True, below=9000)
    assert 2 * borders.clearance.min() == pytest.approx(
        GLOBE.inv(-60, -89.8, -60, -89.791)[2], 1e-4
    )


def test_far_borders_have_few_points(tmp_path):
    cells = orthosdg.cells(FAR_HOUSES, geographic=True, output=tmp_path / "cells.geojson")
    assert sh.covers(cells, FAR_HOUSES).all()
    assert (tmp_path / "cells.geojson").stat().st_size < 100_000


def test_an_absurd_number_of_points_is_refused():
    shapes = [sh.box(10, 50, 11, 51), sh.Polygon([(12, 50), (13, 50), (13, 51)])]
    with pytest.raises(orthosdg.Error, match="larger tolerance"):
        orthosdg.cells(shapes, geographic=True, tolerance=1e-6)


@pytest.mark.parametrize("others", [[(100, 0)], [(-100, 0), (0, 0), (100, 0)]])
def test_a_shape_alone_crosses_the_antimeridian_the_short_way(others):
    island = sh.Polygon([(179.5, -1), (-179.5, -1), (-179.5, 1), (179.5, 1)])
    shapes = [island, *(sh.box(x, y - 0.5, x + 1, y + 0.5) for x, y in others)]
    zones = orthosdg.buffer(shapes, 1000, geographic=True, strict=True)
    assert zones[0].area == pytest.approx(2.05, abs=0.01)


def test_an_edge_goes_as_it_is_written_if_the_data_go_around():
    shapes = [sh.LineString([(170, 50), (-170, 50)]), *WORLD_POINTS]
    with pytest.warns(orthosdg.FlawWarning, match="taken the long way"):
        cells = orthosdg.cells(shapes, geographic=True, max_distance=1000)
    assert sh.contains_xy(cells[0], 0, 50)


def test_polygons_that_cover_the_globe_give_only_cells_and_borders():
    halves = [sh.box(-180, -90, 180, 0), sh.box(-180, 0, 180, 90)]
    assert sh.area(orthosdg.cells(halves, geographic=True)) == pytest.approx([32400] * 2, 1e-4)
    with pytest.raises(orthosdg.Error, match="cover the whole globe"):
        orthosdg.offsets(halves, -1000, geographic=True)


@pytest.mark.parametrize("box", [(-180, -90, 180, -60), (-170, -85, 170, 0), (-180, -90, 180, 90)])
def test_an_enclosure_that_goes_around_is_shared_once(box):
    points = sh.points([(0, -80), (100, -75), (-100, -70)])
    block = sh.segmentize(sh.box(*box), 90)
    cells = orthosdg.enclosed_cells(points, [block], geographic=True, verify=True).geometry
    assert sh.is_valid(cells).all()
    assert sh.area(cells).sum() == pytest.approx(block.area, 1e-12)


@pytest.mark.parametrize("longest_edge", [360, 90])
def test_the_worlds_rectangle_covers_the_globe(longest_edge):
    world = sh.segmentize(sh.box(-180, -90, 180, 90), longest_edge)
    points = sh.points([(0, 0), (10, 0)])
    cells = orthosdg.cells(points, within=[world], geographic=True, verify=True)
    assert sh.area(cells) == pytest.approx([32400] * 2, 1e-6)
    assert orthosdg.cells([world], geographic=True)[0].area == 64800
    for land in (sh.box(0, 0, 10, 10), sh.box(170, 0, 180, 10) | sh.box(-180, 0, -170, 10)):
        (sea,) = orthosdg.offsets([world - land], 0, geographic=True, verify=True)
        assert (sea ^ (world - land)).area < 0.1


@pytest.mark.parametrize(
    ("crs", "centre"), [(3832, (180, -17)), (3031, (0, -90)), (3413, (40, 88))], ids=str
)
def test_a_projected_limit_may_cross_the_antimeridian_and_hold_a_pole(crs, centre):
    (middle,) = geopandas.GeoSeries([sh.Point(centre)], crs=4326).to_crs(crs)
    ring = geopandas.GeoSeries([middle.buffer(500_000) - middle.buffer(100_000)], crs=crs)
    cells = orthosdg.cells(geopandas.GeoSeries(WORLD_POINTS, crs=4326), within=ring, strict=True)
    places = np.random.default_rng(0).uniform(-600_000, 600_000, (500, 2)) + middle.coords[0]
    places = geopandas.GeoSeries(sh.points(places), crs=crs)
    places = places[places.distance(ring[0].boundary) > 100]
    is_covered = covered(cells.to_numpy(), sh.get_coordinates(places.to_crs(4326))).any(1)
    assert is_covered.tolist() == places.within(ring[0]).tolist()


@pytest.mark.parametrize("south", [1, 30, -60])
def test_critical_area_measures_the_gap_between_a_long_edge_and_a_corner(south):
    wire = sh.box(0, south - 0.5, 2, south)
    tip = sh.Polygon([(0.7, south + 0.1), (1.2, south + 1), (0.2, south + 1)])
    gap = pyproj.Geod(ellps="WGS84").inv(0.7, south, 0.7, south + 0.1)[2]
    found = orthosdg.critical_area([wire, tip], geographic=True)
    assert found.least_spacing == pytest.approx(gap, rel=2e-4)
