"""What one run is: a row, the rows that share a label, a stretch of rows, or a column."""

import re
from functools import cached_property

import numpy as np
import pandas as pd

from ...cells import words
from ...cells.columns import Column, block_starts, distinct, joint_codes
from ...doubts import ONE_RUN, Doubt, Interpretation
from ...read_options import ReadOptions
from .. import patterns
from ..blocks import BLOCKS
from ..clues import is_counter
from ..factors import codes_of, could_be_factor
from ..plan import Plan
from ..summaries import may_sum_up
from .scenarios import hidden_settings
from .stretches import may_be_one_run, stretches_of, telling_labels

_LONG_LOG, _CORRELATED, _MANY_STEPS, _FEW_LEVELS = 100, 4.5, 20, 4
_MAY_BE_CORRELATED = 3  # standard errors: enough to ask, but not to assume
_ALONG_ROWS = Interpretation("Each row, with its steps in the columns", {"columns_are": "observations"})


def doubt_of_runs(plan: Plan, options: ReadOptions) -> Doubt | None:
    """None if the plan is plainly right, or the analyst has said."""
    stated = {"replication", "row number"} & set(options.roles.values())
    if stated or options.rows_are or plan.columns_are == "replications" or options.repeats_are or plan.steps:
        return None
    table = _Survey(plan, options)
    judged = table.with_labels() if plan.one("replication") else table.without_labels()
    if judged is None:
        return None
    assumed, plain = judged
    others = [
        interpretation
        for interpretation in table.interpretations()
        if interpretation.changes != assumed.changes
    ]
    single = table.one_run_each and not table.stretches
    topic = ONE_RUN if single and assumed.changes == table.as_planned().changes else "runs"
    return Doubt("What is one run in this table?", [assumed, *([] if plain else others)], 60, topic=topic)


