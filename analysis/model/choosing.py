"""The answer to a question about scenarios: does a change help, which is best, or which is cheapest?"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
from typing import Literal

import numpy as np

from ..messages import InputError, count, level, listing, nearest, quoted
from ..stats.choice import FAILS, MEETS, UNSURE, Contest, Judgement, Kind, Limit
from ..stats.display import Display, Displayable, number
from ..stats.inputs import Best, alpha_of, check_indifference, level_at, padded, sign_of
from ..stats.intervals import Interval, in_words
from ..stats.pairwise import pairwise
from ..stats.ranges import Means
from .aims import Target
from .doubting import all_alike, doubts_of_data, doubts_of_leader
from .experiment import Experiment
from .long_runs import comparable, is_batched
from .named import Named

Status = Literal["meets", "fails", "unsure"]
_STATUS: dict[int, Status] = {MEETS: "meets", FAILS: "fails", UNSURE: "unsure"}


@dataclass(frozen=True, kw_only=True, repr=False)
class Choice(Displayable):
    """All of it holds together at `confidence`. With conditions, the picks are in `by_condition`."""

    kind: Kind
    pick: str | None
    candidates: tuple[str, ...]  # the likeliest first
    status: dict[str, Status]
    more_runs: dict[str, int]
    doubts: tuple[str, ...]
    confidence: float
    ranges: dict[str, dict[str, Interval]]  # by measure, then scenario
    labels: dict[str, dict[str, Status]]  # the same, for measures with a target
    gains: dict[str, Interval] = field(default_factory=dict)  # over the baseline
    costs: dict[str, float] = field(default_factory=dict)
    by_condition: dict[tuple[str, ...], "Choice"] = field(default_factory=dict)
    targets: tuple[Target, ...] = ()

    @property
    def picks(self) -> list[str]:
        """That of each condition which has one."""
        return [part.pick for part in self.by_condition.values() or [self] if part.pick]

    def _display(self) -> Display:
        picks, more = set(self.picks), sum(self.more_runs.values())
        title = f"{self._verdict()} at {level(self.confidence)}" + f"; {count(more, 'more run')}" * bool(more)

        def rows() -> Iterator[list[object]]:
            for name, status in self.status.items():
                standing = "pick" if name in picks else "candidate" if name in self.candidates else ""
                cost = [number(self.costs.get(name, math.nan))] * bool(self.costs)
                ranges = [in_words(own[name]) if name in own else "–" for own in self.ranges.values()]
                yield [name, standing, status, *cost, *ranges, self.more_runs[name]]

        columns = ["scenario", "standing", "status", *["cost"] * bool(self.costs), *self.ranges, "more runs"]
        return Display(title, columns, rows(), len(self.status), self.doubts)

    def _verdict(self) -> str:
        if self.doubts:
            return f"withheld for {count(len(self.doubts), 'doubt')}"
        if self.by_condition:
            return f"a pick for {len(self.picks):,} of {count(len(self.by_condition), 'condition')}"
        if self.pick:
            return f"pick “{self.pick}”"
        hopes = listing((f"“{name}”" for name in self.candidates), last="or")
        return f"no pick yet (perhaps {hopes})" if hopes else "none qualifies"


@dataclass(frozen=True, kw_only=True)
class Asked:
    kind: Kind
    goal: str = ""
    best: Best = "min"
    targets: Sequence[Target] = ()
    costs: Mapping[str, float] | str | None = None
    conditions: Sequence[str] = ()
    baseline: str | None = None
    indifference: float = 0
    paired: bool = False

    @property
    def limits(self) -> list[Limit]:
        return [limit for target in self.targets for limit in target.limits]

    @property
    def measures(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [self.goal, *(x.measure for x in self.targets)])))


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
) -> Choice:
    """The cheapest that meets the targets, given `costs`; whether a change helps, given a `baseline`; or
    else the best on `goal`. It is always guarded against skew."""
    if goal is not None and best is None:
        raise InputError(f"Say whether smaller or larger is better for “{goal}”: best='min' or best='max'.")
    question = Asked(
        kind="cheapest" if costs is not None or goal is None else "best" if baseline is None else "helps",
        goal=goal or "",
        best=best or "min",
        targets=list(targets) if isinstance(targets, Iterable) else [targets],
        costs=dict.fromkeys(data.scenarios, 0) if costs is None and goal is None else costs,
        conditions=[conditions] if isinstance(conditions, str) else list(conditions),
        baseline=baseline,
        indifference=indifference,
        paired=data.labels_match if paired is None else paired,
    )
    return answer(data, question, confidence, look)


def answer(data: Experiment, question: Asked, confidence: float, look: int) -> Choice:
    _check(data, question)
    groups = scenarios_by_condition(data, question.conditions)
    levels = level_at(confidence, look), level_at(confidence, min(look + 1, 1000))
    alphas = [alpha_of(x) / len(groups) for x in levels]
    doubts = tuple(doubts_of_data(data, question.measures))
    if question.kind != "cheapest" and not doubts and (alike := all_alike(data, question.goal, confidence)):
        doubts = (f"{' '.join(alike)} So no scenario leads. Make more runs, or choose another goal.",)
    parts = {key: _within(data, question, names, alphas, confidence, doubts) for key, names in groups.items()}
    return _together(parts) if question.conditions else parts[()]


def scenarios_by_condition(data: Experiment, conditions: Sequence[str]) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in data.scenarios:
        groups.setdefault(tuple(data.factors.get(name, {}).get(x, "") for x in conditions), []).append(name)
    return groups


def option_of(data: Experiment, scenario: str, conditions: Sequence[str]) -> tuple[tuple[str, str], ...]:
    """What can be chosen of a scenario."""
    return tuple((name, x) for name, x in data.factors.get(scenario, {}).items() if name not in conditions)


def _check(data: Experiment, question: Asked) -> None:
    if not all(isinstance(target, Target) for target in question.targets):
        raise InputError('Each of the targets must be a Target, such as Target("wait", at_most=3).')
    if not (question.targets if question.kind == "cheapest" else question.goal):
        raise InputError("Say what is to be decided: a goal, or targets with a cost for each scenario.")
    check_indifference(question.indifference)
    for measure in question.measures:
        data.per_run(measure)  # refuses an unknown name
    factors = dict.fromkeys(name for own in data.factors.values() for name in own)
    for condition in question.conditions:
        if condition not in factors:
            raise InputError(f"There is no factor “{condition}”. {nearest(condition, factors)}")
    if question.conditions and factors.keys() <= set(question.conditions):
        raise InputError("Every factor is a condition, which leaves nothing to choose. Make one a choice.")
    if isinstance(question.costs, str) and question.costs in question.conditions:
        raise InputError(f"“{question.costs}” is both the cost and a condition. Make it one of them.")
    if question.baseline is not None and question.baseline not in data.replications:
        raise InputError(
            f"There is no scenario “{question.baseline}”. {nearest(question.baseline, data.scenarios)}"
        )


def costs_of(data: Experiment, costs: Mapping[str, float] | str) -> dict[str, float]:
    if isinstance(costs, str) and costs in data.numeric_factors:
        return data.numeric_factors[costs]
    if isinstance(costs, str) and costs not in data.measures:
        raise InputError(
            f"There is no numeric factor “{costs}”. {nearest(costs, [*data.numeric_factors, *data.measures])}"
        )
    given = {name: x.mean() for name, x in data.samples(costs).items()} if isinstance(costs, str) else costs
    lacking = [
        x for x in data.scenarios if not (isinstance(cost := given.get(x), Real) and math.isfinite(cost))
    ]
    if lacking:
        unknown = [name for name in given if name not in data.replications]
        suggestion = f" “{unknown[0]}” is no scenario. {nearest(unknown[0], lacking)}" if unknown else ""
        raise InputError(f"There is no cost for {quoted(lacking)}. Give every scenario one.{suggestion}")
    return {name: float(given[name]) for name in data.scenarios}


def _means(data: Experiment, measure: str, names: list[str]) -> Means:
    samples = comparable(data, measure)
    values = padded([samples[name].to_numpy() for name in names])
    top = 100 if data.units.get(measure) == "%" else 1
    return Means(values, top if 0 <= np.nanmin(values) <= np.nanmax(values) <= top else None)


def _contest(data: Experiment, question: Asked, names: list[str]) -> Contest:
    key, goal, base, pairs = tuple(names), question.goal, None, None
    if question.kind != "cheapest" and len(names) > 1:
        paired, own = question.paired and not is_batched(data, goal), comparable(data, goal)
        pairs = data.remember(
            ("pairs", goal, paired, key), lambda: pairwise({x: own[x] for x in names}, paired=paired)
        )
    if question.baseline is not None:
        option = option_of(data, question.baseline, question.conditions)
        alike = [
            x for x in names if question.conditions and option_of(data, x, question.conditions) == option
        ]
        base = next((names.index(x) for x in (question.baseline, *alike) if x in names), None)
    if question.kind == "helps" and (base is None or pairs is None):
        raise InputError(
            f"Whether a change helps needs two runs or more of “{question.baseline}” and of another scenario"
            f"{', under each condition' * bool(question.conditions)}. Add them, or choose another baseline."
        )
    costs = None if question.kind != "cheapest" else costs_of(data, question.costs or {})
    return Contest(
        kind=question.kind,
        means={
            x: data.remember(("means", x, key), partial(_means, data, x, names)) for x in question.measures
        },
        limits=question.limits,
        goal=goal,
        sign=sign_of(question.best),
        pairs=pairs,
        costs=None if costs is None else np.array([costs[name] for name in names]),
        baseline=base,
        indifference=question.indifference,
    )


def _within(
    data: Experiment,
    question: Asked,
    every: list[str],
    alphas: list[float],
    confidence: float,
    doubts: tuple[str, ...],
) -> Choice:
    names = [name for name in every if all(name in comparable(data, x) for x in question.measures)]
    if not names:
        raise InputError(
            f"A choice needs at least two runs with a value for {quoted(question.measures)}: a single run "
            "shows nothing of how runs vary. Add more replications; ten of each is a good start."
        )
    contest = _contest(data, question, names)
    now, following = (Judgement(contest, alpha) for alpha in alphas)
    candidates, unjudged = [names[i] for i in now.candidates.tolist()], [x for x in every if x not in names]
    pick = None if now.pick is None else names[now.pick]
    if leader := pick or next(iter(candidates), None):
        flattering = [question.goal] * (question.best == "min") + [
            x.measure for x in question.limits if x.sign < 0
        ]
        doubts += tuple(
            doubts_of_leader(data, leader, names, list(filter(None, flattering)), question.targets)
        )
    runs = np.min([x.runs for x in contest.means.values()], axis=0)
    more = dict(zip(names, np.maximum(now.totals(following) - runs, 0).tolist(), strict=True))
    if is_batched(data, question.measures[0]):
        more = {}
    elif unjudged and question.kind != "helps":
        doubts += (
            f"Fewer than two runs of {quoted(unjudged)} have a value. Make more, or hide the scenario.",
        )
        more |= dict.fromkeys(unjudged, 10)

    def named(labels: np.ndarray) -> dict[str, Status]:
        return dict(zip(names, map(_STATUS.__getitem__, labels.tolist()), strict=True))

    def intervals(estimates: np.ndarray, lows: np.ndarray, highs: np.ndarray) -> dict[str, Interval]:
        rows = zip(names, estimates.tolist(), lows.tolist(), highs.tolist(), strict=True)
        return {
            name: Interval(estimate=x, low=low, high=high, confidence=confidence)
            for name, x, low, high in rows
        }

    by_measure = [(limit.measure, labels) for limit, labels in zip(contest.limits, now.labels, strict=True)]
    return Choice(
        kind=question.kind,
        pick=None if doubts else pick,
        candidates=(*candidates, *unjudged),
        status=named(now.status) | dict.fromkeys(unjudged, "unsure"),
        more_runs=dict.fromkeys(every, 0) | more,
        doubts=doubts,
        confidence=confidence,
        ranges={x: intervals(own.means, *own.limits(now.arms[x])) for x, own in contest.means.items()},
        labels={x: named(np.min([own for y, own in by_measure if y == x], axis=0)) for x, _ in by_measure},
        gains=intervals(*now.over_baseline) if question.kind == "helps" else {},
        costs={} if contest.costs is None else dict(zip(names, contest.costs.tolist(), strict=True)),
        targets=tuple(question.targets),
    )


def _together(parts: dict[tuple[str, ...], Choice]) -> Choice:
    """No scenario is recommended over all conditions, since each names a condition as well as a choice."""
    every = list(parts.values())

    def joined(name: str) -> dict:
        return {key: value for part in every for key, value in getattr(part, name).items()}

    def by_measure(name: str) -> dict:
        return {x: {k: v for part in every for k, v in getattr(part, name)[x].items()} for x in joined(name)}

    return replace(
        every[0],
        pick=None,
        candidates=tuple(name for part in every for name in part.candidates),
        doubts=tuple(dict.fromkeys(doubt for part in every for doubt in part.doubts)),
        status=joined("status"),
        more_runs=joined("more_runs"),
        gains=joined("gains"),
        costs=joined("costs"),
        ranges=by_measure("ranges"),
        labels=by_measure("labels"),
        by_condition=Named(parts),
    )
