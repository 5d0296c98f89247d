import geopandas
import numpy as np
import pyproj
import pytest
import shapely

import orthosdg

GEOD = pyproj.Geod(ellps="WGS84")


def seeded_blocks(random):
    """Blocks at any angle, and shapes that lie in one, cross several or only touch one."""
    seeds = shapely.multipoints(random.uniform(0, 100, (8, 2)))
    blocks = shapely.get_parts(shapely.voronoi_polygons(seeds))
    blocks = [
        *shapely.intersection(blocks, shapely.box(0, 0, 100, 100)),
        shapely.box(100, 0, 120, 20),
    ]
    spots = random.permutation([(x, y) for x in range(0, 100, 10) for y in range(0, 100, 10)])[:25]
    kinds = (
        lambda x, y: shapely.box(x + 2, y + 1, x + 10, y + 7),
        lambda x, y: shapely.Point(x + 3, y + 3),
        lambda x, y: shapely.LineString([(x + 1, y + 1), (x + 9, y + 6)]),
    )
    return np.array([kinds[i % 3](x, y) for i, (x, y) in enumerate(spots)]), blocks


@pytest.mark.parametrize("seed", range(12))
def test_enclosed_cells_agree_with_brute_force(seed):
    random = np.random.default_rng(seed)
    shapes, blocks = seeded_blocks(random)
    cells = orthosdg.enclosed_cells(
        shapes, blocks, tolerance=0.001, tile_segments=8 + 99 * (seed % 2)
    )
    assert shapely.is_valid(cells.geometry).all()
    points = shapely.points(random.uniform(0, 100, (600, 2)))
    for number, block in enumerate(blocks):
        own = cells.enclosure == number
        reaching = np.flatnonzero(shapely.relate_pattern(shapes, block, "T********"))
        assert cells.shape[own].tolist() == (reaching.tolist() or [-1])
        assert shapely.area(cells.geometry[own]).sum() == pytest.approx(block.area)
        for point in points[block.contains(points)] if len(reaching) else []:
            owner = shapely.distance(cells.geometry[own], point).argmin()
            distances = shapely.distance(shapes[reaching], point)
            assert distances[owner] <= distances.min() + 0.003


def test_enclosed_cells_have_both_labels(houses):
    blocks = geopandas.GeoSeries(
        [shapely.box(-5, -5, 35, 20), shapely.box(50, 0, 60, 10)], index=[7, 9], crs=houses.crs
    )
    cells = orthosdg.enclosed_cells(houses, blocks)
    assert cells.crs == houses.crs
    assert cells["shape"].fillna("none").tolist() == ["z", "a", "none"]
    assert cells["enclosure"].tolist() == [7, 7, 9]
    assert cells.area.tolist() == [500, 500, 100]
    near = orthosdg.enclosed_cells(houses, blocks, max_distance=1)
    assert near.area.tolist() == pytest.approx([140 + np.pi, 140 + np.pi, 100], rel=0.01)


@pytest.mark.parametrize("box", [(-10, 36, 40, 70), (-80, -55, -35, 12), (30, 45, 179, 75)])
def test_a_continents_cells_follow_geodesics(box):
    random = np.random.default_rng(5)
    towns = random.uniform(box[:2], box[2:], (120, 2))
    cells = orthosdg.cells(towns, geographic=True, clip=box)
    samples = random.uniform(box[:2], box[2:], (500, 2))
    for sample in samples:
        distances = GEOD.inv(*np.broadcast_to(sample, towns.shape).T, *towns.T)[2]
        (owner,) = np.flatnonzero(shapely.contains_xy(cells, *sample))
        assert distances[owner] <= distances.min() * 1.005


def test_a_limit_is_true_all_over_a_continent():
    towns = np.array([(-9.0, 38), (25, 70), (37, 55), (14, 36)])
    for town, cell in zip(
        towns,
        orthosdg.cells(towns, geographic=True, max_distance=20_000, tolerance=20),
        strict=True,
    ):
        rim = shapely.get_coordinates(cell)
        distances = GEOD.inv(*np.broadcast_to(town, rim.shape).T, *rim.T)[2]
        np.testing.assert_allclose(distances, 20_000, rtol=2e-3)


@pytest.mark.parametrize("seed", range(4))
def test_extended_lines_are_covered_by_their_shapes(seed):
    random = np.random.default_rng(seed)
    courses = shapely.linestrings(random.normal((9, 0), 4, (30, 5, 2)).cumsum(1))
    rivers = shapely.buffer(courses, 1.5, cap_style="flat")
    rivers = [
        shapely.affinity.translate(river, 5e5, 6e6 + 99 * i) for i, river in enumerate(rivers)
    ]
    assert shapely.covers(rivers, orthosdg.centerlines(rivers, extend=True, tolerance=0.001)).all()


def test_numbers_for_switches_mean_what_they_say(houses):
    plain = orthosdg.centerlines(houses, extend=True)
    assert orthosdg.centerlines(houses, extend=1, simplify=0).geom_equals_exact(plain, 0).all()


