"""The reading options: a limit refuses just what exceeds it, and a chip gives the chosen shapes.

A table needs no check here. If the wrong column is read, the job's own oracle objects.
"""

import numpy as np
import shapely as sh

import orthosdg

from ..containers import STACK, byte_count, has_stack, is_chip, source_of
from ..fault import Fault, require
from ..outlines import segments_of


def checked_limits(case, run):
    """Returns the case without the limits that rightly refuse it."""
    needs = {"max_bytes": byte_count, "max_segments": lambda case: len(segments_of(case.shapes)[0])}
    for name, need in needs.items():
        if name not in case.options or case.options[name] >= need(case):
            continue
        try:
            run(case)
        except orthosdg.Error as error:
            require(name in str(error), "a refusal does not name its limit", message=error)
        else:
            raise Fault("a limit on reading is ignored", name)
        # Without `max_segments`, the file might be no chip any more.
        case = case.given(**{name: 2**30})
    return case


def as_numbered(case):
    """A chip's shapes have no order of their own. Returns the case in the reader's order."""
    if not is_chip(case.options):
        return case
    with source_of(case) as path:
        layer = STACK[0] if has_stack(case.options) else case.options.get("layer")
        found = orthosdg.read(path, cell=case.options.get("cell"), layer=layer)
    require(len(found) == len(case.shapes), "a chip has other shapes", count=len(found))
    order = sh.intersects(sh.point_on_surface(found)[:, None], case.shapes).argmax(1)
    written = case.shapes[order]
    difference = sh.area(sh.symmetric_difference(found, written))
    require(difference <= 1e-6 * sh.area(written), "a chip has other shapes", shape=np.array(order))
    return case.with_shapes(written)
