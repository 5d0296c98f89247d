import json
import os
import signal
import time

import cloudpickle
import dask
import distributed
import geopandas
import numpy as np
import pyarrow.parquet
import pytest
import shapely
from klayout import db

import orthosdg
import orthosdg.dask

pytestmark = pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")


@pytest.fixture(scope="module", autouse=True)
def client():
    settings = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        # A lost worker is given up after this time.
        dask.config.set({"distributed.comm.timeouts.connect": "10s"}),
        distributed.LocalCluster(**settings) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def partitioned(shapes, folder):
    folder.mkdir()
    for i, rows in enumerate(np.array_split(np.arange(len(shapes)), 11)):
        geopandas.GeoDataFrame(geometry=shapes.iloc[rows]).to_parquet(folder / f"part.{i}.parquet")
    return folder


def write_chip(path, has_any_angle):
    """A frame around all, with a strap and holes that hold islands, beside long wires and vias."""
    layout = db.Layout()
    layer = layout.layer(1, 0)
    top, via, window = map(layout.create_cell, ["TOP", "VIA", "WINDOW"])
    corners = [(0, 0), (0, 40), (35 if has_any_angle else 50, 40), (50, 0)]
    via.shapes(layer).insert(db.Polygon([db.Point(*corner) for corner in corners]))
    for box in [
        (0, 0, 300, 60),
        (0, 240, 300, 300),
        (0, 0, 60, 300),
        (240, 0, 300, 300),
        (100, 100, 140, 140),
        (140, 140, 170, 170),
        (60, 200, 100, 240),
        (100, 180, 120, 200),
    ]:
        window.shapes(layer).insert(db.Box(*box))
    top.insert(
        db.CellInstArray(
            via.cell_index(), db.Trans(), db.Vector(130, 0), db.Vector(0, 200), 140, 150
        )
    )
    top.insert(
        db.CellInstArray(
            window.cell_index(), db.Trans(-900, 0), db.Vector(300, 0), db.Vector(0, 300), 2, 100
        )
    )
    top.insert(
        db.CellInstArray(
            window.cell_index(), db.Trans(-300, -300), db.Vector(300, 0), db.Vector(0, -300), 60, 20
        )
    )
    for y in range(100, 30_000, 1400):
        top.shapes(layer).insert(db.Box(0, y, 18_000, y + 30))
    top.shapes(layer).insert(
        db.Region(db.Box(-9000, -9000, 50_000, 50_000)) - db.Box(-8000, -8000, 49_000, 49_000)
    )
    layout.write(str(path))
    return path


def assert_same_cells(folder, expected, error):
    rows = geopandas.read_parquet(folder)
    assert rows["shape"].tolist() == list(range(len(expected)))
    assert rows.is_valid.all()
    differs = ~shapely.equals_exact(rows.geometry.to_numpy(), np.asarray(expected))
    wrong = shapely.symmetric_difference(
        rows.geometry.to_numpy()[differs], np.asarray(expected)[differs]
    )
    assert shapely.area(wrong).sum() <= error


@pytest.mark.parametrize("crs", [3067, 4326])
def test_cells_of_a_flawed_map(town, tmp_path, crs):
    town = town.to_crs(crs)
    source = partitioned(town, tmp_path / "town")
    for options in (
        {},
        {"max_distance": 30, "within": town.dropna().iloc[:3].to_crs(3067).buffer(99)},
    ):
        with pytest.warns(orthosdg.FlawWarning) as here:
            expected = orthosdg.cells(town, **options)
        summary = orthosdg.dask.cells(source, tmp_path / "cells", region_segments=300, **options)
        assert len(summary["warnings"]) == sum(len(warning.message.flaws) for warning in here)
        assert_same_cells(tmp_path / "cells", expected, 1e-3 if crs == 3067 else 1e-12)
    assert geopandas.read_parquet(tmp_path / "cells").crs == town.crs
    assert len(os.listdir(tmp_path / "cells")) > 4


@pytest.mark.parametrize("crs", [3067, 4326])
def test_the_summary_has_the_commands_fields(town, tmp_path, command, crs):
    town = town.iloc[::10].to_crs(crs)
    (tmp_path / "town.geojson").write_text(town.to_json())
    expected = command("cells", "town.geojson", "--geographic" if crs == 4326 else "--planar")
    source = partitioned(town, tmp_path / "town")
    found = orthosdg.dask.cells(source, tmp_path / "cells", region_segments=100)
    assert found.keys() ^ expected.keys() == {"segments", "untiled_because"}
    assert (found["coordinates"], found["shapes"]) == (expected["coordinates"], len(town))
    for name in ("area", "perimeter"):
        assert found[name] == pytest.approx(expected[name], rel=1e-9)


