"""Runs the cases of each release with that release and with today's tree, and reports."""

import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from releases_check import HERE
from releases_check.accepted import ACCEPTED, Accepted
from releases_check.builds import Build, release_build, todays_build
from releases_check.command_cases import command_cases, run_command
from releases_check.comparison import differences
from releases_check.outcome import Outcome
from releases_check.scenes import copy_inputs

_LONGEST_LINE = 300


class Runner:
    """Runs cases with one build, each only once."""

    def __init__(self, build: Build, folder: Path) -> None:
        self._build = build
        self._folder = folder
        self._known: dict[str, Outcome] = {}

    def cases(self) -> tuple[list[str], list[str]]:
        """The command lines and the Python calls that this build offers."""
        calls = self._python("cases") if self._build.package else []
        return command_cases(self._build.command, self._folder), calls

    def outcomes(self, lines: list[str], calls: list[str]) -> dict[str, Outcome]:
        new_lines = [case for case in lines if case not in self._known]
        new_calls = [case for case in calls if case not in self._known]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            of_calls = pool.submit(self._python_outcomes, new_calls)
            found = pool.map(lambda c: run_command(self._build.command, c, self._folder), new_lines)
            self._known.update(zip(new_lines, found, strict=True))
            self._known.update(zip(new_calls, of_calls.result(), strict=True))
        return {case: self._known[case] for case in lines + calls}

    def _python_outcomes(self, calls: list[str]) -> list[Outcome]:
        return self._python("outcomes", calls) if calls else []

    def _python(self, task: str, cases: Sequence[str] = ()) -> Any:
        path = os.pathsep.join([str(self._build.package), str(HERE.parent)])
        return json.loads(
            subprocess.check_output(
                [sys.executable, "-B", "-m", "releases_check.python_cases", task],
                input=json.dumps(cases).encode(),
                cwd=self._folder,
                env={**os.environ, "PYTHONPATH": path},
            )
        )


def _report(
    release: str, old: dict[str, Outcome], new: dict[str, Outcome], shows_all: bool
) -> Counter[Accepted | None]:
    """Counts the differences by the entry that accepts them, or under None."""
    counts: Counter[Accepted | None] = Counter()
    for case in old:
        for difference in differences(case, old[case], new[case]):
            entry = next((e for e in ACCEPTED if e.covers(release, case, difference)), None)
            counts[entry] += 1
            if entry is None or shows_all:
                verdict = "accepted" if entry else "DIFFERS"
                print(f"{verdict} {release}: {case}\n    {difference[:_LONGEST_LINE]}")
    successes = sum(outcome["exit"] == "0" for outcome in old.values())
    print(f"{release}: {len(old)} cases, of which {successes} gave a result")
    for entry, count in counts.items():
        print(f"{count:7} {f'accepted: {entry.reason}' if entry else 'NOT ACCEPTED'}", flush=True)
    return counts


def check(releases: Sequence[str], builds: Path, today: Path | None, shows_all: bool) -> bool:
    """Whether all differences are accepted."""
    counts: Counter[Accepted | None] = Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        copy_inputs(folder)
        newer = Runner(todays_build(today, builds, folder / "package"), folder)
        for release in releases:
            older = Runner(release_build(release, builds), folder)
            cases = older.cases()
            counts += _report(release, older.outcomes(*cases), newer.outcomes(*cases), shows_all)
    for entry in ACCEPTED:
        if entry not in counts and set(entry.releases.split()) <= set(releases):
            print(f"No longer needed in accepted.py: {entry.reason}")
    return counts[None] == 0
