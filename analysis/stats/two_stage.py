"""The two-stage run count of Nelson and Matejcik (1995)."""

import math
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from .inputs import Floats, RunMatrix, Samples, alpha_of, check_indifference, run_matrix
from .intervals import t_upper
from .pairwise import Pairwise, pairwise

ADVISED_FIRST_STAGE = 10


@dataclass(frozen=True, kw_only=True)
class TwoStageSize:
    total: int  # runs of each scenario
    additional: dict[str, int]
    first_stage: int
    largest_variance: float  # of the paired differences in the first stage
    notes: tuple[str, ...]


def aligned_runs(samples: Samples | Pairwise, paired: bool | None) -> tuple[RunMatrix, Floats]:
    """The runs that line up: by label or, when they are independent, in order.

    With `paired` unsaid, labels decide.
    """
    if isinstance(samples, Pairwise):
        return samples.runs, samples.runs.complete()
    runs = run_matrix(samples, paired=paired is not False)
    if paired is None and np.isnan(runs.values).any(axis=0).all():
        packed = run_matrix(samples, paired=False)
        note = "The scenarios share no replication label, so their runs are taken as independent."
        runs = RunMatrix(packed.names, packed.labels, packed.values, (*packed.notes, note))
    return runs, runs.complete()


def first_stage_size(first_stage: int | None, available: int) -> int:
    if first_stage is None:
        return available
    if not 2 <= first_stage <= available:
        raise InputError(
            f"The first stage is {first_stage} runs, but it must be from 2 to the {available} that every "
            "scenario has. Start the procedure again from the runs in hand."
        )
    return first_stage


def difference_variances(values: Floats) -> Floats:
    """S²ᵢⱼ for every pair of rows."""
    runs = RunMatrix(("",) * len(values), tuple(range(values.shape[1])), values, ())
    return pairwise(runs, paired=True).errors ** 2 * values.shape[1]


def whole_runs(needed: float) -> int:
    if not needed < 1e15:
        raise InputError("That would take more than 10¹⁵ runs. Allow a larger difference or half-width.")
    return math.ceil(needed)


def two_stage_size(
    samples: Samples | Pairwise,
    *,
    indifference: float,
    confidence: float = 0.95,
    paired: bool | None = None,
    first_stage: int | None = None,
) -> TwoStageSize:
    """Runs after which the best mean belongs to a scenario within `indifference` of the true best."""
    alpha = alpha_of(confidence)
    check_indifference(indifference, needed=True)
    runs, values = aligned_runs(samples, paired)
    n0 = first_stage_size(first_stage, values.shape[1])
    largest = float(difference_variances(values[:, :n0]).max())
    t = t_upper(min(alpha / (len(runs.names) - 1), 0.5), n0 - 1)
    total = max(n0, whole_runs(t * t * largest / indifference / indifference))
    # Where scenarios have different labels, only the runs that line up count towards the total.
    counts = runs.counts if runs.counts.min() == values.shape[1] else np.full(len(values), values.shape[1])
    small = f"The count rests on only {n0} runs of each scenario, so it is rough and tends to be large."
    return TwoStageSize(
        total=total,
        additional={name: max(0, total - int(n)) for name, n in zip(runs.names, counts, strict=True)},
        first_stage=n0,
        largest_variance=largest,
        notes=runs.notes + ((small,) if n0 < ADVISED_FIRST_STAGE else ()),
    )
