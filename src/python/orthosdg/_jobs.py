"""The command's verbs as functions.

A result follows its input: pandas for a Frame, arrays for Plain input, and either for the rest.
"""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from orthosdg._call import Call
from orthosdg._input import Frame, Plain, Shapes
from orthosdg._options import FilePath, Layers, Options, layer_texts
from orthosdg._paths import EMPTY_LINE, EMPTY_POLYGON, Geometries, geometries_of, grouped
from orthosdg._results import (
    CriticalArea,
    EnclosedCells,
    Lines,
    Places,
    Radii,
    critical_area_of,
    enclosed_like,
    geometries_like,
    lines_of,
    places_like,
    radii_like,
    table_like,
)

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from pandas import Series
    from typing_extensions import Unpack

    # Each verb's own keywords, so that its overloads need not repeat them.

    class EnclosureOptions(Options, total=False):
        max_distance: float | None

    class CellOptions(EnclosureOptions, total=False):
        within: Shapes | None

    class BorderOptions(Options, total=False):
        below: float | None

    class AxisOptions(BorderOptions, total=False):
        outside: bool
        min_angle: float | None
        above: float | None

    class CenterlineOptions(Options, total=False):
        min_branch: float | None
        main: bool
        extend: bool
        simplify: float | None
        connect: bool
        min_width: float | None
        through: Shapes | None
        outside: bool


@overload
def cells(shapes: Frame, **options: Unpack[CellOptions]) -> GeoSeries: ...
@overload
def cells(shapes: Plain, **options: Unpack[CellOptions]) -> Geometries: ...
@overload
def cells(shapes: Shapes, **options: Unpack[CellOptions]) -> Geometries | GeoSeries: ...
def cells(
    shapes: Shapes,
    *,
    max_distance: float | None = None,
    within: Shapes | None = None,
    **options: Unpack[Options],
) -> Geometries | GeoSeries:
    """For each shape, the area that is nearer to it than to any other.

    The cells are valid, meet edge for edge and tile the box.

    >>> orthosdg.cells([Point(1, 1), Point(3, 1)], clip=(0, 0, 6, 2))[1].bounds
    (2.0, 0.0, 6.0, 2.0)

    Args:
        shapes: Geometries, segments or a file.
        max_distance: Keep only the area this near to its shape.
        within: Keep only the area inside these polygons.
        **options: clip, tolerance, decimals, geographic, planar, strict, verify, threads, output,
            and for a file layer and cell; all as in the command.

    Returns:
        A GeoSeries with the input's index and CRS, or else an array of Shapely geometries. A shape
        without a cell has an empty polygon.
    """
    call = Call("cells", shapes, options, max_distance=max_distance, within=within)
    summary, results = call.run()
    polygons = geometries_of(results["cells"], int(summary["shapes"]), EMPTY_POLYGON)
    return geometries_like(call.source, polygons)