def test_a_single_tile_gives_its_reason(tmp_path):
    point = geopandas.GeoDataFrame(geometry=[shapely.Point(0.5, 1)], crs=3067)
    point.to_parquet(tmp_path / "point.parquet")
    found = orthosdg.dask.cells(tmp_path / "point.parquet", tmp_path / "cells")
    assert (found["tiles"], found["grid"]) == (1, 0.1)
    assert found["untiled_because"] == "the input is smaller than two tiles"


def test_borders_and_critical_area_of_a_flawed_map(town, tmp_path):
    source = partitioned(town, tmp_path / "town")
    orthosdg.dask.borders(source, tmp_path / "borders", below=20, region_segments=300)
    found, expected = geopandas.read_parquet(tmp_path / "borders"), orthosdg.borders(town, below=20)
    assert found[["left", "right"]].values.tolist() == expected[["left", "right"]].values.tolist()
    np.testing.assert_allclose(found.length, expected.length, atol=1e-6)
    found, expected = (
        orthosdg.dask.critical_area(source, region_segments=300),
        orthosdg.critical_area(town),
    )
    assert (found.radii.tolist(), found.least_spacing) == (
        expected.radii.tolist(),
        expected.least_spacing,
    )
    np.testing.assert_allclose(found.critical_area, expected.critical_area, rtol=1e-6)
    assert found.average_critical_area == pytest.approx(expected.average_critical_area)
    assert (
        found.hot_spots.shapes[:5].tolist()
        == expected.hot_spots[["left", "right"]].values[:5].tolist()
    )


@pytest.mark.parametrize("has_any_angle", [False, True])
def test_cells_of_a_chip(tmp_path, has_any_angle):
    chip = write_chip(tmp_path / "chip.oas", has_any_angle)
    orthosdg.dask.cells(chip, tmp_path / "cells", region_segments=10_000)
    assert_same_cells(tmp_path / "cells", orthosdg.cells(chip), 1e-9)


class KillsOnce(distributed.WorkerPlugin):
    """Kills the worker that starts the fifth region."""

    def __init__(self, folder):
        self.folder = folder

    def transition(self, key, start, finish, **_):
        if key.startswith("map") and finish == "executing":
            (self.folder / key).touch()
            if len(list(self.folder.glob("map*"))) >= 5 and not (self.folder / "killed").exists():
                (self.folder / "killed").touch()
                os.kill(os.getpid(), signal.SIGKILL)


def test_a_lost_worker_changes_nothing(town, tmp_path, client, request):
    cloudpickle.register_pickle_by_value(request.module)
    client.register_plugin(KillsOnce(tmp_path), name="kills-once")
    orthosdg.dask.cells(
        partitioned(town, tmp_path / "town"), tmp_path / "cells", region_segments=200
    )
    client.unregister_worker_plugin("kills-once")
    assert (tmp_path / "killed").exists()
    assert_same_cells(tmp_path / "cells", orthosdg.cells(town), 1e-3)


def test_the_smallest_inputs(tmp_path):
    for shapes in (
        [],
        [None],
        [shapely.Point(1, 2)],
        [shapely.box(0, 0, 1, 1), shapely.Point(3, 0)],
    ):
        rows = geopandas.GeoDataFrame(geometry=shapes)
        rows.to_parquet(tmp_path / "a.parquet")
        orthosdg.dask.cells(tmp_path / "a.parquet", tmp_path / "cells")
        assert_same_cells(tmp_path / "cells", orthosdg.cells(rows), 0)
        found = orthosdg.dask.critical_area(tmp_path / "a.parquet")
        assert found.average_critical_area == pytest.approx(
            orthosdg.critical_area(rows).average_critical_area
        )


