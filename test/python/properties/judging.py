"""Runs a case and asks every oracle about it. The first that objects raises Fault."""

import shapely as sh

import orthosdg

from .fault import Fault
from .jobs import JOBS
from .oracles import decimals, flaws, places, reading, sameness, settings, symmetry
from .running import run
from .scene import Scene

# These options only rework a result. Each oracle compares with the one before, and returns its own.
RELATIVE_ORACLES = {"by_place": places.check, "decimals": decimals.check}


def judge(case):
    """Returns the result. After a refusal that is right, the other options are still judged."""
    try:
        case = reading.checked_limits(case, run)
        case = reading.as_numbered(case)
        later = {name: case.options[name] for name in RELATIVE_ORACLES if name in case.options}
        case, result = flaws.checked_strictness(case.without(*later), run)
        changed, before = case, result
        for name, value in later.items():
            changed = changed.given(**{name: value})
            before = RELATIVE_ORACLES[name](changed, before, run)
        scene = Scene(case, result.summary)
        for check in (settings.check, JOBS[case.verb].check, flaws.check, sameness.check):
            check(scene, result, run)
        symmetry.check(scene, result, run)
    except (orthosdg.Error, RuntimeError, MemoryError) as error:
        raise Fault("the job is refused or fails", str(error)) from error
    except sh.errors.GEOSException as error:
        raise Fault("an oracle cannot compute its answer", str(error)) from error
    return result
