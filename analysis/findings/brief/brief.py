"""The manager's brief: the recommendation and its grounds, without the vocabulary of statistics."""

from dataclasses import dataclass

from ...figures.base import Figure
from ...figures.intervals import Row, interval_plot
from ...messages import InputError, count, level
from ...model.long_runs import steady_state_of
from ...stats.decision import Decision, Outcome, choice_level, decide, outcome_of
from ...stats.inputs import sign_of
from ...stats.planning import replications_needed
from ...study.study import Study
from .. import digits, wording
from ..best.selection import selection_of
from ..cautions import data_cautions, short_runs
from ..compare.two_scenarios import pair_of
from ..estimate.averages import estimate_rows, estimates, require_values
from ..section import Tone
from ..warm_up.moving_average import suggestion
from .sentences import cost_words, gain_words, next_step, oriented, recommendation

LEVELS = (0.5, 0.8, 0.9, 0.95, 0.99, 0.999)
MOST_OTHERS, _MOST_ROWS, _CHART_HEIGHT = 3, 6, 300
_USUAL_PRECISION = 0.05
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
    return study.choices.title or (
        "Which scenario is best?" if study.data.scenarios[1:] else "What the simulation shows"
    )


def other_measures(study: Study) -> list[str]:
    """Those picked or, failing that, those to which the analyst has given a direction, then the first."""
    rest = [name for name in study.data.measures if name != study.measure]
    picked = [name for name in study.control("other measures", []) if name in rest]
    return (picked or [name for name in rest if name in study.choices.best] or rest)[:MOST_OTHERS]


def comparable_others(study: Study) -> list[str]:
    """The other measures that have enough values in every scenario."""

    def will_do(measure: str) -> bool:
        try:
            return study.pairs(measure).names == study.pairs().names
        except InputError:
            return False

    return list(filter(will_do, other_measures(study)))


def decision_of(study: Study) -> Decision:
    return decide(
        study.pairs(),
        baseline=pair_of(study)[1],
        best=study.best,
        paired=study.paired,
        confidence=study.confidence,
        indifference=study.indifference,
        others={measure: study.pairs(measure) for measure in comparable_others(study)},
    )


def brief_of(study: Study) -> Brief:
    require_values(study)
    try:
        if problems := study.data.problems:
            raise InputError(problems[0])
        if len(study.data.scenarios) == 1:
            return _single(study)
        if study.batched() and (problems := short_runs(study)):
            raise InputError(problems[0])
        return _comparison(study, decision_of(study))
    except InputError as problem:
        return _problem(study, str(problem))


def _sized(figure: Figure) -> Figure:
    figure["layout"] |= {"height": _CHART_HEIGHT, "font": {"size": 14}}
    for axis in ("xaxis", "yaxis"):
        figure["layout"][axis]["tickfont"] = {"size": 14}
    return figure


