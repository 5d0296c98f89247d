"""What the property check seldom meets on a decimal grid."""

import json
import re

import numpy as np
import pytest
import shapely

import orthosdg


def test_a_file_has_no_more_decimals_than_were_asked_for(town, tmp_path):
    with pytest.warns(orthosdg.FlawWarning):
        cells = orthosdg.cells(town, decimals=3, tile_segments=200, output=tmp_path / "a.geojson")
    features = json.loads((tmp_path / "a.geojson").read_text(), parse_float=str)["features"]
    text = json.dumps([feature["geometry"] for feature in features])
    assert max(map(len, re.findall(r"\.(\d+)", text))) == 3
    assert shapely.coverage_is_valid(cells[~cells.is_empty].to_numpy())


@pytest.mark.parametrize("tile_segments", [6, 9, 14, 30])
def test_borders_that_lie_along_seams_are_shared_point_for_point(tile_segments):
    """On so coarse a grid, most seams run along a border between two rows of bricks."""
    bricks = [
        shapely.box(x + y % 4, y + 0.2, x + y % 4 + 3, y + 1.8)
        for x in range(0, 40, 4)
        for y in range(0, 20, 2)
    ]
    cells = orthosdg.cells(bricks, decimals=0, tile_segments=tile_segments, clip=(-1, -1, 44, 21))
    assert shapely.coverage_is_valid(cells)
    assert shapely.area(cells).sum() == 45 * 22


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
def test_a_grid_that_swallows_most_cells_leaves_the_rest_to_their_owners():
    for seed in range(40):
        points = shapely.points(np.random.default_rng(seed).uniform(0, 6, (150, 2)))
        cells = orthosdg.cells(points, decimals=0, clip=(0, 0, 6, 6))
        is_left = ~shapely.is_empty(cells)
        assert shapely.area(cells).sum() == 36
        assert shapely.distance(points[is_left], cells[is_left]).max() < 2


def test_what_cannot_keep_to_a_grid_is_refused(houses, tmp_path):
    for options in ({"output": tmp_path / "a.dxf"}, {"return_arcs": True}):
        with pytest.raises(orthosdg.Error, match="true arcs"):
            orthosdg.offsets(houses, 1, decimals=2, **options)
    with pytest.raises(orthosdg.Error, match="at most 7 decimals"):
        orthosdg.cells(houses.translate(0, 6.7e6), decimals=8)
    for job in (orthosdg.critical_area, orthosdg.diagram):
        with pytest.raises(TypeError, match="decimals"):
            job(houses, decimals=2)
    with pytest.warns(orthosdg.FlawWarning, match="more than most shapes measure"):
        orthosdg.cells(houses.scale(0.01, 0.01), decimals=0)


def test_the_command_takes_zero_decimals(samples, command, tmp_path):
    command("centerline", samples / "river.wkt", "--decimals", "0", "-o", "a.wkt")
    assert "." not in (tmp_path / "a.wkt").read_text()


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("seed", [132, 311, 376])
def test_a_border_that_is_rounded_onto_a_seam_is_shared_at_the_corners_of_tiles(seed):
    random = np.random.default_rng(seed)
    side = random.choice([12.5, 10, 7.3])
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    parcels = [
        shapely.Polygon(np.round((square + place) * side + random.uniform(-0.01, 0.01, (4, 2)), 2))
        for place in np.ndindex(8, 8)
        if random.random() < 0.95
    ]
    options = {"decimals": int(seed % 3 == 0), "tile_segments": int(random.choice([8, 20, 60]))}
    cells = orthosdg.cells(parcels, clip=(-20, -20, 120, 120), tolerance=0.01, **options)
    assert shapely.coverage_is_valid(cells[~shapely.is_empty(cells)])
