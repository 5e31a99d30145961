"""The one rule for who has won: which scenarios meet the targets, which are ruled out, and which to pick.

Labels follow from the ranges that are shown, so they cost no error of their own. Where scenarios are also
compared on a goal, half of the error is kept for that.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from .contest import Contest
from .inputs import Floats
from .pairwise import ALL, Pairwise
from .rounding import tie_margin
from .rounds import Shown, first_shown, next_shown
from .selection import one_sided_tail

MEETS, UNSURE, FAILS = 1, 0, -1
_LEADERS = 16  # with which each of very many scenarios is compared
_FEWEST_TO_BE_FIXED = 5  # runs that are all alike
_LATE_LOOK = 2  # the first of a scenario that came in a later round, since the others have spent look 1


@dataclass(frozen=True, eq=False)
class Judgement:
    contest: Contest
    alpha: float
    earlier: "Judgement | None" = None  # at the round before
    look: int = 1  # if there is no record of that

    def __post_init__(self) -> None:
        if self.earlier:  # worked out now, or hundreds of rounds would recurse too deeply
            _ = self.earlier.ranges, self.earlier.gains, self.earlier.leaders

    @property
    def tail(self) -> float:
        share = self.alpha / (2 if self.contest.rivalry else 1)
        return share / (2 * self.contest.size * len(self.contest.means))

    @cached_property
    def pair_tail(self) -> float:
        if self.contest.kind == "helps":
            return one_sided_tail(self.alpha / 4, self.contest.size)
        # A third, not the half that is left: on queue waits, a guarded upper arm errs 1.5 times as often as
        # it should, and nothing on the other side makes up for that when a winner is named.
        return one_sided_tail(self.alpha / 3, int((self.within_targets != FAILS).sum()))

    @cached_property
    def _were(self) -> np.ndarray:
        """Each scenario's place in the round before, or −1."""
        places = {name: i for i, name in enumerate(self.earlier.contest.names)} if self.earlier else {}
        return np.array([places.get(name, -1) for name in self.contest.names])

    @cached_property
    def ranges(self) -> dict[str, Shown]:
        return {measure: self._ranges_of(measure) for measure in self.contest.means}

    def _ranges_of(self, measure: str) -> Shown:
        own = self.contest.means[measure]
        arms_at = partial(own.arms, unseen=self.contest.unseen(measure))
        if self.earlier is None:
            return first_shown(own.means, own.runs, arms_at(self.tail / self.look**2), self.look)
        before = self.earlier.ranges[measure].carried_to((self._were,), _LATE_LOOK)
        latest, refixed = np.full((2, self.contest.size), np.nan), np.zeros(self.contest.size, bool)
        if measure in self.contest.latest:
            places, new = self.contest.latest[measure]
            below, above = new.arms(self.tail / (before.looks.max() + 1) ** 2)
            latest[:, places] = np.where(new.errors > 0, [new.means - below, new.means + above], np.nan)
            # What was fixed at one value, such as a cost, and is now fixed at another.
            fixed = (self.earlier.contest.means[measure].errors[self._were] == 0)[places] & (new.errors == 0)
            enough = np.minimum(before.runs[places], new.runs) >= _FEWEST_TO_BE_FIXED
            refixed[places] = fixed & enough & ~np.isclose(new.means, before.estimates[places], atol=0)
        shown = next_shown(before, own.means, own.runs, arms_at, self.tail, latest)
        return replace(shown, changed=shown.changed | refixed)

    @cached_property
    def labels(self) -> list[np.ndarray]:
        """For each limit."""
        found = []
        for limit in self.contest.limits:
            worst, best = (limit.sign * (self.ranges[limit.measure].limits - limit.value))[:: limit.sign]
            tie = tie_margin(limit.value)
            found.append(np.where(worst >= -tie, MEETS, np.where(best < -tie, FAILS, UNSURE)))
        return found

    @cached_property
    def within_targets(self) -> np.ndarray:
        return np.min([np.full(self.contest.size, MEETS), *self.labels], axis=0)

    @cached_property
    def leaders(self) -> np.ndarray:
        """The scenarios with which every other is compared, in the order of the contest."""
        contest = self.contest
        if contest.kind == "helps":
            return np.array([contest.baseline])
        if contest.rivalry is None or contest.rivalry.is_small:
            return np.arange(contest.size)
        order, kept = np.argsort(-contest.scores, kind="stable"), np.zeros(contest.size, bool)
        for among in (self.within_targets == MEETS, self.within_targets != FAILS):
            kept[order[among[order]][:_LEADERS]] = True
        if self.earlier and self.earlier.contest.rivalry:
            kept |= np.isin(self._were, self.earlier.leaders)
        kept[order[0] if contest.baseline is None else contest.baseline] = True
        return np.flatnonzero(kept)

    @cached_property
    def gains(self) -> Shown:
        """[i, j] is how much better scenario i is than leader j."""
        contest, earlier, rivalry = self.contest, self.earlier, self.contest.rivalry
        if rivalry is None:
            return first_shown(np.zeros((1, 1)), np.ones((1, 1)), np.zeros((2, 1, 1)), 1)
        against = partial(rivalry.against, self.leaders)
        estimates, runs = contest.sign * against(lambda pairs: pairs.differences), against(_runs_of_pairs)

        def arms_at(tail: float) -> Floats:
            return np.moveaxis(against(partial(self._both_arms, tail=tail)), -1, 0)[:: contest.sign]

        if earlier is None or earlier.contest.rivalry is None:
            return first_shown(estimates, runs, arms_at(self.pair_tail / self.look**2), self.look)
        columns = {place: column for column, place in enumerate(earlier.leaders.tolist())}
        were = np.array([columns.get(place, -1) for place in self._were[self.leaders].tolist()])
        looks = self.ranges[contest.goal].looks
        before = earlier.gains.carried_to((self._were, were), np.maximum.outer(looks, looks[self.leaders]))
        return next_shown(before, estimates, runs, arms_at, self.pair_tail)

    def _both_arms(self, pairs: Pairwise, tail: float) -> Floats:
        above = pairs.guarded_arms(tail) if self.contest.guarded else pairs.whiskers(tail)(ALL)
        return np.stack([above.T, above], axis=-1)

    @cached_property
    def helps(self) -> np.ndarray:
        """Whether each is better than the baseline by what matters."""
        (low, high), zone = self.gains.limits[:, :, 0], self.contest.indifference
        found = np.where(low > zone, MEETS, np.where(high < zone, FAILS, UNSURE))
        found[self.contest.baseline] = MEETS
        return found

    @cached_property
    def status(self) -> np.ndarray:
        own = self.within_targets
        return np.minimum(own, self.helps) if self.contest.kind == "helps" else own

    @cached_property
    def leads(self) -> Floats:
        """[i, j] is the most by which scenario i can be better than leader j."""
        leads = self.gains.highs.copy()
        leads[self.leaders, np.arange(len(self.leaders))] = 0
        return leads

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
            beaten = (self.leads[:, meets[self.leaders]] < 0).any(axis=1)
            # Pairs matched on different runs can beat one another in a circle, which rules out nothing.
            alive &= ~beaten if (alive & ~beaten).any() else True
        return order[alive[order]]

    @cached_property
    def shortfalls(self) -> Floats:
        """The most by which each can trail the best. It is unknown for any but the leaders."""
        found = np.full(self.contest.size, np.nan)
        found[self.leaders] = self.leads[self.candidates].max(axis=0, initial=0)
        return found

    @cached_property
    def safe(self) -> np.ndarray:
        """Whether each is shown to be the best, or to be within the indifference zone of it."""
        zone = self.contest.indifference * (1 + 1e-12)
        safe = (self.shortfalls <= zone) & (zone > 0)
        safe[self.candidates] |= len(self.candidates) == 1
        return np.asarray(safe & (self.status == MEETS))

    @cached_property
    def pick(self) -> int | None:
        contest, open_ = self.contest, self.candidates
        meeting = [place for place in open_.tolist() if self.status[place] == MEETS]
        if contest.kind == "helps" and len(open_) > 1:
            meeting = [place for place in meeting if place != contest.baseline]
        if contest.kind == "best":
            # A change that cannot gain what matters is not worth making.
            meeting = [x for x in (contest.baseline, *meeting) if x is not None and self.safe[x]]
        return meeting[0] if meeting else None

    @property
    def settled(self) -> bool:
        """Whether more runs could not change the answer. A pick stands in for any dearer one."""
        if self.pick is None:
            return not len(self.candidates)
        costs = self.contest.costs
        return costs is None or bool(costs[self.candidates].min() >= costs[self.pick])

    @property
    def changed(self) -> np.ndarray:
        """The places of the scenarios whose runs of some round cannot be of one kind with those before."""
        return np.flatnonzero(np.any([own.changed for own in self.ranges.values()], axis=0))

    @property
    def overturned(self) -> np.ndarray:
        """The places of the scenarios that lost, in this round, a standing which they had been shown."""
        if self.earlier is None:
            return np.empty(0, np.intp)
        was = self.earlier.status[self._were]
        lost = (was != UNSURE) & (was != self.status)
        if self.contest.kind == "best":
            lost[self.candidates] |= ~np.isin(self._were[self.candidates], self.earlier.candidates)
        return np.flatnonzero(lost & (self._were >= 0))

    def margin(self, measure: str, sign: int) -> float:
        """By how much the pick could be worse on a measure, of which larger is better if `sign` is 1."""
        contest, pick, margins = self.contest, self.pick, [np.inf]
        assert pick is not None
        for limit in contest.limits:
            if (limit.measure, limit.sign) == (measure, sign):
                margins.append((sign * (self.ranges[measure].limits[:, pick] - limit.value)).min())
        if contest.rivalry and (contest.goal, contest.sign) == (measure, sign):
            if contest.kind == "helps" and pick != contest.baseline:
                margins.append(self.gains.lows[pick, 0] - contest.indifference)
            elif pick in self.leaders:
                rivals = (self.within_targets != FAILS) & (np.arange(contest.size) != pick)
                room = contest.indifference - self.leads[rivals, self.leaders.searchsorted(pick)]
                margins += room[room >= 0].tolist()
        return float(min(margins))


def _runs_of_pairs(pairs: Pairwise) -> np.ndarray:
    """A count that grows just when a round is a new look at the pair."""
    counts = pairs.runs.counts
    return (
        np.broadcast_to(pairs.degrees + 1, pairs.errors.shape) if pairs.paired else counts[:, None] + counts
    )
