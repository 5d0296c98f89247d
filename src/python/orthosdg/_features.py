"""A frame's index and columns as the ids and properties of GeoJSON features."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np


def _json_text(value: Any) -> str:
    def plain(item: Any) -> Any:
        if isinstance(item, np.generic | np.ndarray) and item.ndim == 0:
            item = item.item()
        if isinstance(item, Mapping):
            return {str(key): plain(part) for key, part in item.items()}
        if isinstance(item, list | tuple | np.ndarray):
            return [plain(part) for part in item]
        if isinstance(item, float):
            return item if math.isfinite(item) else None
        if item is None or isinstance(item, bool | int | str):
            return item
        if type(item).__name__ in ("NaTType", "NAType"):
            return None
        return item.isoformat() if hasattr(item, "isoformat") else str(item)

    return json.dumps(plain(value), separators=(",", ":"))


def distinct_names(names: Sequence[str]) -> list[str]:
    """A JSON object has each name once, so a second "n" becomes "n.1", as in pandas.read_csv."""
    taken = set(names)
    distinct: dict[str, None] = {}
    for name in names:
        if name in distinct:
            name = next(free for i in count(1) if (free := f"{name}.{i}") not in taken)
            taken.add(name)
        distinct[name] = None
    return list(distinct)


def features_of(frame: Any) -> list[tuple[str, str]]:
    """Each row's index label and other columns, for a file that keeps them."""
    is_table = getattr(frame, "ndim", 1) == 2
    columns = list(frame.drop(columns=[frame.geometry.name]).items()) if is_table else []
    names = distinct_names([str(name) for name, _ in columns])
    rows = zip(*(values.tolist() for _, values in columns), strict=True)
    properties = [_json_text(dict(zip(names, row, strict=True))) for row in rows]
    ids = [_json_text(i if isinstance(i, int | str) else str(i)) for i in frame.index.tolist()]
    return list(zip(ids, properties or [""] * len(ids), strict=True))
