"""The engine's tiles on a ``dask.distributed`` cluster. It needs the extra ``orthosdg[dask]``.

>>> with distributed.Client(cluster):
...     orthosdg.dask.cells("chip.oas", "cells.parquet", layer="68/20")

The input is a GDSII or OASIS file, or a GeoParquet file or folder. The client and the workers must
see it, and the output, at the same paths. The result is that of one machine.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

try:
    import distributed  # noqa: F401
    import pyarrow  # noqa: F401
except ImportError as error:
    raise ImportError(f"{error}: install the extra orthosdg[dask]") from error

from numpy.typing import ArrayLike

from orthosdg._input import Shapes
from orthosdg._options import FilePath, SharedOptions, check_names, refuse_decimals
from orthosdg._results import CriticalArea, critical_area_of
from orthosdg.dask._run import run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["borders", "cells", "critical_area"]


class ClusterOptions(SharedOptions, total=False):
    client: Any
    """A ``distributed.Client``; by default the current one."""
    region_segments: int | None
    """About how many segments one task takes on."""


def cells(
    source: FilePath,
    output: FilePath,
    *,
    max_distance: float | None = None,
    within: Shapes | None = None,
    **options: Unpack[ClusterOptions],
) -> dict[str, Any]:
    """As ``orthosdg.cells``, into a folder of GeoParquet files.

    Each shape has a row, in order, with its number as ``shape``. Returns the job's summary.
    """
    check_names("cells", options, ClusterOptions)
    return run("cells", source, output, {**options, "max_distance": max_distance}, within)[0]


def borders(
    source: FilePath,
    output: FilePath,
    *,
    below: float | None = None,
    **options: Unpack[ClusterOptions],
) -> dict[str, Any]:
    """As ``orthosdg.borders``, into a folder of GeoParquet files.

    ``left`` and ``right`` are the numbers of shapes. Returns the job's summary.
    """
    check_names("borders", options, ClusterOptions)
    return run("borders", source, output, {**options, "below": below})[0]


def critical_area(
    source: FilePath,
    *,
    radii: Sequence[float] | ArrayLike | None = None,
    peak: float | None = None,
    density: float | None = None,
    power: float | None = None,
    largest: float | None = None,
    hot_spots: int | None = None,
    **options: Unpack[ClusterOptions],
) -> CriticalArea:
    """As ``orthosdg.critical_area``."""
    check_names("critical_area", options, ClusterOptions)
    refuse_decimals("critical_area", options)
    own = {
        "radii": radii,
        "peak": peak,
        "density": density,
        "power": power,
        "largest": largest,
        "hot_spots": hot_spots,
    }
    return critical_area_of(*run("critical_area", source, None, {**options, **own}), None)
