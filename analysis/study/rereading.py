"""Whether today's rules read a saved study's files to other numbers than it holds."""

from dataclasses import replace

import numpy as np

from ..messages import InputError, quoted
from ..model.experiment import Experiment
from .opening import study_from
from .origin import origin_of
from .study import Study


def checked_against_files(study: Study) -> Study:
    """The study as it was saved, marked if a rule behind its numbers has been corrected."""
    if not study.sources:
        return study
    try:
        fresh = study_from(origin_of(study)).experiment
    except InputError:
        return study
    saved = study.experiment
    measures = dict.fromkeys([*{study.measure} & set(saved.measures), *saved.measures])
    if changed := [name for name in measures if not _same(saved, fresh, name)]:
        what = f"{quoted(changed, most=3)} would come out differently"
    elif shares := {x.unserved for x in fresh.series.values() if x.unserved} - set(saved.measures):
        what = f"it lacks {quoted(sorted(shares), most=3)}"
    elif doubts := [name for asked in fresh.questions if asked.of_kinds for name in asked.measures]:
        what = f"it guessed what kind of series {quoted(doubts, most=3)} is, where you would now be asked"
    else:
        return study
    return replace(study, outdated=f"This study was read by rules that have since been corrected: {what}.")


def _same(saved: Experiment, fresh: Experiment, measure: str) -> bool:
    if len(saved.runs) != len(fresh.runs) or measure not in fresh.measures:
        return False
    old, new = (np.sort(x.per_run(measure)) for x in (saved, fresh))
    return bool(np.allclose(old, new, rtol=1e-9, atol=0, equal_nan=True))


def read_again(study: Study) -> Study:
    return study_from(origin_of(study), earlier=study)
