"""How an oracle says that a result is wrong."""

import numpy as np


class Fault(Exception):
    """Its kind stays the same while a case is cut down; its details do not."""

    def __init__(self, kind, details=""):
        super().__init__(f"{kind}: {details}" if details else kind)
        self.kind = kind


def require(holds, kind, **details):
    """`holds` may be an array. Details of its length are then shown where it first fails."""
    holds = np.asarray(holds)
    if holds.all():
        return

    def shown(value):
        is_aligned = holds.ndim and isinstance(value, np.ndarray) and len(value) == len(holds)
        value = value[np.argwhere(~holds)[0, 0]] if is_aligned else value
        return value.tolist() if isinstance(value, np.ndarray | np.generic) else value

    raise Fault(kind, ", ".join(f"{name} {shown(value)}" for name, value in details.items()))
