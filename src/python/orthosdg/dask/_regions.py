"""Cuts an input into regions, and brings each the shapes that its result depends on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import TYPE_CHECKING

from orthosdg import _native
from orthosdg.dask._setting import Setting, Tasks

if TYPE_CHECKING:
    from orthosdg.dask._setting import Future

_SAMPLES_FOR_EACH_REGION = 256


@dataclass
class Region:
    box: Sequence[float]
    held: list[Future[bytes]] = field(default_factory=list)
    batches: set[int] = field(default_factory=set)
    """Those of the shapes that it holds."""


def measure(block: bytes) -> tuple[Sequence[float], int]:
    return _native.measures(block)


def _tally_lengths(block: bytes, search: bytes | None) -> bytes:
    return _native.tally_lengths(block, search)


def median_length(tasks: Tasks, blocks: list[Future[bytes]]) -> float | None:
    search = None
    while True:
        search, median = _native.narrowed(search, tasks.on_each(_tally_lengths, blocks, search))
        if search is None:
            return median


def _sample(block: bytes, stride: float) -> bytes:
    return _native.samples(block, stride)


def _join_samples(blocks: list[bytes]) -> bytes:
    return _native.joined_blocks(blocks)


def _cut_regions(setting: Setting, samples: bytes, count: int) -> list[Sequence[float]]:
    return setting.job().regions(samples, count)


def _request(
    setting: Setting, box: Sequence[float], held: list[bytes] | None, samples: bytes
) -> bytes:
    job = setting.job()
    return job.first_request(box) if held is None else job.next_request(box, held, samples)


def _concerned(request: bytes, extents: list[Sequence[float]]) -> list[int]:
    return _native.concerned(request, extents)


def _select(request: bytes, block: bytes) -> bytes:
    return _native.selected(request, block)


def _batches_in(blocks: list[bytes], batch_size: int) -> list[list[int]]:
    return [_native.batches_in(block, batch_size) for block in blocks]


def supplied_regions(
    tasks: Tasks,
    setting: Future[Setting],
    blocks: list[Future[bytes]],
    measures: list[tuple[Sequence[float], int]],
    count: int,
    batch_size: int,
) -> list[Region]:
    """A region asks for shapes until those it has certify its result."""
    stride = sum(segments for _, segments in measures) / (count * _SAMPLES_FOR_EACH_REGION)
    samples = tasks.submit(
        _join_samples, [tasks.submit(_sample, block, stride) for block in blocks]
    )
    regions = [Region(box) for box in tasks.submit(_cut_regions, setting, samples, count).result()]
    extents = tasks.share([extent for extent, _ in measures])
    asking = regions
    is_first = True
    while asking:
        requests = [
            tasks.submit(_request, setting, r.box, None if is_first else r.held, samples)
            for r in asking
        ]
        answers = [
            [tasks.submit(_select, request, blocks[number]) for number in numbers]
            for request, numbers in zip(
                requests, tasks.on_each(_concerned, requests, extents), strict=True
            )
        ]
        found = tasks.on_each(_batches_in, answers, batch_size)
        for region, answer, batches in zip(asking, answers, found, strict=True):
            region.held = [*region.held, *compress(answer, batches)]
            region.batches.update(*batches)
        asking = [r for r, batches in zip(asking, found, strict=True) if is_first or any(batches)]
        is_first = False
    return regions
