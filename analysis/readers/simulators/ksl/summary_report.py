"""KSL's experiment report: summaries over replications, written beside the replication report."""

from collections.abc import Sequence

from ....messages import quoted
from ...cells.grid import Grid
from ...file_runs import Reading
from ...files.sources import Source
from ...read_options import ReadOptions
from ...tables.summaries import refuse_summaries
from . import report
from .unquoted import has_header


def recognises(file: Source | Grid) -> bool:
    return has_header(file, ["SimName", "ModelName", "ExpName", "ResponseType", "ResponseID"])


def groups(files: Sequence[Source]) -> list[list[Source]]:
    """Beside a replication report they do no harm, so they go with it."""
    summaries = list(filter(recognises, files))
    runs = next(filter(report.recognises, files), None)
    return [[runs, *summaries]] if runs and summaries else []


def read(given: list[Source] | Source | Grid, options: ReadOptions) -> Reading:
    if not isinstance(given, list):
        raise refuse_summaries(given.name, "KSL's replication report (_CSVReplicationReport.csv)")
    runs, *summaries = given
    reading = report.read(runs, options)
    if not reading.runs:
        raise runs.damaged("it holds no replication")
    reading.remarks.append(f"Left out {quoted(file.name for file in summaries)}: summaries, not runs.")
    return reading
