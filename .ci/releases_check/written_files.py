"""Reads what a job has written, without orthosdg's own readers."""

import json
from pathlib import Path
from typing import Any

import shapely

from releases_check.outcome import Row


def read_output(path: Path) -> tuple[dict[str, Any], list[Row]]:
    """Of a picture or a chip's format, only that it was written."""
    fields: dict[str, Any] = {"is_written": path.exists() and path.stat().st_size > 0}
    rows: list[Row] = []
    if fields["is_written"] and path.suffix == ".geojson":
        collection = json.loads(path.read_bytes())
        for feature in collection.pop("features"):
            own = {"id": feature["id"]} if "id" in feature else {}
            rows.append(Row(fields=feature["properties"] | own, geometry=feature["geometry"]))
        fields |= collection
    if fields["is_written"] and path.suffix == ".wkt":
        for geometry in shapely.from_wkt(path.read_text().splitlines()):
            rows.append(Row(fields={}, geometry=geometry.__geo_interface__))
    if fields["is_written"] and path.suffix == ".csv":
        names, *lines = (line.split(",") for line in path.read_text().splitlines())
        for line in lines:
            rows.append(Row(fields=dict(zip(names, map(float, line), strict=True)), geometry=None))
    return fields, rows