@overload
def enclosed_cells(
    shapes: Frame, enclosures: Shapes, **options: Unpack[EnclosureOptions]
) -> GeoDataFrame: ...
@overload
def enclosed_cells(
    shapes: Shapes, enclosures: Frame, **options: Unpack[EnclosureOptions]
) -> GeoDataFrame: ...
@overload
def enclosed_cells(
    shapes: Plain, enclosures: Plain, **options: Unpack[EnclosureOptions]
) -> EnclosedCells: ...
@overload
def enclosed_cells(
    shapes: Shapes, enclosures: Shapes, **options: Unpack[EnclosureOptions]
) -> EnclosedCells | GeoDataFrame: ...
def enclosed_cells(
    shapes: Shapes,
    enclosures: Shapes,
    *,
    max_distance: float | None = None,
    **options: Unpack[Options],
) -> EnclosedCells | GeoDataFrame:
    """Shares each enclosure, such as a street block, among only the shapes that reach into it.

    >>> houses = [Point(1, 1), Point(3, 1), Point(7, 1)]
    >>> [plot.area for plot in orthosdg.enclosed_cells(houses, [box(0, 0, 6, 2)]).geometry]
    [4.0, 8.0]

    Args:
        shapes: Geometries, segments or a file.
        enclosures: Polygons, in any of those forms.
        max_distance: Keep only the area this near to its shape.
        **options: As for ``cells``.

    Returns:
        A row for each shape and enclosure. If either input is pandas, that is a GeoDataFrame with the
        index labels ``shape`` and ``enclosure``, and else EnclosedCells. An enclosure that no shape
        reaches into comes back whole, with a missing shape.
    """
    call = Call("cells", shapes, options, max_distance=max_distance, enclosures=enclosures)
    _, results = call.run()
    numbers = results["enclosed"]
    polygons = geometries_of(results["cells"], len(numbers), EMPTY_POLYGON)
    return enclosed_like(
        call.source, call.limit_index, EnclosedCells(polygons, numbers[:, 0], numbers[:, 1])
    )


@overload
def centerlines(
    shapes: Frame, *, return_radii: Literal[False] = False, **options: Unpack[CenterlineOptions]
) -> GeoSeries: ...
@overload
def centerlines(
    shapes: Frame, *, return_radii: Literal[True], **options: Unpack[CenterlineOptions]
) -> tuple[GeoSeries, Series[Any]]: ...
@overload
def centerlines(
    shapes: Plain, *, return_radii: Literal[False] = False, **options: Unpack[CenterlineOptions]
) -> Geometries: ...
@overload
def centerlines(
    shapes: Plain, *, return_radii: Literal[True], **options: Unpack[CenterlineOptions]
) -> tuple[Geometries, Radii]: ...
@overload
def centerlines(
    shapes: Shapes, *, return_radii: Literal[False] = False, **options: Unpack[CenterlineOptions]
) -> Geometries | GeoSeries: ...
@overload
def centerlines(
    shapes: Shapes, *, return_radii: Literal[True], **options: Unpack[CenterlineOptions]
) -> tuple[Geometries | GeoSeries, Radii | Series[Any]]: ...
@overload
def centerlines(
    shapes: Shapes, *, return_radii: bool, **options: Unpack[CenterlineOptions]
) -> Geometries | GeoSeries | tuple[Geometries | GeoSeries, Radii | Series[Any]]: ...
def centerlines(
    shapes: Shapes,
    *,
    min_branch: float | None = None,
    main: bool = False,
    extend: bool = False,
    simplify: float | None = None,
    connect: bool = False,
    min_width: float | None = None,
    outside: bool = False,
    through: Shapes | None = None,
    return_radii: bool = False,
    **options: Unpack[Options],
) -> Geometries | GeoSeries | tuple[Geometries | GeoSeries, Radii | Series[Any]]:
    """For each shape, its medial axis, pruned by the local width.

    >>> orthosdg.centerlines([box(0, 0, 10, 2)], extend=True)[0].bounds
    (0.0, 1.0, 10.0, 1.0)

    Args:
        shapes: Geometries, segments or a file.
        min_branch: Prune the branches shorter than this instead.
        main: Keep one path from end to end of each polygon, by the wider channel around an island.
        extend: Continue the ends to the outline.
        simplify: Drop points, moving the line by at most this and never out of the shape.
        connect: Take polygons that touch as one, and give each row its part of the line.
        min_width: Leave out, before pruning, whatever is narrower than this.
        outside: Give the routes through the free space.
        through: Points. Keep only the lines that join them, and run those out to each.
        return_radii: Also return, for each row, the distance to the outline at each of its points,
            in the order of ``shapely.get_coordinates``.
        **options: As for ``cells``.

    Returns:
        A GeoSeries with the input's index and CRS, or else an array of Shapely geometries. Routes,
        and the inside of lines that close up, belong to no shape, and come one path to a row.
    """
    call = Call(
        "centerlines",
        shapes,
        options,
        min_branch=min_branch,
        main=main,
        extend=extend,
        simplify=None if simplify == 0 else simplify,
        connect=connect,
        min_width=min_width,
        outside=outside,
        through=through,
    )
    summary, results = call.run()
    lines = lines_of(results)
    geometries, offsets = lines.geometry, lines.offsets
    owners = lines.shapes[:, 0]
    is_by_shape = not outside and not (owners < 0).any()
    if is_by_shape:
        count = int(summary["shapes"])
        geometries = grouped(geometries, owners, count, EMPTY_LINE)
        offsets = offsets[np.searchsorted(owners, np.arange(count + 1))]
    rows = geometries_like(call.source, geometries, is_by_shape)
    return (rows, radii_like(rows, results["radii"], offsets)) if return_radii else rows


