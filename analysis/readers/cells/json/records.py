"""JSON records: their fields, and what they stand for when they hold lists."""

from typing import Any, Literal, NamedTuple

from .. import words
from . import shapes as shapes
from .text import Number

Path = tuple[str, ...]
Parts = tuple[dict[Path, Any], dict[str, Any]]  # single values by path, and members that hold many


class Meaning(NamedTuple):
    are_runs: bool
    numbered_as: Literal["scenario", "replication", "measure"] | None = None  # if no field says so by name
    label: Path | None = None  # the field to use in place of a number
    guessed: bool = False


def flattened(record: dict[str, Any]) -> Parts:
    fields: dict[Path, Any] = {}
    nested: dict[str, Any] = {}
    for key, value in record.items():
        if shapes.is_plain(value):
            fields[key,] = value
        elif _is_label(key, value) or not shapes.holds_rows(value) or _is_by_station(record, value):
            fields |= _leaves(value, (key,))
        else:
            nested[key] = value
    return fields, nested


def _is_label(key: str, value: Any) -> bool:
    if shapes.is_description(key, value):
        return True
    return shapes.named(shapes.SETTINGS, key) and (isinstance(value, dict) or shapes.is_series(value))


def _is_by_station(record: dict[str, Any], value: Any) -> bool:
    """Numbered keys in the record of a run are not runs."""
    flat = isinstance(value, dict) and all(map(shapes.is_plain, value.values()))
    return flat and any(shapes.names_run(key) and shapes.is_plain(x) for key, x in record.items())


def _leaves(node: Any, path: Path) -> dict[Path, Any]:
    if isinstance(node, dict):
        return {inner: x for key, part in node.items() for inner, x in _leaves(part, (*path, key)).items()}
    # A list among settings, such as the size of each buffer, is one label.
    return {path: str(node) if isinstance(node, list) else node}


def _run_field(fields: dict[Path, Any]) -> Path | None:
    found = [path for path, value in fields.items() if shapes.names_run(path[-1]) and value is not None]
    return min(found, key=lambda path: shapes.named(words.REPLICATION[-1], path[-1]), default=None)


def _inner_fields(nested: dict[str, Any]) -> list[str]:
    return [*nested, *(key for part in nested.values() for key in shapes.fields_of(part))]


def _lists_runs(nested: dict[str, Any]) -> bool:
    return any(
        shapes.named(shapes.RUNS, key) or shapes.names_run(key) or shapes.are_run_labels([key])
        for key in _inner_fields(nested)
    )


def is_one_run(fields: dict[Path, Any], nested: dict[str, Any]) -> Path | None:
    """The field that makes an object a single run, rather than a wrapper round many."""
    run = _run_field(fields)
    if run is None or _lists_runs(nested) or not isinstance(fields[run], Number):
        return None
    if not shapes.named(words.REPLICATION[-1], run[-1]):
        return run
    # A whole experiment has a seed too.
    counts_runs = any(
        shapes.mentions(words.RUN_WORD, x[-1]) or shapes.named(shapes.RUNS, x[-1]) for x in fields
    )
    timed = any(shapes.named(words.TIME, key) for key in _inner_fields(nested))
    results = any(shapes.mentions(words.MEASURE_WORD, path[-1]) for path in fields if len(path) == 1)
    listed = any(shapes.named(shapes.RESULTS, key) for key in nested)
    return run if not counts_runs and (timed or (results and not listed)) else None


def what_records_are(records: list[Parts], *, in_scenario: bool, in_run: bool) -> Meaning:
    fields, nested = next(record for record in records if record[1])

    def tell_apart(*paths: Path) -> bool:
        return len({tuple(own.get(path) for path in paths) for own, _ in records}) == len(records)

    scenarios = [path for path in fields if shapes.named(words.SCENARIO, " ".join(path[-2:]))]
    scenarios += [path for path in fields if shapes.named(words.SCENARIO, path[-1])]
    lists_runs, run = _lists_runs(nested), _run_field(fields)
    if in_run:
        return Meaning(are_runs=True)
    if run and not lists_runs:
        seed = shapes.named(words.REPLICATION[-1], run[-1])
        if not seed or len({own.get(run) for own, _ in records}) > 1:
            return Meaning(are_runs=True)
    timed = any(shapes.named(words.TIME, key) for key in _inner_fields(nested))
    if scenarios and tell_apart(*scenarios):
        return Meaning(are_runs=False)
    if not lists_runs and (scenarios or in_scenario or timed):
        return Meaning(are_runs=True, numbered_as="replication", guessed=not timed)
    settings = [path for path in fields if lists_runs or not _may_be_result(path)]
    for path in settings:
        if shapes.is_text(fields[path]) and tell_apart(path):
            labels = [str(own.get(path)) for own, _ in records]
            measures = shapes.named(words.MEASURE_NAME, path[-1]) or shapes.are_measures(labels)
            if shapes.are_run_labels(labels):
                return Meaning(are_runs=True, numbered_as="replication", label=path)
            if measures and all(map(shapes.is_series, nested.values())):
                return Meaning(are_runs=False, numbered_as="measure", label=path)
            return Meaning(are_runs=False, numbered_as="scenario", label=path, guessed=not lists_runs)
    if scenarios and lists_runs and not tell_apart(*settings):
        return Meaning(are_runs=False)
    if lists_runs or (settings and tell_apart(*settings)):
        return Meaning(are_runs=False, numbered_as="scenario", guessed=not lists_runs)
    return Meaning(are_runs=True, numbered_as="replication", guessed=True)


def _may_be_result(path: Path) -> bool:
    return shapes.mentions(words.MEASURE_WORD, path[-1]) or shapes.named(words.IDENTIFIER, path[-1])
