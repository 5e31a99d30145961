"""One choice among scenarios: which meet the targets, which to pick, and which need more runs.

Labels follow from the ranges that are shown, so they cost no error of their own. Where scenarios are also
compared on a goal, half of the error is kept for that.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from .inputs import Floats
from .pairwise import Pairwise
from .ranges import Means, runs_to_clear
from .selection import one_sided_tail

Kind = Literal["helps", "best", "cheapest"]
MEETS, UNSURE, FAILS = 1, 0, -1


@dataclass(frozen=True, eq=False)
class Limit:
    measure: str
    value: float
    sign: int  # 1 for “at least”, −1 for “at most”


@dataclass(frozen=True, eq=False, kw_only=True)
class Contest:
    """Arrays are by scenario."""

    kind: Kind
    means: dict[str, Means]  # the goal's and the targets'
    limits: Sequence[Limit]
    goal: str = ""
    sign: int = 1
    pairs: Pairwise | None = None  # on the goal
    costs: Floats | None = None
    baseline: int | None = None
    indifference: float = 0

    @property
    def size(self) -> int:
        return len(next(iter(self.means.values())).values)

    @property
    def scores(self) -> Floats:
        """Larger is better: the goal or, without one, the room under the first target."""
        measure, sign = (self.goal, self.sign) if self.goal else (self.limits[0].measure, self.limits[0].sign)
        return sign * self.means[measure].means


@dataclass(frozen=True, eq=False)
class Judgement:
    contest: Contest
    alpha: float

    @property
    def _tail(self) -> float:
        share = self.alpha / (2 if self.contest.pairs else 1)
        return share / (2 * self.contest.size * len(self.contest.means))

    @cached_property
    def arms(self) -> dict[str, Floats]:
        found = {name: means.arms(self._tail) for name, means in self.contest.means.items()}
        for limit in self.contest.limits:
            own = self.contest.means[limit.measure]
            if not own.errors.any() and not np.ptp(own.means) and own.means[0] == (limit.sign > 0):
                # Nothing shows how large a first failure would be: a whole one, or well past the limit.
                size = 1 if limit.sign > 0 else max(1, 4 * limit.value)
                found[limit.measure][int(limit.sign < 0)] = size * (1 - self._tail ** (1 / own.runs))
        return found

    @cached_property
    def labels(self) -> list[np.ndarray]:
        """For each limit."""
        found = []
        for limit in self.contest.limits:
            room = limit.sign * (self.contest.means[limit.measure].means - limit.value)
            worse, better = self.arms[limit.measure][:: limit.sign]
            found.append(np.where(room >= worse, MEETS, np.where(room < -better, FAILS, UNSURE)))
        return found

    @cached_property
    def _within_targets(self) -> np.ndarray:
        return np.min([np.full(self.contest.size, MEETS), *self.labels], axis=0)

    @property
    def _pair_tail(self) -> float:
        if self.contest.kind == "helps":
            return one_sided_tail(self.alpha / 4, self.contest.size)
        # A third, not the half that is left: on queue waits, a guarded upper arm errs 1.5 times as often as
        # it should, and nothing on the other side makes up for that when a winner is named.
        return one_sided_tail(self.alpha / 3, int((self._within_targets != FAILS).sum()))

    @cached_property
    def _gains(self) -> tuple[Floats, Floats]:
        """[i, j] is how much better i is than j, and how much more than that it may be."""
        pairs, sign = self.contest.pairs, self.contest.sign
        if pairs is None:
            return np.zeros((1, 1)), np.zeros((1, 1))
        arms = pairs.guarded_arms(self._pair_tail)
        return sign * pairs.differences, arms if sign > 0 else arms.T

    @cached_property
    def over_baseline(self) -> Floats:
        """The gain of each, with its low and high limits."""
        (gains, arms), base = self._gains, self.contest.baseline
        return np.array(
            [gains[:, base], gains[:, base] - arms[base], gains[:, base] + arms[:, base]]
        ).reshape(3, -1)

    @cached_property
    def helps(self) -> np.ndarray:
        (_, low, high), zone = self.over_baseline, self.contest.indifference
        found = np.where(low > zone, MEETS, np.where(high < zone, FAILS, UNSURE))
        found[self.contest.baseline] = MEETS
        return found

    @cached_property
    def status(self) -> np.ndarray:
        own = self._within_targets
        return np.minimum(own, self.helps) if self.contest.kind == "helps" else own

    @cached_property
    def _leads(self) -> Floats:
        """[i, j] is the most by which i can be better than j."""
        leads = np.add(*self._gains)
        np.fill_diagonal(leads, 0)
        return np.asarray(leads)

    @cached_property
    def candidates(self) -> np.ndarray:
        """All that may yet be the right answer, the likeliest first."""
        contest, meets, alive = self.contest, self.status == MEETS, self.status != FAILS
        order = np.argsort(-contest.scores, kind="stable")
        if contest.costs is not None:
            alive &= contest.costs <= contest.costs[meets].min(initial=np.inf)
            order = order[np.argsort(contest.costs[order], kind="stable")]
        elif contest.kind == "helps":
            alive[contest.baseline] &= meets.sum() - meets[contest.baseline] == 0
        else:
            beaten = (self._leads[:, meets] < 0).any(axis=1)
            # Pairs matched on different runs can beat one another in a circle, which rules out nothing.
            alive &= ~beaten if (alive & ~beaten).any() else True
        return order[alive[order]]

    @cached_property
    def pick(self) -> int | None:
        contest, open_ = self.contest, self.candidates
        safe = [place for place in open_.tolist() if self.status[place] == MEETS]
        if contest.kind == "helps" and len(open_) > 1:
            safe = [place for place in safe if place != contest.baseline]
        if contest.kind == "best" and len(open_):
            zone = contest.indifference * (1 + 1e-12)
            close = (self._leads[open_].max(axis=0) <= zone) & (self.status == MEETS) & (zone > 0)
            # A change that cannot gain what matters is not worth making.
            safe = [x for x in (contest.baseline, *safe) if x is not None and close[x]] + safe * (
                len(open_) == 1
            )
        return safe[0] if safe else None

    @property
    def settled(self) -> bool:
        """Whether more runs could not change the answer. A pick stands in for any dearer one."""
        if self.pick is None:
            return not len(self.candidates)
        costs = self.contest.costs
        return costs is None or bool(costs[self.candidates].min() >= costs[self.pick])

    def totals(self, following: "Judgement") -> np.ndarray:
        """The runs of each scenario that are likely to settle it, judged as the next round will be."""
        contest, runs = self.contest, np.min([x.runs for x in self.contest.means.values()], axis=0)
        totals, open_ = np.zeros(contest.size, int), np.union1d(self.candidates, following.candidates)
        if self.settled:
            return totals
        if contest.costs is not None:
            # Dearer ones matter only if the first that looks able to meet the targets does not.
            hopeful = np.all(
                [x.sign * (contest.means[x.measure].means - x.value) >= 0 for x in contest.limits], axis=0
            )
            open_ = open_[contest.costs[open_] <= contest.costs[hopeful].min(initial=np.inf)]
        for limit, labels in zip(contest.limits, following.labels, strict=True):
            own, rows = contest.means[limit.measure], open_[labels[open_] == UNSURE]
            sides, gaps = (own.means[rows] < limit.value).astype(int), np.abs(own.means[rows] - limit.value)
            arms, leans = following.arms[limit.measure][sides, rows], own.leans[sides, rows]
            totals[rows] = np.maximum(
                totals[rows], runs_to_clear(gaps, 0, arms, leans, runs[rows], following._tail)
            )
        if contest.pairs:
            following._add_for_goal(totals, open_, runs)
        return totals

    def _add_for_goal(self, totals: np.ndarray, open_: np.ndarray, runs: np.ndarray) -> None:
        contest, (gains, arms) = self.contest, self._gains
        assert contest.pairs is not None
        zone, leans = contest.indifference, contest.pairs.leans if contest.sign > 0 else contest.pairs.leans.T
        if contest.kind == "helps" and contest.baseline is not None:
            hub, rivals = contest.baseline, open_[self.helps[open_] == UNSURE]
            ahead = gains[rivals, hub] > zone
            first, second = np.where(ahead, hub, rivals), np.where(ahead, rivals, hub)
            gaps, zone = np.abs(gains[rivals, hub] - zone), 0
        else:
            hub = int(open_[contest.scores[open_].argmax()])
            rivals = open_[(open_ != hub) & (self._leads[open_, hub] >= zone)]
            first, second, gaps = rivals, np.full(len(rivals), hub), gains[hub, rivals]
        # No number of runs separates scenarios that are the same in every run.
        moving = arms[first, second] > 0
        shared = np.minimum(runs[rivals], runs[hub])
        needed = (
            runs_to_clear(gaps, zone, arms[first, second], leans[first, second], shared, self._pair_tail)
            * moving
        )
        totals[rivals] = np.maximum(totals[rivals], needed)
        totals[hub] = max(totals[hub], needed.max(initial=0))
