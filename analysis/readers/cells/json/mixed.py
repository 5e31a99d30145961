"""Lists that mix kinds of record, as logs in JSON Lines do: settings, runs, events and summaries."""

import re
from collections import Counter
from typing import Any

from ....messages import count, listing
from .. import times, words
from . import shapes as shapes
from .records import flattened
from .text import Number

Record = dict[str, Any]
_TAG = re.compile(r"((record|row|entry|line|event|msg) )?(type|kind)|event|record|tag|msg|message|level")
_OPENS = re.compile(
    r"(.+ )?(config|configuration|header|meta|metadata|params|parameters|settings|setup|init|manifest)"
    r"|((run|rep|replication|sim|simulation|scenario|experiment) )?(start|started|begin)"
    r"|start(ing)? (run|rep|replication|sim|simulation|scenario|experiment)|scenario|experiment"
)
_SUMS_UP = re.compile(
    r"(.+ )?(summary|aggregated?|overall|totals?|footer)( .+)?|(scenario|experiment) (end|done|results?)"
    rf"|{words.CENTRE.pattern}|{words.SPREAD.pattern}"
)
_CHATTER = re.compile(r"progress|heartbeat|log|debug|warning|warn")
_MOST_KINDS = 30


def runs_among(records: list[Record]) -> tuple[list[Record], str]:
    """The records that hold results, with the settings stated for them, and a note on the rest."""
    tag, kinds = _kinds(records)
    if len(set(kinds)) < 2:
        return records, ""
    groups: dict[str, list[Record]] = {}
    for kind, record in zip(kinds, records, strict=True):
        groups.setdefault(kind, []).append(record)
    opening = [kind for kind in groups if shapes.named(_OPENS, kind) and not _is_event(kind, groups)]
    chosen = _with_results({kind: own for kind, own in groups.items() if kind not in opening})
    if not chosen or len(chosen) == len(groups) or (tag and _are_scenarios(groups)):
        return records, ""
    settings = {kind: _Settings(groups[kind], groups[chosen[0]][0], tag) for kind in opening}
    kept = []
    for kind, record in zip(kinds, records, strict=True):
        if kind in settings:
            settings[kind].state(record)
        elif kind in chosen:
            stated = {key: x for own in settings.values() for key, x in own.of(record).items()}
            kept.append(stated | {key: x for key, x in record.items() if key != tag or chosen[1:]})
    others = [
        f"{count(len(own), 'record')} of “{kind}”" for kind, own in groups.items() if kind not in chosen
    ]
    carried = [f"“{name}”" for own in settings.values() for name in own.names]
    note = f"not read as runs: {listing(others, most=8)}"
    return kept, note + (f". The runs take {listing(carried, most=8)} from those" if carried else "")


def _kinds(records: list[Record]) -> tuple[str | None, list[str]]:
    """The field that says what a record is, if there is one, and what each is."""
    layouts = Counter(map(tuple, records))
    keys = dict.fromkeys(key for layout in layouts for key in layout)
    for tag in (key for key in keys if shapes.named(_TAG, key)):
        kinds = [record[tag] if shapes.is_text(record.get(tag)) else "" for record in records]
        names = set(kinds)
        if 1 < len(names) <= _MOST_KINDS and any(map(_is_aside, names)):
            return tag, [kind or "no type" for kind in kinds]
    if len(layouts) < 2:
        return None, []
    usual = max(layouts, key=lambda x: (layouts[x], any(map(shapes.names_run, x))))
    first = next(place for place, record in enumerate(records) if tuple(record) == usual)
    names_of: dict[tuple[str, ...], str] = {}
    for place, record in enumerate(records):
        if (layout := tuple(record)) not in names_of:
            names_of[layout] = _kind_by_fields(record, usual, leads=place < first)
    return None, [names_of[tuple(record)] for record in records]


def _is_aside(kind: str) -> bool:
    return any(shapes.named(x, kind) for x in (_OPENS, _SUMS_UP, _CHATTER))


