"""The manager's brief: the recommendation and its grounds, without the vocabulary of statistics."""

from dataclasses import dataclass, replace

from ...answers.brief import OneScenario, Recommendation, Withheld, conclusion_of
from ...answers.estimate import estimates
from ...answers.warm_up import settling_of
from ...figures.base import Figure
from ...figures.intervals import Row, interval_plot
from ...messages import count, level
from ...model.long_runs import is_an_average
from ...stats.decision import Decision, Outcome
from ...stats.inputs import sign_of
from ...stats.intervals import exactly
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions, short_runs
from ..data.questions import assumption
from ..estimate.averages import estimate_rows
from ..fairness import lengths_words, shares_words
from ..section import Tone
from .sentences import cost_words, gain_words, next_step, oriented, recommendation

_MOST_ROWS, _CHART_HEIGHT = 6, 300
METHOD = (
    "Half of the chance of an error goes to choosing the best, by multiple comparisons with the best. The "
    "rest is shared by the gain, its percentage and the other measures, each covering every scenario that "
    "could have been picked. So its claims hold together, and its ranges are wider than those of any one "
    "analysis."
)


@dataclass(frozen=True, kw_only=True)
class Brief:
    title: str
    headline: str
    tone: Tone
    detail: str = ""
    facts: dict[str, str]  # by heading
    figure: Figure
    strip: tuple[tuple[str, str, bool], ...] = ()  # a level, its verdict, and whether that is today's
    cautions: tuple[str, ...] = ()
    basis: str = ""


def title_of(study: Study) -> str:
    usual = "Which scenario is best?" if study.data.scenarios[1:] else "What the simulation shows"
    return study.choices.title or usual


def brief_of(study: Study) -> Brief:
    answer = conclusion_of(study)
    if isinstance(answer, Withheld) and answer.questions:
        facts = {
            "The question": assumption(answer.questions),
            "Next step": "Accept that, or answer on the Data page.",
        }
        headline = "There is a question about the data, so there is no recommendation yet."
        return replace(_problem(study, ""), headline=headline, tone="open", facts=facts)
    if isinstance(answer, Withheld) and (answer.serving_fewer or answer.lengths):
        headline = "These options cannot be compared on this alone, so there is no recommendation yet."
        return replace(_problem(study, ""), headline=headline, tone="open", facts=_unlike(study, answer))
    if isinstance(answer, Withheld):
        return _problem(study, answer.reason or short_runs(answer.too_short)[0])
    return _single(study, answer) if isinstance(answer, OneScenario) else _comparison(study, answer)


def _unlike(study: Study, answer: Withheld) -> dict[str, str]:
    if answer.serving_fewer:
        shares = answer.serving_fewer[0]
        why = shares_words(study, *answer.serving_fewer, study.measure)
        return {"Why": why, "Next step": f"Compare “{shares.name}” first."}
    assert answer.lengths
    step = f"Compare a total or “{answer.lengths.name}”, or set one horizon for all runs on the Data page."
    return {"Why": lengths_words(study, answer.lengths), "Next step": step}


def _sized(figure: Figure) -> Figure:
    figure["layout"] |= {"height": _CHART_HEIGHT, "font": {"size": 14}}
    for axis in ("xaxis", "yaxis"):
        figure["layout"][axis]["tickfont"] = {"size": 14}
    return figure


def _problem(study: Study, reason: str) -> Brief:
    found = dict(list(estimates(study).items())[:_MOST_ROWS])
    rows = [
        replace(x, interval=exactly(x.interval.estimate), caption="") for x in estimate_rows(study, found)
    ]
    return Brief(
        title=title_of(study),
        headline="The data has a problem, so there is no recommendation yet.",
        tone="problem",
        facts={
            "What is wrong": reason,
            "Next step": "Put that right and load the results again. Do not decide on these numbers.",
        },
        figure=_sized(interval_plot(rows, f"{wording.axis_title(study)}, as the runs fell")),
        basis=wording.shown_of(len(rows), len(study.samples())).strip(),
    )


