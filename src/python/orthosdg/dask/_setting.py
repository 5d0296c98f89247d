"""What every task of a job is told."""

from __future__ import annotations

import asyncio
import math
import os
import pickle
import weakref
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np
import pyarrow
from numpy.typing import NDArray

from orthosdg import _native
from orthosdg._crs import angles_of, could_be_degrees
from orthosdg._errors import Flaw, engine_errors
from orthosdg._input import Shapes, boundary_in
from orthosdg._options import native_options

_Value_co = TypeVar("_Value_co", covariant=True)
_Shared = TypeVar("_Shared")

if TYPE_CHECKING:

    class Future(Generic[_Value_co]):
        """A ``distributed.Future``. As an argument of a task, it arrives as its value."""

        def result(self) -> _Value_co: ...


NOWHERE = (math.inf, math.inf, -math.inf, -math.inf)


def _in_python_terms(function: Callable[..., _Value_co], *arguments: Any) -> _Value_co:
    with engine_errors():
        return function(*arguments)


def _shared(pickled: bytes) -> Any:
    return pickle.loads(pickled)


class Tasks:
    """Submits functions to the cluster. Dask cancels those whose futures are dropped."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._submitted: weakref.WeakSet[Any] = weakref.WeakSet()

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        """A notebook keeps the traceback of an interrupted job, and with it the job's futures.

        They are released as if they had been dropped. ``Client.cancel`` fails in the scheduler on
        a task whose own future is gone, and that costs the client all its other work.
        """
        if kind is None or self._client.status != "running":
            return
        for future in list(self._submitted):
            future.release()
        self._client.sync(asyncio.sleep, 0)  # The client's loop has then done the releasing.

    def region_segments(self, total: float, chosen: int | None) -> float:
        """By default, few enough to keep all threads busy and a task's memory small."""
        threads = max(1, sum(self._client.nthreads().values()))
        return chosen or min(max(total / (4 * threads), 20_000), 500_000)

    def submit(
        self, function: Callable[..., _Value_co], *arguments: Any, priority: int = 0
    ) -> Future[_Value_co]:
        key = f"{function.__name__.lstrip('_')}-{os.urandom(12).hex()}"
        future: Future[_Value_co] = self._client.submit(
            _in_python_terms, function, *arguments, key=key, priority=priority
        )
        self._submitted.add(future)
        return future

    def share(self, value: _Shared) -> Future[_Shared]:
        """For a value that many tasks take. Unlike scattered data, it outlives a worker."""
        return self.submit(_shared, pickle.dumps(value))

    def gather(self, futures: Sequence[Future[_Value_co]]) -> list[_Value_co]:
        return list(self._client.gather(list(futures)))

    def on_each(
        self, function: Callable[..., _Value_co], items: Sequence[Any], *more: Any
    ) -> list[_Value_co]:
        return self.gather([self.submit(function, item, *more) for item in items])


@dataclass(frozen=True)
class SourceFiles:
    """The files of a table, in the order in which their rows are numbered."""

    names: list[str]
    first_shapes: NDArray[np.int64]

    def columns(self, prefix: str, shapes: NDArray[np.integer[Any]]) -> dict[str, Any]:
        """The file and the row in it that each shape came from."""
        files = np.searchsorted(self.first_shapes, shapes, side="right") - 1
        names = pyarrow.array(self.names, pyarrow.string()).take(files)
        return {f"{prefix}_file": names, f"{prefix}_row": shapes - self.first_shapes[files]}


@dataclass(frozen=True)
class Partitions:
    """An input, in blocks of shapes that stay on the workers."""

    blocks: list[Future[bytes]]
    shape_count: int
    units: bytes
    corners: NDArray[np.float64]
    """Points with the input's extent, in the user's coordinates."""
    is_on_grid: bool
    """The blocks are a chip's, and need not be moved to the coordinates that we compute on."""
    crs: Any = None
    is_geographic: bool = False
    files: SourceFiles | None = None
    flaws: list[Flaw] = field(default_factory=list)


@dataclass(frozen=True)
class Setting:
    verb: str
    name: str
    options: dict[str, Any]
    within: Shapes | None
    units: bytes
    corners: NDArray[np.float64]
    crs: Any
    is_geographic: bool
    files: SourceFiles | None
    extent: Sequence[float] = NOWHERE
    median_length: float | None = None
    least_spacing: float | None = None

    def fits_on_globe(self) -> bool:
        return could_be_degrees(self.corners)

    def could_be_degrees(self) -> bool:
        """Only GeoJSON leaves that open."""
        return False

    def job(self) -> _native.DistributedJob:
        options = native_options(
            {**self.options, **({"geographic": True} if self.is_geographic else {})}
        )
        if self.within is not None:
            options.within = boundary_in(self.crs, self, self.within)[0]
        return _native.DistributedJob(
            self.verb,
            options,
            os.fsencode(self.name),
            self.units,
            angles_of(self.crs),
            self.corners,
            self.extent,
            (self.median_length, self.least_spacing),
        )
