"""Judges a run of seeds, cuts down the cases that fail, and counts what was drawn."""

from collections import Counter, defaultdict

import orthosdg

from .drawing import case_of
from .fault import Fault
from .jobs import JOBS
from .judging import judge
from .option_table import PASS_OPTIONS, option_table, pairs_among

# In so many seeds, the rarest pair of options is due more than ten times.
LONG_RUN = 5000
MOST_CUTS_TRIED = 80
# Without one of these, the others could ask for an endless amount of work.
OPTIONS_OF_SCALE = {"geographic", "planar", "clip", "tolerance", *PASS_OPTIONS}


def fault_in(case):
    try:
        judge(case)
    except Fault as fault:
        return fault
    return None


def cut_down(case, fault):
    """Leaves out shapes and then options, while the kind of fault stays."""
    tries = 0

    def still_fails(smaller):
        nonlocal case, fault, tries
        tries += 1
        found = fault_in(smaller)
        if found and found.kind == fault.kind:
            case, fault = smaller, found
        return case is smaller

    size = len(case.shapes)
    while size := size // 2:
        start = 0
        while start < len(case.shapes) > size and tries < MOST_CUTS_TRIED:
            if not still_fails(
                case.with_shapes([*case.shapes[:start], *case.shapes[start + size :]])
            ):
                start += size
    for name in sorted(case.options.keys() - OPTIONS_OF_SCALE):
        still_fails(case.without(name))
    return case, fault


class Campaign:
    def __init__(self):
        self.failed_seeds = defaultdict(list)
        """By the verb and the kind of fault."""
        self.pairs = Counter()
        """How often each verb had each pair of options."""
        self.tiles = Counter()
        """How many runs with `tile_segments` had each number of tiles, of those that may be cut."""

    def reports(self, seeds, family=None):
        """Yields a reproduction of the first fault of each kind."""
        for seed in seeds:
            try:
                case = case_of(seed, family)
            except (orthosdg.Error, RuntimeError) as error:
                self.failed_seeds["any job", "fails in the search for a window"].append(seed)
                yield f"seed {seed}: the search for a window failed: {error}"
                continue
            self.count(case.verb, case.options)
            try:
                result = judge(case)
            except Fault as fault:
                alike = self.failed_seeds[case.verb, fault.kind]
                alike.append(seed)
                if len(alike) == 1:
                    smaller, its_fault = cut_down(case, fault)
                    yield f"seed {seed}: {its_fault}\n{smaller.text()}"
            else:
                is_whole = "needs the whole" in result.summary.get("untiled_because", "")
                if "tile_segments" in case.options and not is_whole:
                    self.tiles[result.summary["tiles"]] += 1

    def count(self, verb, names):
        self.pairs.update((verb, *pair) for pair in pairs_among(names))

    def missing_pairs(self):
        due = {(verb, *pair) for verb in JOBS for pair in pairs_among(option_table()[verb])}
        return sorted(due - self.pairs.keys())