def test_a_refusal_leaves_the_output_alone(town, tmp_path, samples):
    source = partitioned(town, tmp_path / "town")
    (tmp_path / "cells").mkdir()
    (tmp_path / "cells" / "cells-0.parquet").write_text("precious")
    with pytest.raises(orthosdg.FlawError, match="overlap"):
        orthosdg.dask.cells(source, tmp_path / "cells", strict=True)
    with pytest.raises(orthosdg.Error, match="a cluster reads GDSII, OASIS and GeoParquet"):
        orthosdg.dask.cells(samples / "layout.wkt", tmp_path / "cells")
    with pytest.raises(orthosdg.Error, match="not an earlier result"):
        orthosdg.dask.cells(source, tmp_path)
    assert (tmp_path / "cells" / "cells-0.parquet").read_text() == "precious"
    assert sorted(os.listdir(tmp_path)) == ["cells", "town"]


def test_results_name_their_source_file_and_row(town, tmp_path):
    source = partitioned(town, tmp_path / "town")
    orthosdg.dask.cells(source, tmp_path / "cells", region_segments=900)
    orthosdg.dask.borders(source, tmp_path / "borders", below=5)
    parts = {
        part.name: geopandas.read_parquet(part).geometry.to_numpy() for part in source.iterdir()
    }
    cells, borders = (geopandas.read_parquet(tmp_path / name) for name in ("cells", "borders"))
    for rows, number, prefix in [
        (cells, "shape", "source"),
        (borders, "left", "left"),
        (borders, "right", "right"),
    ]:
        joined = [
            parts[file][row] for file, row in rows[[prefix + "_file", prefix + "_row"]].to_numpy()
        ]
        assert joined == town[rows[number]].tolist()


def test_no_part_is_passed_over(town, tmp_path):
    source = partitioned(town[:22], tmp_path / "town")
    (source / "more").symlink_to(partitioned(town[22:44], tmp_path / "elsewhere"))
    (source / "more" / "back").symlink_to(source)
    assert orthosdg.dask.cells(source, tmp_path / "cells")["shapes"] == 44
    for inside in (source / "cells", tmp_path / "elsewhere" / "cells"):
        with pytest.raises(orthosdg.Error, match="the output is inside the input"):
            orthosdg.dask.cells(source, inside)
    (source / "part.3.parquet").write_bytes(b"")
    with pytest.raises(orthosdg.Error, match=r"part\.3\.parquet: this part is empty"):
        orthosdg.dask.cells(source, tmp_path / "cells")


def test_a_crs_is_judged_as_on_one_machine(town, tmp_path):
    mislabelled = town[:22].set_crs(4326, allow_override=True)
    with pytest.warns(orthosdg.FlawWarning, match="are not degrees"):
        orthosdg.dask.cells(partitioned(mislabelled, tmp_path / "wrong"), tmp_path / "cells")
    assert_same_cells(tmp_path / "cells", orthosdg.cells(mislabelled), 1e-6)
    source = partitioned(town[:22], tmp_path / "mixed")
    geopandas.read_parquet(source / "part.3.parquet").to_crs(4326).to_parquet(
        source / "part.3.parquet"
    )
    orthosdg.dask.cells(source, tmp_path / "cells")
    assert_same_cells(tmp_path / "cells", orthosdg.cells(town[:22]), 1e-2)


def test_a_border_in_degrees_stays_shared_across_parts(tmp_path):
    plots = [
        shapely.box(10, 48, 16, 50),
        *(shapely.box(x / 4, 50, x / 4 + 0.25, 52) for x in range(40, 64)),
    ]
    plots = geopandas.GeoSeries(plots, crs=4326).translate(0.1)
    orthosdg.dask.cells(
        partitioned(plots, tmp_path / "plots"), tmp_path / "cells", strict=True, region_segments=60
    )
    assert_same_cells(tmp_path / "cells", orthosdg.cells(plots), 1e-9)


def test_an_interrupted_job_cancels_its_tasks(town, tmp_path, client, monkeypatch):
    gather = client.gather

    def interrupt_the_last_step(futures):
        if any(future.key.startswith("reduce") for future in futures):
            raise KeyboardInterrupt
        return gather(futures)

    monkeypatch.setattr(client, "gather", interrupt_the_last_step)
    # Like a notebook, pytest keeps the traceback, and so the futures.
    with pytest.raises(KeyboardInterrupt) as caught:
        orthosdg.dask.cells(
            partitioned(town, tmp_path / "town"), tmp_path / "cells", region_segments=200
        )
    futures = caught.traceback[-1].locals["futures"]
    assert all(future.cancelled() for future in futures)
    assert os.listdir(tmp_path) == ["town"]
    assert_only_these_tasks_remain(client, [])


