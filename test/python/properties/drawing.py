"""Turns a seed into a case: a job, any options that may go together, and shapes to suit them."""

import numpy as np
import shapely as sh

from . import placing
from .containers import is_chip
from .families import FAMILIES, MAPS, POLYGONS, polygons, snapped
from .jobs import JOBS
from .option_table import CHIP_OPTIONS, EXCLUSIVE_PAIRS, PASS_OPTIONS, READING_OPTIONS, option_table
from .options import GENERATORS, Draft

SCHEDULE = [verb for verb, job in JOBS.items() for _ in range(job.share)]
CHANCES = {"clip": 0.6, "tolerance": 0.6, "tile_segments": 0.5, "geographic": 0.2, "planar": 0.15}
USUAL_CHANCE = 0.35
# The oracles of the others measure in a plane. Wide extents of those are left to `globe/`.
WIDE_OPTIONS = {"geographic", "clip", "tolerance", "tile_segments", "threads", "radii", "peak"}
WIDE_OPTIONS |= {"strict", "verify"}


def names_of(rng, verb, may_be_chip=True):
    """Few cases are files, so those have more options, and all their pairs are met."""
    form = rng.choice(["memory", "chip", "text"], p=[0.76, 0.13, 0.11])
    if form == "memory" or (form == "chip" and not may_be_chip):
        chances = CHANCES | dict.fromkeys(READING_OPTIONS, 0)
    else:
        chances = dict.fromkeys(GENERATORS, 0.55)
        chances |= {"geometry": 0} if form == "chip" else dict.fromkeys(CHIP_OPTIONS, 0)
        chances |= {"geometry": 0.9} if form == "text" else {}
    names = []
    for name in rng.permutation(option_table()[verb]).tolist():
        is_free = not any({name, other} in EXCLUSIVE_PAIRS for other in names)
        if rng.random() < chances.get(name, USUAL_CHANCE) and is_free:
            names.append(name)
    return with_passes(set(names)) if verb == "offset" else set(names)


def with_passes(names):
    """Steps that keep apart go outwards, and so need a count."""
    if "count" in names or {"step", "apart"} <= names:
        return names | {"step", "count"}
    return names if names & {"step", "distance_from"} else names | {"distance"}


def shapes_of(rng, verb, names, family):
    if is_chip(names):
        return placing.on_a_chip(rng, polygons.wires(rng), "geographic" in names)
    needs_polygons = JOBS[verb].is_about_insides and "outside" not in names
    has_exact_limit = (
        bool(names & {"below", "above", "min_width", "min_angle", *PASS_OPTIONS})
        and rng.random() < 0.4
    )
    choices = list(FAMILIES.values()) + POLYGONS * (2 * needs_polygons + 3 * has_exact_limit)
    while True:
        make = FAMILIES[family] if family else rng.choice(choices)
        shapes = make(rng)
        if needs_polygons and family and sh.area(shapes).max() == 0:
            shapes += polygons.star(rng)
        if not needs_polygons or sh.area(shapes).max() > 1:
            break
    if "geographic" in names:
        may_be_wide = verb in ("cells", "critical-area") and names <= WIDE_OPTIONS
        return placing.on_the_globe(rng, shapes, may_be_wide)
    stays_integral = has_exact_limit or rng.random() < 0.25
    if make in MAPS and not has_exact_limit and rng.random() < 0.15:
        shapes = placing.with_tiny_copy(shapes, make(rng))
    return placing.in_the_plane(rng, shapes, stays_integral, needs_nudging=make is snapped.junction)


def case_of(seed, family=None):
    rng = np.random.default_rng(seed)
    verb = SCHEDULE[seed % len(SCHEDULE)]
    names = names_of(rng, verb, may_be_chip=family in (None, "wires"))
    draft = Draft(rng, verb, shapes_of(rng, verb, names, family), names)
    for name in sorted(names, key=list(GENERATORS).index):
        draft.case = draft.case.given(**{name: GENERATORS[name](draft)})
    return draft.case