def _problem(study: Study, reason: str) -> Brief:
    found = dict(list(estimates(study).items())[:_MOST_ROWS])
    rows = [
        Row(x.label, x.estimate, x.estimate, x.estimate, x.colour, runs=x.runs)
        for x in estimate_rows(study, found)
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


def _single(study: Study) -> Brief:
    ((name, one),) = estimates(study).items()
    interval = one.interval
    if study.batched():
        interval = steady_state_of(study.data, study.measure, study.data.runs[0]).interval(study.confidence)
        if not interval.reliable:
            raise InputError(
                "There is one run, and it is too short to trust. Make it longer, or make several."
            )
    if interval is None:
        raise InputError("There is one run, which shows nothing of how results vary. Make at least ten.")
    target = study.indifference or _USUAL_PRECISION * abs(interval.estimate)
    step = "The runs are enough. To choose between options, add another scenario's runs."
    if interval.half_width > target > 0:
        goal = f"to narrow the range to ±{wording.gap(study, digits.number(target, target))}"
        needed = one.summary and replications_needed(
            one.summary, half_width=target, confidence=study.confidence
        )
        more = max(needed.exact - needed.runs, 1) if needed else 0
        step = f"Run {count(more, 'more replication')} {goal}." if more else f"Make the run longer {goal}."
    likely = wording.amount(study, digits.limits(interval))
    row = Row(
        name,
        interval.estimate,
        interval.low,
        interval.high,
        wording.colours(study)[name],
        digits.estimate(interval),
        one.values,
    )
    return Brief(
        title=title_of(study),
        headline=f"On average, {study.label()} is {wording.amount(study, digits.estimate(interval))}.",
        tone="plain",
        detail="There is one scenario, so there is nothing to compare it with.",
        facts={
            "The range": f"The true average lies in the range {likely}.",
            "How sure": f"{level(study.confidence)} sure, from {count(len(one.values), 'run')}.",
            "Next step": step,
        },
        figure=_sized(interval_plot([row], f"{wording.axis_title(study)}; faint dots are single runs")),
        cautions=_cautions(study),
        basis=" · ".join(wording.data_basis(study)),
    )


def _comparison(study: Study, decision: Decision) -> Brief:
    base, settled = pair_of(study)[1], decision.outcome != Outcome.TOO_CLOSE
    headline, detail = recommendation(study, decision, base)
    facts = {"Against the baseline": gain_words(study, decision, base)}
    if costs := cost_words(study, decision, base):
        facts["What else changes"] = costs
    facts["Next step"] = next_step(study, decision, base)
    basis = wording.data_basis(study)
    if not settled and selection_of(study).is_safe(decision.pick, study.indifference):
        basis.append(f"the Best page, which makes fewer claims, already settles on {decision.pick}")
    return Brief(
        title=title_of(study),
        headline=headline,
        tone="clear" if settled else "open",
        detail=f"{detail} We are {level(study.confidence)} sure of everything on this page.",
        facts=facts,
        figure=_sized(_chart(study, decision, base)),
        strip=_strip(study, base, (decision.outcome, decision.pick)),
        cautions=_cautions(study),
        basis=" · ".join(basis),
    )


def _chart(study: Study, decision: Decision, base: str) -> Figure:
    ranked, colours, rows = decision.selection.ranking, wording.colours(study), []
    for name in dict.fromkeys([*ranked[: _MOST_ROWS - 1], base]):
        if name == base:
            rows.append(Row(name, 0, 0, 0, colours[name], "baseline"))
            continue
        gain = oriented(decision.difference_of(name), sign_of(study.best))
        rows.append(
            Row(
                name,
                gain.estimate,
                gain.low,
                gain.high,
                colours[name],
                wording.gap(study, digits.estimate(gain)),
            )
        )
    some = f" (top {len(rows)} of {len(ranked):,})" if len(rows) < len(ranked) else ""
    return interval_plot(rows, f"gain; right is better{some}", zero="", label_width=32)


def _strip(study: Study, base: str, verdict: tuple[Outcome, str]) -> tuple[tuple[str, str, bool], ...]:
    def verdicts() -> list[tuple[Outcome, str]]:
        selections = (selection_of(study.choose(confidence=choice_level(x))) for x in LEVELS)
        return [outcome_of(selection, base, study.indifference) for selection in selections]

    def advice(outcome: Outcome, pick: str) -> str | None:
        return None if outcome == Outcome.TOO_CLOSE else pick

    def chip(pick: str | None) -> str:
        return "too close" if pick is None else "it holds" if pick == advice(*verdict) else pick

    found = study.data.remember(
        ("verdicts", study.measure, study.paired, study.best, study.indifference, base), verdicts
    )
    return tuple(
        (level(confidence), chip(advice(*own)), advice(*own) == advice(*verdict))
        for confidence, own in zip(LEVELS, found, strict=True)
    )


def _cautions(study: Study) -> tuple[str, ...]:
    compared = len(study.data.scenarios) > 1
    notes = list(data_cautions(study, compared=compared))
    if compared and study.measure not in study.choices.best:
        notes.insert(0, f"We assumed that {wording.direction(study)}. Check that before deciding.")
    if compared:
        notes += study.pairs().runs.notes
    unsettled = (
        study.data.has_series(study.measure) and not study.data.cut and (compared or not study.batched())
    )
    if unsettled and (warm_up := suggestion(study)) is None:
        notes.append(
            f"{study.label()} may never settle in these runs, so the averages depend on the length of a run."
        )
    elif unsettled and warm_up:
        notes.append(
            f"The runs seem to warm up until {wording.moment(study, warm_up)}, and that part has not been "
            "removed."
        )
    return tuple(notes)
