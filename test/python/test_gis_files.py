"""GIS files through the system's GDAL, and through GeoPandas, read back by pyogrio's own GDAL."""

import datetime as dt
import gzip
import json
import os
import subprocess
import sys

import distributed
import ezdxf
import geopandas
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

import orthosdg
import orthosdg.dask

SHAPES = [
    shapely.box(0.1, 0, 10, 10 / 3),
    shapely.MultiPolygon([shapely.box(20, 0, 30, 10), shapely.box(-30, 0, -25, 10)]),
    shapely.box(0, 30, 30, 34),
]


@pytest.fixture
def typed():
    columns = {
        "nimi": ["Töölö 北京", None, "2020-01-02"],
        "big": pd.array([2**53 + 1, None, -7], "Int64"),
        "small": np.array([1, 2, 3], np.int32),
        "whole": [1.0, 2.0, np.nan],
        "moment": pd.to_datetime(["2020-01-02T03:04:05.678", None, "1901-12-31T23:59:59.000"]),
        "empty": [np.nan] * 3,
        "Shape": ["=1+1", "b", "c"],
    }
    return geopandas.GeoDataFrame(columns, geometry=SHAPES, crs=32635)


def run(folder, *arguments, stdin=None, **environment):
    script = [sys.executable, "-c", "import _orthosdg_command; _orthosdg_command.main()"]
    return subprocess.run(
        [*script, *map(str, arguments)],
        cwd=folder,
        input=stdin,
        capture_output=True,
        env={**os.environ, **environment},
    )


def rows_of(path):
    """Through Arrow, which keeps large integers beside nulls."""
    return pyogrio.read_arrow(path)[1].to_pydict()


def same_points(first, second):
    return all(
        np.array_equal(*(np.unique(shapely.get_coordinates(g), axis=0) for g in pair))
        for pair in zip(first, second, strict=True)
    )


@pytest.mark.filterwarnings("ignore::UserWarning", "ignore::RuntimeWarning")
@pytest.mark.parametrize("suffix", ["gpkg", "fgb", "shp"])
@pytest.mark.parametrize("by_command", [True, False])
def test_attributes_their_types_and_the_crs_survive(suffix, by_command, typed, command, tmp_path):
    typed.to_file(source := tmp_path / "in.gpkg")
    target = tmp_path / f"out.{suffix}"
    command("cells", source, "-o", target) if by_command else orthosdg.cells(source, output=target)
    rows, info = rows_of(target), pyogrio.read_info(target)
    assert info["crs"] == "EPSG:32635"
    assert rows["shape"] == [0, 1, 2]
    assert rows["nimi"] == ["Töölö 北京", None, "2020-01-02"]
    assert rows["big"] == [2**53 + 1, None, -7]
    assert rows["input_Shape"[: 10 if suffix == "shp" else None]] == ["=1+1", "b", "c"]
    assert (rows["whole"], rows["empty"]) == ([1.0, 2.0, None], [None] * 3)
    moments = [value and pd.Timestamp(value).tz_localize(None) for value in rows["moment"]]
    assert moments == [typed.moment[0], None, typed.moment[2]]
    types = dict(zip(info["fields"], info["dtypes"], strict=True))
    expected = {"small": "int32", "big": "int64", "whole": "float64", "empty": "float64"}
    assert {name: types[name] for name in expected} == expected
    assert same_points(geopandas.read_file(target).geometry, orthosdg.cells(typed))


def test_dates_booleans_bytes_lists_and_keys_survive(command, tmp_path):
    point = {"type": "Point", "coordinates": [0, 0]}
    values = {"day": "2020-02-29", "at": "2020-02-29T01:02:03+05:45", "is": True, "all": [1, 2]}
    features = [
        {"type": "Feature", "id": 70, "properties": values, "geometry": point},
        {
            "type": "Feature",
            "id": 90,
            "properties": {},
            "geometry": {**point, "coordinates": [5, 1]},
        },
    ]
    (tmp_path / "a.json").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    query = ["-dialect", "sqlite", "-sql", "select *, x'00ff41' as raw from a"]
    for step in (
        ["a.gpkg", "a.json", "-preserve_fid", "-lco", "FID=key"],
        ["b.gpkg", "a.gpkg", *query],
    ):
        subprocess.run(["ogr2ogr", *step], cwd=tmp_path, check=True, capture_output=True)
    for name in "ab":
        command("cells", f"{name}.gpkg", "--planar", "-o", "out.gpkg")
        before, after = rows_of(tmp_path / f"{name}.gpkg"), rows_of(tmp_path / "out.gpkg")
        assert all(after[key] == before[key] for key in before.keys() - {"geom"})
    assert (after["day"], after["raw"][0]) == ([dt.date(2020, 2, 29), None], b"\0\xffA")
    orthosdg.cells(tmp_path / "b.gpkg", planar=True, output=tmp_path / "out.gpkg")
    after = rows_of(tmp_path / "out.gpkg")
    assert all(after[key] == before[key] for key in ("day", "is", "all", "raw"))
    command("cells", "a.gpkg", "--planar", "-o", "out.gpkg")
    assert list(geopandas.read_file(tmp_path / "out.gpkg", fid_as_index=True).index) == [70, 90]
    command("cells", "a.gpkg", "--planar", "-o", "out.geojson")
    first = json.loads((tmp_path / "out.geojson").read_text())["features"][0]
    assert (first["id"], first["properties"]["at"]) == (70, values["at"])


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_shapefiles_widest_integers_keep_their_digits(command, tmp_path):
    geopandas.GeoDataFrame({"n": [2**63 - 1] * 3}, geometry=SHAPES, crs=3067).to_file(
        tmp_path / "a.shp"
    )
    command("cells", "a.shp", "-o", "b.gpkg")
    assert rows_of(tmp_path / "b.gpkg")["n"] == [2**63 - 1] * 3


