"""What a job gave, in one form for all jobs."""

from dataclasses import dataclass, field

import numpy as np


@dataclass
class Result:
    geometry: np.ndarray
    """A row for each cell, line or hot spot."""
    labels: np.ndarray
    """(rows, 2): the two shapes of a row, or its shape and its enclosure; -1 for none."""
    radii: np.ndarray | None = None
    """The clearance at each point of the rows, end to end."""
    figures: np.ndarray = field(default_factory=lambda: np.zeros(0))
    """Areas that are not those of the rows."""
    returned: object = None
    """What the package returned."""
    pairs: list | None = None
    """The rows of critical area's file of pairs."""
    summary: dict = field(default_factory=dict)
    warnings: set = field(default_factory=set)
    """Their kinds."""
