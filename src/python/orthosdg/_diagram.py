"""The whole Voronoi diagram as arrays."""

from __future__ import annotations

import os
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._call import Call
from orthosdg._errors import engine_errors
from orthosdg._input import Shapes
from orthosdg._options import Options
from orthosdg._paths import EMPTY_LINE, Geometries, grouped
from orthosdg._progress import reporting
from orthosdg._results import geometries_like, lines_of
from orthosdg._signals import tidy_termination
from orthosdg._stored import Stored

if TYPE_CHECKING:
    from geopandas import GeoSeries
    from typing_extensions import Unpack

# A browser stalls on a larger picture.
_MOST_DRAWN_EDGES = 100_000


@dataclass(frozen=True)
class _KeptDrawings(Stored):
    """Those of an unpickled diagram."""

    lines: Geometries | GeoSeries
    svg: str | None

    def curves(self) -> Geometries | GeoSeries:
        return self.lines.copy()

    def picture(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class _Drawings:
    """Computed when they are asked for."""

    call: Call
    edge_count: int

    def curves(self) -> Geometries | GeoSeries:
        source = self.call.source
        with engine_errors(source.index):
            _, _, results, owners = _native.diagram(source.native, self.call.options, None, True)
        curves = grouped(lines_of(results).geometry, owners, self.edge_count, EMPTY_LINE)
        return geometries_like(source, curves, is_by_shape=False)

    def picture(self) -> str | None:
        if self.edge_count > _MOST_DRAWN_EDGES:
            return None
        with tidy_termination(), tempfile.TemporaryDirectory() as folder, engine_errors():
            path = Path(folder, "diagram.svg")
            _native.diagram(self.call.source.native, self.call.options, os.fsencode(path), False)
            return path.read_text(encoding="utf-8")

    def __reduce__(self) -> tuple[type[_KeptDrawings], tuple[Any, str | None]]:
        """The reader may lack the input's file, or number the edges in another order."""
        return _KeptDrawings, (self.curves(), self.picture())


@dataclass(frozen=True, eq=False)
class Diagram(Stored):
    """Arrays that refer to each other by position; -1 means infinity or none.

    They look into the engine's memory and are read-only. No edge has zero length. A pickle holds
    the curves and the picture too.
    """

    vertices: NDArray[np.float64]
    """(vertices, 2)"""
    clearance: NDArray[np.float64]
    """Each vertex's distance to its nearest sites."""
    sites: NDArray[np.float64]
    """(sites, 2, 2): open segments, and points, which have equal ends."""
    site_shapes: NDArray[np.int32]
    """The first shape that each site lies on."""
    edges: NDArray[np.int32]
    """(edges, 2): the source and the target vertex."""
    edge_sites: NDArray[np.int32]
    """(edges, 2): the sites to the left and to the right."""
    edge_shapes: NDArray[np.int32]
    """(edges, 2): the shapes whose cells lie there."""
    is_primary: NDArray[np.bool_]
    """False for an edge between a segment and its own endpoint."""
    is_interior: NDArray[np.bool_]
    """True for an edge inside a polygon."""
    _drawings: _Drawings | _KeptDrawings

    def curves(self) -> Geometries | GeoSeries:
        """For each edge, its part inside the box as a Shapely line, with arcs sampled.

        This computes the diagram again. It gives a GeoSeries for pandas input, else an array.
        """
        return self._drawings.curves()

    def _repr_svg_(self) -> str | None:
        return self._drawings.picture()

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._make_read_only()

    def _make_read_only(self) -> None:
        for value in self.__dict__.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __repr__(self) -> str:
        counts = f"{len(self.sites)} sites, {len(self.vertices)} vertices, {len(self.edges)} edges"
        return f"<orthosdg.Diagram: {counts}>"


def diagram(shapes: Shapes, **options: Unpack[Options]) -> Diagram:
    """The Voronoi diagram of the shapes' points and segments, which may cross and overlap.

    It is built in one piece, on one thread, and draws itself in a notebook.

    >>> orthosdg.diagram([Point(0, 0), Point(4, 0), Point(0, 2)]).vertices.tolist()
    [[2.0, 1.0]]

    Args:
        shapes: Geometries, segments or a file.
        **options: As for ``cells``. ``clip`` and ``tolerance`` apply to the curves and the picture.
    """
    call = Call("diagram", shapes, options)
    with (
        call.writing() as path,
        engine_errors(call.source.index),
        reporting(call.progress) as report,
    ):
        summary, arrays, _, _ = _native.diagram(
            call.source.native, call.options, path, False, report
        )
    call.report(summary)
    result = Diagram(**arrays, _drawings=_Drawings(call, len(arrays["edges"])))
    result._make_read_only()
    return result