@pytest.mark.parametrize("suffix", ["shp", "fgb"])
def test_holes_stay_holes_and_an_empty_pass_is_kept_or_named(suffix, command, tmp_path):
    frames = [
        shapely.box(-n, -n, n, n).difference(shapely.box(4 - n, 4 - n, n - 4, n - 4))
        for n in (9, 20)
    ]
    (tmp_path / "a.wkt").write_text(shapely.MultiPolygon(frames).wkt)
    summary = command("offset", "a.wkt", "--distance=0,-9", "-o", f"b.{suffix}")
    found = geopandas.read_file(tmp_path / f"b.{suffix}").geometry
    assert found[0].is_valid and found[0].equals(shapely.MultiPolygon(frames))
    assert {part.exterior.is_ccw for part in found[0].geoms} == {suffix != "shp"}
    assert len(found) + sum("without a geometry" in text for text in summary["warnings"]) == 2


@pytest.mark.parametrize(
    "job",
    ["build", "medial-axis", "medial-axis --by-place", "centerline", "borders", "critical-area",
     "offset --distance 1,-99", "offset --each --distance 1", "cells --enclosures in.fgb"],
)  # fmt: skip
def test_each_verb_writes_the_features_that_geojson_has(job, typed, command, tmp_path):
    typed[["nimi", "geometry"]].to_file(tmp_path / "in.fgb", SPATIAL_INDEX="NO")
    for suffix in ("geojson", "gpkg"):
        command(*job.split(), "in.fgb", "-o", f"out.{suffix}")
    features = json.loads((tmp_path / "out.geojson").read_text())["features"]
    rows = rows_of(tmp_path / "out.gpkg")
    for name, values in features[0]["properties"].items():
        found = [json.loads(v) if isinstance(values, list) else v for v in rows[name]]
        assert found == [feature["properties"][name] for feature in features]
    shapes = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    assert same_points(shapely.from_wkb(rows["geom"]), shapes)


@pytest.mark.parametrize("name", ["my map", 'it\'s "here" $(x)', "-dash", "gpkg_ä"])
@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_path_may_have_any_characters(name, suffix, houses, command, tmp_path):
    houses.to_file(tmp_path / f"{name}.{suffix}", **{"layer": "a"} if suffix == "gpkg" else {})
    done = run(tmp_path, "cells", f"--output={name}2.{suffix}", "--", f"{name}.{suffix}")
    assert done.returncode == 0
    orthosdg.cells(houses, output=tmp_path / f"{name}3.{suffix}")
    for number in "23":
        assert rows_of(tmp_path / f"{name}{number}.{suffix}")["floors"] == [1, 2, 3]


def test_layers_are_chosen_by_name(houses, command, tmp_path):
    houses.to_file(tmp_path / "a.gpkg", layer="2020.1")
    geopandas.GeoSeries([shapely.box(-5, -5, 35, 20)], crs=3067).to_file(
        tmp_path / "a.gpkg", layer="blocks"
    )
    assert command("info", "a.gpkg")["layers"] == ["2020.1", "blocks"]
    assert b"choose one with --layer" in run(tmp_path, "cells", "a.gpkg").stderr
    assert b"its layers are 2020.1, blocks" in run(tmp_path, "cells", "a.gpkg", "--layer=x").stderr
    choice = ["--layer", "2020.1", "--enclosures", "a.gpkg", "--file-layer", "blocks"]
    command("cells", "a.gpkg", *choice, "-o", "b.fgb")
    assert geopandas.read_file(tmp_path / "b.fgb").area.tolist() == [500, 500]


