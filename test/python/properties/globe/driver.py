"""Runs a seed's job, and judges it."""

import numpy as np
import shapely as sh

import orthosdg

from ..case import Case
from ..fault import Fault, require
from ..running import run
from .oracles import ORACLES, Judge
from .worlds import world_of


def check_tiles(world, result, tiled):
    """Only the ray that halves a wedge can have other chords in a tile."""
    if world.verb in ("cells", "offset"):
        for whole, own in zip(result.geometry, tiled.geometry, strict=True):
            require(sh.is_valid(own), "tiles make an area invalid")
            require(
                (whole ^ own).area <= 1e-6 * whole.area + 1e-9 * whole.length,
                "tiles change an area",
            )
    else:
        lengths = [sh.length(own.geometry).sum() for own in (result, tiled)]
        require(np.isclose(*lengths, rtol=1e-6), "tiles change the lines", lengths=lengths)


def check(world):
    def run_on_world(verb, **options):
        return run(Case(verb, world.written, {"geographic": True, **options}))

    result = run_on_world(world.verb, **world.options)
    require(result.warnings <= {"no inside"}, "there are warnings", kinds=result.warnings)
    ORACLES[world.verb](Judge(world, result), run_on_world)
    if world.rng.random() < 0.4:
        check_tiles(world, result, run_on_world(world.verb, **world.options, tile_segments=4))


def fault_of(seed):
    """A report, or None."""
    world = world_of(seed)
    try:
        check(world)
    except (Fault, orthosdg.Error, RuntimeError) as fault:
        return f"seed {seed}: {fault}\n{world}"
    return None
