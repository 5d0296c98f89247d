"""What a case gave, in one form for the command and for Python."""

from typing import Any, TypedDict


class Row(TypedDict):
    fields: dict[str, Any]
    geometry: dict[str, Any] | None
    """As in GeoJSON."""


class Outcome(TypedDict):
    exit: str
    """The command's exit code. For Python it is "0", or the class of the exception."""
    message: str
    """The error or the warnings, to explain a difference. Their wording is not compared."""
    fields: dict[str, Any]
    rows: list[Row]
    tolerance: float
    """How far lines may stray from their arcs, in the units of the coordinates."""


METRES_IN_A_DEGREE_OF_LONGITUDE = 55_000  # At the latitude of the scenes.
