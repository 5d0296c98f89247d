import geopandas
import numpy as np
import pytest
import shapely

import orthosdg

SQUARES = [shapely.box(0, 0, 1, 1), shapely.box(3, 0, 4, 1)]
COLLECTION = {
    "type": "FeatureCollection",
    "features": [{"type": "Feature", "geometry": square.__geo_interface__} for square in SQUARES],
}


class Foreign:
    def __init__(self, mapping):
        self.__geo_interface__ = mapping


@pytest.mark.parametrize(
    "shapes",
    [
        SQUARES,
        np.array(SQUARES),
        iter(SQUARES),
        COLLECTION,
        Foreign(COLLECTION),
        [Foreign(square.__geo_interface__) for square in SQUARES],
        shapely.force_3d(SQUARES, 7),
        np.array([[1, 0, 1, 1], [3, 0, 3, 1]]),
        np.array([[[1, 0], [1, 1]], [[3, 0], [3, 1]]], np.float32),
        np.asfortranarray([[1.0, 0, 1, 1], [3, 0, 3, 1]]),
        [(1, 0), (3, 0)],
    ],
)
def test_every_kind_of_input_gives_an_array(shapes):
    cells = orthosdg.cells(shapes, clip=(0, 0, 5, 1), planar=True)
    assert isinstance(cells, np.ndarray)
    assert shapely.area(cells).tolist() == [2, 3]


def test_pandas_input_keeps_order_index_and_crs(houses):
    for shapes in (houses, houses.geometry, houses.rename_geometry("outline")):
        for rows in (orthosdg.cells(shapes), orthosdg.centerlines(shapes)):
            assert isinstance(rows, geopandas.GeoSeries)
            assert rows.index.equals(houses.index)
            assert rows.crs == houses.crs
            assert rows.intersects(houses.geometry).all()


def test_nested_collections_and_holes_stay_one_shape():
    frame = shapely.box(0, 0, 9, 9).difference(shapely.box(1, 1, 8, 8))
    inner = shapely.GeometryCollection([shapely.MultiPoint([(20, 0), (20, 9)]), shapely.Polygon()])
    mixed = shapely.GeometryCollection(
        [frame, inner, shapely.LinearRing([(30, 0), (31, 0), (31, 1)])]
    )
    cells = orthosdg.cells([mixed, shapely.box(3, 3, 6, 6), shapely.Point()])
    assert cells[0].covers(shapely.MultiPoint([(0.5, 0.5), (20, 9), (31, 1)]))
    assert cells[1].bounds == (2, 2, 7, 7)
    assert cells[2].is_empty


def test_a_geographic_crs_gives_true_distances(houses):
    in_metres = houses.translate(500_000, 6_700_000)
    expected = orthosdg.cells(in_metres, max_distance=20).area
    in_degrees = orthosdg.cells(in_metres.to_crs(4326), max_distance=20)
    assert in_degrees.crs == 4326
    np.testing.assert_allclose(in_degrees.to_crs(3067).area, expected, rtol=3e-3)
    for planar in ({"planar": True}, {"geographic": False}):
        assert orthosdg.cells(in_metres.to_crs(4326), max_distance=1, **planar).total_bounds[3] > 61


def test_a_geographic_crs_that_cannot_be_used(houses):
    mislabelled = houses.scale(100, 100, origin=(0, 0)).set_crs(4326, allow_override=True)
    with pytest.warns(orthosdg.FlawWarning, match="not degrees"):
        assert orthosdg.cells(mislabelled, clip=(0, 0, 50, 50)).union_all().area == 2500
    with pytest.raises(orthosdg.Error, match="too large.*to_crs.*planar=True"):
        orthosdg.critical_area(houses.set_crs(4326, allow_override=True))


def test_within_comes_to_the_inputs_crs(houses):
    houses = houses.translate(500_000, 6_700_000)
    boundary = geopandas.GeoSeries([houses.union_all().envelope], crs=houses.crs)
    assert orthosdg.cells(houses, within=boundary.to_crs(4326)).area.sum() == pytest.approx(30 * 34)


def test_read_gives_every_kind_of_geometry(tmp_path):
    texts = [
        "POINT (0.1 2)",
        "MULTIPOINT (1 1, 2 2)",
        "MULTILINESTRING ((0 0, 1 1), (2 2, 3 4))",
        "GEOMETRYCOLLECTION EMPTY",
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((0 5, 1 5, 1 6, 0 5)))",
        "GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 0, 1 0))",
    ]
    (tmp_path / "a.wkt").write_text("\n".join(texts))
    assert orthosdg.read(tmp_path / "a.wkt").tolist() == shapely.from_wkt(texts).tolist()
    assert orthosdg.info(tmp_path / "a.wkt")["shapes"] == len(texts)


def test_decimals_give_what_the_command_gives(tmp_path, command):
    (tmp_path / "a.wkt").write_text(
        "POLYGON ((0.1 0.2, 0.4 0.5, 0.1 0.8, -0.2 0.5))\nPOINT (0.7 0.3)"
    )
    command("cells", "a.wkt", "-o", "command.wkt")
    expected = orthosdg.read(tmp_path / "command.wkt").tolist()
    assert orthosdg.cells(tmp_path / "a.wkt").tolist() == expected
    assert (
        orthosdg.cells(orthosdg.read(tmp_path / "a.wkt"), output=tmp_path / "b.wkt").tolist()
        == expected
    )
    assert (tmp_path / "b.wkt").read_text() == (tmp_path / "command.wkt").read_text()
