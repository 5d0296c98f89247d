import warnings

import geopandas
import numpy as np
import pytest
import shapely

import orthosdg

JOBS = [
    orthosdg.cells,
    orthosdg.centerlines,
    orthosdg.medial_axis,
    orthosdg.borders,
    orthosdg.critical_area,
    orthosdg.diagram,
]


@pytest.fixture
def flawed():
    shapes = [shapely.box(0, 0, 4, 4), None, shapely.box(3, 0, 5, 1)]
    return geopandas.GeoSeries(shapes, index=["hall", "lost", 70])


def test_flaws_are_warnings_that_name_the_labels(flawed):
    with pytest.warns(orthosdg.FlawWarning) as caught:
        cells = orthosdg.cells(flawed)
    missing, overlap = caught
    assert str(missing.message) == "shape 1 has no geometry (index label 'lost')"
    assert "index labels 'hall' and 70" in str(overlap.message)
    assert overlap.message.flaws[0].shapes == (0, 2)
    assert overlap.filename == __file__
    assert cells["lost"].is_empty and cells[70].covers(flawed[70])


def test_strict_names_every_offender_and_writes_nothing(flawed, tmp_path):
    for shapes, labels in ((flawed, [("lost",), ("hall", 70)]), (flawed.dropna(), [("hall", 70)])):
        with pytest.raises(orthosdg.FlawError, match="'hall' and 70") as error:
            orthosdg.cells(shapes, strict=True, output=tmp_path / "a.wkt")
        assert [flaw.labels for flaw in error.value.flaws] == labels
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_coordinate_that_is_not_finite_names_its_label(bad):
    shapes = geopandas.GeoSeries.from_xy([0, 1], [0, bad], index=["good", "bad"])
    with pytest.raises(orthosdg.Error, match=r"not finite \(index label 'bad'\)"):
        orthosdg.cells(shapes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_distance": -1}, "max_distance: expected a positive number"),
        ({"max_distance": "far"}, "max_distance: 'far'"),
        ({"threads": -2}, "threads"),
        ({"clip": (0, 0, 1)}, "clip: expected"),
        ({"clip": (0, 0, np.nan, 1)}, "clip: expected"),
        ({"layer": "1/0"}, "layer applies only to a file"),
        ({"within": [shapely.Point(0, 0)]}, "within needs polygons"),
        ({"output": "a.docx"}, "a.docx"),
    ],
)
def test_bad_options_are_named_as_python_has_them(houses, options, message):
    with pytest.raises(orthosdg.Error, match=message):
        orthosdg.cells(houses, **options)


def test_what_is_no_input_is_refused(houses):
    for shapes in (5, None, b"bytes", ["POINT (0 0)"], [shapely.Point(0, 0), 7]):
        with pytest.raises(TypeError, match="expected"):
            orthosdg.cells(shapes)
    for shapes in (
        np.zeros((3, 3)),
        np.zeros(4),
        {"type": "Blob"},
        [(0, 0), (1,)],
        np.array(["a"]),
    ):
        with pytest.raises(orthosdg.Error):
            orthosdg.cells(shapes)
    with pytest.raises(FileNotFoundError):
        orthosdg.read("none.gds")
    with pytest.raises(TypeError, match="max_distnace"):
        orthosdg.cells(houses, max_distnace=1)


def test_empty_input_warns_and_gives_an_empty_result(houses):
    for shapes in ([], np.empty((0, 4)), houses.iloc[:0]):
        for job in JOBS[:4]:
            with pytest.warns(orthosdg.FlawWarning, match="no geometry"):
                assert len(job(shapes)) == 0


@pytest.mark.parametrize("seed", range(60))
def test_wild_input_gives_a_result_or_an_error(seed):
    random = np.random.default_rng(seed)
    values = [0, 1, 2, 3, -1, 0.1, 1 + 2**-52, 1e-320, 1e-160, 1e15, 1e150, -1e300, 1.7e308]
    values = values[: random.integers(2, len(values) + 1)]
    makers = [shapely.multipoints, shapely.linestrings, shapely.polygons]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        shapes = [
            makers[random.integers(3)](random.choice(values, (4, 2)))
            for _ in range(random.integers(1, 5))
        ]
        for job in JOBS:
            try:
                result = job(shapes)
            except orthosdg.Error as error:
                assert "overflow" in str(error) or "nothing has an inside" in str(error)
            else:
                assert job is not orthosdg.cells or len(result) == len(shapes)
