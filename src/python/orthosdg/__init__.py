"""Exact Voronoi diagrams of points and segments.

>>> import orthosdg
>>> from shapely import Point, box
>>> houses = [box(0, 0, 1, 2), box(3, 0, 6, 2)]
>>> [plot.area for plot in orthosdg.cells(houses, clip=(0, 0, 6, 2))]
[4.0, 8.0]

Each function takes a GeoDataFrame or GeoSeries, Shapely geometries, anything with
``__geo_interface__``, an array of segments or points, or the path of a file. For clusters, see
``orthosdg.dask``.
"""

from orthosdg import _native
from orthosdg._diagram import Diagram, diagram
from orthosdg._errors import Error, Flaw, FlawError, FlawWarning
from orthosdg._files import info, read
from orthosdg._jobs import borders, cells, centerlines, critical_area, enclosed_cells, medial_axis
from orthosdg._offsets import Arcs, buffer, offsets
from orthosdg._results import CriticalArea, EnclosedCells, LayerCriticalArea, Lines, Places

__version__ = _native.version

__all__ = [
    "Arcs",
    "CriticalArea",
    "Diagram",
    "EnclosedCells",
    "Error",
    "Flaw",
    "FlawError",
    "FlawWarning",
    "LayerCriticalArea",
    "Lines",
    "Places",
    "borders",
    "buffer",
    "cells",
    "centerlines",
    "critical_area",
    "diagram",
    "enclosed_cells",
    "info",
    "medial_axis",
    "offsets",
    "read",
]
