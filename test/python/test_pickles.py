import dataclasses
import pickle
import sys

import pytest
import shapely

import orthosdg

WIRES = [shapely.box(0, 0, 10, 2), shapely.box(0, 4, 10, 6)]
MAKERS = {
    orthosdg.Places: lambda: orthosdg.medial_axis([shapely.box(0, 0, 9, 2)], by_place=True),
    orthosdg.Arcs: lambda: orthosdg.offsets(WIRES, 1, return_arcs=True)[1],
    orthosdg.CriticalArea: lambda: orthosdg.critical_area(WIRES),
    orthosdg.Diagram: lambda: orthosdg.diagram(WIRES),
    orthosdg.EnclosedCells: lambda: orthosdg.enclosed_cells(WIRES, WIRES),
    orthosdg.Flaw: lambda: orthosdg.Flaw("overlaps", "they overlap"),
    orthosdg.LayerCriticalArea: lambda: orthosdg.LayerCriticalArea("1/0", 2, 2, [1], [0], 0),
    orthosdg.Lines: lambda: orthosdg.borders(WIRES),
}


@pytest.mark.parametrize("kind", [*filter(dataclasses.is_dataclass, vars(orthosdg).values())])
def test_a_pickle_opens_in_a_release_that_has_added_fields(kind, monkeypatch):
    result = MAKERS[kind]()
    pickled = pickle.dumps(result)

    @dataclasses.dataclass(frozen=True)
    class Later(kind):
        count: int = 7
        notes: list = dataclasses.field(default_factory=list)

    monkeypatch.setattr(sys.modules[kind.__module__], kind.__name__, Later)
    opened = pickle.loads(pickled)
    assert (type(opened), opened.count, opened.notes) == (Later, 7, [])
    for field in dataclasses.fields(kind):
        if not field.name.startswith("_"):
            assert str(getattr(opened, field.name)) == str(getattr(result, field.name))
