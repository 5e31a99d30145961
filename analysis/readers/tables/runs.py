"""A table whose columns have roles, to runs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...messages import InputError, count, quoted
from ...model.series import Label
from ...stats.inputs import Floats
from ...stats.rounding import difference
from ...stats.traces import Trace
from ..cells import words
from ..cells.columns import Column, Labels, block_starts, distinct, joint_codes
from ..cells.table import Table
from ..doubts import Doubt
from ..file_runs import HOME_MADE, SCENARIO, Reading, RunData
from ..files import limits
from ..read_options import ReadOptions
from . import steps, wide
from .added_rows import without_summary_rows
from .alternatives import weighed_plan
from .blocks import with_blocks
from .description import describe
from .entities import Outcomes, entity_column, note_entities, outcomes_in, served_only, tags_of
from .entity_roles import with_durations, with_entity_roles
from .event_logs import entities_of_log
from .grouping import Rows, is_filled_down, laps, occurrences, replication_codes, row_groups
from .plan import Plan
from .roles import plan_of, replication_column
from .spelling import with_one_spelling
from .summaries import refuse_if_summaries

_LOG = "event log"


def reading_of(
    table: Table, options: ReadOptions, format: str, *, value_name: str = "", outcomes: Outcomes | None = None
) -> Reading:
    """`value_name` names the measure when the columns are scenarios or replications."""
    home_made = format in HOME_MADE
    if outcomes is None:
        table = without_summary_rows(table, replication_column(table, options))
    if not len(table):
        raise InputError(f"{table.name} has no rows that are runs. Export one row for each replication.")
    doubts: list[Doubt] = []
    if home_made:
        table = with_blocks(table)
        refuse_if_summaries(table, replication_column(table, options), options)
        table, spellings = with_one_spelling(table, replication_column(table, options), options)
        plan, doubts = weighed_plan(table, options)
        plan, mixed = with_entity_roles(plan, options)
        doubts += spellings + mixed
        written, plan = plan, with_durations(plan)
        outcomes = outcomes_in(plan)
    else:
        written = plan = plan_of(table, options)
    reading = Reading(
        source=table.name,
        format=format,
        remarks=list(table.remarks),
        warnings=list(table.warnings),
        doubts=doubts,
    )
    _check_results(plan)
    outcomes = outcomes if plan.rows_are == "observations" and plan.columns_are == "measures" else None
    _build(served_only(plan, outcomes, options) if outcomes else plan, reading, value_name or "value")
    note_entities(plan, outcomes, reading, options)
    describe(written, reading, options)
    return reading


def _check_results(plan: Plan) -> None:
    name, measures = plan.table.name, plan.having("measure")
    timed = plan.one("time")
    for column in plan.having("measure", "time", "clock"):
        states = plan.roles[column] == "measure" and timed and len(set(column.sample)) <= 20
        if column.parsed.content == "text" and not states:
            raise InputError(
                f"{name}, column “{column.name}” holds text such as “{column.sample[0][:40]}”, so it cannot "
                f"be a {plan.roles[column]}. Give it another role."
            )
    logged = [plan.one("entity"), plan.one("event"), plan.one("time") and plan.rows_are == "observations"]
    if any(logged[:2]) and not all(logged):
        raise InputError(
            f"An event log needs a column for the entity, one for the event and one for the time. Give "
            f"{name} all three roles, with a row for each observation."
        )
    if not measures and not all(logged):
        raise InputError(
            f"{name} has no numeric results: its columns are {quoted(plan.table.names)}. Export numbers, "
            "one row for each run or observation, or check the separator, the header row and the column "
            "roles."
        )
    limits.check_count(name, len(measures), limits.MOST_COLUMNS, "columns of results")


def _filled_down(column: Column, reading: Reading) -> Labels:
    """A name written once over a block of rows, as merged cells are saved, holds for the block."""
    labels = column.labels
    if "" not in labels.names or labels.names == [""]:
        return labels
    blank = labels.codes == labels.names.index("")
    if not is_filled_down(labels):
        reading.warnings.append(
            f"{column.file}: “{column.name}” is empty in {count(int(blank.sum()), 'row')}, kept apart as "
            "“(blank)”."
        )
        return replace(labels, names=[name or "(blank)" for name in labels.names])
    reading.remarks.append(f"{column.file}: an empty “{column.name}” takes the value above it.")
    return replace(
        labels, codes=labels.codes[np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))]
    )


def _build(plan: Plan, reading: Reading, value_name: str) -> None:
    size, within = len(plan.table), plan.rows_are == "observations"
    factors = {column.name: _filled_down(column, reading) for column in plan.having("scenario")}
    namers = [_filled_down(column, reading) for column in plan.having("measure name")]
    scenario = joint_codes([labels.codes for labels in (*factors.values(), *namers)], size)
    codes, replications = replication_codes(plan, scenario, reading)
    keys = joint_codes([scenario, codes], size)
    remedy = "Check which column is the replication, and whether rows are runs or observations."
    most = 10 * limits.MOST_RUNS if namers else limits.MOST_RUNS
    limits.check_count(plan.table.name, distinct(keys) if within else size, most, "runs", remedy)
    stepped = set(steps.columns_of(plan.steps))
    values = {x: _values(x, reading) for x in plan.having("measure", "clock") if x not in stepped}
    times = _times(plan, reading) if within else None
    targets = list(_targets(plan, values, value_name, bool(namers)))
    series = {x.columns[0]: x.traces() for x in plan.steps}
    targets[:0] = [
        (x.columns[0], None, None, x.measure or ("" if namers else value_name)) for x in plan.steps
    ]
    if plan.steps:
        reading.time_label = plan.steps[0].period or "step"
    tags, entity, event = tags_of(plan) if within else {}, entity_column(plan), plan.one("event")
    if entity and event:
        values[entity] = entities_of_log(plan)
        targets.append((entity, None, None, _LOG))
    if within:
        groups = [lap for rows in row_groups(keys) for lap in enumerate(laps(rows, times, entity, event))]
    else:
        groups = [(turn, slice(row, row + 1)) for row, turn in enumerate(occurrences(keys).tolist())]
    runs: dict[tuple[object, ...], RunData] = {}
    for turn, rows in groups:
        first = rows.start if isinstance(rows, slice) else int(rows[0])
        own = {name: labels.names[labels.codes[first]] for name, labels in factors.items()}
        prefix = " ".join(labels.names[labels.codes[first]] for labels in namers)
        rows, moments = _in_time_order(rows, times)
        run, place, own_tags = None, None, {name: tag.at(rows) for name, tag in tags.items()}
        for column, scenario_name, replication, measure in targets:
            if run is None or place != (scenario_name, replication):
                place = scenario_name, replication
                label = replications[codes[first]] if replication is None else replication
                identity = (*own.values(), scenario_name, label, turn)
                run = runs.get(identity) or runs.setdefault(
                    identity, RunData(_with_name(own, scenario_name), label)
                )
            name = f"{prefix} {measure}".strip()
            if column in series:
                run.traces[name] = series[column][first]
            elif within:
                run.traces[name] = Trace(values[column][rows], moments, own_tags)
            else:
                run.results[name] = float(values[column][first])
            if name not in reading.units:
                _record(plan, column, name, reading)
    reading.runs = list(runs.values())
    if times is not None and (time := plan.one("time")):
        _start_clocks(time, reading)
    _warn_of_repeats(plan, reading, len(groups), size)


def _with_name(factors: dict[str, str], scenario: str | None) -> dict[str, str]:
    if scenario is None:
        return factors
    return {**factors, "column" if SCENARIO in factors else SCENARIO: scenario}


def _targets(
    plan: Plan, values: dict[Column, Floats], value_name: str, prefixed: bool
) -> Iterator[tuple[Column, str | None, Label | None, str]]:
    """Each column with the scenario, the replication and the measure that it stands for."""
    measures, fallback = plan.having("measure"), "" if prefixed else value_name
    spread = measures if plan.columns_are == "replications" else []
    stems = list(dict.fromkeys(wide.stem_of(column.name) for column in spread))
    numbered = len({(wide.stem_of(x.name), wide.replication_of(x.name)) for x in spread}) == len(measures)
    for column in values:
        if plan.columns_are == "observations":
            yield column, None, None, column.name
        elif plan.columns_are == "measures":
            lone = prefixed and len(values) == 1 and (column.is_(words.VALUE) or plan.rows_are == "runs")
            yield column, None, None, "" if lone else column.name
        elif column not in measures:
            continue
        elif plan.columns_are == "scenarios":
            yield column, column.name, None, fallback
        elif not (numbered and column.named and len(stems) < len(measures)):
            yield column, None, column.name if column.named else measures.index(column) + 1, fallback
        elif len(stems) > 1 and not wide.are_measure_names(stems):
            yield column, wide.stem_of(column.name), wide.replication_of(column.name), fallback
        else:
            yield column, None, wide.replication_of(column.name), wide.stem_of(column.name) or fallback


def _record(plan: Plan, column: Column, name: str, reading: Reading) -> None:
    reading.units[name] = column.unit
    if plan.roles[column] == "clock":
        reading.clocks.add(name)
    if plan.roles[column] == "entity":
        reading.logs[name] = plan.having("event")[0].name
    elif column.parsed.content == "text":
        reading.states[name] = tuple(state for state in column.labels.names if state)


def _values(column: Column, reading: Reading) -> Floats:
    if column.parsed.content != "text":
        return column.values
    states = [name for name in column.labels.names if name]
    return np.array([states.index(name) if name else np.nan for name in column.labels.names])[
        column.labels.codes
    ]


def _times(plan: Plan, reading: Reading) -> Floats | None:
    time = plan.one("time")
    if time is None:
        reading.time_label = "observation number"
        return None
    reading.time_label = "seconds from the start" if time.parsed.content == "timestamp" else time.name
    if (untimed := np.isnan(time.values)).any():
        places = plan.table.places(np.flatnonzero(untimed))
        reading.warnings.append(f"{plan.table.name}: left out rows with no “{time.name}” ({places}).")
    return time.values


def _in_time_order(rows: Rows, times: Floats | None) -> tuple[Rows, Floats | None]:
    if times is None:
        return rows, None
    moments = times[rows]
    if (moments[1:] >= moments[:-1]).all() and not np.isnan(moments[0]):
        return rows, moments
    order = np.argsort(moments, kind="stable")[: int((~np.isnan(moments)).sum())]
    return (order + rows.start if isinstance(rows, slice) else rows[order]), moments[order]


def _start_clocks(time: Column, reading: Reading) -> None:
    """Calendar time counts from each run's first record. The column stays, to be subtracted from another."""
    for run in reading.runs:
        clocks = {id(trace.times): trace.times for trace in run.traces.values() if trace.times is not None}
        if (
            len(clocks) == 1
            and time.is_(words.ARRIVAL) | bool(reading.clocks)
            and time.name not in run.traces
        ):
            (moments,) = clocks.values()
            run.traces[time.name] = Trace(moments, moments)
            reading.clocks.add(time.name)
        if time.parsed.content == "timestamp":
            start = min((moments[0] for moments in clocks.values() if len(moments)), default=0)
            elapsed = {key: difference(moments, start) for key, moments in clocks.items()}
            run.traces = {name: replace(x, times=elapsed[id(x.times)]) for name, x in run.traces.items()}


def _warn_of_repeats(plan: Plan, reading: Reading, groups: int, size: int) -> None:
    """Rows that are averaged into one run though they may be runs of different scenarios."""
    time = plan.one("time")
    if plan.rows_are != "observations" or not plan.one("replication"):
        return
    if time is None and size < 10 * groups:
        reading.warnings.append(
            f"{plan.table.name}: the same scenario and replication repeats on several rows, which were "
            "averaged as observations of one run. If they are different scenarios, a factor column is "
            "missing."
        )
    elif time and 2 * groups <= size <= 5 * groups and len(block_starts(plan.keys())) == size:
        reading.warnings.append(
            f"{plan.table.name}: “{time.name}” was read as the clock, so the few rows of each replication "
            "were averaged as one run. If it is a setting, give it the role scenario."
        )
