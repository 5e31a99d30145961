"""Which parameter of a BehaviorSpace experiment, if any, is a seed that was swept to replicate it."""

import numpy as np

from ..cells import words
from ..cells.columns import Column, distinct
from ..doubts import LAYOUT, Doubt, Interpretation
from ..read_options import ReadOptions
from ..tables.factors import codes_of
from ..tables.patterns import looks_like_seeds

_FEWEST_COUNTED = 5


def swept_seeds(parameters: list[Column], run: Column, options: ReadOptions) -> tuple[list[str], list[Doubt]]:
    """Sweeping the seed is a way to replicate, unless each seed is also repeated, which makes copies."""
    swept = [x for x in parameters if len(x.labels.names) > 1]
    if not swept or distinct(codes_of(parameters, len(run.cells))) != len(run.labels.names):
        return [], []
    if seeds := [x.name for x in swept if x.is_(words.REPLICATION[-1])]:
        return seeds, []
    found = sorted((x for x in swept if x.numeric and x.whole), key=lambda x: not _is_hinted(x))
    column = next((x for x in found if _is_hinted(x) or _counts(x)), None)
    if column is None:
        return [], []
    seed = Interpretation("A seed, which makes runs of the same scenario", {"roles": {column.name: "ignore"}})
    setting = Interpretation("A setting, which makes scenarios", {"roles": {column.name: "scenario"}})
    interpretations = [seed, setting] if _is_hinted(column) else [setting, seed]
    doubt = Doubt(f"No scenario is repeated. What is “{column.name}”?", interpretations, LAYOUT, topic="seed")
    if any(x.name in options.roles for x in swept):
        return [], []
    return [column.name] if _is_hinted(column) else [], [doubt]


def _is_hinted(column: Column) -> bool:
    """As in `my-seed` or `rep`, but not `run-length`."""
    ends = words.words(column.name).split()
    seeded = any(words.REPLICATION[-1].fullmatch(word) for word in ends[-1:])
    return seeded or any(map(column.is_, words.REPLICATION)) or looks_like_seeds(column)


def _counts(column: Column) -> bool:
    values = np.unique(column.values)
    return len(values) >= _FEWEST_COUNTED and bool((np.diff(values) == 1).all())