def _kind_by_fields(record: Record, usual: tuple[str, ...], *, leads: bool) -> str:
    """A run that failed, or that has a field more, is still a run."""
    own = [key for key in record if key not in usual]
    if not own or any(shapes.names_run(key) and key in usual and not _is_seed(key) for key in record):
        return "result"
    if any(shapes.named(_SUMS_UP, key) and record[key] not in (False, None) for key in own):
        return "summary"
    shares_results = any(key in usual and not shapes.names_role(key) for key in record)
    if leads and not shares_results and not any(shapes.mentions(words.SPREAD_WORD, key) for key in own):
        return "settings"
    if any(shapes.named(words.RUN_COUNT, key) or shapes.mentions(words.SPREAD_WORD, key) for key in own):
        return "summary"
    means = any(shapes.mentions(words.MEAN_WORD, key) for key in own)
    return "summary" if means and not shares_results else "result"


def _is_seed(key: str) -> bool:
    return shapes.named(words.REPLICATION[-1], key)


def _is_event(kind: str, groups: dict[str, list[Record]]) -> bool:
    """The “start” of a customer's service has the fields of the other events."""
    fields = groups[kind][0].keys()
    return any(own[0].keys() == fields for other, own in groups.items() if not _is_aside(other))


def _are_scenarios(groups: dict[str, list[Record]]) -> bool:
    """Beside “low” and “high”, an “average” with the same fields and as many records."""
    return len({(len(own), frozenset(own[0])) for own in groups.values()}) == 1


def _run_labels(records: list[Record]) -> list[str]:
    key = min(filter(shapes.names_run, records[0]), key=_is_seed, default=None)
    return [x for record in records if key and isinstance(x := record.get(key), str)]


def _with_results(groups: dict[str, list[Record]]) -> list[str]:
    groups = {kind: own for kind, own in groups.items() if not shapes.named(_CHATTER, kind)}
    plain = [kind for kind in groups if not shapes.named(_SUMS_UP, kind)]
    runs = {label for kind in plain for label in _run_labels(groups[kind])}
    # A summary of each run's events is that run's result.
    for kind in (kind for kind in groups if kind not in plain):
        labels = _run_labels(groups[kind])
        of_events = sum(len(groups[x]) for x in plain) > len(labels) > 1
        if of_events and len(set(labels)) > max(len(runs) / 2, 1) and (not runs or set(labels) <= runs):
            return [kind]
    telling = [kind for kind in plain if _has_results(groups[kind][0])]
    if len(runs) > 1:
        telling = [kind for kind in telling if _run_labels(groups[kind])]
    return telling or [kind for kind in groups if kind not in plain]


def _has_results(record: Record) -> bool:
    return any(shapes.size_of(x) for key, x in record.items() if not shapes.names_run(key))


class _Settings:
    """Records of one kind that state settings. Each holds until one for the same run or scenario follows."""

    def __init__(self, records: list[Record], result: Record, tag: str | None) -> None:
        stated = [self._fields(record) for record in records]
        self._keys = [x for x in stated[0] if x in result and shapes.names_role(x) and not _is_moment(x, "")]
        values: dict[str, set[Any]] = {}
        for name, value in (item for fields in stated for item in fields.items()):
            values.setdefault(name, set()).add(value)
        # What never changes would pass for a result with no spread.
        self.names = [
            name
            for name, own in values.items()
            if (len(own) > 1 or shapes.named(words.SCENARIO, name))
            and name != tag
            and name not in result
            and not _is_moment(name, next(iter(own)))
        ]
        self._latest: dict[tuple[str, ...], Record] = {}

    @staticmethod
    def _fields(record: Record) -> Record:
        fields = flattened(record)[0]
        uses = Counter(path[-1] for path in fields)
        return {path[-1] if uses[path[-1]] == 1 else ".".join(path): x for path, x in fields.items()}

    def state(self, record: Record) -> None:
        fields = self._fields(record)
        self._latest[self._key(fields)] = {name: fields.get(name) for name in self.names}

    def of(self, record: Record) -> Record:
        return self._latest.get(self._key(record), {})

    def _key(self, fields: Record) -> tuple[str, ...]:
        return tuple(str(fields.get(key)) for key in self._keys)


def _is_moment(name: str, value: Any) -> bool:
    dated = isinstance(value, str) and not isinstance(value, Number) and times.is_timestamp(value)
    return dated or shapes.named(words.TIME, name) or name == "ts"
