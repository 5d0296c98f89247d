"""The comparison in .ci/releases sees each kind of difference, and only those."""

import importlib
from pathlib import Path

import pytest


@pytest.fixture
def differences(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / ".ci")
    compare = importlib.import_module("releases_check.comparison").differences
    return lambda case, **changes: list(compare(case, OLD, OLD | changes))


def line(shapes, *points):
    return {"fields": {"shapes": shapes}, "geometry": {"type": "LineString", "coordinates": points}}


FIRST, SECOND = line([0, 1], (0, 0), (4, 0)), line([1, 2], (4, 0), (4, 3))
OLD = {
    "exit": "0",
    "message": "",
    "fields": {"shapes": 3, "area": 2.0, "seconds": 1},
    "rows": [FIRST, SECOND],
    "tolerance": 0.01,
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"exit": "2", "message": "no"}, ["exit: 0 -> 2 (no)"]),
        ({"fields": {"shapes": 3, "area": 2 + 1e-12, "seconds": 9, "later": 1}}, []),
        ({"fields": {"shapes": 4}}, ["shapes: 3 -> 4", "area is gone"]),
        ({"fields": {"area": 2.0, "shapes": 3}}, ["fields are in another order: area, shapes"]),
        ({"fields": {"shapes": 3, "n": 1, "area": 2.0}}, ["n is new, and not at the end"]),
        ({"rows": [FIRST]}, ["rows: 2 -> 1"]),
        ({"rows": [FIRST, line([1, 2], (4, 0), (4.01, 1), (4, 3))]}, []),
        (
            {"rows": [FIRST, line([1, 2], (4, 0), (4.1, 1), (4, 3))]},
            ["row 1: geometry moved by 0.1"],
        ),
        ({"rows": [FIRST, line([1, 2], (4, 3), (4, 0))]}, ["row 1: shapes: [1, 2] -> [2, 1]"]),
        ({"rows": [line([2, 1], (4, 3), (4, 0)), FIRST]}, []),
    ],
)
def test_differences_of_edges(differences, changes, expected):
    assert differences("build a.wkt", **changes) == expected


def test_radii_at_other_points_are_compared_at_the_ends(differences, monkeypatch):
    def resampled(*radii):
        row = line([0, 1], (0, 0), (2, 0), (4, 0))
        return [row | {"fields": {"shapes": [0, 1], "radius": list(radii)}}, SECOND]

    monkeypatch.setitem(FIRST["fields"], "radius", [1, 3])
    assert differences("borders a.wkt", rows=resampled(1, 2, 3)) == []
    assert differences("borders a.wkt", rows=resampled(1, 2, 4)) == [
        "row 0: radius: [[1, 3]] -> [[1, 4]]"
    ]


def test_the_order_of_borders_counts(differences):
    assert "row 0: shapes: [0, 1] -> [1, 2]" in differences("borders a.wkt", rows=[SECOND, FIRST])
