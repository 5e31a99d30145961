"""Whether columns of numbers are measures, scenarios, runs or the steps of a run."""

import re

import numpy as np

from ....messages import quoted
from ...cells import words
from ...cells.columns import Column, distinct
from ...cells.numbers import looks_numeric
from ...combining.file_names import differing_parts
from ...doubts import Doubt, Interpretation
from ...files import limits
from ...read_options import ColumnsAre, ReadOptions
from ..factors import codes_of
from ..patterns import correlation
from ..plan import Plan
from ..steps import columns_of, numbered_steps
from ..wide import are_measure_names, worked_out

_ORDINALS = re.compile(r"[a-z]|i{1,3}|iv|vi{0,3}|one|two|three|four|five|six|seven|eight|nine|ten")
_MEANINGS: dict[ColumnsAre, str] = {
    "measures": "Different measures",
    "scenarios": "Scenarios, each with the same measure",
    "replications": "Runs, each with the same measure",
    "observations": "Steps or observations within each run",
}
_MANY_STEPS = 20  # fewer numbered columns may well be a measure for each machine
_LEAST_SEED = 10
_CORRELATED = 4.5  # standard errors
_MOST_SCENARIOS = 200  # more are no likely answer, and slow to try
_MOST_RUNS_TRIED = 20_000  # about a second's work


def doubt_of_columns(plan: Plan, options: ReadOptions) -> Doubt | None:
    if options.columns_are:
        return None
    if plan.steps:
        stepped = columns_of(plan.steps)
        plain = len(plan.steps[0].columns) >= _MANY_STEPS and _names_runs(plan)
        return None if plain else _doubt(plan, stepped, "observations")
    if plan.columns_are == "replications":
        return _doubt(plan, plan.having("measure"), "replications") if _may_lie_across(plan) else None
    derived = worked_out(plan.having("measure"))
    columns = [x for x in plan.having("measure") if x.name not in options.roles and x not in derived]
    if len(columns) < 2 or plan.one("event") or not all(column.numeric for column in columns):
        return None
    named_apart = any(len(x.labels.names) > 1 for x in plan.having("scenario", "measure name"))
    judged = _beside_scenarios(plan, columns) if named_apart else _alone(plan, columns)
    if judged is None and plan.rows_are == "runs" and _are_many_steps(columns):
        judged = plan.columns_are, False
    return _doubt(plan, columns, judged[0], plain=judged[1]) if judged else None


def _doubt(plan: Plan, columns: list[Column], assumed: ColumnsAre, *, plain: bool = False) -> Doubt:
    runs = len(columns) * (len(plan.table) if plan.rows_are == "runs" else distinct(plan.keys()))
    scenarios = len(columns) * distinct(codes_of(plan.having("scenario"), len(plan.table)))
    refused = runs > limits.MOST_RUNS or scenarios > limits.MOST_SCENARIOS
    unlikely = {
        "scenarios": len(columns) > _MOST_SCENARIOS or refused,
        "replications": len(columns) > _MOST_SCENARIOS and _names_runs(plan),
        "observations": len(columns) < 3 or (len(columns) < 7 and _stem(columns) is None),
    }
    order = dict.fromkeys([assumed, *(x for x in _MEANINGS if not (plain or unlikely.get(x)))])
    untried = assumed != "scenarios" and runs > _MOST_RUNS_TRIED
    gives = {"scenarios": f"{len(columns)} times as many scenarios"} if untried else {}
    interpretations = [Interpretation(_MEANINGS[x], {"columns_are": x}, gives.get(x, "")) for x in order]
    return Doubt(
        f"What are the columns {quoted((x.name for x in columns), most=4)}?",
        interpretations,
        40,
        topic="columns",
    )


def _names_runs(plan: Plan) -> bool:
    return any(x.mentions(words.RUN_WORD) for x in plan.having("replication"))


def _are_many_steps(columns: list[Column]) -> bool:
    if len(columns) >= _MANY_STEPS and all(looks_numeric(x.name) for x in columns):
        return True  # such as dates, or times of day
    found = numbered_steps(columns)
    return bool(found) and len(found[0].columns) >= _MANY_STEPS and 2 * len(columns_of(found)) > len(columns)


