"""With `by_place`, a result is the one without, grouped where its edges meet."""

import numpy as np
import shapely as sh

from ..fault import require
from ..outlines import segments_of


def groups_of(case, plain):
    """For each edge, the least of those that it is connected to."""
    ends = [sh.get_coordinates(sh.get_point(plain.geometry, end)) for end in (0, -1)]
    owners = np.zeros(len(plain.labels)) if "outside" in case.options else plain.labels[:, 0]
    keys = np.r_[np.c_[owners, ends[0]], np.c_[owners, ends[1]]]
    if "geographic" in case.options:
        keys[keys[:, 1] == -180, 1] = 180
    nodes = np.unique(keys + 0.0, axis=0, return_inverse=True)[1].reshape(2, -1)
    groups = np.arange(len(owners))
    while True:
        least = np.full(2 * len(owners), len(owners))
        np.minimum.at(least, nodes.ravel(), np.tile(groups, 2))
        joined = least[nodes].min(0)
        if np.array_equal(joined, groups):
            return groups
        groups = joined[joined]


def steps_of(lines):
    """Without their directions, in order."""
    return sorted(tuple(sorted(map(tuple, step))) for step in segments_of(lines)[0].tolist())


def check(case, plain, run):
    """Returns the result by place."""
    placed = run(case)
    groups = groups_of(case, plain)
    require(placed.summary.get("places") == len(set(groups)), "the places are miscounted")
    due = sorted(
        (
            steps_of(plain.geometry[groups == group]),
            2 * plain.returned.clearance[groups == group].min(),
            2 * plain.radii[np.repeat(groups == group, np.diff(plain.returned.offsets))].max(),
        )
        for group in set(groups)
    )
    places = placed.returned
    steps = [steps_of(np.array([lines])) for lines in places.geometry]
    found = sorted(zip(steps, places.least_width, places.greatest_width, strict=True))
    require(found == due, "a place has other edges or widths")
    return placed
