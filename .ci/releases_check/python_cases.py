"""Calls of the Python package, and their outcomes. A case is the text of an expression.

This is a program of its own, since a process can import only one release:

    python -m releases_check.python_cases cases        prints the release's cases as JSON
    python -m releases_check.python_cases outcomes     reads cases, and prints their outcomes
"""

import dataclasses
import inspect
import json
import logging
import sys
import warnings
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import distributed
import geopandas
import numpy as np
import pandas

import orthosdg
import orthosdg.dask
from orthosdg._options import Options, ReadOptions
from releases_check.outcome import METRES_IN_A_DEGREE_OF_LONGITUDE, Outcome, Row
from releases_check.python_inputs import INPUTS
from releases_check.scenes import messy_files, ones_and_pairs, scene_for
from releases_check.written_files import read_output

_OUTPUT = "out.geojson"
# Python's results do not tell their tolerance. By default it is 1% of the median segment.
_TOLERANCE = 0.03


def _cases() -> Iterator[str]:
    for name, function in inspect.getmembers(orthosdg, inspect.isfunction):
        parameters = inspect.signature(function).parameters
        reads_only = "path" in parameters
        options = [*(ReadOptions if reads_only else Options).__optional_keys__]
        options += [key for key, kind in parameters.items() if kind.kind == kind.KEYWORD_ONLY]
        needed = ["enclosures"] if "enclosures" in parameters else []

        def call(shapes: str, values: dict[str, Any], name: str = name) -> str:
            return f"{name}({', '.join([shapes, *(f'{k}={v!r}' for k, v in values.items())])})"

        for chosen in ones_and_pairs(options):
            path, values = scene_for([key for key in (*needed, *chosen) if key != "output"])
            yield call(repr(path), values | ({"output": _OUTPUT} if "output" in chosen else {}))
        usual = scene_for(needed)[1]
        if name in ("cells", "read", "info"):
            yield from (call(repr(path), usual) for path in messy_files(Path()))
        if not reads_only:
            yield from (call(f"{shapes}()", usual) for shapes in INPUTS)
    for shapes in INPUTS:
        yield f"cells({shapes}(), strict=True, max_distance=0.7)"
        yield f"cells({shapes}(), output={_OUTPUT!r})"
        yield f"cells({shapes}(), within=frame().buffer(1)[:1])"
        yield f"cells(frame(), within={shapes}())"
    yield from (f"on_cluster({job!r})" for job in orthosdg.dask.__all__)


@cache
def _client() -> Any:
    return distributed.Client(
        processes=False,
        n_workers=1,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        silence_logs=logging.CRITICAL,
    )


def _on_cluster(job: str) -> Any:
    INPUTS["frame"]().to_parquet("in.parquet")
    if job == "critical_area":
        return orthosdg.dask.critical_area("in.parquet", client=_client())
    summary = getattr(orthosdg.dask, job)("in.parquet", "out.parquet", client=_client())
    return geopandas.read_parquet("out.parquet"), summary


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value)]
        return {name: _plain(getattr(value, name)) for name in names if not name.startswith("_")}
    if isinstance(value, dict):
        return {str(key): _plain(part) for key, part in value.items()}
    if isinstance(value, np.ndarray | np.generic | pandas.Series):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    return value if isinstance(value, bool | int | float | str | None) else str(value)


def _rows(geometries: Any, columns: dict[str, Any]) -> list[Row]:
    values = {name: _plain(column) for name, column in columns.items() if column is not None}
    return [
        Row(
            fields={name: column[i] for name, column in values.items()},
            geometry=geometry.__geo_interface__,
        )
        for i, geometry in enumerate(geometries)
    ]


def _described(result: Any) -> tuple[dict[str, Any], list[Row]]:
    """The fields of the result as a whole, and its rows."""
    fields: dict[str, Any] = {"type": type(result).__name__}
    if isinstance(result, dict):
        return fields | _plain(result), []
    if isinstance(result, tuple):
        (fields, rows), second = _described(result[0]), _plain(result[1])
        if isinstance(second, dict):
            return fields | {"summary": second}, rows
        for row, radii in zip(rows, second, strict=True):
            row["fields"]["radius"] = radii
        return fields, rows
    if isinstance(result, np.ndarray):
        return fields, _rows(result, {})
    if isinstance(result, geopandas.GeoSeries | geopandas.GeoDataFrame):
        fields["crs"] = result.crs and result.crs.to_string()
        if isinstance(result, geopandas.GeoSeries):
            return fields, _rows(result, {"label": result.index.tolist()})
        columns = {name: None if name == "geometry" else result[name] for name in result.columns}
        return fields | {"columns": dict.fromkeys(columns)}, _rows(result.geometry, columns)
    names = [field.name for field in dataclasses.fields(result) if not field.name.startswith("_")]
    fields["members"] = dict.fromkeys(names)
    if isinstance(result, orthosdg.Lines):
        radii = None if result.radii is None else np.split(result.radii, result.offsets[1:-1])
        columns = {name: getattr(result, name) for name in ("shapes", "clearance", "nearest")}
        return fields, _rows(
            result, columns | {"critical_area": result.critical_area, "radius": radii}
        )
    if isinstance(result, orthosdg.Diagram):
        fields |= {name: len(getattr(result, name)) for name in names}
        columns = {"shapes": result.edge_shapes, "sites": result.sites[result.edge_sites]}
        columns |= {"is_primary": result.is_primary, "is_interior": result.is_interior}
        return fields, _rows(result.curves(), columns)
    if isinstance(result, orthosdg.CriticalArea):
        fields["hot_spots"], rows = _described(result.hot_spots)
        own = [name for name in names if name not in ("hot_spots", "stretches")]
        return fields | {name: _plain(getattr(result, name)) for name in own}, rows
    columns = {name: getattr(result, name) for name in names if name != "geometry"}
    return fields, _rows(result.geometry, columns)


def _outcome(case: str) -> Outcome:
    Path(_OUTPUT).unlink(missing_ok=True)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = eval(case, vars(orthosdg) | INPUTS | {"on_cluster": _on_cluster})
        except Exception as error:
            name = type(error).__name__
            return Outcome(exit=name, message=str(error), fields={}, rows=[], tolerance=0)
    fields, rows = _described(result)
    if Path(_OUTPUT).exists():
        members, rows = read_output(Path(_OUTPUT))
        fields = {"file": members, **fields}
    ours: list[Any] = [w.message for w in caught if isinstance(w.message, orthosdg.FlawWarning)]
    flaws = [flaw for warning in ours for flaw in warning.flaws]
    fields = {"flaws": sorted(f"{flaw.kind} {list(flaw.shapes)}" for flaw in flaws), **fields}
    scale = METRES_IN_A_DEGREE_OF_LONGITUDE if "degrees" in case else 1
    message = "\n".join(flaw.message for flaw in flaws)
    return Outcome(
        exit="0", message=message, fields=fields, rows=rows, tolerance=_TOLERANCE / scale
    )


if __name__ == "__main__":
    if sys.argv[1] == "cases":
        json.dump(list(dict.fromkeys(_cases())), sys.stdout)
    else:
        json.dump([_outcome(case) for case in json.load(sys.stdin)], sys.stdout)
        _client().shutdown()
