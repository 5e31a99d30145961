"""The runs in KSL's tables and views, which hold each value several times over."""

from collections import Counter
from dataclasses import dataclass

from ....messages import InputError, count, listing
from ...cells.columns import label_of
from ...file_runs import Reading
from ...read_options import ReadOptions
from ..values import Numbers
from .experiments import Names, factors_of, note_reuse
from .schema import VALUE_COLUMNS, Record, Tables


@dataclass(frozen=True)
class _Value:
    line: int
    execution: str  # an experiment may be run in parts, or again
    replication: str
    statistic: str
    cell: str


def reading_of_tables(source: str, format: str, tables: Tables, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source, format=format), Numbers()
    settings = {row["EXP_NAME"]: row for _, row in tables.get("EXPERIMENT", ())}
    for experiment, values in _values(reading, tables).items():
        own = settings.get(experiment, {})
        names = Names(own.get("SIM_NAME", ""), own.get("MODEL_NAME", ""), experiment)
        for value, use in zip(values, _uses(reading, names, values), strict=True):
            run = reading.run(label_of(value.replication), factors_of(names, options, use))
            run.results[value.statistic] = numbers(value.cell, value.line)
            run.antithetic = own.get("ANTITHETIC_OPTION", "").casefold() in ("1", "1.0", "true")
    if not reading.runs:
        raise InputError(
            f"{source} is from KSL's database, but holds no replication. Export the view WITHIN_REP_VIEW "
            "after the runs have finished."
        )
    return numbers.report(reading)


def _values(reading: Reading, tables: Tables) -> dict[str, list[_Value]]:
    """By experiment. Each statistic comes from the first table that has it."""
    found: dict[str, list[_Value]] = {}
    homes: dict[tuple[str, str], str] = {}
    experiments = {row["EXP_ID"]: row["EXP_NAME"] for _, row in tables.get("EXPERIMENT", ())}
    owners = {row["RUN_ID"]: row["EXP_ID_FK"] for _, row in tables.get("SIMULATION_RUN", ())}
    has_view = any(tables.get(name) for name in VALUE_COLUMNS if name.endswith("_VIEW"))
    broken, unnamed = [], False
    for table, column in VALUE_COLUMNS.items():
        for line, row in tables.get(table, ()):
            execution = row.get("RUN_NAME", row.get("SIM_RUN_ID_FK", ""))
            experiment = row.get("EXP_NAME", experiments.get(owners.get(execution, "")))
            if experiment is None:
                if has_view:
                    continue
                experiment, unnamed = _stand_in(row, owners), True
            if not (row["REP_ID"] and row["STAT_NAME"]):
                broken.append(line)
            elif homes.setdefault((experiment, row["STAT_NAME"]), table) == table:
                value = _Value(line, execution, row["REP_ID"], row["STAT_NAME"], row[column])
                found.setdefault(experiment, []).append(value)
    if broken:
        reading.warnings.append(
            f"{reading.source}: left out {count(len(broken), 'row')} without a replication or a statistic's "
            f"name (line {listing(broken)})."
        )
    if unnamed:
        reading.warnings.append(
            f"{reading.source} does not name its experiments, so they go by number. Load the tables "
            "EXPERIMENT and SIMULATION_RUN with it, or the view WITHIN_REP_VIEW."
        )
    return found


def _stand_in(row: Record, owners: dict[str, str]) -> str:
    run = row["SIM_RUN_ID_FK"]
    return f"experiment {owners[run]}" if run in owners else f"simulation run {run}"


def _uses(reading: Reading, names: Names, values: list[_Value]) -> list[int]:
    """For each value, which of the experiments of this name it belongs to."""
    if len({(value.replication, value.statistic) for value in values}) == len(values):
        return [1] * len(values)
    note_reuse(reading, names)
    seen: Counter[tuple[str, str, str]] = Counter()
    uses: dict[tuple[str, int], int] = {}
    found = []
    for value in values:
        key = value.execution, value.replication, value.statistic
        seen[key] += 1
        found.append(uses.setdefault((value.execution, seen[key]), len(uses) + 1))
    if max(seen.values()) > 1:
        reading.faults.append(
            f"{reading.source} repeats replications of “{names.experiment}” and does not say which values go "
            "together, so they were taken in its order. Give each experiment its own name, and run it again."
        )
    return found
