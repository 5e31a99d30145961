"""Procedures that say which scenarios to run next, and how often."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..messages import InputError, nearest
from .critical import rinott_constant
from .inputs import Best, Floats, Samples, alpha_of, check_indifference, labels_of, sign_of
from .pairwise import Pairwise, pairwise
from .selection import screen
from .two_stage import ADVISED_FIRST_STAGE, difference_variances, first_stage_size, whole_runs


@dataclass(frozen=True)
class RunPlan:
    additional: dict[str, int]  # runs to make next, for every scenario
    survivors: tuple[str, ...]
    leader: str
    finished: bool  # only then is the leader the procedure's pick
    first_stage: int
    notes: tuple[str, ...] = ()


def _still_in(names: tuple[str, ...], ruled_out: Sequence[str]) -> np.ndarray:
    if unknown := [name for name in ruled_out if name not in names]:
        raise InputError(f"There is no scenario “{unknown[0]}”. {nearest(unknown[0], map(str, names))}")
    if set(names) <= set(ruled_out):
        raise InputError("Every scenario is ruled out, which leaves none to run. Keep at least one.")
    return np.flatnonzero([name not in ruled_out for name in names])


def rinott_plan(
    samples: Samples | Pairwise,
    *,
    best: Best = "max",
    indifference: float,
    confidence: float = 0.95,
    first_stage: int | None = None,
    ruled_out: Sequence[str] = (),
) -> RunPlan:
    """Screen the first stage, then size the survivors by Rinott's rule. For independent runs."""
    half, sign = alpha_of(confidence) / 2, sign_of(best)
    check_indifference(indifference, needed=True)
    pairs = pairwise(samples, paired=False)
    counts = dict(zip(pairs.names, pairs.runs.counts.tolist(), strict=True))
    n0 = first_stage_size(first_stage, min(counts.values()))
    first = {name: row[~np.isnan(row)][:n0] for name, row in zip(pairs.names, pairs.runs.values, strict=True)}
    alive = [pairs.names[place] for place in _still_in(pairs.names, ruled_out)]
    screened = screen(first, best=best, paired=False, confidence=1 - half).survivors
    survivors = tuple(name for name in screened if name in alive) or tuple(alive)
    h = rinott_constant(len(first), n0, confidence=1 - half) if survivors[1:] else 0
    additional = dict.fromkeys(first, 0)
    for name in survivors:
        ratio = h * float(first[name].std(ddof=1)) / indifference
        additional[name] = max(whole_runs(ratio * ratio) - counts[name], 0)
    means = dict(
        zip(pairs.names, (samples if isinstance(samples, Pairwise) else pairs).scores(sign), strict=True)
    )
    leader = max(survivors, key=means.__getitem__)
    return RunPlan(
        additional=additional,
        survivors=survivors,
        leader=leader,
        finished=not any(additional.values()),
        first_stage=n0,
        notes=pairs.runs.notes,
    )


def kn_plan(
    samples: Samples | Pairwise,
    *,
    best: Best = "max",
    paired: bool = True,
    indifference: float,
    confidence: float = 0.95,
    first_stage: int | None = None,
    ruled_out: Sequence[str] = (),
) -> RunPlan:
    """Kim and Nelson's (2001) procedure, replayed one run at a time over the runs so far."""
    alpha, sign = alpha_of(confidence), sign_of(best)
    check_indifference(indifference, needed=True)
    runs = pairwise(samples, paired=paired).runs
    shared = np.flatnonzero(~np.isnan(runs.values).any(axis=0))
    n0 = first_stage_size(first_stage or min(ADVISED_FIRST_STAGE, runs.complete().shape[1]), len(shared))
    eta = max((2 * alpha / (len(runs.names) - 1)) ** (-2 / (n0 - 1)) - 1, 0) / 2
    # In sums rather than means: the lead that eliminates, which shrinks by δ/2 with each run.
    reach = eta * (n0 - 1) * difference_variances(runs.values[:, shared[:n0]]) / indifference
    values = sign * (runs.values - runs.values[0, shared[0]])
    alive = _still_in(runs.names, ruled_out)
    sums, reach, done = values[alive][:, shared[:n0]].sum(axis=1), reach[np.ix_(alive, alive)], n0
    later = iter(np.setdiff1d(np.arange(values.shape[1]), shared[:n0]).tolist())
    while True:
        allowed = np.maximum(reach - done * indifference / 2, 0)
        kept = (sums[:, None] >= sums - allowed).all(axis=1)
        if not kept.all():
            alive, sums, reach = alive[kept], sums[kept], reach[np.ix_(kept, kept)]
        finished = len(alive) == 1 or not allowed.any()
        column = None if finished else next((c for c in later if not np.isnan(values[alive, c]).any()), None)
        if column is None:
            break
        sums, done = sums + values[alive, column], done + 1
    # It could stop at any run, so the next batch at most doubles what has been made.
    total = 0 if finished else min(2 * done, max(whole_runs(2 * reach.max() / indifference), done + 1))
    additional, counts = dict.fromkeys(runs.names, 0), runs.counts
    if not finished:
        additional |= {runs.names[i]: max(total - int(counts[i]), 0) for i in alive}
        if not any(additional.values()):
            additional |= {runs.names[i]: total - done for i in alive}  # their later runs do not pair up
    return RunPlan(
        additional=additional,
        survivors=tuple(runs.names[i] for i in alive),
        leader=runs.names[alive[sums.argmax()]],
        finished=finished,
        first_stage=n0,
    )


