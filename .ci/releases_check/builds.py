"""Builds releases from the git history. Each has the folders src, build and py under its commit."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from releases_check import ROOT


@dataclass(frozen=True)
class Build:
    command: Path
    package: Path | None
    """The folder for PYTHONPATH. The first release had no Python package."""


def _run(*arguments: str | Path) -> None:
    subprocess.run(arguments, check=True, stdout=sys.stderr)


def _compile(source: Path, build: Path) -> None:
    settings = ["ORTHOSDG_BUILD_COMMAND=ON", "ORTHOSDG_BUILD_PYTHON=ON", "BUILD_TESTING=OFF"]
    settings.append(f"Python_EXECUTABLE={sys.executable}")
    _run("cmake", "-S", source, "-B", build, "--no-warn-unused-cli", *(f"-D{s}" for s in settings))
    jobs = subprocess.check_output([ROOT / "cmake/jobs.sh"], text=True).strip()
    _run("cmake", "--build", build, "--parallel", jobs)


def _install_package(build: Path, package: Path) -> None:
    command = ["cmake", "--install", str(build), "--component", "python", "--prefix", str(package)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    if not (package / "orthosdg").is_dir():
        raise SystemExit(f"{build} has no Python package; set ORTHOSDG_BUILD_PYTHON=ON")


def release_build(commit: str, builds: Path) -> Build:
    """Only what is missing is made. A folder gets its name once it is complete."""
    source, build, package, unfinished = (
        builds / commit / name for name in ("src", "build", "py", "unfinished")
    )
    if not source.exists():
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
        unfinished.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", unfinished], input=archive, check=True)
        unfinished.rename(source)
    has_python = (source / "src/python").is_dir()
    lacks_package = has_python and not package.exists()
    if lacks_package or not (build / "orthosdg").exists():
        _compile(source, build)
    if lacks_package:
        _install_package(build, unfinished)
        unfinished.rename(package)
    return Build(build / "orthosdg", package if has_python else None)


def todays_build(finished: Path | None, builds: Path, package: Path) -> Build:
    build = finished.resolve() if finished else builds / "today"
    if finished is None:
        _compile(ROOT, build)
    _install_package(build, package)
    return Build(build / "orthosdg", package)
