"""KSL's SQLite database."""

from ...cells.columns import label_of
from ...file_runs import SCENARIO, Reading
from ...files.databases import has_tables, rows_of
from ...files.sources import Source
from ...read_options import ReadOptions
from ..values import Numbers

_QUERY = "SELECT EXP_NAME, REP_ID, STAT_NAME, REP_VALUE FROM WITHIN_REP_VIEW"


def recognises(source: Source) -> bool:
    return has_tables(source, "within_rep_view")


def read(source: Source, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source.name, format="KSL database"), Numbers()
    for row, (experiment, replication, name, value) in enumerate(rows_of(source, _QUERY), 1):
        run = reading.run(label_of(str(replication)), {SCENARIO: str(experiment)})
        if str(name) in run.results:
            reading.warnings[:] = [
                f"{source.name} repeats replication {replication} of “{experiment}”; the last one was used. "
                "Give each experiment its own name."
            ]
        run.results[str(name)] = numbers(value, row)
    return numbers.report(reading)