def ocba_plan(
    samples: Samples | Pairwise, *, best: Best = "max", budget: int, ruled_out: Sequence[str] = ()
) -> RunPlan:
    """Share `budget` more runs where they most raise the chance of a right pick.

    Where labels pair up scenarios of unequal runs, gaps are those on the runs that they share, and a scenario
    that those rule out gets none.
    """
    if not (1 <= budget < 1e12 and budget == int(budget)):
        raise InputError(f"The budget is {budget}. Give a whole number of runs, at least 1.")
    pairs = samples if isinstance(samples, Pairwise) else pairwise(samples, paired=_grown_in_pairs(samples))
    if pairs.paired and not isinstance(samples, Pairwise):
        beaten = screen(pairs, best=best, skew_guard=True).eliminated_by
        ruled_out = [*ruled_out, *beaten] if set(pairs.names) - {*ruled_out, *beaten} else ruled_out
    alive = _still_in(pairs.names, ruled_out)
    means, counts, variances = (
        pairs.scores(sign_of(best))[alive],
        pairs.runs.counts[alive],
        pairs.variances[alive],
    )
    top = int(means.argmax())
    spreads = np.sqrt(variances / (variances.max() or 1))
    gaps = np.maximum((means[top] - means) / (np.ptp(means) or 1), 1e-6)
    gaps[top] = np.inf
    weights = (spreads / gaps) ** 2
    weights[top] = spreads[top] * math.sqrt(((spreads / gaps**2) ** 2).sum())
    extra = _shared_out(
        weights if weights.any() else spreads if spreads.any() else np.ones(len(means)), counts, int(budget)
    )
    survivors = tuple(pairs.names[place] for place in alive)
    return RunPlan(
        additional=dict.fromkeys(pairs.names, 0) | dict(zip(survivors, extra.tolist(), strict=True)),
        survivors=survivors,
        leader=survivors[top],
        finished=False,
        first_stage=int(pairs.runs.counts.min()),
    )


def _grown_in_pairs(samples: Samples) -> bool:
    """Whether all have labels, and the labels of the one with fewest runs, while some have more."""
    indexes = [getattr(samples[name], "index", None) for name in samples.keys()]  # noqa: SIM118
    if not indexes[1:] or any(index is None or callable(index) for index in indexes):
        return False
    first, *rest = sorted((set(labels_of(samples[name])) for name in samples.keys()), key=len)  # noqa: SIM118
    return len(rest[-1]) > len(first) > 1 and all(first <= labels for labels in rest)


def _shared_out(weights: Floats, counts: np.ndarray, budget: int) -> np.ndarray:
    """Totals in proportion to the weights, except that runs already made cannot be taken back."""
    wanting = np.ones(len(weights), bool)
    while True:
        extra = np.where(
            wanting, weights / weights[wanting].sum() * (budget + counts[wanting].sum()) - counts, 0
        )
        if (extra >= 0).all():
            break
        wanting &= extra >= 0
    whole = np.floor(extra).astype(np.int64)
    whole[np.argsort(whole - extra, kind="stable")[: budget - whole.sum()]] += 1
    return whole
