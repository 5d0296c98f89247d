"""Results that were pickled by releases 374ed9c and 0.2.0: do not adapt them, nor this program.

They are of two wires, box(0, 0, 10, 2) and box(0, 4, 10, 6), unless a test says otherwise.
"""

import dataclasses
import math
import pickle
from pathlib import Path

import pytest
import shapely

import orthosdg


def load(release):
    return pickle.loads(Path(__file__).with_name(f"results_{release}.pickle").read_bytes())


@pytest.fixture(params=["374ed9c", "0_2_0"])
def results(request):
    return load(request.param)


@pytest.fixture(params=["as stored", "pickled again"])
def newer(request):
    results = load("0_2_0")
    return results if request.param == "as stored" else pickle.loads(pickle.dumps(results))


def parts_of(value):
    yield value
    if dataclasses.is_dataclass(value):
        parts = [getattr(value, field.name) for field in dataclasses.fields(value)]
    else:
        parts = value if isinstance(value, tuple | list) else getattr(value, "flaws", [])
    for part in parts:
        yield from parts_of(part)


def test_each_result_has_all_of_todays_fields(results):
    records = [part for part in parts_of(list(results.values())) if dataclasses.is_dataclass(part)]
    assert {orthosdg.Lines, orthosdg.CriticalArea, orthosdg.Flaw} <= set(map(type, records))
    for record in records:
        assert vars(record).keys() >= {field.name for field in dataclasses.fields(record)}


def test_lines(results):
    axis, borders = results["medial_axis"], results["borders"]
    assert shapely.length(axis).sum() == pytest.approx(8 + 4 * math.sqrt(2))
    assert (axis.offsets.tolist(), axis.radii.max()) == ([0, 2, 4, 6, 8, 10], 1)
    assert borders[0].equals(shapely.LineString([(0, 3), (10, 3)]))
    assert (borders.shapes.tolist(), borders.clearance.tolist()) == ([[0, 1]], [1])
    assert borders.nearest[0, :, 1].tolist() == [2, 4]


def test_critical_area(results):
    found = results["critical_area"]
    assert found.radii.tolist() == [1, 2]
    assert found.critical_area.tolist() == pytest.approx([0, 20])
    assert (found.peak, found.least_spacing, found.clip) == (1, 2, (0, 0, 10, 6))
    assert found.average_critical_area == pytest.approx(7.5)
    assert found.yield_ == pytest.approx(math.exp(-0.075))
    assert found.hot_spots.shapes.tolist() == [[0, 1]]
    assert (found.nets, found.by_layer, found.hot_spot_layers) == (None, (), ())


def test_flaws_of_two_boxes_that_overlap(results):
    assert isinstance(results["flaw_warning"], orthosdg.FlawWarning)
    assert isinstance(results["flaw_error"], orthosdg.FlawError)
    for name in ("flaw_warning", "flaw_error"):
        [flaw] = results[name].flaws
        assert (flaw.kind, flaw.shapes, flaw.labels) == ("overlaps", (0, 1), ("a", "b"))
        assert flaw.message in str(results[name])


def test_what_errors_gained(newer):
    assert newer["flaw_error"].flaws[0].place == (3, 1)
    error = newer["error"]
    assert (type(error), error.kind) == (orthosdg.Error, "bad option")
    assert str(error) == "tolerance: expected a positive number"


def test_critical_area_of_a_frame(newer):
    found = newer["critical_area_of_frame"]
    [spot] = found.hot_spots.itertuples()
    assert (spot.left, spot.right, spot.critical_area) == ("low", "high", 7.5)
    assert (found.hot_spots.crs, spot.geometry.length, found.stretches[0].length) == (3067, 2, 10)


def test_critical_area_of_the_sample_stack(newer):
    found = newer["stack"]
    layers = [(layer.layer, layer.shapes, layer.nets) for layer in found.by_layer]
    assert (found.nets, layers) == (6, [("68/20", 12, 6), ("69/20", 6, 6)])
    assert sum(layer.critical_area for layer in found.by_layer) == pytest.approx(
        found.critical_area
    )
    assert len(found.hot_spots) == len(found.stretches) == len(found.hot_spot_layers) == 15


def test_enclosed_cells(newer):
    plots = newer["enclosed_cells"]
    assert (plots.shape.tolist(), plots.enclosure.tolist()) == ([0, 1, -1], [0, 0, 1])
    assert shapely.area(plots.geometry).tolist() == [30, 30, 1]


@pytest.mark.parametrize("name", ["diagram", "diagram_of_frame"])
def test_diagram_of_three_points(newer, name):
    diagram = newer[name]
    assert (diagram.vertices.tolist(), diagram.clearance.tolist()) == ([[2, 1]], [math.sqrt(5)])
    assert diagram.sites[:, 0].tolist() == [[0, 0], [0, 2], [4, 0]]
    assert diagram.edges.tolist() == [[0, -1]] * 3
    assert (diagram.site_shapes[diagram.edge_sites] == diagram.edge_shapes).all()
    assert diagram.is_primary.all() and not diagram.is_interior.any()
    assert not diagram.edges.flags.writeable
    assert [curve.coords[1] for curve in diagram.curves()] == [(0, 1), (2, 0), (2.5, 2)]
    assert getattr(diagram.curves(), "crs", None) == (None if name == "diagram" else 3067)
    assert diagram._repr_svg_().rstrip().endswith("</svg>")
