"""Files, as the command reads them."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from orthosdg import _native
from orthosdg._errors import engine_errors, labelled, warn_about
from orthosdg._input import geometries_in, source_of
from orthosdg._options import FilePath, ReadOptions, check_names
from orthosdg._paths import Geometries

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read(path: FilePath, **options: Unpack[ReadOptions]) -> Geometries:
    """The shapes of any file that a job takes, as Shapely geometries.

    A chip's layer comes flattened and merged, in microns. Properties and the CRS are left behind;
    GeoPandas reads those. To compute on a large layer, pass the job its path instead.

    >>> orthosdg.read("examples/samples/river.wkt")[0].geom_type
    'Polygon'

    Args:
        path: The file, which may be gzipped.
        **options: layer, cell, geometry, max_bytes and max_segments, as in the command.
    """
    check_names("read", options, ReadOptions)
    geometries, flaws = geometries_in(
        source_of(os.fspath(path), {**options, "planar": True}).native
    )
    warn_about(labelled(flaw, None) for flaw in flaws)
    return geometries


def info(path: FilePath, **options: Unpack[ReadOptions]) -> dict[str, Any]:
    """What ``orthosdg info`` says about a file, such as a chip's ``top_cells`` and ``layers``.

    >>> "68/20" in orthosdg.info("examples/samples/stack.gds")["layers"]
    True
    """
    check_names("info", options, ReadOptions)
    with engine_errors():
        summary = _native.info(
            source_of(os.fspath(path), {**options, "planar": True}).native, _native.Options()
        )
    warn_about(labelled(flaw, None) for flaw in summary.pop("warnings"))
    return summary
