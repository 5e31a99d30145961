"""What the keys and the shape of a piece of JSON suggest."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from itertools import chain
from statistics import median
from typing import Any

from .. import words
from .text import Number

RUNS = re.compile(r"(.+ )?(runs|reps|replications|replicates|repetitions|trials|seeds)|(.+ )?(per|by) run")
RESULTS = re.compile(rf"{RUNS.pattern}|(.+ )?(results?|data|records|rows|outputs?|values|scenarios|metrics)")
SETTINGS = re.compile(
    r"(.+ )?(meta|metadata|info|schema)|((sim|simulation|model|run|experiment|scenario|input|global) )?"
    r"(config|configuration|params|parameters|settings|args|inputs?)"
)
SUMMARIES = re.compile(
    rf"(.+ )?(summary|summaries|aggregates?)|{words.CENTRE.pattern}|{words.SPREAD.pattern}|ci \d+"
)
# Lists that describe values, and are not values of runs.
_DESCRIBES = re.compile(r"\b(ci|confidence|percentiles|quantiles|quartiles|histogram|hist|bins)\b")
_PAIR = re.compile(r"\b(interval|bounds|range|limits)\b")
_POLICY = re.compile(r"\b(push|pull|kanban|conwip|fifo|lifo|fcfs|spt|sjf|edd|round robin|greedy|pooled)\b")
_CONTAINERS = (list, dict)


@lru_cache(maxsize=4096)
def named(pattern: re.Pattern[str], key: str) -> bool:
    return words.is_(pattern, key)


@lru_cache(maxsize=4096)
def mentions(pattern: re.Pattern[str], key: str) -> bool:
    return bool(pattern.search(words.words(key)))


def names_run(key: str) -> bool:
    return any(named(x, key) for x in words.REPLICATION) and not named(words.HOW_MANY_RUNS, key)


def names_role(key: str) -> bool:
    return names_run(key) or named(words.SCENARIO, key) or named(words.TIME, key)


def is_plain(node: Any) -> bool:
    return not isinstance(node, _CONTAINERS)


def is_series(node: Any) -> bool:
    return isinstance(node, list) and all(map(is_plain, node))


def are_flat(records: list[dict[str, Any]]) -> bool:
    """With no call for each value, since there may be millions."""
    return set(map(type, chain.from_iterable(map(dict.values, records)))).isdisjoint(_CONTAINERS)


def is_description(key: str, node: Any) -> bool:
    if not is_series(node):
        return False
    return mentions(_DESCRIBES, key) or (len(node) == 2 and mentions(_PAIR, key))


def is_text(node: Any) -> bool:
    return isinstance(node, str) and not isinstance(node, Number)


def are_run_labels(keys: Collection[str]) -> bool:
    return bool(keys) and all(named(words.RUN_LABEL, key) for key in keys)


def are_whole(keys: Collection[str]) -> bool:
    return bool(keys) and all(key.isascii() and key.isdecimal() and len(key) < 19 for key in keys)


def are_numbered(keys: Collection[str]) -> bool:
    return are_whole(keys) or are_run_labels(keys)


def count_from(first: int, keys: Collection[str]) -> bool:
    return are_whole(keys) and sorted(map(int, keys)) == list(range(first, first + len(keys)))


def are_measures(keys: Collection[str]) -> bool:
    return sum(mentions(words.MEASURE_WORD, key) for key in keys) > len(keys) / 2


def mention_results(keys: Collection[str]) -> bool:
    return any(mentions(words.MEASURE_WORD, key) or names_role(key) for key in keys)


def are_scenarios(keys: Collection[str]) -> bool:
    """Beyond doubt."""
    marked = all("=" in key or mentions(words.SCENARIO_WORD, key) for key in keys)
    return marked or any(mentions(words.BASELINE_WORD, key) for key in keys)


def may_be_measures(lists: dict[str, list[Any]]) -> bool:
    """Measures have a value for each run, and differ by more than a letter or a number."""
    stems = {re.sub(r"\b\w\b|\d|\s", "", words.words(key)) for key in lists}
    familiar = are_scenarios(lists) or any(mentions(_POLICY, key) for key in lists)
    return len(set(map(len, lists.values()))) == 1 and len(stems) > 1 and not familiar


def holds_rows(node: Any) -> bool:
    """Whether there is a list in it, or an object with a key for each run."""
    if isinstance(node, dict):
        return are_numbered(node) or any(holds_rows(x) and not is_description(k, x) for k, x in node.items())
    return isinstance(node, list)


def size_of(node: Any) -> int:
    """How many numbers are in it."""
    if is_plain(node):
        return int(isinstance(node, Number))
    return sum(map(size_of, node.values() if isinstance(node, dict) else node))


def fields_of(node: Any) -> Collection[str]:
    """The keys of an object, or of the first record in a list."""
    if isinstance(node, list):
        return next((item for item in node if isinstance(item, dict)), {})
    return node if isinstance(node, dict) else {}


def are_alike(one: Any, other: Any) -> bool:
    if type(one) is not type(other) or is_plain(one):
        return False
    if not one or not other:
        return True
    a, b = set(fields_of(one)), set(fields_of(other))
    if not a or not b:
        return a == b and is_series(one) == is_series(other)
    if len(a & b) > min(len(a), len(b)) / 2 or (are_numbered(a) and are_numbered(b)):
        return True
    nested = isinstance(one, dict) and all(map(holds_rows, (*one.values(), *other.values())))
    return nested and are_alike(next(iter(one.values())), next(iter(other.values())))


def is_twin(one: Any, other: Any) -> bool:
    return are_alike(one, other) and len(one) == len(other)


def are_of_one_size(series: Iterable[list[Any]]) -> bool:
    """Scenarios give one measure values of much the same size."""
    numbers = ([abs(float(x)) for x in one[:200] if isinstance(x, Number) and x != "NaN"] for one in series)
    sizes = [median(one) for one in numbers if one]
    return bool(sizes) and max(sizes) <= 4 * min(sizes)
