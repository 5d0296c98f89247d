"""One call of the engine: its input and options, and what is said about flaws."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING, Any

import numpy as np

from orthosdg import _native
from orthosdg._crs import GEOJSON_CRS
from orthosdg._errors import Error, FlawError, engine_errors, labelled, strict_error, warn_about
from orthosdg._gis_output import converted_to, is_left_to_geopandas
from orthosdg._input import Shapes, Source, boundary_in, source_of
from orthosdg._options import Options, check_names, native_options, refuse_decimals
from orthosdg._progress import reporting
from orthosdg._signals import tidy_termination

if TYPE_CHECKING:
    from orthosdg._native import Results, Summary

_MOST_POINTS_OF_A_BRIEF_JOB = 200
_MOST_PASSES_OF_A_BRIEF_JOB = 10
_FURTHER_INPUTS = ("within", "enclosures", "through")
# With these, a small input may take any time.
_UNBOUNDED_OPTIONS = ("tolerance", "step", *_FURTHER_INPUTS, "output", "pairs", "progress")


def checked(summary: Summary) -> Summary:
    if summary.get("valid") is False:
        warnings = [labelled(warning, None) for warning in summary["warnings"]]
        raise Error("\n".join(said.message for said in warnings if said.kind == "failed checks"))
    return summary


def _is_brief(source: Source, options: Mapping[str, Any]) -> bool:
    """Whether the job is sure to be over long before Ctrl-C matters."""
    return (
        source.point_count is not None
        and source.point_count <= _MOST_POINTS_OF_A_BRIEF_JOB
        and all(options.get(name) is None for name in _UNBOUNDED_OPTIONS)
        and all(
            np.size(options.get(name, 0)) <= _MOST_PASSES_OF_A_BRIEF_JOB
            for name in ("distance", "radii")
        )
    )


class Call:
    def __init__(self, name: str, shapes: Shapes, shared: Mapping[str, Any], **own: Any) -> None:
        check_names(name, shared, Options)
        if name in ("critical_area", "diagram"):
            refuse_decimals(name, shared)
        self.name = name
        self.source = source_of(shapes, shared)
        self.progress = shared.get("progress")
        self.limit_index = None
        self.inputs = [shapes, *(own.get(name) for name in _FURTHER_INPUTS)]
        for limit in _FURTHER_INPUTS:
            if own.get(limit) is not None:
                own[limit], self.limit_index = boundary_in(
                    self.source.crs, self.source.native, own[limit]
                )
        self.options = native_options({**shared, **own}, self.source.has_geographic_crs)
        self.path = None if shared.get("output") is None else os.fsencode(shared["output"])
        self.writes_files = self.path is not None or own.get("pairs") is not None
        self.is_brief = _is_brief(self.source, {**shared, **own})
        if shared.get("strict") and self.source.flaws:
            self._refuse()

    def run(self, wants_arcs: bool = False) -> tuple[Summary, Results]:
        with (
            self.writing() as path,
            engine_errors(self.source.index),
            reporting(self.progress) as report,
        ):
            summary, results = _native.run(
                self.name,
                self.source.native,
                self.options,
                path,
                report,
                wants_arcs,
                self.is_brief,
            )
        self.report(summary)
        return summary, results

    def writing(self) -> AbstractContextManager[bytes | None]:
        """Gives the path that the engine is to write."""
        return self._writing_files() if self.writes_files else nullcontext()

    @contextmanager
    def _writing_files(self) -> Iterator[bytes | None]:
        output = None if self.path is None else os.fsdecode(self.path)
        with tidy_termination():
            if output is None or not is_left_to_geopandas(output):
                yield self.path
                return
            crs = self.source.crs or (GEOJSON_CRS if self.options.geographic else None)
            with converted_to(output, self.name, self.source.frame, crs, self.inputs) as path:
                yield path

    def report(self, summary: Summary) -> None:
        found = [labelled(flaw, self.source.index) for flaw in checked(summary)["warnings"]]
        warn_about(self.source.flaws + found)

    def _refuse(self) -> None:
        """The engine cannot know of missing geometries, but it knows the other offenders."""
        flaws = self.source.flaws
        try:
            with engine_errors(self.source.index):
                _native.run("borders", self.source.native, self.options, None)
        except FlawError as error:
            flaws = flaws + error.flaws
        raise strict_error(flaws)
