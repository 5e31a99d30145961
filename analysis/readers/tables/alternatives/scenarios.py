"""Which columns tell scenarios apart, and which are results, steps, or the names of results."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ....messages import quoted
from ...cells import words
from ...cells.columns import Column, block_starts, distinct, joint_codes
from ...doubts import Doubt, Interpretation
from ...read_options import ReadOptions, Role
from .. import crossing, patterns
from ..blocks import BLOCKS
from ..factors import codes_of, could_be_factor, run_factors
from ..grouping import is_filled_down
from ..plan import Plan
from ..steps import columns_of
from ..wide import are_measure_names

_SURE, _LIKELY, _POSSIBLE = 6, 3.5, 1.8  # surprises
Change = tuple[Column, Role]


def doubt_of_scenarios(plan: Plan, options: ReadOptions) -> Doubt | None:
    most = patterns.MOST_ROWS if plan.one("replication") else 10 * patterns.MOST_ROWS
    if plan.columns_are == "replications" or len(plan.table) > most:
        return None
    roles = {x: plan.roles[x] for x in plan.having("scenario", "measure name") if x.name not in options.roles}
    others: list[Change] = []
    for column, role, other in (*_doubtful_factors(plan, list(roles)), *_missed_factors(plan, options)):
        roles[column] = role
        others += [(column, other)] if other else []
    if not others and all(plan.roles[column] == role for column, role in roles.items()):
        return None
    none = {
        x: _otherwise(x, plan) if role == "scenario" and not x.is_(words.SCENARIO) else role
        for x, role in roles.items()
    }
    changes = [{}, *([{x: role} for x, role in others[:5]] + [dict(others), none] if others else [])]
    interpretations = [_way(plan, roles | change) for change in changes]
    if (
        others
        and distinct(replace(plan, roles=plan.roles | roles).keys()) == len(plan.table)
        and not plan.one("replication")
    ):
        interpretations.append(
            Interpretation("Nothing here: the rows are averages over runs", {"rows_are": "summaries"})
        )
    return Doubt("What tells the scenarios apart?", interpretations, 50, topic="scenarios")


def _way(plan: Plan, roles: dict[Column, Role]) -> Interpretation:
    trial = replace(plan, roles=plan.roles | roles)
    scenario, namers = ([x.name for x in trial.having(role)] for role in ("scenario", "measure name"))
    meaning = quoted(scenario) if scenario else "Nothing"
    meaning += f", while {quoted(namers)} names the measure" if namers else ""
    changes: dict[str, Any] = {"roles": {column.name: role for column, role in roles.items()}}
    if trial.one("replication") and distinct(trial.keys()) != distinct(plan.keys()):
        changes["rows_are"] = "runs" if distinct(trial.keys()) == len(plan.table) else "observations"
    else:
        changes["rows_are"] = plan.rows_are
    return Interpretation(meaning, changes)


def _otherwise(column: Column, plan: Plan) -> Role:
    return "ignore" if column.parsed.content == "text" or column.name == BLOCKS else "measure"


def _run_rows(plan: Plan) -> np.ndarray:
    """The first row of each run."""
    if plan.rows_are == "runs":
        return np.arange(len(plan.table))
    return np.sort(
        np.unique(joint_codes([plan.keys(), plan.stretches()], len(plan.table)), return_index=True)[1]
    )


def _doubtful_factors(plan: Plan, guessed: list[Column]) -> Iterator[tuple[Column, Role, Role | None]]:
    """Each with its likeliest role, and its other if that is in doubt."""
    run, size, measures = plan.one("replication"), len(plan.table), plan.having("measure")
    lone = measures[0] if len(measures) == 1 else None
    for column in guessed:
        rest = [x for x in plan.having("scenario", "measure name") if x is not column]
        groups, levels, text = codes_of(rest, size), column.labels.names, column.parsed.content == "text"
        if plan.roles[column] == "measure name":
            if (
                len(levels) == 1
                and any(x.parsed.content == "text" for x in rest)
                and words.words(column.name) == "name"
            ):
                yield column, "scenario", None
            continue
        if column.is_(words.SCENARIO) or distinct(codes_of([*rest, column], size)) == distinct(groups):
            continue
        tells_runs_apart = run is not None and distinct(codes_of([*rest, run], size)) < distinct(plan.keys())
        inside_run = run is not None and len(block_starts(codes_of([*rest, run], size))) <= size / 2
        if text and "" in levels and not is_filled_down(column.labels):
            yield column, "ignore", "scenario"
        elif text and run is None and _shares_the_clock(plan, column, rest):
            parts = column.mentions(words.PART_WORD) or are_measure_names(levels)
            if parts or (lone and lone.is_(words.VALUE) and _differ_in_scale(lone, column)):
                yield column, "measure name", "scenario"
            else:
                yield column, "scenario", "measure name"
                yield column, "scenario", "ignore"
        elif (
            text
            and lone
            and (lone.is_(words.VALUE) or not column.named)
            and not column.mentions(words.SETTING_WORD)
        ):
            if are_measure_names(levels) or _differ_in_scale(lone, column):
                yield column, "measure name", "scenario"
            elif not plan.having("measure name"):
                yield column, "scenario", "measure name"
            elif tells_runs_apart and inside_run and column.mentions(words.PART_WORD):
                yield column, "measure name", "scenario"
            elif tells_runs_apart and _may_be_part_of_run(plan, column, rest):
                yield column, "scenario", "measure name"
        elif column.mentions(words.PART_WORD) and tells_runs_apart and inside_run and text:
            yield column, "measure name", "scenario"
        elif tells_runs_apart:
            if inside_run and len(levels) > 4 and _counts(column) and not column.mentions(words.SETTING_WORD):
                runs = codes_of([*rest, *plan.having("replication")], size)
                steps = len(levels) > 9 and not crossing.is_swept(column, plan, runs)
                yield (column, "ignore", "scenario") if steps else (column, "scenario", "ignore")
            elif text and _may_be_part_of_run(plan, column, rest):
                yield column, "scenario", "measure name"
                yield column, "scenario", "ignore"
        elif plan.rows_are == "observations" and run is None:
            if text and not column.mentions(words.SETTING_WORD):
                yield column, "scenario", "ignore"
                yield column, "scenario", "measure name"
        else:
            rows = _run_rows(plan)
            surprise = patterns.pattern_of(column.labels.codes[rows], groups[rows]).surprise
            after_results = any(
                plan.table.columns.index(x) < plan.table.columns.index(column) for x in measures
            )
            unlikely = surprise < _POSSIBLE or patterns.looks_measured(column)
            if unlikely and after_results and not column.mentions(words.SETTING_WORD):
                yield column, _otherwise(column, plan), "scenario"
            elif surprise < _POSSIBLE and not column.mentions(words.SETTING_WORD) and size > 6:
                yield column, "scenario", _otherwise(column, plan)


def _may_be_part_of_run(plan: Plan, column: Column, rest: list[Column]) -> bool:
    """Words that all occur before the next run begins, as the places of one model do."""
    if not plan.one("time") or words.hints_at_scenarios(column.name, column.labels.names):
        return False
    scenarios = [x for x in rest if plan.roles[x] == "scenario"]
    runs = codes_of([*scenarios, *plan.having("replication")], len(plan.table))
    return len(block_starts(runs)) == distinct(runs) or _shares_the_clock(plan, column, rest)


def _shares_the_clock(plan: Plan, column: Column, rest: list[Column]) -> bool:
    """Words that take turns as the clock advances were written by one running model."""
    if not plan.one("time") or words.hints_at_scenarios(column.name, column.labels.names):
        return False
    runs = codes_of([*rest, *plan.having("replication")], len(plan.table))
    series = joint_codes([runs, column.labels.codes], len(runs))
    return len(block_starts(series[np.argsort(runs, kind="stable")])) > 2 * distinct(series)


def _counts(column: Column) -> bool:
    """As steps and customers are numbered, with or without a word in front."""
    numbered = len({re.sub(r"\d+", "", name) for name in column.labels.names}) == 1
    return patterns.counts_up(column) or (column.parsed.content == "text" and numbered)


def _differ_in_scale(value: Column, names: Column) -> bool:
    sizes = pd.Series(np.abs(value.values)).groupby(names.labels.codes).median()
    return bool(sizes.max() > 50 * sizes[sizes > 0].min())


def hidden_settings(plan: Plan, *, every_row: bool = False) -> list[Column]:
    """Columns that the plan takes for results, though they are laid out as settings."""
    unlabelled: dict[Column, Role] = dict.fromkeys(plan.having("replication") if every_row else [], "ignore")
    as_runs = replace(plan, rows_are="runs", roles=plan.roles | unlabelled)
    return [x for x, role, _ in _laid_out(as_runs, plan.having("measure", "ignore")) if role == "scenario"]


def _missed_factors(plan: Plan, options: ReadOptions) -> Iterator[tuple[Column, Role, Role | None]]:
    size, run, time = len(plan.table), plan.one("replication"), plan.one("time")
    stepped = set(columns_of(plan.steps))
    free = [x for x in plan.having("measure", "ignore") if x.name not in options.roles and x not in stepped]
    blocks = [x for x in free if x.name == BLOCKS]
    repeated = run is not None and plan.rows_are == "runs" and distinct(plan.keys()) < size
    for column in blocks:
        finer = joint_codes([plan.keys(), column.labels.codes], size)
        if (
            column.parsed.content == "text"
            and distinct(finer) > distinct(plan.keys())
            and (repeated or not run)
        ):
            yield column, "scenario", None if repeated else "ignore"
            return
        if run is None and distinct(finer) > distinct(plan.keys()):
            yield column, "ignore", "scenario"
    laid_out = list(_laid_out(plan, [x for x in free if x not in blocks]))
    if {*plan.having("measure")} - {column for column, role, _ in laid_out if role == "scenario"}:
        yield from laid_out
    if run and time and size < 50 * distinct(plan.keys()):
        # Words that occur alike in every run, where a result was taken for the clock.
        texts = [
            x
            for x in free
            if x.parsed.content == "text" and could_be_factor(x) and not x.is_(words.NAMED_STATE)
        ]
        crossed = run_factors(texts, plan.having("scenario", "measure name"), run)
        if crossed and distinct(joint_codes([plan.keys(), codes_of(crossed, size)], size)) == size:
            yield from ((column, "ignore", "scenario") for column in crossed)
    if time and run and time.name not in options.roles and 1 < len(set(time.sample)) <= 12 and time.numeric:
        gaps, scattered = np.diff(np.unique(time.values)), len(block_starts(plan.keys())) == size
        uses = np.bincount(time.labels.codes)
        if len(gaps) == 1 and scattered:
            yield time, "scenario", "time"
        elif len(uses) <= 12 and not np.ptp(uses) and (scattered or np.ptp(gaps) > 1e-9) and uses[0] > 2:
            yield time, "time", "scenario"


def _laid_out(plan: Plan, columns: list[Column]) -> Iterator[tuple[Column, Role, Role | None]]:
    """The most striking first, since a result follows the settings until they are allowed for."""
    rows, size = _run_rows(plan), len(plan.table)
    groups, keys = codes_of(plan.having("scenario", "measure name"), size)[rows], plan.keys()
    candidates = [x for x in columns[:120] if not x.aside and could_be_factor(x) and len(x.labels.names) > 1]
    candidates = [x for x in candidates if not any(x.is_(p) for p in (*words.REPLICATION, words.IDENTIFIER))]
    if plan.rows_are == "observations":
        runs = joint_codes([keys, plan.stretches()], size)
        candidates = [
            x for x in candidates if distinct(joint_codes([runs, x.labels.codes], size)) == len(rows)
        ]
    first_result = next(
        (
            place
            for place, x in enumerate(plan.table.columns)
            if plan.roles[x] == "measure" and x not in candidates
        ),
        0,
    )
    while candidates and len(rows) > 3:
        found = {x: patterns.pattern_of(x.labels.codes[rows], groups) for x in candidates}
        column = max(
            found, key=lambda x: (found[x].strict and found[x].surprise > _LIKELY, round(found[x].surprise))
        )
        pattern, finer = found[column], joint_codes([groups, column.labels.codes[rows]], len(rows))
        leads = plan.table.columns.index(column) < first_result
        candidates.remove(column)
        if 2 * distinct(finer) > len(rows) or distinct(finer) == distinct(groups):
            continue
        if not leads and patterns.looks_measured(column):
            continue
        if (
            pattern.strict
            and pattern.surprise > _LIKELY
            and (leads or distinct(finer) >= 1.5 * distinct(groups))
            and not patterns.may_be_copied_result(column, rows, groups)
        ):
            yield column, "scenario", None if pattern.surprise > _SURE else _otherwise(column, plan)
            groups = finer
        elif (pattern.strict or leads) and pattern.surprise > (_POSSIBLE if leads else _POSSIBLE + 0.7):
            yield column, plan.roles[column], "scenario"
        elif pattern.surprise < _POSSIBLE:
            return
