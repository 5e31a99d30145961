"""Whether columns of numbers, with nothing else to name a scenario, are measures, scenarios or runs."""

import re

import numpy as np

from ....messages import quoted
from ...cells import words
from ...cells.columns import Column, distinct
from ...combining.file_names import differing_parts
from ...doubts import Doubt, Way
from ...read_options import ColumnsAre, ReadOptions
from ..plan import Plan
from ..wide import are_measure_names, worked_out

_ORDINALS = re.compile(r"[a-z]|i{1,3}|iv|vi{0,3}|one|two|three|four|five|six|seven|eight|nine|ten")
_MEANINGS: dict[ColumnsAre, str] = {
    "measures": "Different measures",
    "scenarios": "Scenarios, each with the same measure",
    "replications": "Runs, each with the same measure",
}


def doubt_of_columns(plan: Plan, options: ReadOptions) -> Doubt | None:
    derived = worked_out(plan.having("measure"))
    columns = [x for x in plan.having("measure") if x.name not in options.roles and x not in derived]
    if options.columns_are or plan.columns_are == "replications" or len(columns) < 2:
        return None
    if plan.one("event") or not all(column.numeric for column in columns):
        return None
    named_apart = any(len(x.labels.names) > 1 for x in plan.having("scenario", "measure name"))
    judged = _beside_scenarios(plan, columns) if named_apart else _alone(plan, columns)
    if judged is None:
        return None
    assumed, plain = judged
    order = dict.fromkeys([assumed, *([] if plain else _MEANINGS)])
    ways = [Way(_MEANINGS[x], {"columns_are": x}) for x in order]
    return Doubt(
        f"What are the columns {quoted((x.name for x in columns), most=4)}?", ways, 40, topic="columns"
    )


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
        counted = (
            len(numbers) == len(tags) > 4 and numbers[0] <= 1 and numbers[-1] - numbers[0] == len(tags) - 1
        )
        hinted = all(column.mentions(words.SCENARIO_WORD) for column in columns)
        if counted and not hinted:
            return ("replications" if scale < 2 and not plan.one("replication") else plan.columns_are), False
        resultlike = any(column.mentions(words.MEASURE_WORD) for column in columns)
        return (
            None
            if hinted or (plan.columns_are == "scenarios" and not resultlike)
            else (plan.columns_are, False)
        )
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
