"""A decision in a manager's words."""

from ...stats.decision import Decision, Outcome
from ...stats.inputs import sign_of
from ...stats.intervals import Interval
from ...stats.procedures import RunPlan
from ...study.study import Study
from .. import digits, wording
from ..best.plans import next_runs


def recommendation(study: Study, decision: Decision, base: str) -> tuple[str, str]:
    pick, subject, zone = decision.pick, wording.subject(study), wording.zone(study)
    advice = f"{'Keep' if pick == base else 'Choose'} {pick}."
    match decision.outcome:
        case Outcome.BEST:
            return advice, f"It is the best of the {len(decision.selection.ranking)} on {subject}."
        case Outcome.GOOD_ENOUGH:
            return advice, f"It is the best on {subject}, or within {zone} of the best."
        case Outcome.NO_GAIN:
            return (
                f"No difference that matters: keep {base}.",
                f"No other option beats it by more than {zone} on {subject}.",
            )
    names = decision.selection.contenders
    return (
        f"Too close to call between {wording.rivals(names)}.",
        f"One of them is the best on {subject}; {pick} leads so far.",
    )


def oriented(interval: Interval, sign: float) -> Interval:
    low, high = sorted((sign * interval.low + 0.0, sign * interval.high + 0.0))
    return Interval(estimate=sign * interval.estimate, low=low, high=high, confidence=interval.confidence)


def gain_words(study: Study, decision: Decision, base: str) -> str:
    if decision.difference is None:
        most = decision.selection.shortfall(base)
        if not most:
            return f"No other option improves on {base}."
        return (
            f"At best, another option improves on {base} by {wording.gap(study, digits.number(most, most))}."
        )
    gain = oriented(decision.difference, sign_of(study.best))
    percent = decision.percent and oriented(decision.percent, sign_of(study.best))
    size = wording.gap(study, digits.estimate(gain))
    if gain.low < 0:
        worst, utmost = (
            wording.gap(study, digits.number(abs(x), gain.half_width)) for x in (gain.low, gain.high)
        )
        return (
            f"{decision.pick} looks {size} better than {base}, but could be anywhere from {worst} worse to "
            f"{utmost} better."
        )
    likely = wording.gap(study, digits.limits(gain))
    words = f"{decision.pick} is {size} better than {base} (range {likely})."
    if percent is None:
        return words
    # The baseline is uncertain too, so this range is not the first one converted.
    shares = [digits.percent(x / 100) for x in (percent.estimate, percent.low, percent.high)]
    return f"{words} That is {shares[0]} better (its own range: {shares[1]} to {shares[2]})."


def cost_words(study: Study, decision: Decision, base: str) -> str:
    parts, costs = [], study.choices.costs
    if decision.pick != base and {decision.pick, base} <= costs.keys():
        parts.append(
            f"Cost: {digits.number(costs[decision.pick])}, against {digits.number(costs[base])} for {base}."
        )
    for measure, change in decision.others.items():
        if change.low <= 0 <= change.high:
            parts.append(f"{study.label(measure)}: no change shown.")
            continue
        sign, side = (1, "higher") if change.estimate > 0 else (-1, "lower")
        size = oriented(change, sign)
        judged = (
            f", which is {'better' if wording.is_better(study, change.estimate, measure) else 'worse'}"
            * (measure in study.choices.best)
        )
        likely = f" ({digits.limits(size)})" if size.half_width > 1e-9 * size.estimate else ""
        parts.append(
            f"{study.label(measure)}: {wording.gap(study, digits.estimate(size), measure)} "
            f"{side}{likely}{judged}."
        )
    return "\n".join(parts)


def next_step(study: Study, decision: Decision, base: str, plan: RunPlan | None) -> str:
    if decision.outcome != Outcome.TOO_CLOSE:
        return (
            f"{'Stay with' if decision.pick == base else 'Go ahead with'} {decision.pick}. No more runs are "
            "needed to choose."
        )
    if study.batched():
        return "Make the runs longer, or make several of each."
    if plan is None:
        return "Agree on the smallest difference that would matter. Separating these may take endless runs."
    return f"Run {next_runs(plan)}, then look again."
