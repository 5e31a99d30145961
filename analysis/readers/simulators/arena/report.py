"""Arena's summary report (.out), in any language."""

import re

from ....messages import InputError
from ...file_runs import Reading, RunData
from ...files.databases import is_database
from ...files.sources import Source
from ...read_options import ReadOptions
from ...tables.summaries import refuse_summaries
from ..values import Numbers
from .report_tables import ReportTable, tables_of
from .results import add_executions, add_result, note_frequencies, note_missing, set_time_unit

_BANNER = "ARENA Simulation Results"
# “Summary for Replication 2 of 4”, or with one number, the summary over all of them.
_HEADING = re.compile(r"[^\d:：]*(\d{1,9})(?:[^\d:：.,]+(\d{1,9}))?[^\d:：]*")
_UNITS = {"seconds": "se[cgk]", "minutes": "min", "hours": "h[oe]|stund|or[ae]", "days": "d[aií]|tag|jour"}


def recognises(source: Source) -> bool:
    if _BANNER in source.head[:2000]:
        return not is_database(source)
    # Any number of warnings may come first.
    for encoding in ("utf-8", "utf-16-le"):
        rule, *marks = (x.encode(encoding) for x in ("_" * 20, "ARENA", " (Insuf) ", " (Corr) "))
        if rule in source.content and any(mark in source.content for mark in marks):
            return not is_database(source) and _has_summary(source)
    return False


def _has_summary(source: Source) -> bool:
    try:
        tables = tables_of([text for _, text in source.lines()])
        return any(table.rows and _heading_of(table) for table in tables)
    except InputError:
        return False


def read(source: Source, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source.name, format="Arena report"), Numbers()
    executions: list[list[RunData]] = []
    plans: list[int] = []
    heading: list[int] = []
    unit, last, summarised = "", 0, False
    for table in tables_of([text for _, text in source.lines(options.encoding)]):
        if (found := _heading_of(table)) is not None:
            heading, unit = found, _time_unit(table.before)
            summarised = summarised or len(heading) == 1
            if len(heading) == 2:
                if not executions or heading[0] <= last or heading[1] != plans[-1]:
                    executions.append([])
                    plans.append(heading[1])
                last = heading[0]
                executions[-1].append(RunData({}, last, cut_short=_stopped(table.before)))
        if not heading:
            reading.warnings.append(
                f"{source.name}: left out the table at line {table.line:,}, which names no replication."
            )
        elif len(heading) == 2:
            _add_table(reading, executions[-1][-1], table, unit, numbers)
    if not executions and summarised:
        raise refuse_summaries(source.name, "the .out report with its summary for each replication")
    if not executions:
        raise InputError(
            f"{source.name} is an Arena report without the results of any replication. Run the model to its "
            "end, and load the new .out or .db file."
        )
    add_executions(reading, executions, "block")
    for runs, planned in zip(executions, plans, strict=True):
        note_missing(reading, len(runs), planned)
    return numbers.report(reading)


def _heading_of(table: ReportTable) -> list[int] | None:
    """The numbers in the heading above it, smallest first. None if it goes on from the table before."""
    for text in reversed(table.before):
        if match := _HEADING.fullmatch(text):
            return sorted(int(number) for number in match.groups() if number)
        if _BANNER in text:
            return []
    return None


def _stopped(lines: list[str]) -> str:
    """Arena prints the error, and then the summary as if the replication were whole."""
    error = re.search(r"(?i)runtime error was detected at time (\d+\.?\d*(?<!\.))", "\n".join(lines))
    return f"was stopped by a runtime error at time {error[1]}" if error else ""


def _time_unit(lines: list[str]) -> str:
    """Alone after a colon, as in “Base Time Units: Hours”, and also after the time at which the run ended."""
    text = "\n".join(lines[-12:])
    after_times = re.findall(r"[:：]\s*[\d.,]+(?:E[-+]?\d+)? +(\w+)", text)
    for label, word in re.findall(r"(?m)^([^:：\n]+)[:：] *(\w+)$", text)[::-1]:
        if word in after_times or label == "Base Time Units":
            return next((x for x, start in _UNITS.items() if re.match(start, word.lower())), word.lower())
    return ""


def _add_table(reading: Reading, run: RunData, table: ReportTable, unit: str, numbers: Numbers) -> None:
    if table.of_frequencies:
        note_frequencies(reading)
        return
    for row in table.rows:
        name = add_result(run, row.name, numbers(row.value, row.line))
        if row.is_tally:
            set_time_unit(reading, name, unit)
    reading.warnings += [
        f"{reading.source}: left out line {line:,}, which is not a whole result."
        for line in table.broken_lines
    ]
