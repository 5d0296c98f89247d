import json
import subprocess

import geopandas
import numpy as np
import pandas
import pyproj
import pytest
import shapely

import orthosdg
from orthosdg._crs import angles_of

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


def geojson_file(path, shapes, crs=None):
    """The CRS is a name or a whole member."""
    features = [
        {"type": "Feature", "properties": {}, "geometry": shapely.geometry.mapping(shape)}
        for shape in shapes
    ]
    member = {"type": "name", "properties": {"name": crs}} if isinstance(crs, str) else crs
    collection = {"type": "FeatureCollection", "features": features}
    path.write_text(json.dumps(collection | ({"crs": member} if crs else {})))
    return path


def test_heights_do_not_make_another_system(command, tmp_path):
    wells = shapely.points([(120_010, 487_010, 2), (120_090, 487_010, 3)])
    block = shapely.box(120_000, 487_000, 120_100, 487_050)
    houses = geojson_file(tmp_path / "houses.geojson", wells, "urn:ogc:def:crs:EPSG::7415")
    within = geojson_file(tmp_path / "block.geojson", [block], "urn:ogc:def:crs:EPSG::28992")
    assert command("cells", houses, "--within", within, "--strict")["warnings"] == []
    assert shapely.area(orthosdg.cells(houses, within=within)).tolist() == [2500, 2500]


def test_degrees_get_their_warning_whatever_their_code(command, tmp_path):
    points = shapely.points([(12.1, 42.1), (12.2, 42.1)])
    path = geojson_file(tmp_path / "points.geojson", points, "urn:ogc:def:crs:EPSG::6706")
    (warning,) = command("cells", path, "--max-distance", 100)["warnings"]
    assert "the coordinates are degrees" in warning


def test_the_commands_table_agrees_with_pyproj():
    """The codes in the table are those of one version of PROJ, so the newest are left out."""
    codes = [int(info.code) for info in pyproj.database.query_crs_info("EPSG")]
    for code in [code for code in codes if not 9900 < code < 20_000][::7]:
        from_table, from_proj = angles_of(f"EPSG:{code}"), angles_of(pyproj.CRS(code))
        assert (from_table is None) == (from_proj is None), code
        if from_proj is not None:
            assert from_table[:2] == pytest.approx(from_proj[:2], rel=1e-12), code
            assert from_table[2] == from_proj[2], code


def test_linked_systems_are_told_apart(command, tmp_path, capfd):
    def linked(code, shapes):
        link = {"href": f"http://example.org/ref/epsg/{code}/proj4/", "type": "proj4"}
        member = {"type": "link", "properties": link}
        return geojson_file(tmp_path / f"{code}.geojson", shapes, member)

    with pytest.raises(subprocess.CalledProcessError):
        command("cells", linked(2263, HOUSES), "--within", linked(32618, LIMIT))
    message = capfd.readouterr().err
    assert "2263" in message
    assert "32618" in message


def test_geojson_without_a_crs_is_in_degrees_beside_projected_data(command, tmp_path):
    wells = geopandas.GeoSeries(shapely.points([(24.94, 60.17), (24.96, 60.17)]), crs=4326)
    wells = wells.to_crs(3067)
    district = geojson_file(tmp_path / "district.geojson", [shapely.box(24.9, 60.1, 25, 60.2)])
    cells = orthosdg.cells(wells, within=district, strict=True)
    assert cells.area.tolist() == pytest.approx([30.9e6] * 2, rel=2e-3)
    summary = command("cells", saved(wells, tmp_path / "wells.geojson"), "--within", district)
    assert any("degrees" in warning for warning in summary["warnings"])


DEGREES_BY_ANOTHER_NAME = (
    'GEOGCS["Geographic",DATUM["WGS84",SPHEROID["WGS84",6378137,298.257223563]],'
    'PRIMEM["Greenwich",0],UNIT["Decimal_Degree",0.0174532925199433]]'
)


@pytest.mark.parametrize(
    "crs", [4326, "IAU_2015:49900", "IAU_2015:30100", DEGREES_BY_ANOTHER_NAME], ids=range(4)
)
def test_lengths_are_those_of_the_systems_own_body(crs):
    well = geopandas.GeoSeries([shapely.Point(2, -5)], crs=crs)
    rim = shapely.get_coordinates(orthosdg.cells(well, max_distance=100, strict=True))
    reach = well.crs.get_geod().inv(*np.broadcast_to((2, -5), rim.shape).T, *rim.T)[2]
    np.testing.assert_allclose(reach, 100, rtol=1e-5)


@pytest.mark.parametrize(("crs", "cause"), [(4807, "grad"), ("IAU_2015:49902", "planetocentric")])
def test_other_angles_are_refused(crs, cause):
    well = geopandas.GeoSeries([shapely.Point(2, -5)], crs=crs)
    with pytest.raises(orthosdg.Error, match=cause):
        orthosdg.cells(well, max_distance=100)
    assert orthosdg.cells(well, max_distance=1, planar=True).iloc[0].area == pytest.approx(
        3.14, 0.01
    )


def test_the_command_takes_the_ellipsoid_from_the_crs(command, tmp_path):
    def spacing_in(name):
        geojson_file(tmp_path / "two.geojson", shapely.points([(0, 0), (1, 0)]), name)
        summary = command("borders", "two.geojson", "--geographic")
        return summary["least_spacing"], len(summary["warnings"])

    assert spacing_in("EPSG:4326") == (pytest.approx(111_319.5, 1e-5), 0)
    assert spacing_in("IAU_2015:49900") == (pytest.approx(59_274.7, 1e-5), 0)
    assert spacing_in("LOCAL:1") == (pytest.approx(111_319.5, 1e-5), 1)
