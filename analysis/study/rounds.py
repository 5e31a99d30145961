"""Adding runs to a study that has been looked at."""

from collections.abc import Mapping
from dataclasses import replace

from ..examples.growing import grown, has_room, is_made_by
from ..messages import InputError
from ..model.experiment import Experiment
from ..stats.two_stage import ADVISED_FIRST_STAGE
from .batches import Batch
from .study import Study


def before_more_runs(study: Study) -> Study:
    """Fix the first stage on which today's plan rests."""
    runs = min(map(len, study.data.replications.values()))
    if study.settings.first_stage or runs < 2:
        return study
    most = ADVISED_FIRST_STAGE if study.views.best.procedure == "kn" else runs
    return study.with_settings(first_stage=min(runs, most))


def look_after(earlier: Study, now: Experiment) -> int:
    """The present round once the runs are `now`. Looks of which there is no record still count."""
    unrecorded = max(earlier.settings.look - earlier.experiment.last_round, 0)
    return now.last_round + unrecorded


def with_round(study: Study, number: int) -> Study:
    """In this round. Recorded rounds after it become part of it; beyond the record, only `look` changes."""
    study, data = study.with_settings(look=number), study.experiment
    if number >= data.last_round:
        return study
    rounds = {run: min(own, number) for run, own in data.rounds.items() if number > 1}
    batches = tuple(_by_round(batch, number) for batch in study.batches)
    return replace(study, experiment=replace(data, rounds=rounds), batches=batches)


def _by_round(batch: Batch, last: int) -> Batch:
    if batch.counts:
        return replace(batch, counts=(*batch.counts[:-1][: last - 1], batch.counts[-1]))
    if batch.addition.round <= last:
        return batch
    return replace(batch, new_round=False, addition=replace(batch.addition, round=last))


def own_example(study: Study) -> str | None:
    """The example whose model gave every number of the study, if one did."""
    name = study.example
    return name if name and not study.sources and is_made_by(name, study.experiment) else None


def can_make(study: Study, more: Mapping[str, int]) -> bool:
    """`more` is by scenario, as the analyst has named them."""
    name = own_example(study) if any(more.values()) else None
    return name is not None and has_room(name, study.experiment, _as_read(study, more))


def with_runs_made(study: Study, more: Mapping[str, int]) -> Study:
    """In its next round, with these further runs of the example's own model."""
    if not (study.example and can_make(study, more)):
        raise InputError("These runs cannot be made here. Make them in your simulator, and add them.")
    larger = grown(study.example, study.experiment, _as_read(study, more))
    return replace(before_more_runs(study), experiment=larger).with_settings(look=look_after(study, larger))


def _as_read(study: Study, more: Mapping[str, int]) -> dict[str, int]:
    each = 2 if study.data.antithetic else 1  # a plan counts a pair as one run
    return {x: each * more.get(study.shaping.names.get(x, x), 0) for x in study.experiment.scenarios}
