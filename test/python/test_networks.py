"""What map users do next: dissolve enclosed cells, and join centre lines to their networks."""

import os
from pathlib import Path

import geopandas
import numpy as np
import pytest
import shapely
from shapely import Point, Polygon, box

import orthosdg

BLOCKS = [
    Polygon([(0, 0), (40, 0), (40, 27), (0, 17)]),
    Polygon([(0, 17), (40, 27), (40, 45), (0, 45)]),
]
HOUSES = [box(x, y, x + 4, y + 4) for x, y in [(5, 5), (25, 8), (8, 30), (30, 33)]]
# A channel with an island, and a bay whose own island is on no way through.
RIVER = (box(0, 0, 100, 20) | box(70, 0, 90, 60)) - box(30, 4, 40, 8) - box(78, 40, 82, 44)


def loose_ends(line):
    parts = shapely.get_parts(line)
    ends = shapely.get_coordinates(np.r_[shapely.get_point(parts, 0), shapely.get_point(parts, -1)])
    places, counts = np.unique(ends, axis=0, return_counts=True)
    return set(map(tuple, places[counts == 1].tolist()))


def loops_of(line):
    return len(shapely.polygonize(shapely.get_parts(line)).geoms)


@pytest.mark.parametrize("options", [{}, {"decimals": 1}, {"max_distance": 14}])
def test_neighbours_across_a_street_share_its_points(options):
    cells = orthosdg.enclosed_cells(HOUSES, BLOCKS, **options).geometry
    assert len(cells) == 4 and shapely.coverage_is_valid(cells)
    if "max_distance" not in options:
        assert shapely.coverage_union_all(cells).equals(box(0, 0, 40, 45))


def test_enclosures_that_overlap_keep_their_cells_and_spoil_no_others():
    blocks = [*BLOCKS, box(40, 0, 60, 27), box(50, 0, 70, 27)]
    with pytest.warns(orthosdg.FlawWarning, match="overlap"):
        found = orthosdg.enclosed_cells(HOUSES, blocks)
    assert shapely.coverage_is_valid(found.geometry[:4])
    assert shapely.equals(found.geometry[4:], blocks[2:]).all()


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("options", [{}, {"decimals": 7}, {"planar": True}])
def test_the_enclosed_cells_of_monaco_are_a_coverage(options):
    folders = map(Path, filter(None, os.environ.get("ORTHOSDG_CORPUS", "").split(":")))
    paths = [path for folder in folders for path in folder.rglob("monaco_buildings.geojson.gz")]
    if not paths:
        pytest.skip("it needs the corpus")
    houses = geopandas.GeoSeries(orthosdg.read(paths[0]), crs=4326)
    seeds = np.random.default_rng(0).choice(houses.representative_point().to_numpy(), 300)
    blocks = orthosdg.cells(np.unique(shapely.get_coordinates(seeds), axis=0), planar=True)
    cells = orthosdg.enclosed_cells(houses, blocks, **options).geometry
    assert len(cells) > len(houses) and cells.is_valid.all() and cells.is_valid_coverage()
    assert not shapely.coverage_union_all(cells).interiors


def test_a_line_keeps_only_the_ways_between_its_points():
    points = [Point(0, 10), Point(100, 10), Point(55, 0)]
    (line,) = orthosdg.centerlines([RIVER], through=points)
    assert loose_ends(line) == {(0, 10), (100, 10), (55, 0)}
    assert RIVER.covers(line) and line.bounds[3] < 15 and loops_of(line) == 1
    assert line.covers(shapely.LineString([(55, 0), (55, 10)]))
    (main,) = orthosdg.centerlines([RIVER], through=points, main=True)
    assert loops_of(main) == 0 and main.intersects(box(34, 8, 36, 20))


def test_a_dual_carriageway_keeps_its_side_streets(tmp_path, command):
    turned = shapely.affinity.rotate(box(0, 0, 300, 9), 17, origin=(0, 0))
    shares = np.random.default_rng(1).random(12)
    streets = geopandas.GeoSeries(turned.exterior.interpolate(shares, normalized=True), crs=3067)
    geopandas.GeoSeries([turned], crs=3067).to_file(tmp_path / "road.gpkg")
    streets.to_file(tmp_path / "streets.fgb")
    command("centerline", "road.gpkg", "--through", "streets.fgb", "--verify", "-o", "line.gpkg")
    (line,) = geopandas.read_file(tmp_path / "line.gpkg").geometry
    assert loose_ends(line) == set(zip(streets.x, streets.y, strict=True))
    assert line.length < 300 + 12 * 4.5


def test_points_in_another_crs_and_in_degrees_are_reached():
    river = geopandas.GeoSeries([RIVER], crs=3067).translate(4e5, 67e5).to_crs(4326)
    ends = geopandas.GeoSeries.from_xy([1, 99], [10, 10], crs=3067).translate(4e5, 67e5)
    (line,) = orthosdg.centerlines(river, through=ends)
    due = shapely.get_coordinates(ends.to_crs(4326))
    assert np.array(sorted(loose_ends(line))) == pytest.approx(due, abs=1e-12)


