"""Making a study, from files or from an example."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import msgspec

from ..examples import EXAMPLES, example
from ..messages import InputError, Question
from ..model.shaping import Shaping
from ..readers.file_readings import Progress
from ..readers.files.sources import Source
from ..readers.read_options import ReadOptions
from ..readers.upload import load_sources
from .study import Settings, Study


def study_of(
    sources: Sequence[Source],
    options: ReadOptions | None = None,
    *,
    earlier: Study | None = None,
    progress: Progress | None = None,
) -> Study:
    """A study of these files, with the analyst's work on an `earlier` reading of them carried over."""
    options = options or ReadOptions()
    experiment, account = load_sources(sources, options, progress)
    study = Study(experiment, sources=tuple(sources), options=options, account=account)
    if earlier is None:
        return study
    try:
        return replace(study, shaping=earlier.shaping, settings=earlier.settings)
    except InputError as fault:
        raise InputError(
            f"Your changes to the data do not fit this reading of it; undo them first. {fault}"
        ) from None


def accepting(study: Study, questions: Sequence[Question]) -> Study:
    """The study with the assumed answers given."""
    options = study.options
    for question in questions:
        options = options.having(question.answers[0].options)
    return study_of(study.sources, options, earlier=study)


@cache
def example_study(name: str) -> Study:
    experiment, about = example(name), EXAMPLES[name]
    return Study(
        experiment,
        Shaping(warm_up=about.warm_up, derived=about.derived),
        msgspec.convert(about.choices, Settings),
        example=name,
    )
