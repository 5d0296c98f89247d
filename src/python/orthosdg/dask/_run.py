"""One job from its input to its summary. Dask schedules the steps, and repeats those that are lost."""

from __future__ import annotations

import math
import os
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import distributed
import numpy as np

from orthosdg._call import checked
from orthosdg._errors import Error, engine_errors, labelled, warn_about
from orthosdg._geoparquet import folders_of, is_parquet
from orthosdg._input import Shapes
from orthosdg._options import FilePath, ReadOptions, is_geographic, native_options
from orthosdg._signals import tidy_termination
from orthosdg.dask._chip import chip_partitions
from orthosdg.dask._parquet import (
    parquet_partitions,
    replacing_folder,
    write_results,
)
from orthosdg.dask._regions import Region, measure, median_length, supplied_regions
from orthosdg.dask._setting import NOWHERE, Partitions, Setting, Tasks

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from orthosdg._native import Results, Summary
    from orthosdg.dask._setting import Future

    # Partial results by batch, and the sums.
    _Computed = tuple[dict[int, bytes], bytes]


def _place(setting: Setting, block: bytes) -> bytes:
    return setting.job().placed(block)


def _unroll(setting: Setting, block: bytes) -> bytes:
    return setting.job().unrolled(block)


def _figures(block: bytes, setting: Setting) -> bytes:
    return setting.job().figures(block)


def _least_spacing(setting: Setting, box: Sequence[float], held: list[bytes]) -> float | None:
    return setting.job().least_spacing(box, held)


def _map(setting: Setting, box: Sequence[float], held: list[bytes], batch_size: int) -> _Computed:
    return setting.job().map(box, held, batch_size)


def _partial(computed: _Computed, batch: int) -> bytes | None:
    return computed[0].get(batch)


def _sums(computed: _Computed) -> bytes:
    return computed[1]


def _reduce(
    setting: Setting, first: int, last: int, partials: list[bytes | None], path: str | None
) -> bytes:
    results, sums = setting.job().reduce(first, last, [partial for partial in partials if partial])
    if path is not None:
        write_results(path, results, range(first, last), setting)
    return sums


def _partitions(
    tasks: Tasks, path: str, options: dict[str, Any], region_segments: int | None
) -> Partitions:
    if not is_parquet(path):
        if is_geographic(options, False):
            raise Error(f"{path}: geographic=True applies only to GeoParquet")
        return chip_partitions(tasks, path, options, region_segments)
    for name in ReadOptions.__optional_keys__ - {"geometry"}:
        if options.get(name) is not None:
            raise Error(f"{path}: {name} applies only to GDSII and OASIS")
    return parquet_partitions(tasks, path, options)


def _mapped_and_reduced(
    tasks: Tasks,
    setting: Setting,
    regions: list[Region],
    shape_count: int,
    batch_size: int,
    folder: str | None,
) -> list[bytes]:
    """A batch of shapes is finished and written as soon as its regions are, which frees them."""
    shared = tasks.share(setting)
    batches: list[list[Future[bytes | None]]] = [
        [] for _ in range(max(1, math.ceil(shape_count / batch_size)))
    ]
    sums = []
    for number, region in enumerate(regions):
        computed = tasks.submit(_map, shared, region.box, region.held, batch_size, priority=-number)
        sums.append(tasks.submit(_sums, computed, priority=2))
        for batch in region.batches:
            batches[batch].append(tasks.submit(_partial, computed, batch, priority=2))
    for batch, partials in enumerate(batches):
        first = batch * batch_size
        path = folder and os.path.join(folder, f"{setting.verb}-{batch:06}.parquet")
        sums.append(
            tasks.submit(
                _reduce,
                shared,
                first,
                min(first + batch_size, shape_count),
                partials,
                path,
                priority=1,
            )
        )
    # A future that we keep would keep its value on a worker.
    del computed, partials, batches
    regions.clear()
    return tasks.gather(sums)


def _run_steps(
    tasks: Tasks,
    setting: Setting,
    input: Partitions,
    region_segments: int | None,
    folder: str | None,
) -> tuple[Summary, Results]:
    blocks = input.blocks

    def placed(step: Callable[[Setting, bytes], bytes], known: Setting) -> list[Future[bytes]]:
        if input.is_on_grid:
            return blocks
        shared = tasks.share(known)
        return [tasks.submit(step, shared, block) for block in blocks]

    # These are the steps of Job_setting::place, block by block.
    setting = replace(setting, median_length=median_length(tasks, placed(_unroll, setting)))
    blocks[:] = placed(_place, setting)
    measures = tasks.on_each(measure, blocks)
    extents = np.array([NOWHERE, *(extent for extent, _ in measures)])
    extent = [*extents[:, :2].min(axis=0).tolist(), *extents[:, 2:].max(axis=0).tolist()]
    setting = replace(setting, extent=extent)
    segments = sum(count for _, count in measures)
    count = max(1, math.ceil(segments / tasks.region_segments(segments, region_segments)))
    batch_size = max(1, math.ceil(input.shape_count / count))
    shared = tasks.share(setting)
    figures = tasks.on_each(_figures, blocks, shared)
    regions = supplied_regions(tasks, shared, blocks, measures, count, batch_size)
    blocks.clear()
    if setting.job().needs_spacing():
        spacings = tasks.gather(
            [tasks.submit(_least_spacing, shared, region.box, region.held) for region in regions]
        )
        setting = replace(
            setting, least_spacing=min((s for s in spacings if s is not None), default=None)
        )
    sums = _mapped_and_reduced(tasks, setting, regions, input.shape_count, batch_size, folder)
    file_flaws = [
        (flaw.kind, flaw.message.encode(errors="surrogateescape")) for flaw in input.flaws
    ]
    summary, results = setting.job().summary(sums, figures, input.shape_count, file_flaws)
    counts = {"shapes": input.shape_count, "segments": segments}
    # The counts come first, and stay integers.
    return counts | checked(summary) | counts, results


def run(
    verb: str,
    source: FilePath,
    output: FilePath | None,
    options: dict[str, Any],
    within: Shapes | None = None,
) -> tuple[Summary, Results]:
    tasks = Tasks(options.pop("client", None) or distributed.get_client())
    region_segments = options.pop("region_segments", None)
    if region_segments is not None and not region_segments > 0:
        raise Error("region_segments: expected a positive number")
    native_options(options)  # A bad value is refused before any work.
    path = os.path.realpath(source)
    if output is not None and os.path.realpath(output) == path:
        raise Error(f"{path}: the output would replace the input")
    if output is not None and not folders_of(path).isdisjoint(
        map(str, [real := Path(output).resolve(), *real.parents])
    ):
        raise Error(f"{output}: the output is inside the input, and would be read as a part of it")
    destination = nullcontext() if output is None else replacing_folder(os.path.realpath(output))
    with tidy_termination(), destination as folder, tasks, engine_errors():
        input = _partitions(tasks, path, options, region_segments)
        if isinstance(within, str | os.PathLike):
            within = os.path.realpath(within)
        setting = Setting(
            verb,
            path,
            options,
            within,
            input.units,
            input.corners,
            input.crs,
            input.is_geographic,
            input.files,
        )
        setting.job()
        summary, results = _run_steps(tasks, setting, input, region_segments, folder)
    flaws = [labelled(flaw, None) for flaw in summary["warnings"]]
    warn_about(flaws)
    return {**summary, "warnings": [flaw.message for flaw in flaws]}, results
