"""KSL's replication report: a row for each response and counter of each replication."""

from collections.abc import Iterator

from ...cells.grid import Grid
from ...file_runs import Reading
from ...files.sources import Source, damaged
from ...read_options import ReadOptions
from ..values import Numbers
from .experiments import Names, factors_of, note_reuse
from .report_rows import Result, result_of
from .unquoted import comma_of, has_header, split_rows, without_padding

_HEADER = ["SimName", "ModelName", "ExpName", "RepNum", "ResponseType"]
_COLUMNS_BEFORE_COUNT = 8


def recognises(file: Source | Grid) -> bool:
    return has_header(file, _HEADER)


def read(file: Source | Grid, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=file.name, format="KSL replication report"), Numbers()
    experiments: dict[Names, list[Result]] = {}
    for result in _results(file, options):
        experiments.setdefault(result.names, []).append(result)
    for names, results in experiments.items():
        for use, part in enumerate(_uses(file.name, results), 1):
            factors = factors_of(names, options, use)
            for result in part:
                value = numbers(result.value, result.line)
                reading.run(result.replication, factors).results[result.response] = value
            if use > 1:
                note_reuse(reading, names)
    return numbers.report(reading)


def _results(file: Source | Grid, options: ReadOptions) -> Iterator[Result]:
    statistics = 0
    for line, row in split_rows(file, options):
        if [cell.strip("\ufeff ") for cell in row[:5]] == _HEADER:
            statistics = len(without_padding(row)) - _COLUMNS_BEFORE_COUNT
        elif result := result_of(line, row, statistics, comma_of(file)):
            yield result
        else:
            raise damaged(file.name, f"line {line:,} is not a whole result")


def _uses(file: str, results: list[Result]) -> list[list[Result]]:
    """Running a model again adds to the file, and counts the replications from the start."""
    if len({(result.replication, result.response) for result in results}) == len(results):
        return [results]
    uses: list[list[Result]] = [[]]
    seen: set[tuple[int, str]] = set()
    for result in results:
        key = result.replication, result.response
        if key in seen or (seen and result.replication < uses[-1][-1].replication):
            if result.replication > results[0].replication:
                cause = f"line {result.line:,} goes back to “{result.response}” of replication {key[0]}"
                raise damaged(file, cause)
            uses.append([])
            seen.clear()
        seen.add(key)
        uses[-1].append(result)
    return uses
