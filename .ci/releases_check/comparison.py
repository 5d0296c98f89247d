"""Says how today's outcome differs from a release's. Fields that were added at the end are fine."""

import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
import shapely.geometry
from shapely.geometry.base import BaseGeometry

from releases_check.outcome import Outcome, Row

# These tell how the work went, and not what came of it.
_FIELDS_ABOUT_THE_WORK = {
    "generic_calls", "seconds", "speed_ratio", "stock_seconds", "tiles", "untiled_because",
}  # fmt: skip
# The relative error of a number that comes from many rounded steps.
_ROUNDING = 1e-5
# Numbers under this are zero, but for rounding.
_NOISE = 1e-9
# Edges and routes have no promised order or direction.
_GIVES_LOOSE_LINES = re.compile(r"build|diagram|medial.axis|centerline.*outside")


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _are_close(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_are_close, old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        return not any(_field_differences(old, new, ""))
    if not (_is_number(old) and _is_number(new)):
        return bool(old == new)
    if isinstance(old, int) and isinstance(new, int):
        return old == new
    both_are_nan = math.isnan(old) and math.isnan(new)
    return both_are_nan or math.isclose(old, new, rel_tol=_ROUNDING, abs_tol=_NOISE)


def _field_differences(old: dict[str, Any], new: dict[str, Any], prefix: str) -> Iterator[str]:
    kept = [name for name in new if name in old]
    if kept != [name for name in old if name in new]:
        yield f"{prefix}fields are in another order: {', '.join(kept)}"
    for name in list(new)[: list(new).index(kept[-1]) if kept else 0]:
        if name not in old and name not in _FIELDS_ABOUT_THE_WORK:
            yield f"{prefix}{name} is new, and not at the end"
    for name in [name for name in old if name not in _FIELDS_ABOUT_THE_WORK]:
        if name not in new:
            yield f"{prefix}{name} is gone"
        elif isinstance(old[name], dict) and isinstance(new[name], dict):
            yield from _field_differences(old[name], new[name], f"{prefix}{name}.")
        elif not _are_close(old[name], new[name]):
            yield f"{prefix}{name}: {old[name]!r} -> {new[name]!r}"


def _geometry(row: Row) -> BaseGeometry:
    mapping = row["geometry"]
    return shapely.geometry.shape(mapping) if mapping else shapely.GeometryCollection()


def _reversed(row: Row) -> Row:
    """The same line from its other end, where left is right."""
    assert row["geometry"] is not None
    fields = dict(row["fields"])
    for name, value in row["fields"].items():
        other = re.sub("^(left|right)", lambda m: "left" if m[0] == "right" else "right", name)
        is_directed = name in ("nearest", "radius", "shapes", "sites")
        fields[name] = value[::-1] if is_directed else row["fields"].get(other, value)
    line = {"type": "LineString", "coordinates": row["geometry"]["coordinates"][::-1]}
    return Row(fields=fields, geometry=line)


def _are_lines(rows: list[Row]) -> bool:
    return all((row["geometry"] or {}).get("type") == "LineString" for row in rows)


def _matched(old: list[Row], new: list[Row]) -> list[Row]:
    """The new lines in the order and the direction of the old ones, going by their ends."""

    def ends(row: Row) -> list[float]:
        points = (row["geometry"] or {})["coordinates"] or [(0, 0)]
        return [*points[0], *points[-1]]

    candidates = [*new, *map(_reversed, new)]
    places = np.array([ends(row) for row in candidates], float)
    result = []
    for row in old:
        distances = np.abs(places - ends(row)).max(axis=1)
        nearest = np.flatnonzero(distances <= distances.min() + _NOISE)
        best = min(nearest, key=lambda i: sum(1 for _ in _row_differences(row, candidates[i], 0)))
        result.append(candidates[best])
        places[best % len(new) :: len(new)] = np.inf
    return result


def _with_only_end_radii(row: Row) -> Row:
    """Two lines whose arcs were sampled at other points share only the radii at their ends."""
    if not (radii := row["fields"].get("radius")) or not isinstance(radii, list):
        return row
    paths = radii if isinstance(radii[0], list) else [radii]
    ends = [[path[0], path[-1]] for path in paths]
    return Row(fields=row["fields"] | {"radius": ends}, geometry=row["geometry"])


def _row_differences(old: Row, new: Row, tolerance: float) -> Iterator[str]:
    if old["geometry"] != new["geometry"]:
        before, after = _geometry(old), _geometry(new)
        size = np.abs(shapely.get_coordinates(before)).max(initial=0)
        if (before.geom_type, before.is_empty) != (after.geom_type, after.is_empty):
            kinds = ["empty " * shape.is_empty + shape.geom_type for shape in (before, after)]
            yield f"geometry: {kinds[0]} -> {kinds[1]}"
        # Each of two polylines may stray from their arc by the tolerance.
        elif (gap := shapely.hausdorff_distance(before, after)) > 2 * tolerance + size * 1e-12:
            yield f"geometry moved by {gap:.3g}"
        if shapely.is_valid(before) and not shapely.is_valid(after):
            yield "geometry is no longer valid"
        if shapely.get_num_coordinates(before) != shapely.get_num_coordinates(after):
            old, new = _with_only_end_radii(old), _with_only_end_radii(new)
    yield from _field_differences(old["fields"], new["fields"], "")


def differences(case: str, old: Outcome, new: Outcome) -> Iterator[str]:
    """Of the differences between rows, only the first of each kind."""
    if old["exit"] != new["exit"]:
        message = " ".join((old if new["exit"] == "0" else new)["message"].split())
        yield f"exit: {old['exit']} -> {new['exit']} ({message})"
        return
    yield from _field_differences(old["fields"], new["fields"], "")
    old_rows, new_rows = old["rows"], new["rows"]
    if len(old_rows) != len(new_rows):
        yield f"rows: {len(old_rows)} -> {len(new_rows)}"
    if len(old_rows) != len(new_rows) or old_rows == new_rows:
        return
    if _GIVES_LOOSE_LINES.match(case) and _are_lines(old_rows + new_rows):
        new_rows = _matched(old_rows, new_rows)
    kinds = set()
    for number, (before, after) in enumerate(zip(old_rows, new_rows, strict=True)):
        for difference in _row_differences(before, after, old["tolerance"]):
            if (kind := re.sub(r"(:| by) .*", "", difference)) not in kinds:
                kinds.add(kind)
                yield f"row {number}: {difference}"