def test_a_system_without_a_code_is_kept_and_recognised(houses, command, tmp_path):
    own = "+proj=tmerc +lon_0=23.25 +k=0.9 +ellps=GRS80"
    houses = houses.set_crs(own, allow_override=True)
    for name in ("a.gpkg", "b.shp"):
        houses.to_file(tmp_path / name)
    houses.set_crs(3067, allow_override=True).to_file(tmp_path / "c.shp")
    command("cells", "a.gpkg", "--within", "b.shp", "-o", "d.gpkg")
    assert geopandas.read_file(tmp_path / "d.gpkg").crs.equals(houses.crs)
    assert b"bring it there" in run(tmp_path, "cells", "a.gpkg", "--within", "c.shp").stderr


def test_degrees_on_an_ellipsoid_without_a_code_have_its_lengths(command, tmp_path):
    points = geopandas.GeoSeries.from_xy([0, 1], [0, 0], crs="+proj=longlat +R=1000000")
    points.to_file(tmp_path / "a.gpkg")
    found = command("borders", "a.gpkg", "--geographic")
    assert found["least_spacing"] == pytest.approx(np.radians(1e6), 1e-3)
    assert "degrees, but are taken as planar" in command("borders", "a.gpkg")["warnings"][0]


@pytest.mark.parametrize("by_command", [True, False])
def test_an_older_file_goes_whole_and_only_for_a_complete_one(by_command, houses, tmp_path):
    houses.to_file(tmp_path / "out.shp")
    (tmp_path / "out.qix").write_text("an index of the old shapes")
    (tmp_path / "good.wkt").write_text("POINT (0 0)\nPOINT (4 1)")
    (tmp_path / "flawed.wkt").write_text("POINT (0 0)\nPOINT (0 0)")
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}

    def succeeds(name):
        if by_command:
            return run(tmp_path, "cells", name, "--strict", "-o", "out.shp").returncode == 0
        try:
            with pytest.warns(UserWarning, match="crs"):
                orthosdg.cells(tmp_path / name, strict=True, output=tmp_path / "out.shp")
        except BaseException:
            return False
        return True

    assert not any(map(succeeds, ["flawed.wkt", "out.shp", "out.dbf"]))
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
    assert succeeds("good.wkt")
    assert {path.name for path in tmp_path.iterdir()} == before.keys() - {"out.qix", "out.prj"}
    assert rows_of(tmp_path / "out.shp")["shape"] == [0, 1]


def test_what_a_format_cannot_keep_gets_a_warning(samples, command):
    warnings = command("centerline", samples / "river.wkt", "-o", "a.shp")["warnings"]
    assert warnings == ["a.shp: the column 'radius' is too wide for the format, and is left out"]


@pytest.mark.parametrize("suffix", ["gpkg", "fgb", "shp"])
def test_an_empty_result_can_be_read(suffix, samples, command, tmp_path):
    command("centerline", samples / "river.wkt", "--min-width", "1000", "-o", f"a.{suffix}")
    assert geopandas.read_file(tmp_path / f"a.{suffix}").empty


def test_columns_that_gdal_has_no_type_for_become_text(houses, tmp_path):
    houses["plot"], houses["age"] = houses.centroid, pd.to_timedelta([1, 2, 3], "D")
    orthosdg.cells(houses, output=tmp_path / "a.gpkg")
    rows = rows_of(tmp_path / "a.gpkg")
    assert (rows["id"][0], rows["plot"][0], rows["age"][0][:6]) == ("z", "POINT (5 5)", "1 days")


def test_a_pipe_gzip_and_zip_are_read(houses, tmp_path):
    houses.to_file(tmp_path / "a.gpkg")
    houses.to_file(tmp_path / "b.shp.zip")
    (tmp_path / "c.gpkg.gz").write_bytes(gzip.compress(data := (tmp_path / "a.gpkg").read_bytes()))
    for name in ("-", "b.shp.zip", "c.gpkg.gz"):
        assert json.loads(run(tmp_path, "info", name, "--json", stdin=data).stdout)["area"] == 320


