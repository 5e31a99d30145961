"""The manager's brief: the decision and its grounds, without the vocabulary of statistics."""

from dataclasses import dataclass, replace

from ...answers.brief import Conclusion, Description, OneScenario, Recommendation, Withheld, conclusion_of
from ...figures.base import Figure
from ...figures.decision import Picture, Point, decision_plot
from ...messages import count, level
from ...model.doubting import all_alike
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions, start_up_words
from ..replications.runs_needed import precision_step
from ..section import Table, Tone
from . import evidence, phrases, sentences

ASK = "What are you trying to decide?"
METHOD = (
    "Every range allows for skew. The chance of an error is shared among the ranges of all scenarios on the "
    "measures in the question, from which meeting or missing a target follows; where scenarios are compared "
    "on a goal, that takes half. It is also shared among conditions, and spent over rounds of runs. So the "
    "claims hold together, and the ranges are wider than those of any one analysis."
)


@dataclass(frozen=True, kw_only=True)
class Brief:
    title: str
    headline: str
    tone: Tone
    detail: str = ""
    step: str  # the next one
    picture: Picture
    scorecard: Table | None = None
    key: str = ""  # to the scorecard's marks
    cautions: tuple[str, ...] = ()
    basis: str = ""

    @property
    def figure(self) -> Figure | None:
        return decision_plot(self.picture) if self.picture.points else None


def title_of(study: Study) -> str:
    aim = study.settings.aim
    known = aim and set(aim.measures) <= set(study.data.measures)
    return study.settings.title or (
        phrases.question(study, aim) if aim and known else "What the simulation shows"
    )


def brief_of(study: Study, conclusion: Conclusion | None = None) -> Brief:
    conclusion, aim = conclusion or conclusion_of(study), study.settings.aim
    answer, start_up = conclusion.answer, conclusion.start_up
    if isinstance(answer, Recommendation):
        study = study.with_settings(measure=answer.aim.measures[0])
    if isinstance(answer, Withheld):
        return _withheld(study, answer.reason)
    if isinstance(answer, Recommendation) and answer.choice.doubts:
        return _withheld(study, answer.choice.doubts[0])
    if start_up and conclusion.biased and study.run_is == "long run" and not isinstance(answer, Description):
        return _withheld(study, start_up_words(study, start_up))
    match answer:
        case Recommendation():
            brief = _recommendation(study, answer)
        case OneScenario():
            brief = _single(study, answer)
        case Description():
            brief = _description(study, answer)
    notes = [start_up_words(study, start_up)] if start_up else []
    if study.run_is != "bounded" and not study.data.cut and (stated := study.data.stated_warm_up):
        notes = [f"The file's own warm-up, until {wording.moment(study, stated)}, has not been removed."]
    for measure in aim.measures if aim and isinstance(answer, Recommendation) else [study.measure]:
        own = study.with_settings(measure=measure, skew_guard=True)
        notes += data_cautions(
            own, compared=isinstance(answer, Recommendation) and len(study.data.scenarios) > 1
        )
    return replace(brief, cautions=tuple(dict.fromkeys(notes)))


def _basis(study: Study, *more: str) -> str:
    fewest, most = (pick(map(len, study.samples().values()), default=0) for pick in (min, max))
    runs = (
        f"{fewest:,} to " * (fewest < most)
        + count(most, "run")
        + " of each" * (len(study.data.scenarios) > 1)
    )
    rounds = [f"round {study.settings.look} of runs"] * (study.settings.look > 1)
    return wording.plain_basis(study, *more, runs, *rounds)


def _withheld(study: Study, reason: str) -> Brief:
    """A reason ends with its way out."""
    why, _, step = reason.rpartition(". ")
    faulty = reason in study.data.problems
    return Brief(
        title=title_of(study),
        headline=f"{'The data has a problem, so there' if faulty else 'There'} is no recommendation yet.",
        tone="problem" if faulty else "open",
        detail=f"{why}." if why else step,
        step=step if why else "Put that right, and come back.",
        picture=evidence.picture_of_runs(study, study.measure),
        basis=_basis(study, "do not decide on these numbers"),
    )


def _description(study: Study, answer: Description) -> Brief:
    means, label, order = answer.means, study.label(), list(answer.means)
    ends = sorted((min(means, key=means.__getitem__), max(means, key=means.__getitem__)), key=order.index)
    gap = abs(means[ends[0]] - means[ends[1]])
    precision = max(gap / 3, study.natural_step())
    first, last = (phrases.level(study, study.measure, means[x], precision) for x in ends)
    start, end = (phrases.name(study, x) for x in ends)
    headline, detail = f"In these runs, {label} goes from {first} with {start} to {last} with {end}.", ""
    if alike := all_alike(study.data, study.measure, study.confidence):
        headline, detail = alike
    elif first == last:
        headline = f"In these runs, {label} averages {'about ' * bool(gap)}{first} in every scenario."
    return Brief(
        title=title_of(study),
        headline=headline,
        tone="plain",
        detail=f"{detail} {ASK}".strip(),
        step="Set the question, on the Brief page or with flags. Until then nothing is recommended.",
        picture=evidence.picture_of_runs(study, study.measure),
        basis=_basis(study, "averages as the runs fell"),
    )


def _single(study: Study, answer: OneScenario) -> Brief:
    interval, measure = answer.interval, study.measure
    centre = phrases.level(study, measure, interval.estimate, interval.half_width)
    likely = " to ".join(
        phrases.level(study, measure, x, interval.half_width) for x in (interval.low, interval.high)
    )
    headline, detail = all_alike(study.data, measure, study.confidence) or (
        f"On average, {study.label()} is {centre}.",
        f"The true average lies in the range {likely}.",
    )
    step = "To choose between options, add another scenario's runs."
    if answer.counts and interval.half_width:
        step = answer.counts if isinstance(answer.counts, str) else precision_step(study, answer.counts)
    point = Point(phrases.name(study, answer.name), interval, centre, runs=answer.values)
    return Brief(
        title=title_of(study),
        headline=headline,
        tone="plain",
        detail=detail,
        step=step,
        picture=replace(evidence.picture_of_runs(study, measure), points=[point]),
        basis=_basis(study, f"{level(study.confidence)} sure"),
    )


def _recommendation(study: Study, answer: Recommendation) -> Brief:
    aim, choice = answer.aim, answer.choice
    headline, detail = sentences.verdict(study, aim, choice)
    scorecard = evidence.scorecard_of(study, aim, choice)
    return Brief(
        title=title_of(study),
        headline=headline,
        tone="clear" if all(part.pick for part in choice.by_condition.values() or [choice]) else "open",
        detail=detail,
        step=sentences.next_step(study, aim, choice),
        picture=evidence.picture_of(study, aim, choice),
        scorecard=scorecard,
        key=evidence.key_of(aim, choice, len(scorecard)),
        basis=_basis(study, f"{level(study.confidence)} sure of all this together"),
    )
