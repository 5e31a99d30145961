"""Doubts to questions: each way of reading is tried, and only those that give other numbers are offered."""

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from ..messages import Answer, InputError, Question, count
from ..model.experiment import Experiment
from .doubts import LAYOUT, Doubt, Interpretation, OnlySummaries, Undecided
from .read_options import ReadOptions

MOST_ANSWERS, _MOST_DOUBTS, _MEASURES_COMPARED = 8, 8, 40
Outcome = Experiment | InputError


def questions_of(
    doubts: Iterable[Doubt], options: ReadOptions, now: Outcome, read: Callable[[ReadOptions], Experiment]
) -> tuple[Question, ...]:
    """`now` is what `options` gave."""
    once: dict[str, Doubt] = {}
    for doubt in sorted(doubts, key=lambda doubt: -doubt.weight):
        once.setdefault(doubt.topic or doubt.text, doubt)
    questions: list[Question] = []
    layout_is_open = False
    for doubt in [x for place, x in enumerate(once.values()) if place < _MOST_DOUBTS or x.of_kinds]:
        # One question on the layout at a time, since its answer may change the next.
        if not (layout_is_open and doubt.weight >= LAYOUT) and (
            asked := _question(doubt, options, now, read)
        ):
            questions.append(asked)
            layout_is_open |= doubt.weight >= LAYOUT
    return tuple(questions)


def _question(
    doubt: Doubt, options: ReadOptions, now: Outcome, read: Callable[[ReadOptions], Experiment]
) -> Question | None:
    found: dict[Hashable, tuple[Interpretation, ReadOptions, tuple[str, str]]] = {}
    for place, interpretation in enumerate(doubt.interpretations):
        if len(found) == MOST_ANSWERS:
            break
        own, outcome = options.having(interpretation.changes), now
        if interpretation.gives:
            found[interpretation.meaning] = interpretation, own, (interpretation.gives, "")
            continue
        if place or not isinstance(now, Experiment | OnlySummaries):
            try:
                outcome = read(own)
            except Undecided as further:
                outcome = further
            except InputError:
                continue
        key = interpretation.meaning if doubt.of_names or type(outcome) is Undecided else _numbers(outcome)
        found.setdefault(key, (interpretation, own, _size(outcome, doubt.measures)))
    if len(found) < (2 if isinstance(now, Experiment) else 1):
        return None
    measures_differ = len({measures for _, _, (_, measures) in found.values() if measures}) > 1
    answers = [
        Answer(interpretation.meaning, runs + measures if measures_differ else runs, own.keywords())
        for interpretation, own, (runs, measures) in found.values()
    ]
    return Question(doubt.text, tuple(answers), doubt.measures, doubt.of_kinds)


def _size(outcome: Outcome, in_doubt: tuple[str, ...]) -> tuple[str, str]:
    if isinstance(outcome, Experiment) and (name := next((x for x in in_doubt if x in outcome.measures), "")):
        return f"{outcome.size}, with “{name}” at {np.nanmean(outcome.per_run(name)):,.4g}", ""
    if isinstance(outcome, Experiment):
        return outcome.size, f" × {count(len(outcome.measures), 'measure')}"
    return "no runs, only their summaries" if isinstance(outcome, OnlySummaries) else "one more question", ""


def _numbers(outcome: Outcome) -> Hashable:
    """The same for two readings that differ only in names or order."""
    if not isinstance(outcome, Experiment):
        return None
    scenarios = [np.array(own) for own in outcome.rows_of.values()]
    measures = map(outcome.per_run, outcome.measures[:_MEASURES_COMPARED])
    samples = frozenset(np.sort(values[own]).tobytes() for values in measures for own in scenarios)
    return len(outcome.scenarios), hash(samples)
