"""Command lines that a release understood, and their outcomes."""

import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from releases_check.outcome import METRES_IN_A_DEGREE_OF_LONGITUDE, Outcome, Row
from releases_check.scenes import messy_files, ones_and_pairs, scene_for
from releases_check.written_files import read_output

_LONGEST_RUN_IN_SECONDS = 60


def _help(command: Path, *verb: str) -> str:
    return subprocess.check_output([command, *verb, "--help"], text=True)


def _flag(name: str, value: Any) -> str:
    flag = "--" + name.replace("_", "-")
    text = ",".join(map(str, value)) if isinstance(value, tuple) else value
    return flag if value is True else f"{flag}={text}"


def _cases_of_verb(verb: str, help: str, files: list[str]) -> Iterator[str]:
    """A case has --json and writes GeoJSON, unless it is about the other ways to do that."""
    flags = re.findall(r"^ +(?:-\w, ?)?--([\w-]+)", help, re.MULTILINE)
    options = [flag.replace("-", "_") for flag in flags if flag != "help"]
    formats = re.findall(r"\.[a-z]+", " ".join(re.findall(r"--output .*", help)))
    usual_output = ["--output=out.geojson"] if formats else []
    other_outputs = [[f"--output=out{suffix}"] for suffix in formats if suffix != ".geojson"]
    for chosen in ones_and_pairs(options):
        path, values = scene_for([name for name in chosen if name not in ("json", "output")])
        words = [verb, path, *(_flag(name, value) for name, value in values.items())]
        words += [] if "json" in chosen else ["--json"]
        for output in [*other_outputs, []] if "output" in chosen else [usual_output]:
            yield " ".join(words + output)
    # CGAL's stock traits, which `compare` runs, may crash or hang on a messy file.
    for path in files if verb != "compare" else []:
        for strict in [[], ["--strict"]] if "strict" in options else [[]]:
            yield " ".join([verb, path, *strict, "--json", *usual_output])
            if "within" in options:
                limited = [verb, "scenes/yard.wkt", f"--within={path}"]
                yield " ".join([*limited, *strict, "--json", *usual_output])


def command_cases(command: Path, folder: Path) -> list[str]:
    listing = _help(command).lower().partition("subcommands:")[2].partition("examples:")[0]
    verbs = re.findall(r"^  ([a-z-]+)", listing, re.MULTILINE)
    if not verbs:
        raise SystemExit(f"found no verbs in the help of {command}")
    files = messy_files(folder)
    cases = (case for verb in verbs for case in _cases_of_verb(verb, _help(command, verb), files))
    return list(dict.fromkeys(cases))


def _summary_of(text: str) -> dict[str, Any]:
    def value_of(words: str) -> Any:
        try:
            return [float(word) for word in words.split(",")]
        except ValueError:
            return words

    if text.startswith("{"):
        return dict(json.loads(text))
    return {
        name: value_of(words) for name, words in re.findall(r"^(\w+): (.*)", text, re.MULTILINE)
    }


def run_command(command: Path, case: str, folder: Path) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        words = case.replace("--output=", f"--output={scratch}/").split()
        try:
            done = subprocess.run(
                [command, *words],
                cwd=folder,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=_LONGEST_RUN_IN_SECONDS,
            )
        except subprocess.TimeoutExpired:
            return Outcome(exit="no end", message="", fields={}, rows=[], tolerance=0)
        fields = _summary_of(done.stdout)
        rows: list[Row] = []
        for path in Path(scratch).iterdir():
            members, rows = read_output(path)
            fields = {"file": members, **fields}
    if isinstance(warnings := fields.get("warnings"), list) and "--json" in words:
        fields["warnings"] = len(warnings)
    tolerance = fields.get("tolerance", 0)
    tolerance = tolerance[0] if isinstance(tolerance, list) else tolerance
    if "--geographic" in words:
        tolerance /= METRES_IN_A_DEGREE_OF_LONGITUDE
    message = done.stderr.replace(f"{scratch}/", "")
    return Outcome(
        exit=str(done.returncode), message=message, fields=fields, rows=rows, tolerance=tolerance
    )
