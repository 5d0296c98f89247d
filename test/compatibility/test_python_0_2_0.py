"""A program written against what release 0.2.0 added: do not adapt it."""

from pathlib import Path

import shapely

import orthosdg

REACHES = [shapely.box(0, 0, 10, 2), shapely.box(10, 0, 20, 2)]
STACK = Path(__file__).parents[2] / "examples/samples/stack.gds"


def test_enclosures_and_narrow_places():
    plots = orthosdg.enclosed_cells(REACHES, [shapely.box(12, 0, 18, 9)], max_distance=1)
    assert isinstance(plots, orthosdg.EnclosedCells)
    assert (plots.shape[0], plots.enclosure[0], plots.geometry[0].area) == (1, 0, 18)
    lines = orthosdg.centerlines(REACHES, connect=True, min_width=1, progress=False)
    assert shapely.length(lines).tolist() == [9, 9]
    assert len(orthosdg.medial_axis(REACHES, min_angle=120, below=3)) == 2


def test_stack():
    found = orthosdg.critical_area(STACK, stack=["68/20", "68/44", "69/20"])
    assert isinstance(found.by_layer[1], orthosdg.LayerCriticalArea)
    assert (found.by_layer[1].layer, found.nets > 1) == ("69/20", True)
    assert len(found.stretches) == len(found.hot_spot_layers) == len(found.hot_spots)
