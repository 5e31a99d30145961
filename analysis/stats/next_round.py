"""The runs to make next: only where they can change the answer, and judged as the next look will be."""

import numpy as np

from .choice import UNSURE, Judgement
from .inputs import Floats
from .quantiles_of_t import t_upper_many
from .rounds import at_looks
from .skew import guarded

MOST_GROWTH = 10  # a forecast from few runs is wild, so one round asks for at most this many times as many
_FEWEST_ADDED, _FEWEST_IN_ALL = 5, 10
_LIKELY = 0.84  # standard errors to spare, for four chances in five
_STAGE, _HOPEFUL = 1.7, 2  # the growth in one stage; the standard errors by which a gap may be understated


def advised_totals(now: Judgement) -> np.ndarray:
    """The runs that each scenario should have after the next round, or zero if it needs no more."""
    contest, open_ = now.contest, now.candidates
    totals = np.zeros(contest.size, int)
    if now.settled:
        return totals
    if contest.costs is not None:
        # Dearer ones matter only if the first that looks able to meet the targets does not.
        room = [x.sign * (contest.means[x.measure].means - x.value) for x in contest.limits]
        hopeful = np.all(np.array(room) >= 0, axis=0)
        open_ = open_[contest.costs[open_] <= contest.costs[hopeful].min(initial=np.inf)]
    for limit, labels in zip(contest.limits, now.labels, strict=True):
        own, shown, rows = (
            contest.means[limit.measure],
            now.ranges[limit.measure],
            open_[labels[open_] == UNSURE],
        )
        sides, gaps = (own.means[rows] < limit.value).astype(int), np.abs(own.means[rows] - limit.value)
        arms, leans = shown.arms[sides, rows], own.leans[sides, rows]
        needed = _runs_to_clear(gaps, 0, arms, leans, own.runs[rows], now.tail, shown.looks[rows])
        quiet = _quiet_runs(gaps, arms, own.runs[rows], now.tail, shown.looks[rows])
        needed = np.where(own.errors[rows] > 0, needed, quiet)
        totals[rows] = np.maximum(totals[rows], needed + contest.runs[rows] - own.runs[rows])
    return np.maximum(totals, _totals_for_goal(now)) if contest.rivalry else totals


def _totals_for_goal(now: Judgement) -> np.ndarray:
    contest, gains, open_, zone = now.contest, now.gains, now.candidates, now.contest.indifference
    assert contest.rivalry is not None
    if contest.kind == "helps":
        column, rivals = 0, open_[now.helps[open_] == UNSURE]
        sides = (gains.estimates[rivals, 0] <= zone).astype(int)
        gaps, zone = np.abs(gains.estimates[rivals, 0] - zone), 0
    else:
        first = next((x for x in open_ if x in now.leaders), now.leaders[0])
        column = int(now.leaders.searchsorted(first))
        rivals = open_[(open_ != first) & (now.leads[open_, column] >= zone)]
        sides, gaps = np.ones(len(rivals), int), np.maximum(-gains.estimates[rivals, column], 0)
    hub, runs = now.leaders[column], contest.runs
    leans = contest.rivalry.against(now.leaders, lambda x: np.stack([x.leans.T, x.leans], axis=-1))
    arms, leans = (
        gains.arms[sides, rivals, column],
        leans[rivals, column, sides if contest.sign > 0 else 1 - sides],
    )
    shared, looks = np.minimum(runs[rivals], runs[hub]), gains.looks[rivals, column]
    varying = contest.rivalry.against(now.leaders, lambda pairs: pairs.errors)[rivals, column] > 0
    needed = _runs_to_clear(gaps, zone, arms, leans, shared, now.pair_tail, looks)
    needed = np.where(varying, needed, _quiet_runs(gaps + zone, arms, shared, now.pair_tail, looks))
    # No number of runs separates scenarios that are the same in every run.
    needed = np.where(arms > 0, needed, 0)
    totals = np.zeros(contest.size, int)
    totals[rivals], totals[hub] = needed, needed.max(initial=0)
    return totals


def _runs_to_clear(
    gaps: Floats, zone: float, arms: Floats, leans: Floats, runs: np.ndarray, tail: float, looks: np.ndarray
) -> np.ndarray:
    """Totals at which each arm is likely to fit within its gap plus `zone`. `arms` are of the latest look."""
    if not len(gaps):
        return np.empty(0, int)
    errors = arms / guarded(at_looks(lambda x: t_upper_many(x, runs - 1.0), tail, looks), leans)
    fewest = np.maximum(runs + _FEWEST_ADDED, _FEWEST_IN_ALL)
    totals = _in_fives(np.maximum(runs[:, None] * np.geomspace(1, MOST_GROWTH, 36), fewest[:, None]))
    shrink = np.sqrt(runs[:, None] / totals)
    t = at_looks(lambda x: t_upper_many(x, totals - 1), tail, looks[:, None] + 1)
    reach = guarded(t, leans[:, None] * shrink)

    def first_within(room: Floats, spare: float) -> Floats:
        enough = (reach + spare) * errors[:, None] * shrink <= room[:, None]
        enough[:, -1] = True
        return np.asarray(totals[np.arange(len(totals)), enough.argmax(axis=1)])

    # A gap that has not shown yet was probably seen at its best.
    likely = first_within(zone + np.maximum(gaps - errors / 2, gaps / 2), _LIKELY)
    if not zone:
        return likely.astype(int)
    # A zone bounds what can be needed, so a few stages get there, and most rivals drop out on the way.
    surely = first_within(zone + gaps + _HOPEFUL * errors, 0)
    return np.minimum(likely, np.maximum(_in_fives(_STAGE * runs), surely)).astype(int)


def _quiet_runs(room: Floats, arms: Floats, runs: np.ndarray, tail: float, looks: np.ndarray) -> np.ndarray:
    """The same where nothing has varied, so that an arm is a bad run times a chance that falls as 1/n."""
    chances = (1 - (tail / looks**2) ** (1 / runs)) * room / np.where(arms > 0, arms, np.inf)
    needed = np.log(tail / (looks + 1) ** 2) / np.log1p(-np.clip(chances, 1e-9, 0.5))
    return _in_fives(np.clip(needed, runs + _FEWEST_ADDED, MOST_GROWTH * runs)).astype(int)


def _in_fives(runs: Floats) -> Floats:
    return np.ceil(runs / 5 - 1e-9) * 5
