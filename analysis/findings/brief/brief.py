"""The manager's brief: the decision and its grounds, without the vocabulary of statistics."""

from dataclasses import dataclass, replace

from ...answers.brief import Conclusion, Description, OneScenario, Withheld, conclusion_of
from ...answers.decision import Decision
from ...figures.base import Figure
from ...figures.decision import Picture, Point, decision_plot
from ...messages import count, level
from ...model.choosing.doubting import all_alike
from ...model.doubts import Doubt
from ...study.study import Study
from .. import wording
from ..cautions import condition_cautions, data_cautions, target_cautions, worded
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
class Headline:
    headline: str
    tone: Tone
    detail: str
    step: str  # the next one


@dataclass(frozen=True, kw_only=True)
class Brief(Headline):
    title: str
    picture: Picture
    scorecard: Table | None
    key: str  # to the scorecard's marks
    cautions: tuple[str, ...]
    basis: str

    @property
    def figure(self) -> Figure | None:
        return decision_plot(self.picture) if self.picture.points else None


def question_of(study: Study) -> str:
    aim = study.aim
    known = aim and set(aim.measures) <= set(study.data.measures)
    return phrases.question(study, aim) if aim and known else "What the simulation shows"


def title_of(study: Study) -> str:
    return study.settings.title or question_of(study)


def brief_of(study: Study, conclusion: Conclusion | None = None) -> Brief:
    conclusion = conclusion or conclusion_of(study)
    answer, scorecard, key = conclusion.answer, None, ""
    if isinstance(answer, Decision):
        picture = evidence.picture_of(study, answer.aim, answer.choice)
        scorecard = evidence.scorecard_of(study, answer.aim, answer.choice)
        key = evidence.key_of(answer.aim, answer.choice, len(scorecard))
    else:
        picture = evidence.picture_of_runs(study, _measures(study)[0])
    if isinstance(answer, OneScenario):
        centre = phrases.level(study, study.measure, answer.interval.estimate, answer.interval.half_width)
        point = Point(phrases.name(study, answer.name), answer.interval, centre, runs=answer.values)
        picture = replace(picture, points=[point])
    return Brief(
        **vars(headline_of(study, conclusion)),
        title=title_of(study),
        picture=picture,
        scorecard=scorecard,
        key=key,
        cautions=cautions_on(study, conclusion),
        basis=basis_of(study, conclusion),
    )


def _measures(study: Study) -> list[str]:
    known = [name for name in study.aim.measures if name in study.data.measures] if study.aim else []
    return known or [study.measure]


def headline_of(study: Study, conclusion: Conclusion) -> Headline:
    match answer := conclusion.answer:
        case Withheld():
            return _withheld(worded(study, answer.doubt))
        case Description():
            return _description(study, answer)
        case OneScenario():
            return _single(study, answer)
    aim, choice = answer.aim, answer.choice
    headline, detail = sentences.verdict(study, aim, choice)
    step, start_up = sentences.next_step(study, aim, choice), conclusion.start_up
    if distorted := bool(start_up and start_up.warm_up):
        step = (
            "First say whether a run is a bounded period: if not, removing the warm-up may change this "
            "answer."
        )
    unsure = distorted or condition_cautions(study) or choice.may_cost_less
    tone: Tone = "clear" if all(part.pick for part in choice.parts) and not unsure else "open"
    return Headline(headline=headline, tone=tone, detail=detail, step=step)


def cautions_on(study: Study, conclusion: Conclusion) -> tuple[str, ...]:
    answer, decided = conclusion.answer, isinstance(conclusion.answer, Decision)
    if isinstance(answer, Withheld):
        return ()
    notes = [str(worded(study, conclusion.start_up))] if conclusion.start_up else []
    if study.run_is != "bounded" and not study.data.cut and (stated := study.data.stated_warm_up):
        notes = [f"The file's own warm-up, until {wording.moment(study, stated)}, has not been removed."]
    if isinstance(answer, Decision):
        notes += [*target_cautions(study), *condition_cautions(study)]
        notes += [phrases.caution(study, x) for x in answer.choice.cautions]
    for measure in _measures(study):
        own = study.with_settings(measure=measure, skew_guard=True)
        notes += data_cautions(own, compared=decided and len(study.data.scenarios) > 1)
    return tuple(dict.fromkeys(notes))


def basis_of(study: Study, conclusion: Conclusion) -> str:
    measures, sure = _measures(study), f"{level(study.confidence)} sure"
    claims = {
        Withheld: "do not decide on these numbers",
        Description: "averages as the runs fell",
        OneScenario: sure,
        Decision: f"{sure} of all this together",
    }
    fewest, most = (pick(map(len, study.samples(measures[0]).values()), default=0) for pick in (min, max))
    runs = f"{fewest:,} to {count(most, 'run')}" if fewest < most else count(most, "run")
    runs += " of each" if study.data.scenarios[1:] else ""
    claim = claims[type(conclusion.answer)]
    return wording.plain_basis(study, claim, runs, wording.round_of_runs(study), measures=measures)


def _withheld(doubt: Doubt) -> Headline:
    faulty = doubt.spoils_every_range
    return Headline(
        headline=f"{'The data has a problem, so there' if faulty else 'There'} is no recommendation yet.",
        tone="problem" if faulty else "open",
        detail=doubt.cause,
        step=doubt.remedy or "Put that right, and come back.",
    )


def _description(study: Study, answer: Description) -> Headline:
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
        headline = f"In these runs, {label} averages {'about ' if gap else ''}{first} in every scenario."
    step = "Set the question, on the Brief page or with flags. Until then nothing is recommended."
    return Headline(headline=headline, tone="plain", detail=f"{detail} {ASK}".strip(), step=step)


def _single(study: Study, answer: OneScenario) -> Headline:
    interval, measure = answer.interval, study.measure
    centre, low, high = (
        phrases.level(study, measure, x, interval.half_width)
        for x in (interval.estimate, interval.low, interval.high)
    )
    headline, detail = all_alike(study.data, measure, study.confidence) or (
        f"On average, {study.label()} is {centre}.",
        f"The true average lies in the range {low} to {high}.",
    )
    step = "To choose between options, add another scenario's runs."
    if answer.counts and interval.half_width:
        step = answer.counts if isinstance(answer.counts, str) else precision_step(study, answer.counts)
    return Headline(headline=headline, tone="plain", detail=detail, step=step)