def test_a_file_that_is_cut_short_is_an_error(houses, tmp_path):
    for name in ("a.shp", "a.gpkg", "a.fgb"):
        houses.to_file(path := tmp_path / name)
        os.truncate(path, path.stat().st_size * 4 // 5)
        done = run(tmp_path, "cells", name)
        assert done.returncode == 2
        assert done.stderr.startswith(f"orthosdg: {name}: GDAL cannot read it".encode())


def test_a_drawing_gives_its_outlines_without_its_annotations(command, tmp_path):
    drawing = ezdxf.new(setup=True)
    space = drawing.modelspace()
    space.add_lwpolyline(
        [(0, 0), (20, 0), (20, 10), (0, 10)], close=True, dxfattribs={"layer": "cut"}
    )
    space.add_circle((50, 5), 4, dxfattribs={"layer": "Löcher"})
    space.add_text("POCKET", dxfattribs={"layer": "cut", "insert": (5, 5)})
    space.add_linear_dim((0, -3), (0, 0), (20, 0), dxfattribs={"layer": "cut"}).render()
    drawing.layout().add_line((-9, -9), (99, -9), dxfattribs={"layer": "cut"})
    drawing.saveas(tmp_path / "a.dxf")
    found = command("info", "a.dxf")
    assert (found["layers"][:2], found["shapes"]) == (["cut", "Löcher"], 2)
    summary = command("offset", "a.dxf", "--layer", "cut", "--distance", "-1", "-o", "a.wkt")
    assert "parts of dimensions or entities of paper space" in summary["warnings"][0]
    with pytest.warns(orthosdg.FlawWarning, match="paper space"):
        assert orthosdg.offsets(tmp_path / "a.dxf", -1, layer="cut").area.tolist() == [144]
    assert shapely.from_wkt((tmp_path / "a.wkt").read_text()).equals(shapely.box(1, 1, 19, 9))


def test_without_gdal_the_message_says_what_to_install(houses, samples, tmp_path):
    houses.to_file(tmp_path / "a.gpkg")
    for arguments in (["a.gpkg"], [samples / "river.wkt", "-o", "b.shp"]):
        done = run(tmp_path, "cells", *arguments, ORTHOSDG_GDAL="nowhere.so")
        assert done.returncode == 2 and b"apt-get install gdal-bin" in done.stderr


def test_python_without_geopandas_turns_to_gdal(houses, tmp_path):
    houses.to_file(tmp_path / "a.gpkg")
    script = "import sys; sys.modules['geopandas'] = None; import orthosdg; "
    script += "assert len(orthosdg.cells('a.gpkg', output='b.fgb')) == 3"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert rows_of(tmp_path / "b.fgb")["floors"] == [1, 2, 3]


def test_geoparquet_keeps_a_frames_columns_and_index(typed, tmp_path):
    typed.index = pd.Index(["x", "y", "z"], name="code")
    blocks = [shapely.box(-40, -5, 40, 20), shapely.box(50, 0, 60, 9)]
    found = orthosdg.enclosed_cells(typed, blocks, output=tmp_path / "a.parquet")
    table = geopandas.read_parquet(tmp_path / "a.parquet")
    assert table.crs == typed.crs and same_points(table.geometry, found.geometry)
    assert table["code"][:2].tolist() == ["x", "y"] and table.iloc[2, 2:-1].isna().all()
    assert (table.big[0], table.small.dtype, table.moment[0]) == (
        2**53 + 1,
        "Int32",
        typed.moment.x,
    )


def test_a_path_may_be_a_folder_of_geoparquet(houses, tmp_path):
    (tmp_path / "parts").mkdir()
    houses[:2].to_parquet(tmp_path / "parts" / "a.parquet")
    houses[2:].to_crs(3857).to_parquet(tmp_path / "parts" / "b.parquet")
    (tmp_path / "parts" / "README").write_text("two parts")
    cells = orthosdg.cells(tmp_path / "parts")
    assert cells.crs == houses.crs and list(cells.index) == list(houses.index)
    assert cells.area.to_numpy() == pytest.approx(orthosdg.cells(houses).area, 1e-6)


@pytest.mark.parametrize(
    "part", [shapely.Point(0, 0), shapely.LineString([(0, 0), (3, 1)]), shapely.box(0, 0, 3, 1)]
)
@pytest.mark.parametrize("is_multi", [False, True])
@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
def test_dask_reads_native_encodings_and_we_read_its_result(part, is_multi, tmp_path):
    shapes = geopandas.GeoSeries([part, None, part, part], crs=3067)
    shapes[2:] = [shapely.affinity.translate(part, 9 * i, i * i) for i in (1, 2)]
    shapes[0] = shapes[0].union(shapely.affinity.translate(part, 0, 50)) if is_multi else part
    frame = shapes.to_frame("geometry")
    frame.to_parquet(tmp_path / "a.parquet", geometry_encoding="geoarrow", row_group_size=3)
    with distributed.Client(processes=False, dashboard_address=None):
        orthosdg.dask.cells(tmp_path / "a.parquet", tmp_path / "cells")
    assert same_points(orthosdg.read(tmp_path / "cells"), orthosdg.cells(shapes))
