"""Objects of other libraries, whose ``crs`` is not pyproj's, and frames with odd columns."""

import json
import sys

import fiona
import geojson
import geopandas
import numpy as np
import pandas
import pyproj
import pytest
import shapely

import orthosdg

WELLS = geopandas.GeoSeries(shapely.points([(10, 10), (70, 10)]), crs=32633).translate(5e5, 55e5)
FIELD = geopandas.GeoSeries([shapely.box(0, 0, 100, 50)], crs=32633).translate(5e5, 55e5)


class Layer(list):
    def __init__(self, shapes, crs):
        super().__init__(shapes)
        self.crs = crs


def by_fiona(shapes, path):
    shapes.to_file(path.with_suffix(".gpkg"))
    return fiona.open(path.with_suffix(".gpkg"))


def by_geojson(shapes, path):
    name = {"type": "name", "properties": {"name": shapes.crs.to_string()}}
    # The library rounds coordinates to 6 digits, which is a decimetre in degrees.
    return geojson.loads(json.dumps({**shapes.__geo_interface__, "crs": name}))


def with_a_crs_object_as_member(shapes, path):
    return {**shapes.__geo_interface__, "crs": fiona.crs.CRS.from_epsg(shapes.crs.to_epsg())}


def with_a_code(shapes, path):
    return Layer(shapes, shapes.crs.to_epsg())


LOADERS = [by_fiona, by_geojson, with_a_crs_object_as_member, with_a_code]


@pytest.mark.parametrize("load", LOADERS)
def test_a_foreign_crs_is_heeded_and_written(load, tmp_path):
    wells, field = load(WELLS, tmp_path / "wells"), load(FIELD.to_crs(4326), tmp_path / "field")
    cells = orthosdg.cells(wells, within=field, strict=True, output=tmp_path / "a.geojson")
    assert shapely.area(cells) == pytest.approx([2000, 3000], rel=0.01)
    assert geopandas.read_file(tmp_path / "a.geojson").crs == WELLS.crs


@pytest.mark.parametrize("load", LOADERS)
def test_foreign_degrees_are_planar_unless_asked_for_as_in_a_file(load, tmp_path):
    wells = load(WELLS.to_crs(4326), tmp_path / "wells")
    with pytest.warns(orthosdg.FlawWarning, match="are degrees, but are taken as planar"):
        cells = orthosdg.cells(wells, max_distance=1e-4, tolerance=1e-8, strict=True)
    assert shapely.area(cells) == pytest.approx(np.pi * 1e-8, rel=0.01)
    cells = orthosdg.cells(wells, max_distance=20, tolerance=0.01, geographic=True)
    areas = geopandas.GeoSeries(cells, crs=4326).to_crs(WELLS.crs).area
    assert areas.to_numpy() == pytest.approx(np.pi * 400, rel=0.01)


def test_the_degrees_that_gdal_assumes_for_geojson_do_not_count_against_metres(tmp_path):
    (tmp_path / "a.geojson").write_text(json.dumps(FIELD.__geo_interface__))
    with fiona.open(tmp_path / "a.geojson") as field:
        assert field.crs.is_geographic
        assert orthosdg.cells(WELLS, within=field, strict=True).area.tolist() == [2000, 3000]


@pytest.mark.parametrize("has_pyproj", [True, False])
@pytest.mark.parametrize(
    "crs", [fiona.crs.CRS(), "", {}, [1], print, object(), shapely.Point(0, 0), np.arange(3)]
)
def test_what_is_no_crs_is_passed_over(crs, has_pyproj, tmp_path, monkeypatch):
    field = Layer(FIELD, "EPSG:32633")
    wells = Layer(WELLS, crs)
    if not has_pyproj:
        monkeypatch.setitem(sys.modules, "pyproj", None)
    cells = orthosdg.cells(wells, within=field, strict=True, output=tmp_path / "a.geojson")
    assert shapely.area(cells).tolist() == [2000, 3000]
    assert "crs" not in json.loads((tmp_path / "a.geojson").read_text())


def test_fiona_names_its_crs_without_pyproj(tmp_path, monkeypatch):
    wells, field = by_fiona(WELLS, tmp_path / "a"), by_fiona(FIELD, tmp_path / "b")
    elsewhere = by_fiona(FIELD.to_crs(pyproj.CRS(32632)), tmp_path / "c")
    monkeypatch.setitem(sys.modules, "pyproj", None)
    assert shapely.area(orthosdg.cells(wells, within=field)).tolist() == [2000, 3000]
    with pytest.raises(orthosdg.Error, match="different CRSs"):
        orthosdg.cells(wells, within=elsewhere)


@pytest.mark.parametrize(
    ("names", "written"),
    [
        (["n", "n", "n"], ["n", "n.1", "n.2"]),
        (["n", "n", "n.1"], ["n", "n.2", "n.1"]),
        ([1, "1", ("a", 2)], ["1", "1.1", "('a', 2)"]),
        ([pandas.NA, None, "columns"], ["<NA>", "None", "columns"]),
    ],
)
def test_every_column_is_written_whatever_its_name(names, written, tmp_path):
    columns = pandas.Index(names, dtype=object, tupleize_cols=False)
    frame = geopandas.GeoDataFrame([[1, 2, 3], [4, 5, 6]], columns=columns, geometry=WELLS)
    assert len(orthosdg.cells(frame, output=tmp_path / "a.geojson")) == 2
    second = json.loads((tmp_path / "a.geojson").read_text())["features"][1]
    assert second["properties"] == {"shape": 1, **dict(zip(written, [4, 5, 6], strict=True))}


def test_odd_labels_and_values_are_written(tmp_path):
    def features(shapes):
        orthosdg.cells(shapes, output=tmp_path / "a.geojson")
        return json.loads((tmp_path / "a.geojson").read_text())["features"]

    assert [row["id"] for row in features(WELLS.set_axis(["columns", "crs"]))] == ["columns", "crs"]
    values = np.fromiter([np.array(1.5), np.arange(2)], object)
    rows = features(geopandas.GeoDataFrame({"v": values}, geometry=WELLS))
    assert [row["properties"]["v"] for row in rows] == [1.5, [0, 1]]