def test_progress_rises_to_one(town, capsys, monkeypatch):
    shares = []
    orthosdg.cells(town[:600].centroid, tile_segments=50, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1
    shares.clear()
    with orthosdg._progress.reporting(shares.append) as report:
        report("computing and writing", 0.5)
        report("merging", 0.5)
    assert 0 < shares[0] == shares[1] < shares[2] == 1
    monkeypatch.setattr("orthosdg._progress._QUIET_SECONDS", 0)
    orthosdg.cells([(0, 0), (1, 1)], progress=True)
    assert capsys.readouterr().err.endswith("100%\n")


def test_other_gis_formats_are_opened_with_geopandas(houses, tmp_path):
    houses.to_parquet(tmp_path / "a.parquet")
    assert orthosdg.cells(tmp_path / "a.parquet").geom_equals(orthosdg.cells(houses)).all()


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("in_degrees", [False, True])
def test_a_long_shape_counts_in_each_enclosure_as_a_whole(in_degrees):
    """The pond overlaps the river, and is the larger of the two in its block but not in all."""
    x = np.arange(0, 2000.0, 2)
    river = shapely.LineString(np.c_[x, 20 + 6 * np.sin(x / 17)]).buffer(2, cap_style="flat")
    path = shapely.LineString(np.c_[x, 35 + np.cos(x / 5)])
    houses = [shapely.box(i + 5, 2, i + 15, 8) for i in range(0, 2000, 40)]
    shapes = np.array([river, path, shapely.box(402, 10, 438, 30), *houses])
    blocks = np.array([shapely.box(i, 0, i + 40, 40) for i in range(0, 2000, 40)])
    if in_degrees:
        shapes, blocks = (shapely.transform(g, lambda xy: xy / 1e5 + 40) for g in (shapes, blocks))
    options = {"geographic": in_degrees, "tolerance": 0.001}
    cells = orthosdg.enclosed_cells(shapes, blocks, verify=True, **options)
    for number in (0, 10, 49):
        is_own = cells.enclosure == number
        reaching = shapes[cells.shape[is_own]]
        assert list(reaching) == list(shapes[shapely.intersects(shapes, blocks[number])])
        expected = orthosdg.cells(reaching, within=[blocks[number]], **options)
        wrong = shapely.area(cells.geometry[is_own] ^ expected).sum()
        assert wrong < 1e-3 * blocks[number].area


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("max_distance", [None, 9])
def test_large_shapes_count_in_blocks_that_they_graze_or_cover(max_distance):
    """The nearest part of a shape may lie well outside a block that it reaches elsewhere."""
    turns = np.linspace(0, 2 * np.pi, 900, endpoint=False)
    ways = np.c_[np.cos(turns), np.sin(turns)]
    lake = shapely.Polygon(ways * (70 + 25 * np.sin(9 * turns))[:, None])
    path = shapely.LineString(ways * (118 + 17 * np.sin(9 * turns + 1))[:, None])
    shapes = np.array([lake, path, *shapely.points(ways[::25] * 101), shapely.box(-5, -5, 9, 9)])
    blocks = np.array(
        [
            shapely.box(x, y, x + 35, y + 14)
            for x in range(-140, 140, 35)
            for y in range(-140, 140, 14)
        ]
    )
    options = {"tolerance": 0.001, "max_distance": max_distance}
    cells = orthosdg.enclosed_cells(shapes, blocks, **options)
    for number in np.unique(cells.enclosure[cells.shape >= 0]):
        is_own = cells.enclosure == number
        reaching = shapes[cells.shape[is_own]]
        expected = orthosdg.cells(reaching, within=[blocks[number]], **options)
        assert shapely.area(cells.geometry[is_own] ^ expected).sum() < 0.1


def test_each_group_of_touching_polygons_is_connected_as_if_it_were_alone():
    random = np.random.default_rng(3)
    groups = []
    for x in range(0, 3000, 100):
        arms = [
            shapely.box(x, 0, x + 40, 4),
            shapely.box(x + 40, 0, x + 45, random.uniform(20, 60)),
        ]
        groups.append([*arms, shapely.box(x + 45, 10, x + 80, 13)][: random.integers(1, 4)])
    order = random.permutation(sum(map(len, groups)))
    shapes = np.concatenate(groups)[order]
    alone = np.concatenate(
        [orthosdg.centerlines(own, connect=True, tolerance=0.01) for own in groups]
    )
    for tile_segments in (None, 8):
        lines = orthosdg.centerlines(
            shapes, connect=True, tolerance=0.01, tile_segments=tile_segments, verify=True
        )
        assert shapely.hausdorff_distance(lines, alone[order]).max() < 1e-9


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
def test_verify_ranks_a_cut_down_polygon_by_all_its_area():
    long = shapely.box(0, 0, 300, 10).segmentize(1)
    cells = orthosdg.enclosed_cells(
        [long, shapely.box(12, 2, 35, 60)], [shapely.box(10, 0, 20, 10)], verify=True
    )
    assert list(shapely.area(cells.geometry)) == [36, 64]


def test_large_polygons_that_both_cover_an_enclosure_get_their_warning():
    lakes = [shapely.Point(0, 0).buffer(radius, quad_segs=100) for radius in (90, 50)]
    with pytest.warns(orthosdg.FlawWarning, match="overlap"):
        cells = orthosdg.enclosed_cells(lakes, [shapely.box(-1, -1, 1, 1)])
    assert list(cells.shape) == [1]
