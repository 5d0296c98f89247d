from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

Bounds: TypeAlias = Sequence[float]
# Coordinates, and a row (shape, size, kind) for each path.
PathTable: TypeAlias = tuple[NDArray[np.float64], NDArray[np.uint32]]
# Kind, message, shapes, place.
RawFlaw: TypeAlias = tuple[str, str, list[int], tuple[float, float] | None]
Summary: TypeAlias = dict[str, Any]
# A block of complete shapes, their keys, whether nothing is loose, and what is.
ChipPart: TypeAlias = tuple[bytes, NDArray[np.uint64], bool, bytes]

class Results(TypedDict):
    cells: PathTable
    enclosed: NDArray[np.int32]
    coordinates: NDArray[np.float64]
    radii: NDArray[np.float64]
    offsets: NDArray[np.int64]
    shapes: NDArray[np.int32]
    clearance: NDArray[np.float64]
    nearest: NDArray[np.float64]
    critical_area: NDArray[np.float64]
    layers: NDArray[np.int32]
    stretches: PathTable
    names: list[tuple[str, str]]
    places: NDArray[np.int32]
    widths: NDArray[np.float64]
    passes: NDArray[np.int32]
    distances: NDArray[np.float64]
    loops: NDArray[np.int32]
    piece_points: NDArray[np.float64]
    sweeps: NDArray[np.float64]
    piece_shapes: NDArray[np.int32]

version: str

class Refusal(Exception):
    args: tuple[RawFlaw, list[RawFlaw]]

class Options:
    # The other members of engine::Options are set by name.
    within: Input | None
    geographic: bool

class ReadOptions:
    uses_gdal: bool

# The radius and the flattening of an ellipsoid, and the unit of its angles unless that is a degree.
Angles: TypeAlias = tuple[float, float, str]

class Input:
    @staticmethod
    def of_arrays(
        coordinates: NDArray[np.float64],
        paths: NDArray[np.uint32],
        shape_count: int,
        crs: str,
        angles: Angles | None,
        may_be_degrees: bool,
        features: Sequence[tuple[str, str]],
        origin: Input | None,
        /,
    ) -> Input: ...
    def fits_on_globe(self) -> bool: ...
    def could_be_degrees(self) -> bool: ...
    def crs_runs(self) -> list[tuple[int, str]]: ...
    @staticmethod
    def of_file(path: bytes, options: ReadOptions, /) -> Input: ...

def crs_name(member: str, /) -> str: ...
def horizontal_part(name: str, /) -> str: ...
def angles_of(name: str, /) -> Angles | None: ...
def remove_unfinished_files() -> None: ...
def signal_handler(number: int, /) -> int: ...
def read(input: Input, /) -> tuple[PathTable, int, list[RawFlaw]]: ...
def info(input: Input, options: Options, /) -> Summary: ...
def run(
    verb: str,
    input: Input,
    options: Options,
    path: bytes | None,
    progress: Callable[[str, float], None] | None = None,
    wants_arcs: bool = False,
    is_brief: bool = False,
) -> tuple[Summary, Results]: ...
def wkb_of(
    coordinates: NDArray[np.float64], paths: NDArray[np.uint32], first_shape: int, count: int, /
) -> list[bytes | None]: ...
def diagram(
    input: Input,
    options: Options,
    path: bytes | None,
    wants_curves: bool,
    progress: Callable[[str, float], None] | None = None,
) -> tuple[Summary, dict[str, NDArray[Any]], Results, NDArray[np.int32]]: ...

# For clusters. Blocks, requests, units, partials and sums are bytes.

class Chip:
    @staticmethod
    def open(path: bytes, options: ReadOptions, /) -> Chip: ...
    def units(self) -> bytes: ...
    def segments(self) -> float: ...
    def is_manhattan(self) -> bool: ...
    def warnings(self) -> list[RawFlaw]: ...
    def tiles(self) -> list[Bounds]: ...
    def merged(self, tiles: Sequence[Bounds], /) -> ChipPart: ...

def joined_parts(first: bytes, second: bytes, is_manhattan: bool, /) -> ChipPart: ...
def block_of_arrays(coordinates: NDArray[np.float64], paths: NDArray[np.uint32], /) -> bytes: ...
def renumbered(block: bytes, numbers: NDArray[np.uint32], /) -> bytes: ...
def joined_blocks(blocks: Sequence[bytes], /) -> bytes: ...
def measures(block: bytes, /) -> tuple[Bounds, int]: ...
def corners(block: bytes, is_geographic: bool, /) -> NDArray[np.float64]: ...
def tally_lengths(block: bytes, search: bytes | None, /) -> bytes: ...
def narrowed(
    search: bytes | None, tallies: Sequence[bytes], /
) -> tuple[bytes | None, float | None]: ...
def samples(block: bytes, stride: float, /) -> bytes: ...
def decimal_grid(block: bytes, /) -> bytes: ...
def units_of(grids: Sequence[bytes], /) -> bytes: ...
def to_user(units: bytes, x: float, /) -> float: ...
def concerned(request: bytes, extents: Sequence[Bounds], /) -> list[int]: ...
def selected(request: bytes, block: bytes, /) -> bytes: ...
def batches_in(block: bytes, batch_size: int, /) -> list[int]: ...

class DistributedJob:
    def __init__(
        self,
        verb: str,
        options: Options,
        name: bytes,
        units: bytes,
        angles: Angles | None,
        corners: NDArray[np.float64],
        extent: Bounds,
        median_and_spacing: tuple[float | None, float | None],
        /,
    ) -> None: ...
    def placed(self, block: bytes, /) -> bytes: ...
    def unrolled(self, block: bytes, /) -> bytes: ...
    def figures(self, block: bytes, /) -> bytes: ...
    def needs_spacing(self) -> bool: ...
    def least_spacing(self, region: Bounds, held: Sequence[bytes], /) -> float | None: ...
    def regions(self, samples: bytes, count: int, /) -> list[Bounds]: ...
    def first_request(self, region: Bounds, /) -> bytes: ...
    def next_request(self, region: Bounds, held: Sequence[bytes], samples: bytes, /) -> bytes: ...
    def map(
        self, region: Bounds, held: Sequence[bytes], batch_size: int, /
    ) -> tuple[dict[int, bytes], bytes]: ...
    def reduce(
        self, first: int, last: int, partials: Sequence[bytes], /
    ) -> tuple[Results, bytes]: ...
    def summary(
        self,
        sums: Sequence[bytes],
        figures: Sequence[bytes],
        shape_count: int,
        file_flaws: Sequence[tuple[str, bytes]],
        /,
    ) -> tuple[Summary, Results]: ...
