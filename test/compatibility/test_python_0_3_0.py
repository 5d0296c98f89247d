"""A program written against what release 0.3.0 added, and its pickles: do not adapt them."""

import csv
import pickle
from pathlib import Path

import geopandas
import pytest
import shapely

import orthosdg

BAR = [shapely.box(0, 0, 10, 4)]
SAMPLES = Path(__file__).parents[2] / "examples/samples"


def results(folder):
    return {
        "arcs": orthosdg.offsets(BAR, 1, return_arcs=True)[1],
        "places": orthosdg.medial_axis(BAR, above=3, by_place=True),
        "process": orthosdg.critical_area(
            SAMPLES / "stack.gds",
            tech=SAMPLES / "stack.lyt",
            peak=0.1,
            power=2,
            largest=5,
            layer_density={"met1": 2e-8, "met2": 1e-8},
            hot_spots=2,
            pairs=folder / "pairs.csv",
        ),
    }


@pytest.mark.parametrize("is_stored", [False, True])
def test_results(is_stored, tmp_path):
    stored = Path(__file__).with_name("results_0_3_0.pickle")
    found = pickle.loads(stored.read_bytes()) if is_stored else results(tmp_path)
    arcs, places, process = found["arcs"], found["places"], found["process"]
    assert ((arcs.sweep > 0).sum(), arcs.offsets.tolist(), arcs.row.tolist()) == (4, [0, 8], [0])
    assert (places.shape[0], places.least_width[0], places.greatest_width[0]) == (0, 3, 4)
    assert (process.power, process.largest, len(process.hot_spot_names)) == (2, 5, 2)
    assert (process.by_layer[0].density, process.single_cut_vias >= 0) == (2e-8, True)


def test_the_columns_of_pairs(tmp_path):
    results(tmp_path)
    columns = "layer first second critical_area spacing x y first_x first_y second_x second_y"
    header = next(csv.reader((tmp_path / "pairs.csv").open()))
    assert header[:13] == [*columns.split(), "first_number", "second_number"]


def test_offsets_points_and_files(tmp_path):
    assert shapely.area(orthosdg.offsets(BAR, step=-0.75)).tolist() == [21.25, 7]
    assert orthosdg.buffer(BAR, -1.04, decimals=1)[0].bounds == (1, 1, 9, 3)
    bars = geopandas.GeoDataFrame({"name": ["a"]}, geometry=BAR, crs=3067)
    orthosdg.centerlines(bars, through=[(0, 2), (10, 2)], output=tmp_path / "a.parquet")
    row = geopandas.read_parquet(tmp_path / "a.parquet").iloc[0]
    assert (row["shape"], row["length"], row["name"]) == (0, 10, "a")
