"""Offsets of the union of some shapes, and of each shape alone."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orthosdg._call import Call
from orthosdg._errors import Error
from orthosdg._input import Frame, Plain, Shapes, Source, is_geopandas
from orthosdg._options import Options
from orthosdg._paths import EMPTY_POLYGON, Geometries, geometries_of
from orthosdg._results import geometries_like
from orthosdg._stored import Stored

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from typing_extensions import Unpack

    from orthosdg._native import Results

    class BufferOptions(Options, total=False):
        conservative: bool

    class OffsetOptions(BufferOptions, total=False):
        step: float | None
        count: int | None
        each: bool
        apart: bool


@dataclass(frozen=True, eq=False)
class Arcs(Stored):
    """Offsets as loops of straight pieces and true arcs. Each has its area on the left.

    A piece on a border, one that the box cuts, and all in degrees are straight and have no site.
    """

    start: NDArray[np.float64]
    """(pieces, 2)."""
    end: NDArray[np.float64]
    sweep: NDArray[np.float64]
    """The radians that an arc turns through, counter-clockwise if positive; 0 if it is straight."""
    site: NDArray[np.float64]
    """(pieces, 2, 2): the ends of the segment that it follows, or twice an arc's centre; or NaN."""
    shape: NDArray[np.int32]
    """The position of that site's shape, or -1."""
    offsets: NDArray[np.int64]
    """Loop i has the pieces from offsets[i] up to offsets[i + 1]."""
    is_hole: NDArray[np.bool_]
    """By loop. Holes come straight after their outer loop."""
    row: NDArray[np.int32]
    """By loop: the position of its geometry in the result, counted row by row."""

    def __repr__(self) -> str:
        return f"<orthosdg.Arcs: {len(self.row)} loops with {len(self.sweep)} pieces>"


def _arcs_of(results: Results, places: NDArray[np.int32]) -> Arcs:
    points, (rows, sizes, holes) = results["piece_points"], results["loops"].T
    return Arcs(
        points[:, 0],
        points[:, 1],
        results["sweeps"],
        points[:, 2:],
        results["piece_shapes"],
        np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)]),
        holes == 1,
        places[rows],
    )


def _polygons_of(results: Results) -> Geometries:
    return geometries_of(results["cells"], len(results["distances"]), EMPTY_POLYGON)


def _table_of_passes(source: Source, results: Results, is_by_shape: bool) -> Any:
    import geopandas
    import pandas

    polygons, distances = _polygons_of(results), results["distances"]
    if not is_by_shape:
        index = pandas.Index(distances, name="distance")
        return geopandas.GeoSeries(polygons, index=index, crs=source.crs, name="geometry")
    labels = source.index.to_flat_index().take(results["passes"][:, 0]).array
    columns = {"shape": labels, "distance": distances}
    return geopandas.GeoDataFrame(columns, geometry=polygons, crs=source.crs)