def test_a_line_passes_through_touching_reaches_only_with_connect():
    reaches, points = [box(0, 0, 50, 10), box(50, 0, 90, 10)], [Point(0, 5), Point(90, 5)]
    assert shapely.length(orthosdg.centerlines(reaches, through=points, connect=True)).sum() == 90
    with pytest.warns(orthosdg.FlawWarning, match="no way to another point"):
        assert shapely.is_empty(orthosdg.centerlines(reaches, through=points)).all()


def test_a_point_in_no_polygon_gets_a_warning():
    points = [Point(0, 10), Point(100, 10), Point(35, 6), Point(-1e-6, 3), box(0, 0, 1, 1)]
    with pytest.warns(orthosdg.FlawWarning) as caught:
        orthosdg.centerlines([RIVER], through=points)
    assert [flaw.place for flaw in caught[0].message.flaws] == [(35, 6), (-1e-6, 3)]
    assert "shape 4 are left out" in str(caught[1].message)
    with pytest.raises(orthosdg.FlawError, match="in no polygon and on no outline"):
        orthosdg.centerlines([RIVER], through=points[:3], strict=True)
    with pytest.raises(orthosdg.Error, match="needs points"):
        orthosdg.centerlines([RIVER], through=points[4:])


def test_pointed_tips_are_reached():
    lens = Polygon([(0, 0), (30, -12), (70, -10), (100, 0), (75, 14), (25, 10)])
    assert loose_ends(orthosdg.centerlines([lens], extend=True)[0]) == {(0, 0), (100, 0)}


@pytest.mark.parametrize("offset", [0, 3, 6, 8, 9])
@pytest.mark.parametrize("flanks", [(30, 30), (25, 40), (40, 25), (15, 18), (60, 20)])
def test_a_tip_is_reached_however_lopsided_and_a_cut_is_met_in_its_middle(offset, flanks):
    upper, lower = flanks
    channel = Polygon([(0, offset), (lower, -10), (200, -10), (230, 10), (upper, 10)])
    ends = sorted(loose_ends(orthosdg.centerlines([channel], extend=True)[0]))
    assert np.array(ends) == pytest.approx(np.array([(0, offset), (215, 0)]), abs=1e-9)


def test_a_square_corner_beside_a_channel_is_no_tip():
    ell = Polygon([(0, 0), (10, 0), (10, 20), (2, 20), (2, 6), (0, 6)])
    plain, with_more_corners = (
        orthosdg.centerlines([ell]),
        orthosdg.centerlines([ell.segmentize(2)]),
    )
    assert (0, 0) not in loose_ends(plain[0])
    assert plain[0].length == pytest.approx(with_more_corners[0].length, rel=1e-3)


def test_each_polygon_covers_its_part_of_a_connected_line():
    reaches = [
        Polygon([(0, 0), (50, 0), (57, 13), (0, 11)]),
        Polygon([(50, 0), (110, 3), (110, 16), (57, 13)]),
    ]
    first, second = lines = orthosdg.centerlines(reaches, connect=True)
    assert shapely.covers(reaches, lines).all() and first.distance(second) < 1e-10


def test_connected_parts_meet_in_degrees_too_and_reach_their_points():
    reaches = [Polygon([(10, 50), (11, 50), (11.1, 50.1), (10, 50.1)])]
    reaches.append(box(10, 50, 12, 50.1) - reaches[0])
    first, second = lines = orthosdg.centerlines(reaches, connect=True, geographic=True)
    assert shapely.covers(reaches, lines).all() and first.distance(second) < 1e-10
    ends = [(10, 50.05), (11.5, 50)]
    lines = orthosdg.centerlines(reaches, connect=True, geographic=True, through=ends)
    assert set(ends) < loose_ends(lines[0]) | loose_ends(lines[1])


@pytest.mark.parametrize(
    ("corners", "end"),
    [
        ([(100, 0), (100, 10.001), (99.998, 10)], 100),
        ([(100, 0), (103, 10), (102, 10)], 101.5),
        ([(100, 0), (110, 9.99), (109, 10)], 105),
    ],
)
def test_a_burr_at_the_corner_of_a_cut_is_no_tip(corners, end):
    (line,) = orthosdg.centerlines([Polygon([(0, 0), *corners, (0, 10)])], extend=True)
    assert max(loose_ends(line)) == pytest.approx((end, 5), abs=0.02)


def test_a_least_width_closes_necks_but_not_the_way_in_from_a_corner():
    (line,) = orthosdg.centerlines([box(0, 0, 100, 10)], through=[(0, 4), (100, 10)], min_width=10)
    assert loose_ends(line) == {(0, 4), (100, 10)}
    with pytest.warns(orthosdg.FlawWarning, match="that is wide enough"):
        (line,) = orthosdg.centerlines([RIVER], through=[(0, 4), (100, 6)], min_width=12.1)
    assert line.is_empty


def test_a_limit_that_passes_a_stop_of_the_other_side_leaves_a_coverage():
    start = np.array([23.9103144710901, 8.753232574388347])
    road = shapely.LineString([start, (43.9103144710901, 28.75323257438835)])
    blocks = [Polygon([(27.9, 4.3), (11.3, 29.8), tip]) for tip in [(46, 11.1), (14.4, 10.7)]]
    cells = orthosdg.enclosed_cells([road], blocks, max_distance=10).geometry
    assert shapely.coverage_is_valid(cells)
