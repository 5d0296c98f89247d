"""What GeoParquet's metadata say, and GeoPandas does not pass on."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from orthosdg._errors import Flaw
from orthosdg._paths import Geometries, path_table

# A great circle of this many degrees is within centimetres of a straight edge.
_LONGEST_STRAIGHT_EDGE = 0.01


def is_spherical(column: Mapping[str, Any]) -> bool:
    """Whether the edges of a column with these metadata are not straight in its coordinates."""
    return bool(column.get("edges", "planar") != "planar")


def has_spherical_edges(path: str) -> bool:
    """In the primary column of a file or a folder that GeoPandas has read."""
    import pyarrow.dataset

    form = "parquet" if path.lower().endswith("parquet") else "feather"
    geo = json.loads(pyarrow.dataset.dataset(path, format=form).schema.metadata[b"geo"])
    return is_spherical(geo["columns"][geo["primary_column"]])


def bent_edges(path: str, geometries: Geometries, first_number: int = 0) -> list[Flaw]:
    """One flaw for each shape that has a long edge."""
    coordinates, paths = path_table(geometries, first_number)
    path_of = np.repeat(np.arange(len(paths)), paths[:, 1])
    spans = np.abs(np.diff(coordinates, axis=0)).max(axis=1, initial=0)
    is_bent = (spans > _LONGEST_STRAIGHT_EDGE) & (np.diff(path_of) == 0)
    return [
        Flaw(
            "spherical edges",
            f"{path}: shape {number} has spherical edges, which are taken as straight in degrees; "
            "densify it first",
            (number,),
        )
        for number in np.unique(paths[path_of[1:][is_bent], 0]).tolist()
    ]
