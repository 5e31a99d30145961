"""Nested JSON to flat rows. Keys and positions that stand for scenarios or runs become cells."""

from dataclasses import dataclass, field
from itertools import chain, zip_longest
from typing import Any, Literal, NamedTuple

from ....messages import quoted
from ...files import limits
from .. import words
from . import shapes as shapes
from .frames import simplified
from .guesses import Guess
from .mixed import runs_among
from .records import Path, flattened, is_one_run, what_records_are
from .sweeps import Sweep, sweep_of

Kind = Literal["scenario", "replication", "measure", "step", "inner list"]
_MOST_UNNAMED_COLUMNS = 10


class Level(NamedTuple):
    """A column made of keys or positions."""

    kind: Kind
    rank: int  # among those of its kind


Row = dict[Any, Any]  # by Path or Level
Above = tuple[Kind, ...]  # what the levels around a node stand for
VALUE: Path = ("value",)


@dataclass
class Flattener:
    file: str
    keys_are_columns: bool = False  # the analyst has said what columns are
    lists_have_role: bool = False  # or what inner lists are
    guesses: dict[Guess, None] = field(default_factory=dict)
    left_out: dict[str, None] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    _chosen: dict[tuple[str, ...], str] = field(default_factory=dict)
    _cells: int = 0

    def rows(self, node: Any, above: Above = (), name: str = "") -> list[Row]:
        node = simplified(node, self.file)
        if isinstance(node, dict):
            return self._object(node, above)
        if shapes.is_plain(node):
            return [{VALUE: node}]
        if shapes.is_series(node):
            return [{(name or "value",): item} for item in node]
        kind = dict if any(isinstance(item, dict) for item in node) else list
        items: list[Any] = [item for item in node if isinstance(item, kind)]
        if len(items) < len(node):
            self.warnings["left out items of a list that are not records like the others"] = None
        return self._records(items, above) if kind is dict else self._lists(items, above, name)

    def _beside(self, shared: Row, rows: list[Row]) -> list[Row]:
        self._cells += len(shared) * len(rows)
        limits.check_count(self.file, self._cells, limits.MOST_JSON_CELLS, "cells or more")
        # A field of the inner record may have the name of one outside it.
        clashes = {key for row in rows for key in shared.keys() & row.keys() if row[key] != shared[key]}
        shared = {("outer", *map(str, key)) if key in clashes else key: x for key, x in shared.items()}
        return [shared | row for row in rows or [{}]]

    def _labelled(self, kind: Kind, parts: dict[str, Any], above: Above, name: str = "") -> list[Row]:
        level = Level(kind, above.count(kind))
        return [
            row
            for key, part in parts.items()
            for row in self._beside({level: key}, self.rows(part, (*above, kind), name))
        ]

    def _lists(self, lists: list[list[Any]], above: Above, name: str) -> list[Row]:
        lengths = set(map(len, lists))
        narrow = len(lengths) == 1 and max(lengths) <= _MOST_UNNAMED_COLUMNS
        texts = any(map(shapes.is_text, lists[0]))
        if all(map(shapes.is_series, lists)) and (narrow or texts):
            if "replication" in above:
                self.warnings[f"left out “{name or 'a list'}”, whose lists name no columns"] = None
                return []
            if self.lists_have_role:
                return self._labelled("inner list", {str(n): x for n, x in enumerate(lists, 1)}, above, name)
            self.warnings["each inner list was read as a row, and its items as unnamed columns"] = None
            if not texts:
                self.guesses[Guess("inner lists", "each inner list")] = None
            return [{(f"column {n}",): x for n, x in enumerate(row, 1)} for row in lists]
        if "replication" in above:
            self.warnings["lists within a run were joined into one"] = None
            return [row for part in lists for row in self.rows(part, above, name)]
        kind: Kind = "scenario" if any(map(shapes.names_run, shapes.fields_of(lists[0]))) else "replication"
        self._guess("each inner list", kind, above)
        return self._labelled(kind, {str(n): x for n, x in enumerate(lists, 1)}, above, name)

    def _guess(self, what: str, kind: Kind, above: Above) -> None:
        self.remarks[f"assumed that {what} is a {'run' if kind == 'replication' else kind}"] = None
        self.guesses[Guess("groups", what, Level(kind, above.count(kind)))] = None

    def _records(self, records: list[dict[str, Any]], above: Above) -> list[Row]:
        if "replication" not in above:
            records, note = runs_among(records)
            self.remarks |= {note: None} if note else {}
        if len(records) > 2 and records[0].keys().isdisjoint(records[1]) and shapes.are_alike(*records[1:3]):
            self.left_out["the first record"] = None
            records = records[1:]
        if shapes.are_flat(records):
            paths = {key: (key,) for key in set(chain.from_iterable(records))}
            return [{paths[key]: x for key, x in record.items()} for record in records]
        parts = [flattened(record) for record in records]
        if not any(nested for _, nested in parts):
            return [fields for fields, _ in parts]
        meaning = what_records_are(parts, in_scenario="scenario" in above, in_run="replication" in above)
        if meaning.guessed and meaning.numbered_as:
            self._guess("each record that holds a list", meaning.numbered_as, above)
        inside: Above = (*above, "replication" if meaning.are_runs else "scenario")
        rows: list[Row] = []
        for number, (fields, nested) in enumerate(parts, 1):
            shared: Row = fields if meaning.are_runs else self._without_summaries(fields)
            if kind := meaning.numbered_as:
                label = shared.pop(meaning.label, None) if meaning.label else str(number)
                shared = {Level(kind, above.count(kind)): label} | shared
            rows += self._beside(shared, self._contents(nested, inside) if nested else [])
        return rows

    def _without_summaries(self, fields: dict[Path, Any]) -> dict[Path, Any]:
        """A scenario's mean, repeated for each of its runs, would pass for a result with no spread."""
        kinds = (words.MEAN_WORD, words.SPREAD_WORD)
        summaries = [
            path
            for path in fields
            if any(shapes.mentions(kind, path[-1]) for kind in kinds)
            or any(shapes.named(kind, key) for key in path for kind in (shapes.SUMMARIES, words.SUMMARY))
        ]
        self.left_out |= dict.fromkeys(".".join(path) for path in summaries)
        return {path: value for path, value in fields.items() if path not in summaries}

    def _object(self, node: dict[str, Any], above: Above) -> list[Row]:
        if shapes.are_numbered(node):
            return self._numbered(node, above)
        fields, nested = flattened(node)
        if not nested:
            parts = {key: x for key, x in node.items() if isinstance(x, dict) and not _is_aside(key)}
            first = next(iter(parts.values()), None)
            alike = len(node) == len(parts) > 1 and all(shapes.are_alike(first, x) for x in parts.values())
            if alike and any(shapes.named(words.SCENARIO, key) for key in shapes.fields_of(first)):
                return self.rows([{"key id": key} | x for key, x in parts.items()], above)
            if alike and not shapes.are_measures(parts):
                self.remarks[f"assumed that {quoted(parts)} are scenarios"] = None
                return self._labelled("scenario", parts, above)
            return [fields]
        if "replication" in above:
            return self._beside(fields, self._contents(nested, above))
        if run := is_one_run(fields, nested):
            self.remarks[f"took “{run[-1]}” to name one run, and the lists as observations in it"] = None
            bare = all(shapes.is_series(x) and shapes.size_of(x) for x in nested.values())
            self.guesses[Guess("one run", "in the lists", Level("replication", 0), observed=bare)] = None
            label: Row = {Level("replication", 0): fields.pop(run)}
            return self._beside(label | fields, self._contents(nested, (*above, "replication")))
        rows = self._contents(nested, above)
        inner = {key[-1] for row in rows[:1] for key in row if not isinstance(key, Level)}
        kept: Row = {
            path: value
            for path, value in fields.items()
            if shapes.named(words.SCENARIO, path[-1]) and path[-1] not in inner and not above
        }
        self.left_out |= dict.fromkeys(path[0] for path in fields if path not in kept)
        return self._beside(kept, rows) if kept else rows

    def _numbered(self, node: dict[str, Any], above: Above) -> list[Row]:
        if "replication" in above:
            return self._labelled("step", node, above)
        first = next(iter(node.values()))
        inner = [*shapes.fields_of(first)]
        if not any(map(shapes.holds_rows, node.values())) and shapes.are_whole(node):
            # The row numbers of a frame say nothing.
            own_labels = any(map(shapes.names_run if above else shapes.names_role, inner))
            if own_labels or shapes.count_from(0, node):
                return self.rows(list(node.values()), above)
            if not shapes.count_from(1, node):
                self._guess("each numbered key", "replication", above)
            return self._labelled("replication", node, above)
        if shapes.are_run_labels(node):
            return self._labelled("replication", node, above)
        if shapes.are_numbered(inner) or any(map(shapes.names_run, inner)):
            return self._labelled("scenario", node, above)
        timed = any(shapes.named(words.TIME, key) for key in inner)
        runs = timed or shapes.count_from(0, node) or ("scenario" in above and shapes.count_from(1, node))
        self._guess("each numbered key", "replication" if runs else "scenario", above)
        return self._labelled("replication" if runs else "scenario", node, above)

    def _contents(self, nested: dict[str, Any], above: Above) -> list[Row]:
        """The rows of the members of an object that hold many values."""
        sweep = None if "replication" in above else sweep_of(nested)
        # A matrix of inputs may stand beside the results.
        if sweep and max(nested, key=lambda key: _promise(key, nested[key])) in sweep.results:
            return self._swept(sweep, nested)
        parts = self._results_among(nested)
        (key, first), *others = parts.items()
        if all(map(shapes.is_series, parts.values())):
            return self._series(parts, above)
        if not others:
            return self.rows(first, above, "" if shapes.named(shapes.RESULTS, key) else key)
        if shapes.are_numbered(parts):
            return self._numbered(parts, above)
        inner = shapes.fields_of(first)
        unnamed = isinstance(first, dict) or not inner or any(shapes.named(words.VALUE, x) for x in inner)
        if unnamed and shapes.are_measures(parts) and not shapes.are_measures(inner):
            self.remarks[f"assumed that {quoted(parts)} are measures"] = None
            return self._labelled("measure", parts, above)
        self.remarks[f"assumed that {quoted(parts)} are scenarios"] = None
        by_key = isinstance(first, dict) and len(first) > 1 and all(map(shapes.is_series, first.values()))
        if by_key and not shapes.are_scenarios(parts) and not shapes.mention_results(inner):
            level = Level("scenario", above.count("scenario"))
            self.guesses[Guess("outer keys", f"each of {quoted(parts, most=4)}", level)] = None
        return self._labelled("scenario", parts, above)

    def _swept(self, sweep: Sweep, nested: dict[str, Any]) -> list[Row]:
        unused = [key for key in nested if key not in sweep.settings | sweep.results | sweep.labels]
        self.left_out |= dict.fromkeys(unused)
        if lost := [key for key in unused if not (_is_aside(key) or shapes.is_series(nested[key]))]:
            self.warnings[f"left out {quoted(lost)}, not laid out like {quoted(sweep.results)}"] = None
        if not self.lists_have_role:
            self.remarks[f"assumed that {quoted(sweep.settings)} gives each inner list its scenario"] = None
            self.guesses |= {Guess("settings", "each inner list", (key,)): None for key in sweep.settings}
        labels = {_singular(key): x for key, x in sweep.labels.items()}
        rows: list[Row] = []
        for place, values in enumerate(zip(*sweep.settings.values(), strict=True)):
            shared: Row = {Level("inner list", 0): str(place + 1)} if self.lists_have_role else {}
            shared |= {(key,): x for key, x in zip(sweep.settings, values, strict=True)}
            lists = labels | {key: x[place] for key, x in sweep.results.items()}
            rows += self._beside(shared, self._zipped(lists))
        return rows

    def _results_among(self, nested: dict[str, Any]) -> dict[str, Any]:
        """The member with the results, and those like it."""
        parts = {key: x for key, x in nested.items() if not _is_aside(key)} or nested
        if not shapes.are_numbered(parts):
            # Beside “low” and “high”, an “average” of the same length is a scenario.
            model = next(iter(parts.values()))
            parts = {
                key: x
                for key, x in nested.items()
                if key in parts or (shapes.named(words.CENTRE, key) and shapes.is_twin(model, x))
            }
        if len(parts) > 1:
            # Every record must give up the same member, however long its own lists are.
            if (keys := tuple(parts)) not in self._chosen:
                self._chosen[keys] = max(parts, key=lambda key: _promise(key, parts[key]))
            model = parts[self._chosen[keys]]
            unlike = [x for x in parts if parts[x] is not model and not shapes.are_alike(model, parts[x])]
            if lost := [key for key in unlike if shapes.size_of(parts[key])]:
                self.warnings[f"left out {quoted(lost)}, not laid out like “{self._chosen[keys]}”"] = None
            parts = {key: x for key, x in parts.items() if key not in unlike}
        self.left_out |= dict.fromkeys(key for key in nested if key not in parts)
        return parts

    def _series(self, lists: dict[str, list[Any]], above: Above) -> list[Row]:
        if shapes.are_numbered(lists):
            return self._numbered(lists, above)
        lists = {_singular(key) if len(lists) > 1 else key: x for key, x in lists.items()}
        keys = [key for key, x in lists.items() if shapes.names_role(key) or any(map(shapes.is_text, x[:1]))]
        if keys:
            lists = self._in_step(lists, keys)
        results = {key: x for key, x in lists.items() if key not in keys}
        if len(lists) == 1 and shapes.named(shapes.RESULTS, *lists):
            return self.rows(next(iter(lists.values())))
        if all(map(shapes.names_run, keys)) and self._are_scenarios(results, above):
            self.remarks[f"assumed that {quoted(results)} are scenarios, each with a list of its runs"] = None
            if not above and shapes.may_be_measures(results):
                self.guesses[Guess("named lists", f"each of {quoted(results, most=4)}")] = None
            labels = {key: lists[key] for key in keys if key in lists}
            level = Level("scenario", above.count("scenario"))
            return [
                row
                for key, values in results.items()
                for row in self._beside({level: key}, self._zipped(labels | {"value": values}))
            ]
        return self._zipped(lists)

    def _zipped(self, lists: dict[str, list[Any]]) -> list[Row]:
        self._cells += len(lists) * max(map(len, lists.values()))
        limits.check_count(self.file, self._cells, limits.MOST_JSON_CELLS, "cells or more")
        paths = [(key,) for key in lists]
        return [dict(zip(paths, row, strict=True)) for row in zip_longest(*lists.values())]

    def _in_step(self, lists: dict[str, list[Any]], keys: list[str]) -> dict[str, list[Any]]:
        """Labels and times can be matched only with lists of their own length."""
        lengths = {len(x) for key, x in lists.items() if key not in keys}
        fitting = [len(lists[key]) for key in keys if len(lists[key]) in lengths or not lengths]
        kept = {key: x for key, x in lists.items() if (len(x) == fitting[0] if fitting else key not in keys)}
        if lost := [key for key in lists if key not in kept]:
            self.warnings[f"left out {quoted(lost)}, not as long as the other lists"] = None
        return kept

    def _are_scenarios(self, lists: dict[str, list[Any]], above: Above) -> bool:
        if "measure" in above:
            return bool(lists)
        if len(lists) < 2 or self.keys_are_columns or "replication" in above:
            return False
        if all("=" in key for key in lists):
            return True
        if all(shapes.mentions(words.SCENARIO_WORD, key) for key in lists):
            return not shapes.are_measures(lists)
        # Whatever may be measures stays in columns, to be judged as in any table.
        measures = any(shapes.mentions(words.MEASURE_WORD, key) for key in lists)
        return not above and not measures and shapes.are_of_one_size(lists.values())


def _is_aside(key: str) -> bool:
    return shapes.named(shapes.SETTINGS, key) or shapes.named(shapes.SUMMARIES, key)


def _promise(key: str, node: Any) -> tuple[bool, int]:
    return shapes.named(shapes.RESULTS, key) and not shapes.is_series(node), shapes.size_of(node)


def _singular(key: str) -> str:
    return key[:-1] if key.endswith("s") and shapes.names_run(key[:-1]) else key
