"""Arena's SQLite results (.db). Its own views lose the names of users' statistics, so tables are joined."""

from ....messages import count
from ...cells.columns import label_of
from ...file_runs import Reading, RunData
from ...files.databases import columns_of, has_tables, rows_of
from ...files.sources import Source
from ...read_options import ReadOptions
from ..values import Numbers
from .results import TIME_UNITS, add_executions, add_result, note_frequencies, set_time_unit, without_marker

# A tally without observations has no average. A level that never left 0 has none either, yet its average
# is 0. The order is that of the .out report, so that statistics of one name are told apart alike.
_QUERY = """
    SELECT Rep.RunOutputID, Rep.ReplicationNumber, Definition.Name, Part = 1 AND NOT {is_level},
        CASE WHEN Observations IS 0 AND Value = 0 AND NOT {is_level} THEN NULL ELSE Value END
    FROM (
        SELECT 1 AS Part, ReplicationID, DefinitionID, AvgObs AS Value, NumObs AS Observations FROM Statistic
        UNION ALL SELECT 2, ReplicationID, DefinitionID, Count, NULL FROM Count
        UNION ALL SELECT 3, ReplicationID, DefinitionID, Value, NULL FROM Output
    ) AS Result
    LEFT JOIN Definition ON Definition.ID = Result.DefinitionID
    LEFT JOIN Rep ON Rep.ID = Result.ReplicationID
    ORDER BY Rep.ID, Part, {is_level}, Definition.ID
"""
_IS_LEVEL = "(ifnull(Definition.DefinitionTypeID, 0) IN (1, 2))"  # CSTAT and DSTAT


def recognises(source: Source) -> bool:
    return has_tables(source, "statistic", "definition", "rep")


def read(source: Source, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source.name, format="Arena database"), Numbers()
    typed = "definitiontypeid" in columns_of(source, "Definition")
    rows = rows_of(source, _QUERY.format(is_level=_IS_LEVEL if typed else "(1 = 0)"))
    units, orphans = _time_units(source), 0
    outputs: dict[object, dict[object, RunData]] = {}
    for row, (output, replication, name, is_tally, cell) in enumerate(rows, 1):
        if replication is None or name is None:
            orphans += 1
            continue
        run = outputs.setdefault(output, {}).setdefault(replication, RunData({}, label_of(str(replication))))
        measure = add_result(run, str(name), without_marker(numbers(cell, row)))
        if is_tally:
            set_time_unit(reading, measure, units.get(output, ""))
    add_executions(reading, [list(runs.values()) for runs in outputs.values()], "run output")
    if orphans:
        reading.warnings.append(
            f"{source.name}: left out {count(orphans, 'result')} without a replication or a name."
        )
    if columns_of(source, "Frequency") and rows_of(source, "SELECT 1 FROM Frequency LIMIT 1"):
        note_frequencies(reading)
    return numbers.report(reading)


def _time_units(source: Source) -> dict[object, str]:
    if not {"id", "timeunits"} <= set(columns_of(source, "RunOutput")):
        return {}
    rows = rows_of(source, "SELECT ID, TimeUnits FROM RunOutput")
    return {output: TIME_UNITS.get(str(code), "") for output, code in rows}
