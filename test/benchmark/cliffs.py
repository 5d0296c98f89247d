#!/usr/bin/env python3
"""Runs every verb, with each of its options, and prints time and memory for each segment.

The worst come first. Time is CPU time on one thread, from file to file, less that of an empty job.
Files are compared with the median of their verb. Each family runs at two sizes, ten times apart.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from families import FAMILIES

POSITION = r"(-?[\d.]+(?:e[-+]?\d+)?) (-?[\d.]+(?:e[-+]?\d+)?)"


class Run(NamedTuple):
    input: str
    job: str
    segments: int
    seconds: float
    megabytes: float
    tiles: int

    @property
    def microseconds(self) -> float:
        return 1e6 * self.seconds / self.segments


class Command:
    def __init__(self, program: str, folder: str, timeout: int) -> None:
        self.program, self.folder, self.timeout = program, Path(folder), timeout
        self.floor = (0.0, 0.0)
        (self.folder / "empty.wkt").write_text("POINT (0 0)")
        self.floor = min(
            self.measure(["cells", str(self.folder / "empty.wkt")])[1:] for _ in range(5)
        )

    def measure(self, arguments: list[str]) -> tuple[dict[str, Any] | None, float, float]:
        """The summary, unless the job was refused, and its seconds and megabytes."""
        usage = self.folder / "usage"
        line = [
            "/usr/bin/time",
            "-qf",
            "%M",
            "-o",
            str(usage),
            "timeout",
            str(self.timeout),
            self.program,
        ]
        with subprocess.Popen(
            [*line, *arguments, "--json", "--threads", "1"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        ) as job:
            text = job.stdout.read()
            _, status, spent = os.wait4(job.pid, 0)
        summary = None if os.waitstatus_to_exitcode(status) == 2 else json.loads(text or "{}")
        seconds = spent.ru_utime + spent.ru_stime - self.floor[0]
        return summary, max(seconds, 1e-3), max(int(usage.read_text()) / 1000 - self.floor[1], 1)

    def jobs(self, path: str, extent: list[float]) -> Iterator[tuple[str, list[str]]]:
        """Lengths go by the usual gap between neighbours, so that they suit any input."""
        self.measure(["borders", path, "-o", str(borders := self.folder / "borders.geojson")])
        features = json.loads(borders.read_text())["features"] if borders.exists() else []
        borders.unlink(missing_ok=True)
        x0, y0, x1, y1 = extent
        gaps = [2 * clearance for f in features if (clearance := f["properties"]["clearance"]) > 0]
        gap = statistics.median(gaps or [max(x1 - x0, y1 - y0) / 100])
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        (within := self.folder / "within.wkt").write_text(
            f"POLYGON (({x0} {y},{x} {y0 - gap},{x1} {y},{x} {y1 + gap}))"
        )
        # A block for every 100 corners, and points to join at every 50th corner.
        text = self.as_wkt(path)
        corners = [tuple(map(float, pair)) for pair in re.findall(POSITION, text)]
        count = max(1, min(200, round(len(corners) ** 0.5 / 10)))
        xs, ys = (
            [a + (b - a) * i / count for i in range(count + 1)]
            for a, b in ((x0, x1 + gap), (y0, y1 + gap))
        )
        (blocks := self.folder / "blocks.wkt").write_text(
            "\n".join(
                f"POLYGON (({a} {c},{b} {c},{b} {d},{a} {d}))"
                for a, b in pairwise(xs)
                for c, d in pairwise(ys)
            )
        )
        (points := self.folder / "points.wkt").write_text(
            "\n".join(f"POINT ({u} {v})" for u, v in corners[::50])
        )
        # The same shapes in a tenth of a degree.
        scale = 0.1 / max(x1 - x0, y1 - y0)
        (degrees := self.folder / "degrees.wkt").write_text(
            re.sub(
                POSITION, lambda m: f"{(float(m[1]) - x) * scale} {(float(m[2]) - y) * scale}", text
            )
        )
        values = {
            "blocks": blocks,
            "points": points,
            "picture": self.folder / "out.svg",
            "gap": gap,
            "tenth": gap / 10,
            "ten": 10 * gap,
            "hundred": 100 * gap,
            "diamond": within,
            "half": f"{x0},{y0},{x + gap},{y1 + gap}",
        }
        for job in JOBS:
            verb, *options = job.format(**values).split()
            output = [] if "-o" in options else ["-o", str(self.folder / "out.geojson")]
            if text or not job.endswith(("--geographic", "{points}")):
                yield (
                    job,
                    [verb, str(degrees) if "--geographic" in job else path, *options, *output],
                )

    @staticmethod
    def as_wkt(path: str) -> str:
        """Empty for other formats, which then get no job that needs their coordinates."""
        return Path(path).read_text() if path.endswith(".wkt") else ""

    def runs(self, name: str, path: str, wanted: str) -> Iterator[Run]:
        info = self.measure(["info", path])[0]
        for job, arguments in self.jobs(path, info["extent"]):
            if wanted in job and (measured := self.measure(arguments))[0] is not None:
                summary, seconds, megabytes = measured
                yield Run(
                    name,
                    job,
                    info["points"] + info["segments"],
                    seconds,
                    megabytes,
                    summary.get("tiles", 0),
                )


JOBS = [
    "build",
    "build --verify",
    "medial-axis",
    "medial-axis --outside",
    "centerline",
    "centerline --main",
    "centerline --extend",
    "centerline --simplify {tenth}",
    "centerline --min-branch {gap}",
    "centerline --outside",
    "centerline --connect",
    "centerline --through {points}",
    "centerline --geographic",
    "cells",
    "cells --strict",
    "cells --decimals 3",
    "cells --geographic",
    "cells --enclosures {blocks}",
    "cells --clip={half}",
    "cells --within {diamond}",
    "cells --max-distance {tenth}",
    "cells --max-distance {gap}",
    "cells --max-distance {ten}",
    "cells --max-distance {hundred}",
    "offset --distance {gap}",
    "offset --distance {gap} --each",
    "offset --step -{tenth} --count 10",
    "borders",
    "borders --below {gap}",
    "critical-area",
    "critical-area -o {picture}",
    "critical-area --radii {gap} --peak {tenth}",
]


def print_runs(runs: list[Run], rows: int) -> None:
    medians = {
        job: statistics.median(r.microseconds for r in runs if r.job == job)
        for job in {r.job for r in runs}
    }
    print(f"{'input':40}{'job':44}{'segments':>9}{'tiles':>6}{'µs':>8}{'bytes':>7}{'× median':>9}")
    for run in sorted(runs, key=lambda r: -r.microseconds / medians[r.job])[:rows]:
        print(
            f"{run.input:40}{run.job:44}{run.segments:9}{run.tiles:6}{run.microseconds:8.1f}"
            f"{1e6 * run.megabytes / run.segments:7.0f}{run.microseconds / medians[run.job]:9.1f}"
        )


def print_ratios(title: str, pairs: list[tuple[Run, Run]], rows: int) -> None:
    print(f"\n{title:84}{'seconds':>9}{'× time':>8}{'× memory':>9}")
    for base, run in sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[:rows]:
        print(
            f"{run.input:40}{run.job:44}{run.seconds:9.2f}{run.seconds / base.seconds:8.1f}{run.megabytes / base.megabytes:9.1f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the orthosdg program")
    parser.add_argument(
        "inputs", nargs="*", help="files, and names of families (default: all families)"
    )
    parser.add_argument("--jobs", default="", help="only those that contain this text")
    parser.add_argument("--scale", type=int, default=1, help="multiplies the families' sizes")
    parser.add_argument("--rows", type=int, default=30)
    parser.add_argument("--timeout", type=int, default=60, help="seconds for one job")
    arguments = parser.parse_args()
    families = {family.__name__: family for family in FAMILIES}
    runs, grown = [], []
    with tempfile.TemporaryDirectory() as folder:
        command = Command(arguments.command, folder, arguments.timeout)
        for name in arguments.inputs or families:
            if name not in families:
                runs += command.runs(Path(name).name, name, arguments.jobs)
                continue
            sizes = []
            for size in (FAMILIES[families[name]], 10 * FAMILIES[families[name]]):
                Path(folder, "family.wkt").write_text(
                    "\n".join(families[name](arguments.scale * size))
                )
                sizes.append(
                    {r.job: r for r in command.runs(name, f"{folder}/family.wkt", arguments.jobs)}
                )
            runs += sizes[1].values()
            grown += [(sizes[0][job], run) for job, run in sizes[1].items() if job in sizes[0]]
    print_runs(runs, arguments.rows)
    if grown:
        print_ratios("ten times the input", grown, arguments.rows)
    plain = {(run.input, run.job): run for run in runs}
    optioned = [
        (plain[key], run)
        for run in runs
        if (key := (run.input, run.job.split()[0])) in plain and "--verify" not in run.job
    ]
    print_ratios("an option, against its plain job", optioned, arguments.rows)


if __name__ == "__main__":
    main()
