"""Gives a case to the package, and keeps the summary and the warnings with its result."""

import warnings
from unittest import mock

import orthosdg
from orthosdg._call import Call

from .containers import source_of
from .jobs import JOBS


def run(case):
    summaries, report = [], Call.report

    def keep_summary(call, summary):
        summaries.append(summary)
        report(call, summary)

    with (
        source_of(case) as source,
        mock.patch.object(Call, "report", keep_summary),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        result = JOBS[case.verb].call(source, **case.options)
    result.summary = summaries[-1]
    said = [w.message for w in caught if issubclass(w.category, orthosdg.FlawWarning)]
    result.warnings = {flaw.kind for warning in said for flaw in warning.flaws}
    return result