class _Survey:
    """Each judgement gives the likeliest way and whether that is plain, or None to leave the plan be."""

    def __init__(self, plan: Plan, options: ReadOptions) -> None:
        self.plan, self.size = plan, len(plan.table)
        self.run, self.time = plan.one("replication"), plan.one("time")
        self.free = [x for x in plan.table.columns[:80] if x.name not in options.roles and x.sample]
        self.free = [x for x in self.free if not x.aside or x.name == BLOCKS]
        self.free = [x for x in self.free if plan.roles[x] not in ("entity", "event")]
        self.results = [x for x in plan.having("measure")[:20] if x.numeric and not is_counter(x)]

    @cached_property
    def scenarios(self) -> np.ndarray:
        return codes_of(self.plan.having("scenario", "measure name"), self.size)

    @cached_property
    def keys(self) -> np.ndarray:
        return self.plan.keys()

    @cached_property
    def stretches(self) -> list[np.ndarray]:
        """If only the clock tells runs apart."""
        if self.run or not self.time or self.plan.rows_are != "observations":
            return []
        return stretches_of(self.plan, self.time, self.scenarios)

    @cached_property
    def one_run_each(self) -> bool:
        if self.run is None and self.plan.rows_are == "observations":
            return not (self.time and len(self._restarts_of(self.time)))
        return (distinct(self.keys) if self.run else self.size) < 1.2 * distinct(self.scenarios)

    def with_labels(self) -> tuple[Interpretation, bool] | None:
        run, within = self.run, self.plan.rows_are == "observations"
        assert run is not None
        named = any(run.is_(pattern) for pattern in words.REPLICATION) or _holds_run_labels(run)
        if self.size > patterns.MOST_ROWS and named:
            return None
        stepwise = not within and (not named or run.is_(words.MAY_BE_STEP))
        if stepwise and (outer := self._run_around(run)):
            return self._by_label(outer, rows="observations"), False
        if stepwise and len(self._restarts_of(run)):
            return self._by_restart(run), False
        if stepwise and self._is_log():
            return self._one_run(), False
        if not named:
            return self._assumed_counter(run)
        if within and self.one_run_each and self._could_be_runs():
            # A “replica” of 100 on each of 100 rows says how many there are.
            _, places, sizes = np.unique(self.scenarios, return_inverse=True, return_counts=True)
            counts = run.numeric and (run.values == sizes[places]).all()
            return (self._each_row() if counts else self.as_planned()), False
        if (
            within
            and not self.time
            and len(block_starts(self.keys)) > 1.5 * distinct(self.keys)
            and not self._entities()
        ):
            # Labels that come back in no order were given afresh in each of several sessions.
            return (self._each_row() if self._has_design() else self.as_planned()), False
        few = within and not self.time and self.size < 10 * distinct(self.keys) and not self._entities()
        return (
            (self.as_planned(), False)
            if few or (self.one_run_each and any(map(self._counts_runs, self._labels())))
            else None
        )

    def without_labels(self) -> tuple[Interpretation, bool] | None:
        within = self.plan.rows_are == "observations"
        blocks = next((x for x in self.free if x.name == BLOCKS), None)
        if blocks and (_holds_run_labels(blocks) or (within and self.one_run_each)):
            return self._by_label(blocks, rows="observations"), _holds_run_labels(blocks)
        if self.one_run_each and (labels := [x for x in self._labels() if self._counts_runs(x)]):
            return self._by_label(labels[0]), patterns.looks_like_seeds(labels[0])
        counters = [x for x in self._restarting() if x is not self.time]
        if counters and (self.one_run_each or not within):
            return self._by_restart(counters[0]), False
        if self.time and self.stretches and may_be_one_run(self.plan, self.time, self.stretches):
            return self.as_planned(), False
        if counters:
            return None
        if within and self.one_run_each:
            return self._single_run()
        if not within and (self._is_log() or (self._clock() and self.size >= 15)):
            return self._one_run(), False
        if not within and (names := self._row_names()) and not self.one_run_each:
            return self._each_a_scenario(names), False
        doubtful = self.one_run_each or self._clock() or self._entities() or blocks or may_sum_up(self.plan)
        if not within and (doubtful or self._is_log(_MAY_BE_CORRELATED)):
            return self.as_planned(), False
        return None

    def _assumed_counter(self, run: Column) -> tuple[Interpretation, bool] | None:
        """A column that counts 1, 2, 3 may as well count customers, days or servers."""
        if self._clock() and self.size >= 15:
            return self._one_run(), False
        if names := self._row_names():
            return self._each_a_scenario(names), False
        if run.named and not run.mentions(words.RUN_WORD) and not run.is_(words.ROW_NUMBER):
            return self.as_planned(), False
        # Under each scenario, 1, 2, 3 are as often the levels of one more setting.
        few = run.named and len(run.labels.names) <= _FEW_LEVELS and distinct(self.scenarios) > 1
        doubtful = few or self.one_run_each or may_sum_up(self.plan) or self._is_log(_MAY_BE_CORRELATED)
        return (self.as_planned(), False) if doubtful else None

    def _single_run(self) -> tuple[Interpretation, bool] | None:
        rows = self.size / distinct(self.scenarios)
        if self.time is None:
            if self._is_log() or self._entities() or self._clock():
                return self.as_planned(), False
            return self._each_row(), bool(self.plan.having("scenario"))
        values = self.time.values[np.flatnonzero(self.scenarios[: patterns.MOST_ROWS] == self.scenarios[0])]
        gaps = np.diff(values)
        even = len(gaps) > 0 and np.ptp(gaps) <= 1e-6 * abs(gaps[0])
        late = self.time.numeric and np.nanmin(values) > np.nanmax(values) / 3
        if not even and late and not self._is_log() and rows < _LONG_LOG:
            return self._each_row(), False
        plain = (rows >= _LONG_LOG or self._is_log()) and not self._labels()
        return None if plain else (self.as_planned(), False)

    def _could_be_runs(self) -> bool:
        return not (self.time or self._entities() or self._clock() or self._is_log())

    def _is_log(self, least: float = _CORRELATED) -> bool:
        """Replications are independent; successive records of one run are not."""
        groups = self.scenarios
        if not self.size > patterns.MOST_ROWS:
            groups = joint_codes([groups, *(x.labels.codes for x in hidden_settings(self.plan))], self.size)
        varying = [x for x in self.results if not patterns.only_rises(x, groups)] or self.results
        return any(patterns.correlation(x, groups) > least for x in varying)

    def _clock(self) -> Column | None:
        """A column that only rises, by uneven steps, as the arrivals of one run's customers do."""
        for column in self.results if len(self.results) > 1 else ():
            uneven = len(np.unique(np.diff(column.values[:200]).round(9))) > min(self.size, 200) / 8 + 1
            if (
                uneven
                and patterns.only_rises(column, self.scenarios)
                and not patterns.looks_like_seeds(column)
            ):
                return column
        return None

    def _entities(self) -> bool:
        return any(x.mentions(words.ENTITY_WORD) and self.plan.roles[x] == "ignore" for x in self.free)

    def _has_design(self) -> bool:
        return bool(self.plan.having("scenario") or hidden_settings(self.plan, every_row=True))

    def _row_names(self) -> Column | None:
        """A leading column that gives each row a name or a setting of its own."""
        first = next((x for x in self.free[:2] if x.named), None)
        if (
            first is None
            or self.size > 200
            or len(first.labels.names) < self.size
            or first.is_(words.IDENTIFIER)
        ):
            return None
        if first.parsed.content == "text":
            return None if len({re.sub(r"[\W\d_a-f]+", "", x) for x in first.sample}) <= 1 else first
        if first is self.run or not first.numeric or self.size < 4 or self.plan.roles[first] != "measure":
            return None
        round_ = all(len(re.sub(r"^[0.]+|[.0]+$|\D", "", cell)) <= 3 for cell in first.sample)
        return (
            first if round_ and patterns.only_rises(first, self.scenarios) and len(self.results) > 1 else None
        )

    def _restarts_of(self, column: Column) -> np.ndarray:
        falls = patterns.restarts(column)
        return falls[self.scenarios[falls] == self.scenarios[falls - 1]]

    def _restarting(self) -> list[Column]:
        found = [x for x in self.free[:12] if self.plan.roles[x] != "scenario" and len(self._restarts_of(x))]
        return sorted(found, key=lambda x: not x.whole)

    def _run_around(self, step: Column) -> Column | None:
        """Of `run` and `iteration`, the one that holds still while the other counts."""
        others = [x for x in self.free if x is not step and any(x.is_(p) for p in words.REPLICATION)]
        return next((x for x in others if 2 <= len(block_starts(x.labels.codes)) <= self.size / 3), None)

    def _labels(self) -> list[Column]:
        """The columns that could tell runs apart, likeliest first."""
        found = [
            x
            for x in self.free
            if x not in (self.run, self.time)
            and (x.whole or x.parsed.content == "text")
            and could_be_factor(x) | (self.plan.roles[x] == "scenario")
            and len(x.labels.names) > 1
            and (self.plan.roles[x] == "scenario" or self._is_laid_out(x))
        ]
        return sorted(
            found,
            key=lambda x: (not self._counts_runs(x), not x.mentions(words.RUN_WORD), -len(x.labels.names)),
        )

    def _is_laid_out(self, column: Column) -> bool:
        codes = column.labels.codes[: patterns.MOST_ROWS]
        pattern, uses = patterns.pattern_of(codes, self.scenarios[: patterns.MOST_ROWS]), np.bincount(codes)
        return pattern.strict and pattern.surprise > 2 and uses.max() < 3 * np.median(uses[uses > 0])

    def _counts_runs(self, column: Column) -> bool:
        if patterns.looks_like_seeds(column) or _holds_run_labels(column) or column.mentions(words.RUN_WORD):
            return True
        return patterns.counts_up(column) and len(column.labels.names) > 2 and not self._has_trend(column)

    def _has_trend(self, column: Column) -> bool:
        """A setting moves the results steadily; the number of a run does not."""
        codes, rows = column.labels.codes[: patterns.MOST_ROWS], slice(patterns.MOST_ROWS)
        for result in self.results[:5]:
            means = pd.Series(result.values[rows]).groupby(column.values[rows]).mean().dropna()
            steps = np.sign(np.diff(means))
            if len(steps) >= 4 and abs(steps.mean()) > 0.85 and distinct(codes) == len(means):
                return True
        return False

    def interpretations(self) -> list[Interpretation]:
        labels = [self._by_label(x) for x in self._labels()[:4]]
        restarts = [self._by_restart(x) for x in self._restarting()[:1]]
        blocks = [self._by_label(x, rows="observations") for x in self.free if x.name == BLOCKS]
        names = self._row_names() or (self.run if self.run and self.run.named and self.size <= 200 else None)
        own = [self._each_a_scenario(names)] if names and self.plan.rows_are == "runs" else []
        if restarts and self.run is None:
            column = self._restarting()[0]
            changes = {"roles": {column.name: "replication"}, "rows_are": "runs", "repeats_are": "scenarios"}
            if column.whole:
                meaning = f"Each row, and a scenario begins where “{column.name}” starts again"
                restarts.append(Interpretation(meaning, changes))
        wide = (
            [Interpretation("Each column", {"columns_are": "replications"})] if len(self.results) > 2 else []
        )
        stepped = self.plan.rows_are == "observations" and len(self.results) >= _MANY_STEPS
        summaries = Interpretation(
            "There are none: the rows are averages over runs", {"rows_are": "summaries"}
        )
        return [
            self.as_planned(),
            *self._parts_of_one_run(),
            self._each_row(),
            *([_ALONG_ROWS] if stepped else []),
            *restarts,
            *blocks,
            *labels[:2],
            *own,
            self._one_run(),
            summaries,
            *labels[2:],
            *wide,
        ]

    def as_planned(self) -> Interpretation:
        if self.run:
            # Said to be observations, the rows of a lone run would no longer show their settings.
            lone = self.one_run_each and self.plan.rows_are == "observations" and not self.time
            return self._by_label(self.run, rows="" if lone else self.plan.rows_are)
        if self.time and self.stretches:
            return Interpretation(
                f"The rows until “{self.time.name}” starts again", {"rows_are": "observations"}
            )
        return self._each_row() if self.plan.rows_are == "runs" else self._one_run()

    def _parts_of_one_run(self) -> list[Interpretation]:
        if not self.stretches:
            return []
        whole = self._one_run()
        return [whole] + [
            Interpretation(
                f"{whole.meaning}, with measures for each “{x.name}”",
                {"rows_are": "observations", "roles": {x.name: "measure name"}},
            )
            for x in telling_labels(self.plan, self.stretches)[:1]
        ]

    def _each_row(self) -> Interpretation:
        roles = {self.run.name: "ignore"} if self.run else {}
        return Interpretation("Each row", {"rows_are": "runs", "roles": roles})

    def _one_run(self) -> Interpretation:
        headed = any(x.named for x in self.plan.table.columns)  # if not, the counter may yet be the clock
        roles = {self.run.name: "ignore"} if self.run and (headed or len(self._restarts_of(self.run))) else {}
        if self.time and self.stretches:
            roles[self.time.name] = "clock"  # as the time, it would split the rows again
        whole = "All the rows of a scenario" if self.plan.having("scenario") else "The whole table"
        return Interpretation(whole, {"rows_are": "observations", "roles": roles})

    def _each_a_scenario(self, names: Column) -> Interpretation:
        changes = {"rows_are": "runs", "roles": {names.name: "scenario"}}
        return Interpretation(f"Each row, with a scenario of its own in “{names.name}”", changes)

    def _by_label(self, column: Column, rows: str = "") -> Interpretation:
        roles = ({self.run.name: "ignore"} if self.run else {}) | {column.name: "replication"}
        if rows == "observations" and self.run and self.run is not column and self.run.numeric:
            roles[self.run.name] = "ignore" if self.time else "time"
        meaning = (
            f"Each row, numbered by “{column.name}”"
            if rows == "runs"
            else f"The rows with the same “{column.name}”"
        )
        return Interpretation(
            "Each block of rows" if column.name == BLOCKS else meaning,
            {"roles": roles} | ({"rows_are": rows} if rows else {}),
        )

    def _by_restart(self, column: Column) -> Interpretation:
        roles = ({self.run.name: "ignore"} if self.run else {}) | {column.name: "row number"}
        name = f"“{column.name}”" if column.named else "the row number"
        return Interpretation(
            f"The rows until {name} starts again", {"rows_are": "observations", "roles": roles}
        )


def _holds_run_labels(column: Column) -> bool:
    if column.parsed.content != "text":
        return False
    return all(
        words.RUN_WORD.search(x := words.words(cell)) and x[-1].isdecimal() for cell in column.sample[:30]
    )
