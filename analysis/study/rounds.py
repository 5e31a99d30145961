"""Adding runs to a study that has been looked at."""

from ..stats.two_stage import ADVISED_FIRST_STAGE
from .study import Study


def before_more_runs(study: Study) -> Study:
    """Fix the first stage and the pairing on which today's plan rests."""
    if study.paired:
        study = study.choose(paired=True)  # or runs of only some scenarios would turn it off
    runs = min(map(len, study.data.replications.values()))
    if study.choices.first_stage or runs < 2:
        return study
    most = ADVISED_FIRST_STAGE if study.views.best.procedure == "kn" else runs
    return study.choose(first_stage=min(runs, most))


def in_next_round(study: Study, earlier: Study) -> Study:
    """A new scenario or measure is no new round. More runs of a scenario are."""
    had = earlier.experiment.replications
    grown = any(
        len(labels) > len(had.get(name, labels)) for name, labels in study.experiment.replications.items()
    )
    return study.choose(look=earlier.choices.look + 1) if grown else study
