"""Lists of settings that run parallel to lists of lists: {"desks": [2, 3], "wait": [[5, 7], [1, 2]]}."""

import re
from collections import Counter
from typing import Any, NamedTuple

from .. import words
from . import shapes as shapes
from .text import Number

_HEADER = re.compile(r"headers?|fields|col(umn)?s|(col|column|field) names")


class Sweep(NamedTuple):
    settings: dict[str, list[Any]]  # a value for each inner list
    results: dict[str, list[list[Any]]]
    labels: dict[str, list[Any]]  # seeds or times, a value for each item of an inner list


def sweep_of(members: dict[str, Any]) -> Sweep | None:
    flat = {key: x for key, x in members.items() if shapes.is_series(x)}
    tables = {key: x for key, x in members.items() if _is_table(x) and not _sums_up(key, x[0])}
    for size in dict.fromkeys(map(len, tables.values())):
        results = {key: x for key, x in tables.items() if len(x) == size}
        widths = {len(inner) for table in results.values() for inner in table}
        labels = {key: x for key, x in flat.items() if _labels_items(key)}
        # With a seed or a time for each, the inner lists are not scenarios.
        if any(len(x) == size and {size} != widths for x in labels.values()):
            continue
        parallel = {key: x for key, x in flat.items() if len(x) == size and key not in labels}
        if settings := _settings(parallel, size):
            return Sweep(settings, results, {key: x for key, x in labels.items() if {len(x)} == widths})
    return None


def _is_table(node: Any) -> bool:
    if not isinstance(node, list) or len(node) < 2 or not all(map(shapes.is_series, node)):
        return False
    return any(node) and not any(map(shapes.is_text, node[0]))


def _sums_up(key: str, values: list[Any]) -> bool:
    return shapes.is_description(key, values) or shapes.named(shapes.SUMMARIES, key)


def _labels_items(key: str) -> bool:
    return any(shapes.names_run(x) or shapes.named(words.TIME, x) for x in (key, key.removesuffix("s")))


def _settings(lists: dict[str, list[Any]], size: int) -> dict[str, list[Any]]:
    """Only as many as tell the inner lists apart: the others may be results worked out from them."""
    found: dict[str, list[Any]] = {}
    apart = 1
    for key in sorted(lists, key=lambda key: shapes.mentions(words.MEAN_WORD, key)):
        if shapes.named(_HEADER, key) or _sums_up(key, lists[key]) or not _looks_chosen(lists[key]):
            continue
        if (finer := len(set(zip(*found.values(), lists[key], strict=True)))) > apart:
            found[key], apart = lists[key], finer
    return found if apart == size else {}


def _looks_chosen(values: list[Any]) -> bool:
    """Names, numbers in order, or the levels of a grid, each used equally often."""
    if not all(isinstance(x, Number) for x in values):
        return None not in values
    numbers, uses = list(map(float, values)), set(Counter(values).values())
    return sorted(numbers) in (numbers, numbers[::-1]) or (len(uses) == 1 and uses != {1})
