"""Pickled results are stored data, which every later release must open.

A pickle names the module, the class and the fields of a result, so none of them may move or go.
"""

from __future__ import annotations

from dataclasses import MISSING, dataclass, fields
from typing import Any


@dataclass(frozen=True, eq=False)
class Stored:
    """The base of all results. A field that is newer than a pickle gets its default, so
    each new field needs one.
    """

    def __setstate__(self, state: dict[str, Any]) -> None:
        for field in fields(self):
            if field.default is not MISSING:
                self.__dict__[field.name] = field.default
            elif field.default_factory is not MISSING:
                self.__dict__[field.name] = field.default_factory()
        self.__dict__.update(state)
