"""Runs a case and asks every oracle about it. The first that objects raises Fault."""

import shapely as sh

import orthosdg

from .fault import Fault
from .jobs import JOBS
from .oracles import decimals, flaws, reading, sameness, settings, symmetry
from .running import run
from .scene import Scene


def judge(case):
    """Returns the result. After a refusal that is right, the other options are still judged."""
    try:
        case = reading.checked_limits(case, run)
        case = reading.as_numbered(case)
        grid = {name: case.options[name] for name in case.options.keys() & {"decimals"}}
        case, result = flaws.checked_strictness(case.without(*grid), run)
        if grid:
            decimals.check(case.given(**grid), result, run)
        scene = Scene(case, result.summary)
        for check in (settings.check, JOBS[case.verb].check, flaws.check, sameness.check):
            check(scene, result, run)
        symmetry.check(scene, result, run)
    except (orthosdg.Error, RuntimeError, MemoryError) as error:
        raise Fault("the job is refused or fails", str(error)) from error
    except sh.errors.GEOSException as error:
        raise Fault("an oracle cannot compute its answer", str(error)) from error
    return result
