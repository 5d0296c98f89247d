import json

import geopandas
import numpy as np
import pandas
import pytest
import shapely

import orthosdg

HOUSES = geopandas.GeoSeries(
    [shapely.box(10, 10, 20, 20), shapely.box(60, 10, 70, 20)], crs=32633
).translate(500_000, 5_500_000)
LIMIT = geopandas.GeoSeries([shapely.box(0, 0, 100, 50)], crs=32633).translate(500_000, 5_500_000)


def saved(shapes, path):
    shapes.to_file(path)
    return path


def test_a_limit_is_reprojected_whichever_of_the_two_is_a_file(tmp_path):
    limit = LIMIT.to_crs(4326)
    for houses in (HOUSES, HOUSES.values, saved(HOUSES, tmp_path / "houses.geojson")):
        for within in (limit, limit.values, saved(limit, tmp_path / "limit.geojson")):
            cells = np.asarray(orthosdg.cells(houses, within=within, strict=True))
            assert shapely.area(cells) == pytest.approx([2000, 3000], abs=0.01)


def test_a_long_edge_of_a_limit_stays_straight_in_its_own_crs():
    north = geopandas.GeoSeries([shapely.box(12, 50, 18, 51)], crs=4326)
    probes = geopandas.GeoSeries(shapely.points([(15, 50.0001), (15, 49.9999)]), crs=4326).to_crs(
        32633
    )
    cell = orthosdg.cells(HOUSES[:1], within=north)[0]
    assert probes.within(cell).tolist() == [True, False]


def test_a_file_with_two_crss_is_brought_to_its_first(tmp_path):
    parts = [
        saved(HOUSES[:1], tmp_path / "a.geojson"),
        saved(HOUSES[1:].to_crs(4326), tmp_path / "b.geojson"),
    ]
    (tmp_path / "both.geojson").write_text("".join(part.read_text() for part in parts))
    cells = orthosdg.cells(tmp_path / "both.geojson", within=LIMIT)
    assert shapely.area(cells) == pytest.approx([2000, 3000], abs=0.01)


def test_an_array_keeps_its_crs():
    points = geopandas.GeoSeries(shapely.points([(10, 50), (10.01, 50)]), crs=4326)
    assert list(orthosdg.cells(points.values, max_distance=100)) == list(
        orthosdg.cells(points, max_distance=100)
    )


@pytest.mark.parametrize("crs", [4326, 4258, 32633, "+proj=tmerc +lon_0=14.5 +ellps=GRS80"])
def test_a_written_file_keeps_the_columns_and_the_crs(tmp_path, crs):
    columns = {
        "name": ['"a"', None],
        "height": [0.1 + 0.2, np.nan],
        "built": pandas.to_datetime(["1999-02-03", None]),
    }
    frame = geopandas.GeoDataFrame(columns, geometry=HOUSES).set_axis(["x", "y"]).to_crs(crs)
    orthosdg.cells(frame, within=LIMIT.to_crs(crs), output=tmp_path / "a.geojson", strict=True)
    assert geopandas.read_file(tmp_path / "a.geojson").crs.equals(frame.crs, ignore_axis_order=True)
    first, second = json.loads((tmp_path / "a.geojson").read_text())["features"]
    assert (first["id"], second["id"]) == ("x", "y")
    assert first["properties"] == {
        "shape": 0,
        "name": '"a"',
        "height": 0.1 + 0.2,
        "built": "1999-02-03T00:00:00",
    }
    assert second["properties"] == {"shape": 1, "name": None, "height": None, "built": None}