def _single(study: Study, answer: OneScenario) -> Brief:
    interval, more, target = answer.interval, answer.more_runs, answer.target
    step = "The runs are enough. To choose between options, add another scenario's runs."
    if target:
        goal = f"to narrow the range to ±{wording.gap(study, digits.number(target, target))}"
        step = f"Run {count(more, 'more replication')} {goal}." if more else f"Make the run longer {goal}."
    likely = wording.amount(study, digits.limits(interval))
    row = Row(
        answer.name, interval, wording.colours(study)[answer.name], digits.estimate(interval), answer.values
    )
    return Brief(
        title=title_of(study),
        headline=f"On average, {study.label()} is {wording.amount(study, digits.estimate(interval))}.",
        tone="plain",
        detail="There is one scenario, so there is nothing to compare it with.",
        facts={
            "The range": f"The true average lies in the range {likely}.",
            "How sure": f"{level(study.confidence)} sure, from {count(len(answer.values), 'run')}.",
            "Next step": step,
        },
        figure=_sized(interval_plot([row], f"{wording.axis_title(study)}; faint dots are single runs")),
        cautions=_cautions(study),
        basis=wording.plain_basis(study),
    )


def _comparison(study: Study, answer: Recommendation) -> Brief:
    decision, base = answer.decision, answer.baseline
    settled = decision.outcome != Outcome.TOO_CLOSE
    headline, detail = recommendation(study, decision, base)
    facts = {"Against the baseline": gain_words(study, decision, base)}
    if costs := cost_words(study, decision, base):
        facts["What else changes"] = costs
    facts["Next step"] = next_step(study, decision, base, answer.plan)
    basis = wording.data_basis(study)
    if not settled and answer.safe_alone:
        basis.append(f"the Best page, which makes fewer claims, already settles on {decision.pick}")
    return Brief(
        title=title_of(study),
        headline=headline,
        tone="clear" if settled else "open",
        detail=f"{detail} We are {level(study.confidence)} sure of everything on this page.",
        facts=facts,
        figure=_sized(_chart(study, decision, base)),
        strip=_strip(answer.by_level, decision.pick if settled else None),
        cautions=_cautions(study),
        basis=" · ".join(basis),
    )


def _chart(study: Study, decision: Decision, base: str) -> Figure:
    ranked, colours, rows = decision.selection.ranking, wording.colours(study), []
    for name in dict.fromkeys([*ranked[: _MOST_ROWS - 1], base]):
        gain = exactly(0) if name == base else oriented(decision.difference_of(name), sign_of(study.best))
        caption = "baseline" if name == base else wording.gap(study, digits.estimate(gain))
        rows.append(Row(name, gain, colours[name], caption))
    some = f" (top {len(rows)} of {len(ranked):,})" if len(rows) < len(ranked) else ""
    return interval_plot(rows, f"gain; right is better{some}", zero="", label_width=32)


def _strip(by_level: dict[float, str | None], today: str | None) -> tuple[tuple[str, str, bool], ...]:
    chips = {None: "too close"} | ({today: "it holds"} if today else {})
    return tuple((level(x), chips.get(pick) or str(pick), pick == today) for x, pick in by_level.items())


def _cautions(study: Study) -> tuple[str, ...]:
    compared = len(study.data.scenarios) > 1
    notes = list(data_cautions(study, compared=compared))
    if compared and study.measure not in study.choices.best:
        notes.insert(0, f"We assumed that {wording.direction(study)}. Check that before deciding.")
    if compared:
        notes += study.pairs().runs.notes
    unsettled = (
        is_an_average(study.data, study.measure) and not study.data.cut and (compared or not study.batched())
    )
    if not study.data.cut and (stated := study.data.stated_warm_up):
        notes.append(f"The file's own warm-up, until {wording.moment(study, stated)}, has not been removed.")
    elif unsettled and (warm_up := settling_of(study).suggestion) is None:
        notes.append(
            f"{study.label()} may never settle in these runs, so the averages depend on the length of a run."
        )
    elif unsettled and warm_up:
        notes.append(
            f"The runs seem to warm up until {wording.moment(study, warm_up)}, and that part has not been "
            "removed."
        )
    return tuple(notes)
