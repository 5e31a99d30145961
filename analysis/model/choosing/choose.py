"""From a question to its choice. Every page, export and command gets its winner here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...messages import InputError
from ...stats.choice import FAILS, MEETS, UNSURE, Judgement
from ...stats.inputs import Best, Floats, alpha_of, level_at
from ...stats.intervals import Interval
from ...stats.next_round import advised_totals
from ..aims import Target
from ..experiment import Experiment
from ..long_runs import is_batched
from .choice import AssumedBadRun, Choice, Overturned, Status, together
from .doubting import doubts_of_data, doubts_of_goal, doubts_of_judgement, too_few_runs
from .judging import judgement_of
from .measured_costs import with_costs_checked
from .question import Asked, check_question, scenarios_by_condition

_STATUS: dict[int, Status] = {MEETS: "meets", FAILS: "fails", UNSURE: "unsure"}
_FIRST_RUNS = 10


def choose(
    data: Experiment,
    *,
    goal: str | None = None,
    best: Best | None = None,
    targets: Sequence[Target] | Target = (),
    costs: Mapping[str, float] | str | None = None,
    conditions: Sequence[str] | str = (),
    baseline: str | None = None,
    indifference: float = 0,
    confidence: float = 0.95,
    look: int = 1,
    paired: bool | None = None,
    today: str | None = None,
) -> Choice:
    """The cheapest that meets the targets, given `costs`; whether a change helps, given a `baseline`; or
    else the best on `goal`. It is always guarded against skew.

    `look` is the round of runs, for data that has no record of its own rounds. `today` is the scenario to
    keep if no other is better by more than `indifference`.
    """
    if goal is not None and best is None:
        raise InputError(f"Say whether smaller or larger is better for “{goal}”: best='min' or best='max'.")
    question = Asked(
        kind="cheapest" if costs is not None or goal is None else "best" if baseline is None else "helps",
        goal=goal or "",
        best=best or "min",
        targets=list(targets) if isinstance(targets, Iterable) else [targets],
        costs=dict.fromkeys(data.scenarios, 0) if costs is None and goal is None else costs,
        conditions=[conditions] if isinstance(conditions, str) else list(conditions),
        baseline=today if baseline is None else baseline,
        indifference=indifference,
        paired=data.labels_match if paired is None else paired,
    )
    return answer(data, question, confidence, look)


def answer(data: Experiment, question: Asked, confidence: float, look: int) -> Choice:
    check_question(data, question)
    level_at(confidence, look)
    parts = {}
    for key, names in scenarios_by_condition(data, question.conditions).items():
        judgement = judgement_of(data, question, names, alpha_of(confidence), look)
        part = _choice(data, question, names, judgement, confidence)
        parts[key] = with_costs_checked(data, question, part, look)
    choice = together(parts) if question.conditions else parts[()]
    doubts = tuple(doubts_of_data(data, question.measures)) or doubts_of_goal(data, question, confidence)
    return choice.withheld((*doubts, *choice.withheld_for))


def _choice(data: Experiment, question: Asked, every: list[str], now: Judgement, confidence: float) -> Choice:
    contest, names = now.contest, now.contest.names
    doubts, judged = tuple(doubts_of_judgement(data, question, now)), set(names)
    unjudged = [name for name in every if name not in judged]
    more = dict(zip(names, np.maximum(advised_totals(now) - contest.runs, 0).tolist(), strict=True))
    if is_batched(data, question.measures[0]):
        more = {}
    elif unjudged and question.kind != "helps":
        doubts += (too_few_runs(unjudged),)
        more |= dict.fromkeys(unjudged, _FIRST_RUNS)

    def named(labels: np.ndarray) -> dict[str, Status]:
        return dict(zip(names, map(_STATUS.__getitem__, labels.tolist()), strict=True))

    def intervals(estimates: Floats, limits: Floats) -> dict[str, Interval]:
        rows = zip(names, estimates.tolist(), *limits.tolist(), strict=True)
        return {
            name: Interval(estimate=x, low=low, high=high, confidence=confidence)
            for name, x, low, high in rows
        }

    by_measure = [(limit.measure, labels) for limit, labels in zip(contest.limits, now.labels, strict=True)]
    choice = Choice(
        kind=question.kind,
        pick=None if now.pick is None else names[now.pick],
        candidates=(*(names[place] for place in now.candidates.tolist()), *unjudged),
        status=named(now.status) | dict.fromkeys(unjudged, "unsure"),
        more_runs=dict.fromkeys(every, 0) | more,
        withheld_for=(),
        confidence=confidence,
        ranges={
            measure: intervals(shown.estimates, np.clip(shown.limits, *contest.means[measure].bounds))
            for measure, shown in now.ranges.items()
        },
        labels={x: named(np.min([own for y, own in by_measure if y == x], axis=0)) for x, _ in by_measure},
        costs={} if contest.costs is None else dict(zip(names, contest.costs.tolist(), strict=True)),
        targets=tuple(question.targets),
        baseline=None if contest.baseline is None else names[contest.baseline],
        cautions=tuple(_cautions(question, now)),
    )
    if question.kind == "helps":
        gains = intervals(now.gains.estimates[:, 0], now.gains.limits[:, :, 0])
        choice = replace(choice, gains=gains, helps=named(now.helps))
    return _with_ranking(choice, now).withheld(doubts)


def _with_ranking(choice: Choice, now: Judgement) -> Choice:
    contest, names = now.contest, now.contest.names
    if contest.kind == "cheapest":
        return choice
    scores = contest.scores
    behind = {names[i]: float(scores.max() - scores[i]) for i in np.argsort(-scores, kind="stable").tolist()}
    unequal = bool(contest.rivalry and contest.rivalry.paired and np.ptp(contest.means[contest.goal].runs))
    choice = replace(choice, behind=behind, on_shared_runs=unequal)
    if contest.kind == "helps":
        return choice
    shortfalls = {names[place]: float(now.shortfalls[place]) for place in now.leaders}
    return replace(
        choice, shortfalls=shortfalls, safe=tuple(names[i] for i in np.flatnonzero(now.safe).tolist())
    )


def _cautions(question: Asked, now: Judgement) -> Iterator[AssumedBadRun | Overturned]:
    names = now.contest.names
    if len(overturned := now.overturned):
        yield Overturned(tuple(names[place] for place in overturned.tolist()))
    for measure, sign in question.directions:
        own, sizes = now.contest.means[measure], now.contest.unseen(measure)[int(sign < 0)]
        if len(places := np.flatnonzero((sizes > 0) & (own.errors == 0))) and not own.binary:
            seen, size = float(own.means[places[0]]), float(sizes[places[0]])
            yield AssumedBadRun(
                measure, tuple(names[place] for place in places.tolist()), seen, seen - sign * size
            )