@overload
def medial_axis(
    shapes: Shapes,
    *,
    by_place: Literal[True],
    return_radii: Literal[False] = False,
    **options: Unpack[AxisOptions],
) -> Places | GeoDataFrame: ...
@overload
def medial_axis(
    shapes: Shapes, *, by_place: bool, return_radii: bool = False, **options: Unpack[AxisOptions]
) -> Any: ...
@overload
def medial_axis(
    shapes: Frame, *, return_radii: Literal[False] = False, **options: Unpack[AxisOptions]
) -> GeoDataFrame: ...
@overload
def medial_axis(
    shapes: Frame, *, return_radii: Literal[True], **options: Unpack[AxisOptions]
) -> tuple[GeoDataFrame, Series[Any]]: ...
@overload
def medial_axis(
    shapes: Plain, *, return_radii: Literal[False] = False, **options: Unpack[AxisOptions]
) -> Lines: ...
@overload
def medial_axis(
    shapes: Plain, *, return_radii: Literal[True], **options: Unpack[AxisOptions]
) -> tuple[Lines, Radii]: ...
@overload
def medial_axis(
    shapes: Shapes, *, return_radii: Literal[False] = False, **options: Unpack[AxisOptions]
) -> Lines | GeoDataFrame: ...
@overload
def medial_axis(
    shapes: Shapes, *, return_radii: Literal[True], **options: Unpack[AxisOptions]
) -> tuple[Lines | GeoDataFrame, Radii | Series[Any]]: ...
@overload
def medial_axis(
    shapes: Shapes, *, return_radii: bool, **options: Unpack[AxisOptions]
) -> Lines | GeoDataFrame | tuple[Lines | GeoDataFrame, Radii | Series[Any]]: ...
def medial_axis(
    shapes: Shapes,
    *,
    outside: bool = False,
    min_angle: float | None = None,
    below: float | None = None,
    return_radii: bool = False,
    above: float | None = None,
    by_place: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The Voronoi edges inside the polygons, with nothing pruned.

    >>> axis = orthosdg.medial_axis([box(0, 0, 10, 2)])
    >>> len(axis), float(axis.clearance.max())
    (5, 1.0)

    Args:
        shapes: Geometries, segments or a file.
        outside: Give the edges in the free space instead.
        min_angle: Keep only the parts whose two nearest points are this many degrees apart.
        below: Keep only the parts narrower than this.
        return_radii: Also return, for each edge, the distance to the outline at each of its points.
        above: Keep only the parts wider than this.
        by_place: Give a row for each connected place, and not for each edge.
        **options: As for ``cells``.

    Returns:
        A GeoDataFrame with ``clearance`` and the index labels ``left`` and ``right``, or else Lines.
        By place it has ``shape``, ``least_width`` and ``greatest_width``, or else is Places.
    """
    call = Call(
        "medial_axis",
        shapes,
        options,
        outside=outside,
        min_angle=min_angle,
        below=below,
        above=above,
        by_place=by_place,
    )
    _, results = call.run()
    rows, offsets = (
        places_like(call.source, results)
        if by_place
        else (table_like(call.source, lines_of(results, "radii")), results["offsets"])
    )
    return (rows, radii_like(rows, results["radii"], offsets)) if return_radii else rows


@overload
def borders(shapes: Frame, **options: Unpack[BorderOptions]) -> GeoDataFrame: ...
@overload
def borders(shapes: Plain, **options: Unpack[BorderOptions]) -> Lines: ...
@overload
def borders(shapes: Shapes, **options: Unpack[BorderOptions]) -> Lines | GeoDataFrame: ...
def borders(
    shapes: Shapes, *, below: float | None = None, **options: Unpack[Options]
) -> Lines | GeoDataFrame:
    """Each border between the cells of two shapes, once.

    >>> lines = orthosdg.borders([box(0, 0, 10, 1), box(0, 2, 10, 3), box(0, 9, 10, 10)], below=2)
    >>> lines.shapes.tolist(), lines.clearance.tolist()
    ([[0, 1]], [0.5])

    Args:
        shapes: Geometries, segments or a file.
        below: Keep only the parts where the two shapes are less than this apart.
        **options: As for ``cells``.

    Returns:
        A GeoDataFrame, or else Lines. It has the index labels ``left`` and ``right``, the least
        ``clearance``, and as ``left_x`` to ``right_y`` the points where the shapes come closest.
    """
    call = Call("borders", shapes, options, below=below)
    return table_like(call.source, lines_of(call.run()[1], "nearest"))


def critical_area(
    shapes: Shapes,
    *,
    radii: Sequence[float] | ArrayLike | None = None,
    peak: float | None = None,
    density: float | None = None,
    stack: Layers | None = None,
    tech: FilePath | None = None,
    labels: Layers | Mapping[Any, Any] | None = None,
    power: float | None = None,
    largest: float | None = None,
    layer_density: Mapping[Any, float] | str | None = None,
    hot_spots: int | None = None,
    pairs: FilePath | None = None,
    **options: Unpack[Options],
) -> CriticalArea:
    """The area in which the centre of a round defect shorts two shapes, exactly.

    Each shape counts as its own net, unless a stack or a technology file is given.

    >>> wires = [box(0, 0, 10, 1), box(0, 2, 10, 3)]
    >>> orthosdg.critical_area(wires, radii=[0.5, 1]).critical_area.round(6).tolist()
    [0.0, 10.0]

    Args:
        shapes: Geometries, segments or a file.
        radii: Of the defects. By default 16, from half the least spacing upwards.
        peak: The commonest radius. By default half the least spacing.
        density: Defects for each unit of area, to get a yield.
        stack: A chip's conductors with the vias between them, such as ["68/20", "68/44", "69/20"].
        tech: Instead, a KLayout technology file.
        labels: The layers whose texts in the top cell name the nets, such as ["68/5", "69/5"]; or
            with the conductor of each, such as {"83/0": "Metal1"}.
        power: Above the peak, the density of radii falls as r to this power. By default 3.
        largest: The radius up to which that density is normalised. By default it has no end.
        layer_density: The density for single conductors, such as {"Metal1": 1e-8}.
        hot_spots: How many of the worst pairs to return. By default 100.
        pairs: A CSV file to write, with every pair that has a share.
        **options: As for ``cells``. ``clip`` is the window, by default the input's extent.
    """
    call = Call(
        "critical_area",
        shapes,
        options,
        radii=radii,
        peak=peak,
        density=density,
        stack=layer_texts(stack),
        tech=None if tech is None else os.fsdecode(tech),
        labels=layer_texts(labels),
        power=power,
        largest=largest,
        layer_density=layer_texts(layer_density),
        hot_spots=hot_spots,
        pairs=None if pairs is None else os.fsdecode(pairs),
    )
    return critical_area_of(*call.run(), call.source)