@overload
def offsets(
    shapes: Frame,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[OffsetOptions],
) -> GeoSeries | GeoDataFrame: ...
@overload
def offsets(
    shapes: Frame,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[True],
    **options: Unpack[OffsetOptions],
) -> tuple[GeoSeries | GeoDataFrame, Arcs]: ...
@overload
def offsets(
    shapes: Plain,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[OffsetOptions],
) -> Geometries: ...
@overload
def offsets(
    shapes: Plain,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[True],
    **options: Unpack[OffsetOptions],
) -> tuple[Geometries, Arcs]: ...
@overload
def offsets(
    shapes: Shapes,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[OffsetOptions],
) -> Geometries | GeoSeries | GeoDataFrame: ...
@overload
def offsets(
    shapes: Shapes,
    distance: ArrayLike | None = None,
    *,
    return_arcs: Literal[True],
    **options: Unpack[OffsetOptions],
) -> tuple[Geometries | GeoSeries | GeoDataFrame, Arcs]: ...
def offsets(
    shapes: Shapes,
    distance: ArrayLike | None = None,
    *,
    step: float | None = None,
    count: int | None = None,
    each: bool = False,
    apart: bool = False,
    conservative: bool = False,
    return_arcs: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The union of the shapes, grown or shrunk by any number of distances. Joins are round.

    >>> [zone.area for zone in orthosdg.offsets([box(0, 0, 10, 8)], step=-1.5)]
    [35.0, 8.0]

    Args:
        shapes: Geometries, segments or a file.
        distance: One for each pass: outwards if positive, and inwards if negative.
        step: Instead, passes at this distance, at twice that, and so on.
        count: How many. Inwards the default is all that leave anything.
        each: Offset each shape alone.
        apart: Keep each shape's passes within its own cell.
        conservative: Let no chord come nearer to the shapes than the distance.
        return_arcs: Also return the same as Arcs.
        **options: As for ``cells``. The tolerance is by default a thousandth of each distance.

    Returns:
        A polygon or multipolygon for each pass, which is empty if nothing is left: a GeoSeries
        with the distances as its index, or else an array. With ``each`` or ``apart`` it is a
        GeoDataFrame with ``shape`` and ``distance``, or else an array with a row for each shape.
    """

    call = Call(
        "offsets",
        shapes,
        options,
        distance=distance,
        step=step,
        count=count,
        each=each,
        apart=apart,
        conservative=conservative,
    )
    summary, results = call.run(return_arcs)
    numbers, passes = results["passes"].T
    places = np.arange(len(passes), dtype=np.int32)
    if call.source.index is not None:
        found = _table_of_passes(call.source, results, each or apart)
    elif each or apart:
        found = np.full((int(summary["shapes"]), int(summary["passes"])), EMPTY_POLYGON)
        found[numbers, passes] = _polygons_of(results)
        places = numbers * found.shape[1] + passes
    else:
        found = _polygons_of(results)
    return (found, _arcs_of(results, places)) if return_arcs else found


@overload
def buffer(
    shapes: Frame,
    distance: ArrayLike,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[BufferOptions],
) -> GeoSeries: ...
@overload
def buffer(
    shapes: Frame,
    distance: ArrayLike,
    *,
    return_arcs: Literal[True],
    **options: Unpack[BufferOptions],
) -> tuple[GeoSeries, Arcs]: ...
@overload
def buffer(
    shapes: Plain,
    distance: ArrayLike,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[BufferOptions],
) -> Geometries: ...
@overload
def buffer(
    shapes: Plain,
    distance: ArrayLike,
    *,
    return_arcs: Literal[True],
    **options: Unpack[BufferOptions],
) -> tuple[Geometries, Arcs]: ...
@overload
def buffer(
    shapes: Shapes,
    distance: ArrayLike,
    *,
    return_arcs: Literal[False] = False,
    **options: Unpack[BufferOptions],
) -> Geometries | GeoSeries: ...
@overload
def buffer(
    shapes: Shapes,
    distance: ArrayLike,
    *,
    return_arcs: Literal[True],
    **options: Unpack[BufferOptions],
) -> tuple[Geometries | GeoSeries, Arcs]: ...
def buffer(
    shapes: Shapes,
    distance: ArrayLike,
    *,
    conservative: bool = False,
    return_arcs: bool = False,
    **options: Unpack[Options],
) -> Any:
    """Each shape alone, grown or shrunk by a distance. Joins and ends are round.

    >>> [yard.area for yard in orthosdg.buffer([box(0, 0, 10, 8), box(10, 0, 20, 8)], [-1, -3])]
    [48.0, 8.0]

    Args:
        shapes: Geometries, segments or a file.
        distance: One for all shapes, one for each, or the name of the column that holds them. A
            shape whose distance is missing gets an empty polygon and a warning.
        conservative: Let no chord come nearer to the shape than the distance.
        return_arcs: Also return the same as Arcs.
        **options: As for ``offsets``.

    Returns:
        A GeoSeries with the input's index and CRS, or else an array of Shapely geometries.
    """
    call = Call(
        "offsets",
        shapes,
        options,
        each=True,
        conservative=conservative,
        **_distance_option(shapes, distance),
    )
    _, results = call.run(return_arcs)
    rows = geometries_like(call.source, _polygons_of(results))
    return (rows, _arcs_of(results, results["passes"][:, 0])) if return_arcs else rows


def _distance_option(shapes: Any, distance: Any) -> dict[str, Any]:
    if isinstance(distance, str):
        if not is_geopandas(shapes):
            return {"distance_from": distance}
        if distance not in getattr(shapes, "columns", ()):
            raise Error(f"distance: there is no column {distance!r}")
        distance = shapes[distance]
    if distance is None:
        raise Error("distance: expected numbers, found None")
    if np.ndim(distance) == 0:
        return {"distance": distance}
    if hasattr(distance, "isna") and hasattr(distance, "index"):
        if is_geopandas(shapes) and not distance.index.equals(shapes.index):
            raise Error("distance: its index is not that of the shapes")
        distance = distance.astype(object).where(distance.notna(), np.nan)
    return {"distance_by_shape": distance}
