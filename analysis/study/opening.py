"""Making a study, from files or from an example."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

import msgspec

from ..examples import EXAMPLES, example
from ..examples.growing import made_in_rounds
from ..messages import InputError, Question
from ..model.experiment import Experiment
from ..model.shaping import Shaping
from ..readers.adding.loading import load_onto
from ..readers.file_readings import Progress
from ..readers.file_runs import Account
from ..readers.files.sources import Source
from ..readers.read_options import ReadOptions
from ..readers.upload import UnknownColumns, load_sources
from .batches import Batch
from .origin import Origin, origin_of
from .rounds import before_more_runs, look_after
from .study import Settings, Study


def study_of(
    sources: Sequence[Source],
    options: ReadOptions | None = None,
    *,
    earlier: Study | None = None,
    progress: Progress | None = None,
) -> Study:
    """A study of these files, with the analyst's work on an `earlier` reading of them carried over."""
    origin = Origin(tuple(sources))
    if earlier and earlier.batches and [x.digest for x in earlier.sources] == [x.digest for x in sources]:
        origin = origin_of(earlier)
    return study_from(origin.with_options(options or ReadOptions()), earlier=earlier, progress=progress)


def study_from(origin: Origin, *, earlier: Study | None = None, progress: Progress | None = None) -> Study:
    batches = list(origin.batches)
    if batches and batches[0].example:
        data, account = made_in_rounds(batches[0].example, batches[0].counts), Account()
    else:
        data, account = load_sources(origin.sources_of(0), origin.options, progress)
    shown = earlier.shaping.names if earlier else {}
    for place in range(1, len(batches)):
        data, batches[place] = _added(data, origin.sources_of(place), batches[place], shown, progress)
    study = Study(
        data, sources=origin.sources, options=origin.options, account=account, batches=tuple(batches)
    )
    return with_work_of(earlier, study) if earlier else study.with_settings(look=data.last_round)


def _added(
    onto: Experiment,
    sources: Sequence[Source],
    batch: Batch,
    shown: Mapping[str, str],
    progress: Progress | None,
) -> tuple[Experiment, Batch]:
    """`shown` has the names that the analyst has given scenarios, which later files may use."""
    gone = set(batch.addition.earlier) - set(onto.scenarios)  # as when the first files are read otherwise
    names = {name: x for name, x in batch.merging.names.items() if x not in gone}
    merging = replace(batch.merging, names=names)
    try:
        data, account, addition = load_onto(
            onto, sources, batch.options, merging, new_round=batch.new_round, progress=progress
        )
    except UnknownColumns as unknown:  # which only the first files have
        roles = {name: x for name, x in batch.options.roles.items() if name not in unknown.columns}
        if roles == batch.options.roles:
            raise
        return _added(
            onto, sources, replace(batch, options=replace(batch.options, roles=roles)), shown, progress
        )
    as_read = {new: name for name, new in shown.items() if name in onto.rows_of and new not in onto.rows_of}
    if meant := {
        name: as_read[x] for name, x in addition.targets.items() if x in as_read and name not in names
    }:
        merging = replace(merging, names=names | meant)
        return _added(onto, sources, replace(batch, merging=merging), {}, progress)
    questions = data.questions[len(onto.questions) :]
    return data, replace(batch, merging=merging, account=account, addition=addition, questions=questions)


def with_work_of(earlier: Study, study: Study) -> Study:
    """The analyst's changes and settings, on another reading of the data or on more of it."""
    if len(study.batches) > len(earlier.batches):
        earlier = before_more_runs(earlier)
    settings = replace(earlier.settings, look=look_after(earlier, study.experiment))
    try:
        return replace(study, shaping=earlier.shaping, settings=settings)
    except InputError as fault:
        raise InputError(
            f"Your changes to the data do not fit this reading of it; undo them first. {fault}"
        ) from None


def as_assumed(origin: Origin, questions: Sequence[Question]) -> Origin:
    """With the assumed answers given."""
    # Those on the first files come last, since a later batch's answers repeat what it had from them.
    for question in sorted(questions, key=origin.place_of, reverse=True):
        origin = origin.answered(question.answers[0].options, origin.place_of(question))
    return origin


@cache
def example_study(name: str) -> Study:
    experiment, about = example(name), EXAMPLES[name]
    return Study(
        experiment,
        Shaping(warm_up=about.warm_up, derived=about.derived),
        msgspec.convert(about.choices, Settings),
        example=name,
    )
