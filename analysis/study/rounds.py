"""Adding runs to a study that has been looked at."""

from collections.abc import Mapping
from dataclasses import replace

from ..examples.growing import grown, has_room, is_made_by
from ..messages import InputError
from ..stats.two_stage import ADVISED_FIRST_STAGE
from .study import Study


def before_more_runs(study: Study) -> Study:
    """Fix the first stage and the pairing on which today's plan rests."""
    if study.paired:
        study = study.with_settings(paired=True)  # or runs of only some scenarios would turn it off
    runs = min(map(len, study.data.replications.values()))
    if study.settings.first_stage or runs < 2:
        return study
    most = ADVISED_FIRST_STAGE if study.views.best.procedure == "kn" else runs
    return study.with_settings(first_stage=min(runs, most))


def in_next_round(study: Study, earlier: Study) -> Study:
    """A new scenario or measure is no new round. More runs of a scenario are."""
    had = earlier.experiment.replications
    added = any(
        len(labels) > len(had.get(name, labels)) for name, labels in study.experiment.replications.items()
    )
    return study.with_settings(look=earlier.settings.look + 1) if added else study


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
    return in_next_round(replace(before_more_runs(study), experiment=larger), study)


def _as_read(study: Study, more: Mapping[str, int]) -> dict[str, int]:
    each = 2 if study.data.antithetic else 1  # a plan counts a pair as one run
    return {x: each * more.get(study.shaping.names.get(x, x), 0) for x in study.experiment.scenarios}
