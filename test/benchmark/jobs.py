#!/usr/bin/env python3
"""Times whole jobs of the command, from the input file to a written one. Contenders take turns.

On two threads, a job that takes W seconds and C of processor time had one thread alone for 2W - C. That
share of C bounds the gain from more cores, by Amdahl's law.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

UNEVEN_FAMILIES = ["pad-ring", "far-point", "long-wires", "holes"]

# Seconds, peak bytes, and seconds of processor time.
Cost = tuple[float, float, float]


def cost_of(command: list[str]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024, usage.ru_utime + usage.ru_stime


def boost_cost(command: list[str]) -> Cost:
    row = subprocess.check_output(command, text=True).splitlines()[-1].split("|")
    microseconds, size = (float(number) * int(row[2]) for number in row[3].split("/"))
    return microseconds / 1e6, size, microseconds / 1e6


def serial_figures(seconds: float, processor_seconds: float) -> str:
    share = min(1, max(0, 2 * seconds / processor_seconds - 1))
    return f"{share:.1%} | {1 / (share + (1 - share) / 16):.1f}"


def compare(build: Path, arguments: argparse.Namespace, source: str, scratch: Path) -> None:
    reading = [source, *(["--layer", arguments.layer] if arguments.layer else [])]
    command = str(build / "orthosdg")
    segments = json.loads(subprocess.check_output([command, "info", *reading, "--json"]))[
        "segments"
    ]
    contenders: dict[str, Callable[[], Cost]] = {}
    if arguments.boost:
        options = ["--only", "boost", "--repeats", "1", "--timeout", "3600"]
        contenders["Boost.Polygon"] = partial(
            boost_cost, [str(build / "graph_benchmark"), *reading, *options]
        )
    for verb in arguments.verbs.split(","):
        writes = verb != "critical-area" and not arguments.no_output
        output = ["-o", str(scratch / "out.geojson")] if writes else []
        for threads in arguments.threads.split(","):
            job = [command, verb, *reading, *output, "--threads", threads]
            contenders[f"{verb}, --threads {threads}"] = partial(cost_of, job)
            if arguments.baseline:
                earlier = [str(arguments.baseline / "orthosdg"), *job[1:]]
                contenders[f"{verb}, --threads {threads}, baseline"] = partial(cost_of, earlier)
    costs: dict[str, list[Cost]] = {name: [] for name in contenders}
    for repeat in range(arguments.repeats):
        for name, run in list(contenders.items())[:: -1 if repeat % 2 else 1]:
            (scratch / "out.geojson").unlink(missing_ok=True)
            costs[name].append(run())
    for name, runs in costs.items():
        seconds, size, processor_seconds = min(runs)
        figures = f"{seconds:.2f} | {seconds / segments * 1e6:.2f} | {size / segments:.0f}"
        is_on_two = "--threads 2" in name
        figures += f" | {serial_figures(seconds, processor_seconds) if is_on_two else ' | '}"
        print(f"| {Path(source).name} | {segments} | {name} | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="+", help=f"files, or FAMILY:N for {UNEVEN_FAMILIES}")
    parser.add_argument("--build", type=Path, default="build")
    parser.add_argument("--baseline", type=Path, help="also time the command of this build")
    parser.add_argument("--layer")
    parser.add_argument("--verbs", default="cells")
    parser.add_argument("--threads", default="1,2")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--boost", action="store_true", help="also time its bare construction")
    parser.add_argument("--no-output", action="store_true")
    arguments = parser.parse_args()
    print(
        "| Input | Segments | Job | Seconds | µs a segment | Peak bytes a segment | Alone | 16 cores |"
    )
    with tempfile.TemporaryDirectory() as folder:
        for source in arguments.inputs:
            family, _, count = source.partition(":")
            if family in UNEVEN_FAMILIES:
                source = os.path.join(folder, f"{family}.wkt")
                with open(source, "w") as file:
                    subprocess.check_call(
                        [arguments.build / "write_uneven", family, count], stdout=file
                    )
            compare(arguments.build, arguments, source, Path(folder))


if __name__ == "__main__":
    main()
