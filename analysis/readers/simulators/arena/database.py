"""Arena's SQLite results (.db). Its own views lose the names of users' statistics, so tables are joined."""

from ...cells.columns import label_of
from ...file_runs import Reading
from ...files.databases import has_tables, rows_of
from ...files.sources import Source
from ...read_options import ReadOptions
from ..values import Numbers

_QUERY = """
    SELECT Rep.RunOutputID, Rep.ReplicationNumber, Definition.Name, Result.Value
    FROM (
        SELECT ReplicationID, DefinitionID, AvgObs AS Value FROM Statistic
            WHERE NumObs IS NOT 0 OR AvgObs <> 0
        UNION ALL SELECT ReplicationID, DefinitionID, Count FROM Count
        UNION ALL SELECT ReplicationID, DefinitionID, Value FROM Output
    ) AS Result
    JOIN Definition ON Definition.ID = Result.DefinitionID
    JOIN Rep ON Rep.ID = Result.ReplicationID
    ORDER BY Rep.ID, Definition.ID
"""
_NO_VALUE = 1e20  # Arena writes 2e20 and the like for "insufficient"


def recognises(source: Source) -> bool:
    return has_tables(source, "statistic", "definition", "rep")


def read(source: Source, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source.name, format="Arena database"), Numbers()
    for row, (output, replication, name, cell) in enumerate(rows_of(source, _QUERY), 1):
        run, value = reading.run(label_of(str(replication)), {"run output": str(output)}), numbers(cell, row)
        name = str(name)
        while name in run.results:
            name += " (again)"
        run.results[name] = value if abs(value) < _NO_VALUE else float("nan")
    return numbers.report(reading)