def _may_lie_across(plan: Plan) -> bool:
    """Bare numbers over a matrix may count its steps, unless its rows plainly follow one another."""
    columns = plan.having("measure")
    if plan.rows_are == "runs" or plan.one("time") or any(x.mentions(words.RUN_WORD) for x in columns):
        return False
    if not _are_many_steps(columns):
        return False
    return len(columns) > len(plan.table) or correlation(columns[-1], plan.keys()) < _CORRELATED


def _beside_scenarios(plan: Plan, columns: list[Column]) -> tuple[ColumnsAre, bool] | None:
    """A row for each scenario, and like numbers along it, are likely its runs."""
    one_each = (
        plan.rows_are == "runs" and distinct(plan.keys()) == len(plan.table) and not plan.one("replication")
    )
    alike = len(columns) > 2 and _scale(columns) < 2
    return ("replications", False) if one_each and alike and (_stem(columns) is not None) else None


def _alone(plan: Plan, columns: list[Column]) -> tuple[ColumnsAre, bool] | None:
    names, scale, tags = [x.name for x in columns], _scale(columns), _stem(columns)
    if not any(column.named for column in columns):
        return ("measures" if scale > 4 else plan.columns_are), False
    if tags is not None and not are_measure_names(names):
        numbers = sorted(int(tag) for tag in tags if tag.isdecimal())
        in_a_row = len(numbers) == len(tags) > 2 and numbers[-1] - numbers[0] == len(tags) - 1
        # Settings and machines are few and start low. Seeds start anywhere.
        seeds = in_a_row and numbers[0] >= _LEAST_SEED and plan.rows_are == "observations"
        counted = seeds or (in_a_row and len(tags) > 4 and numbers[0] <= 1)
        hinted = all(column.mentions(words.SCENARIO_WORD) for column in columns)
        if counted and not hinted:
            return ("replications" if scale < 2 and not plan.one("replication") else plan.columns_are), False
        resultlike = any(column.mentions(words.MEASURE_WORD) for column in columns)
        # Only a column for the run rules out that these are the runs.
        documented = plan.columns_are == "scenarios" and not resultlike and _names_runs(plan)
        return None if hinted or documented else (plan.columns_are, False)
    if plan.columns_are == "scenarios":
        plain = all(x.mentions(words.SCENARIO_WORD) for x in columns) or any(
            x.mentions(words.BASELINE_WORD) for x in columns
        )
        return None if plain else ("scenarios", False)
    if _are_settings(columns):
        return "scenarios", False
    known = sum(x.mentions(words.MEASURE_WORD) or bool(x.unit) for x in columns)
    mixed = len({column.whole for column in columns}) > 1
    return None if known or mixed or scale > 20 else ("measures", False)


def _are_settings(columns: list[Column]) -> bool:
    """Names that are a few words over and over with other numbers, such as “exp, 2, 0.9”."""
    stems = {re.sub(r"[\d\W_]+", "", column.name) for column in columns}
    numbered = all(re.search(r"\d", x.name) and not x.mentions(words.MEASURE_WORD) for x in columns)
    return numbered and 2 * len(stems) <= len(columns)


def _scale(columns: list[Column]) -> float:
    """The size of the largest column over that of the smallest."""
    known = (column.values[:1000][np.isfinite(column.values[:1000])] for column in columns)
    sizes = [float(np.abs(values).mean()) for values in known if len(values)]
    return max(sizes) / min(sizes) if sizes and all(sizes) else np.inf


def _stem(columns: list[Column]) -> list[str] | None:
    """What differs between names that are alike but for a number, a letter or an ordinal."""
    if not any(column.named for column in columns):
        return []
    tags = differing_parts([words.words(column.name) for column in columns])
    return tags if all(re.fullmatch(r"[\d ]*", tag) or _ORDINALS.fullmatch(tag) for tag in tags) else None