def assert_only_these_tasks_remain(client, keys):
    def tasks():
        return client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.tasks))

    deadline = time.monotonic() + 30
    while tasks() != keys and time.monotonic() < deadline:
        time.sleep(0.05)
    assert tasks() == keys


@pytest.mark.parametrize("stop", [KeyboardInterrupt, orthosdg.Error])
def test_a_stopped_job_spares_the_clients_other_work(town, tmp_path, client, monkeypatch, stop):
    gather = client.gather

    def interrupt_the_last_step(futures):
        if not any(future.key.startswith("reduce") for future in futures):
            return gather(futures)
        distributed.wait(futures, return_when="FIRST_COMPLETED")
        raise KeyboardInterrupt

    source = partitioned(town, tmp_path / "town")
    own = client.submit(sum, [1, 2], pure=False)
    own.result()
    # The workers refuse this tolerance.
    options = {"tolerance": 1e-13} if stop is orthosdg.Error else {}
    with monkeypatch.context() as patch, pytest.raises(stop) as kept_with_its_futures:
        if stop is KeyboardInterrupt:
            patch.setattr(client, "gather", interrupt_the_last_step)
        orthosdg.dask.cells(source, tmp_path / "cells", region_segments=200, **options)
    assert_only_these_tasks_remain(client, [own.key])
    assert client.submit(abs, own).result(timeout=30) == 3
    assert orthosdg.dask.cells(source, tmp_path / "cells")["shapes"] == len(town)
    del kept_with_its_futures


def test_a_null_crs_is_not_mixed_with_a_known_one(tmp_path):
    (tmp_path / "parts").mkdir()
    for name, point, crs in (("0", (385_000, 6_672_000), 3067), ("1", (24.95, 60.17), None)):
        part = geopandas.GeoDataFrame(geometry=[shapely.Point(point)], crs=crs)
        part.to_parquet(tmp_path / "parts" / f"{name}.parquet")
    with pytest.raises(orthosdg.Error, match="1.parquet"):
        orthosdg.dask.borders(tmp_path / "parts", tmp_path / "borders")


@pytest.mark.filterwarnings("ignore:The geo metadata")
def test_spherical_edges_get_a_warning(tmp_path):
    shapes = [shapely.LineString([(-120, 49), (-95, 49)]), shapely.Point(-107.5, 49.6)]
    geopandas.GeoDataFrame(geometry=shapes, crs=4326).to_parquet(tmp_path / "line.parquet")
    table = pyarrow.parquet.read_table(tmp_path / "line.parquet")
    geo = json.loads(table.schema.metadata[b"geo"])
    geo["columns"]["geometry"]["edges"] = "spherical"
    table = table.replace_schema_metadata({"geo": json.dumps(geo)})
    pyarrow.parquet.write_table(table, tmp_path / "line.parquet")
    with pytest.warns(orthosdg.FlawWarning, match="spherical"):
        orthosdg.dask.borders(tmp_path / "line.parquet", tmp_path / "borders")
    with pytest.warns(orthosdg.FlawWarning, match="spherical"):
        orthosdg.borders(tmp_path / "line.parquet")


@pytest.mark.parametrize("box", [(-180, -90, 180, 90), (150, 40, 210, 80)])
def test_wide_extents_give_one_machines_cells(tmp_path, box):
    corners = np.random.default_rng(2).uniform(box[:2], np.subtract(box[2:], 0.2), (300, 2))
    ponds = geopandas.GeoSeries(shapely.box(*corners.T, *(corners + 0.1).T), crs=4326)
    source = partitioned(ponds, tmp_path / "ponds")
    for options in ({}, {"max_distance": 200_000}):
        orthosdg.dask.cells(source, tmp_path / "cells", region_segments=200, **options)
        assert_same_cells(tmp_path / "cells", orthosdg.cells(ponds, **options), 1e-9)


def test_an_edge_that_goes_the_long_way_gets_its_warning(tmp_path):
    shapes = [*shapely.points([(x, 0) for x in range(-170, 171, 20)])]
    shapes.append(shapely.LineString([(170, 50), (-170, 50)]))
    source = partitioned(geopandas.GeoSeries(shapes, crs=4326), tmp_path / "world")
    (warning,) = orthosdg.dask.cells(source, tmp_path / "cells")["warnings"]
    assert "shape 18 has an edge that spans over 180 degrees" in warning
