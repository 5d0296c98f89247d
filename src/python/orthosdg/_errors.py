"""The engine's warnings and errors, in Python's terms."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import TYPE_CHECKING

from orthosdg import _native
from orthosdg._stored import Stored

if TYPE_CHECKING:
    from orthosdg._native import RawFlaw

_SHOWN_FLAWS = 3


@dataclass(frozen=True)
class Flaw(Stored):
    """One thing that is wrong with the input."""

    kind: str
    """A name for all flaws like it, such as "overlaps"."""
    message: str
    shapes: tuple[int, ...] = ()
    """The positions of the shapes that it is about."""
    labels: tuple[Hashable, ...] = ()
    """Their index labels, for pandas input."""
    place: tuple[float, float] | None = None
    """In the input's coordinates."""


class Error(ValueError):
    """Bad input, a bad option or a failed write. The message names the place and the cause."""

    kind = "bad input"
    """A name for all errors like it, such as "bad option"."""


class FlawError(Error):
    """A strict job was given flawed input. ``flaws`` has every offender."""

    def __init__(self, message: str, flaws: Sequence[Flaw] = ()) -> None:
        super().__init__(message)
        self.flaws = list(flaws)


class FlawWarning(UserWarning):
    """The input has flaws of one kind, which were resolved. ``flaws`` has them all."""

    def __init__(self, message: str, flaws: Sequence[Flaw] = ()) -> None:
        super().__init__(message)
        self.flaws = list(flaws)


def _in_python_terms(kind: str, message: str) -> str:
    # The CRS may have asked for true distances, and not the user.
    if kind == "not projectable":
        cause = message.partition(": ")[2].replace("ogr2ogr -t_srs", "to_crs")
        return f"for true distances from degrees, {cause}; planar=True takes the coordinates as they are"
    return message.removeprefix("<shapes>: ")


def _labels_of(shapes: Iterable[int], index: Sequence[Hashable] | None) -> tuple[Hashable, ...]:
    labels = () if index is None else (index[shape] for shape in shapes if shape < len(index))
    return tuple(map(_plain, labels))


def _plain(label: Hashable) -> Hashable:
    """NumPy's scalars would print as np.int64(3)."""
    if isinstance(label, tuple):
        return tuple(map(_plain, label))
    return label.item() if hasattr(label, "item") else label


def labelled(flaw: RawFlaw, index: Sequence[Hashable] | None) -> Flaw:
    kind, message, shapes, place = flaw
    labels = _labels_of(shapes, index)
    message = _in_python_terms(kind, message)
    if labels:
        message += f" (index label{'s' * (len(labels) > 1)} {' and '.join(map(repr, labels))})"
    return Flaw(kind, message, tuple(shapes), labels, place)


def _caller_level() -> int:
    """The stack level, seen from our caller, of the first frame outside this package."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(
        os.path.dirname(__file__) + os.sep
    ):
        frame, level = frame.f_back, level + 1
    return level


def warn_about(flaws: Iterable[Flaw]) -> None:
    """Gives one warning for each kind."""
    by_kind: dict[str, list[Flaw]] = {}
    for flaw in flaws:
        by_kind.setdefault(flaw.kind, []).append(flaw)
    for kind, alike in by_kind.items():
        lines = [flaw.message for flaw in alike[:_SHOWN_FLAWS]]
        if len(alike) > 1:
            lines.insert(0, f"{len(alike)} {kind}:")
        if len(alike) > _SHOWN_FLAWS:
            lines.append(
                f"and {len(alike) - _SHOWN_FLAWS} more; this warning's .flaws lists them all"
            )
        warnings.warn(FlawWarning("\n  ".join(lines), alike), stacklevel=_caller_level())


def strict_error(flaws: Sequence[Flaw]) -> FlawError:
    heading = f"strict=True: the input has {len(flaws)} flaw{'s' * (len(flaws) > 1)}"
    return FlawError("\n".join([heading, *(flaw.message for flaw in flaws)]), flaws)


@contextmanager
def engine_errors(index: Sequence[Hashable] | None = None) -> Iterator[None]:
    """Turns the engine's refusals into Error."""
    try:
        yield
    except _native.Refusal as refusal:
        cause, flaws = refusal.args
        if flaws:
            raise strict_error([labelled(flaw, index) for flaw in flaws]) from None
        error = Error(labelled(cause, index).message)
        error.kind = cause[0]
        raise error from None
