"""The options that all jobs share."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

import numpy as np

from orthosdg import _native
from orthosdg._errors import Error

FilePath: TypeAlias = str | os.PathLike[str]
# A list of a chip's layers, or one text with commas between them.
Layers: TypeAlias = str | Sequence[str | int | tuple[int, int]]


_LISTS = ("radii", "distance", "distance_by_shape")


class ReadOptions(TypedDict, total=False):
    """For a file."""

    layer: str | int | tuple[int, int] | None
    """Of a chip: "68/20" or (68, 20); 68 if it has one datatype; its name; or "8/0+8/2".
    Of a GIS file: its name."""
    cell: str | None
    geometry: str | None
    """Of a table: the name of the column that holds the geometry."""
    max_bytes: int | None
    max_segments: int | None


class SharedOptions(ReadOptions, total=False):
    clip: Sequence[float] | None
    """x0, y0, x1, y1: the box to draw in."""
    tolerance: float | None
    """How far a polyline may stray from its arc."""
    geographic: bool | None
    """The coordinates are degrees, and lengths are metres. By default the CRS decides."""
    planar: bool
    strict: bool
    """Raise FlawError instead of warning."""
    verify: bool
    tile_segments: int | None
    decimals: int | None
    """Round the results' coordinates. Not for critical area or a diagram."""


class Options(SharedOptions, total=False):
    threads: int | None
    progress: bool | Callable[[float], object] | None
    """True shows a bar on long work. A function is told the share that is done."""
    output: FilePath | None
    """A file to write as well, in the format that its extension names."""


def check_names(function: str, given: Mapping[str, object], known: Any) -> None:
    for name in given.keys() - known.__optional_keys__:
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")


def refuse_decimals(function: str, given: Mapping[str, object]) -> None:
    if given.get("decimals") is not None:
        raise TypeError(f"{function}() got an unexpected keyword argument 'decimals'")


def _set(target: object, name: str, value: object) -> None:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(getattr(target, name, None), bool) and value in (0, 1):
        value = bool(value)
    try:
        setattr(target, name, value)
    except TypeError:
        raise Error(f"{name}: {value!r} is not a value that it can take") from None


def _numbers(name: str, value: Any) -> list[float]:
    try:
        return [float(x) for x in np.asarray(value, float).ravel()]
    except (TypeError, ValueError):
        raise Error(f"{name}: expected numbers, found {value!r}") from None


def layer_text(layer: object) -> str | None:
    if isinstance(layer, tuple | list):
        return "/".join(map(str, layer))
    return None if layer is None else str(layer)


def layer_texts(layers: Layers | Mapping[Any, Any] | None) -> list[str] | None:
    """As the command has them. A mapping gives each layer a value, after an equals sign."""
    if isinstance(layers, Mapping):
        return [f"{layer_text(layer)}={layer_text(value)}" for layer, value in layers.items()]
    listed = layers.split(",") if isinstance(layers, str) else layers
    return None if listed is None else [str(layer_text(layer)).strip() for layer in listed]


def native_read_options(given: Mapping[str, object]) -> _native.ReadOptions:
    options = _native.ReadOptions()
    options.uses_gdal = bool(given.get("uses_gdal"))
    for name in ReadOptions.__optional_keys__:
        value = layer_text(given.get(name)) if name == "layer" else given.get(name)
        if value is not None:
            _set(options, name, value)
    return options


def is_left_to_crs(given: Mapping[str, object]) -> bool:
    """Whether the options leave it to the CRS to say that the coordinates are degrees."""
    return given.get("geographic") is None and not given.get("planar")


def is_geographic(given: Mapping[str, object], has_geographic_crs: bool) -> bool:
    return has_geographic_crs if is_left_to_crs(given) else bool(given.get("geographic"))


def native_options(
    given: Mapping[str, object], has_geographic_crs: bool = False
) -> _native.Options:
    options = _native.Options()
    values = {**given, "geographic": is_geographic(given, has_geographic_crs)}
    if given.get("geographic") is False:
        values["planar"] = True
    for name, value in values.items():
        if value is None or name in ("output", "progress") or name in ReadOptions.__optional_keys__:
            continue
        if name != "clip":
            _set(options, name, _numbers(name, value) if name in _LISTS else value)
        elif len(clip := _numbers(name, value)) == 4:
            _set(options, name, clip)
        else:
            raise Error(f"clip: expected x0, y0, x1, y1, found {value!r}")
    return options
