"""Procedures that say which scenarios to run next, and how often."""

import math
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from .critical import rinott_constant
from .inputs import Best, Floats, Samples, alpha_of, check_indifference, sign_of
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


def rinott_plan(
    samples: Samples | Pairwise,
    *,
    best: Best = "max",
    indifference: float,
    confidence: float = 0.95,
    first_stage: int | None = None,
) -> RunPlan:
    """Screen the first stage, then size the survivors by Rinott's rule. For independent runs."""
    half, sign = alpha_of(confidence) / 2, sign_of(best)
    check_indifference(indifference, needed=True)
    pairs = pairwise(samples, paired=False)
    counts = dict(zip(pairs.names, pairs.runs.counts.tolist(), strict=True))
    n0 = first_stage_size(first_stage, min(counts.values()))
    first = {name: row[~np.isnan(row)][:n0] for name, row in zip(pairs.names, pairs.runs.values, strict=True)}
    survivors = screen(first, best=best, paired=False, confidence=1 - half).survivors
    h = rinott_constant(len(first), n0, confidence=1 - half) if survivors[1:] else 0
    additional = dict.fromkeys(first, 0)
    for name in survivors:
        ratio = h * float(first[name].std(ddof=1)) / indifference
        additional[name] = max(whole_runs(ratio * ratio) - counts[name], 0)
    means = dict(zip(pairs.names, sign * pairs.means, strict=True))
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
    alive, sums, done = np.arange(len(values)), values[:, shared[:n0]].sum(axis=1), n0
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


def ocba_plan(samples: Samples | Pairwise, *, best: Best = "max", budget: int) -> RunPlan:
    """Share `budget` more runs where they most raise the chance of a right pick."""
    if not (1 <= budget < 1e12 and budget == int(budget)):
        raise InputError(f"The budget is {budget}. Give a whole number of runs, at least 1.")
    pairs = pairwise(samples, paired=False)
    means, counts = sign_of(best) * pairs.means, pairs.runs.counts
    top = int(means.argmax())
    spreads = np.sqrt(pairs.variances / (pairs.variances.max() or 1))
    gaps = np.maximum((means[top] - means) / (np.ptp(means) or 1), 1e-6)
    gaps[top] = np.inf
    weights = (spreads / gaps) ** 2
    weights[top] = spreads[top] * math.sqrt(((spreads / gaps**2) ** 2).sum())
    extra = _shared_out(
        weights if weights.any() else spreads if spreads.any() else np.ones(len(means)), counts, int(budget)
    )
    return RunPlan(
        additional=dict(zip(pairs.names, extra.tolist(), strict=True)),
        survivors=pairs.names,
        leader=pairs.names[top],
        finished=False,
        first_stage=int(counts.min()),
    )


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
