"""Levels, targets and names as a manager would say them."""

from collections.abc import Sequence
from dataclasses import replace

from ...messages import listing
from ...model.aims import Target
from ...model.choosing.choice import AssumedBadRun, Caveat
from ...model.names import setting_words, settings_words, spoken
from ...stats.intervals import Interval
from ...study.study import Aim, Study
from .. import digits, wording

MARKS = {"meets": "✓", "fails": "✗", "unsure": "?"}


def bare(study: Study, measure: str, value: float, precision: float = 0) -> str:
    """Without its unit, unless that is a percent sign."""
    if study.is_share(measure):
        return digits.number(100 * value, min(100 * precision, 10)) + "%"
    return digits.number(value, precision)


def level(study: Study, measure: str, value: float, precision: float = 0) -> str:
    return wording.amount(study, bare(study, measure, value, precision), measure)


def precision_of(interval: Interval) -> float:
    """A manager needs a digit less than an analyst, but never fewer than two."""
    return min(3 * interval.half_width, abs(interval.estimate) or interval.half_width)


def limits(study: Study, measure: str, interval: Interval) -> str:
    return " to ".join(bare(study, measure, x, precision_of(interval)) for x in (interval.low, interval.high))


def with_range(study: Study, measure: str, interval: Interval, *, unit: bool = True) -> str:
    centre = (level if unit else bare)(study, measure, interval.estimate, precision_of(interval))
    return f"{centre} ({limits(study, measure, interval)})" if interval.half_width else centre


def as_typed(study: Study, measure: str, value: float, *, difference: bool = False) -> str:
    scale, unit = (100, "%") if study.is_share(measure) else (1, study.unit(measure))
    return digits.with_unit(digits.as_typed(scale * value), unit, difference=difference)


def gap(study: Study, measure: str, size: float, precision: float) -> str:
    scale, unit = (100, "%") if study.is_share(measure) else (1, study.unit(measure))
    return digits.with_unit(digits.number(scale * abs(size), scale * precision), unit, difference=True)


def caution(study: Study, found: Caveat) -> str:
    scenarios = listing((name(study, x) for x in found.scenarios), most=3)
    if not isinstance(found, AssumedBadRun):
        return str(replace(found, scenarios=(scenarios,)))
    assumed = level(study, found.measure, found.assumed, abs(found.assumed - found.seen))
    return (
        f"Every run of {scenarios} gave {as_typed(study, found.measure, found.seen)} for "
        f"{study.label(found.measure)}. This assumes that a bad run "
        f"would give about {assumed} at worst."
    )


def standard(study: Study, target: Target) -> str:
    sides = (("at least", target.at_least), ("at most", target.at_most))
    return " and ".join(f"{side} {as_typed(study, target.measure, x)}" for side, x in sides if x is not None)


def name(study: Study, scenario: str, aim: Aim | None = None) -> str:
    return spoken(study.data, scenario, aim.conditions if aim else ())


def names(study: Study, scenarios: Sequence[str], aim: Aim | None = None) -> str:
    return wording.rivals([name(study, x, aim) for x in scenarios])


def conditions(aim: Aim, keys: Sequence[tuple[str, ...]]) -> str:
    """Such as “14 or 16 arrivals per hour”."""
    if len(aim.conditions) > 1 or len(keys) == 1:
        return listing((settings_words(zip(aim.conditions, key, strict=True)) for key in keys), last="or")
    last = setting_words(aim.conditions[0], keys[-1][0])
    values = listing((key[0] for key in keys), most=8, last="or")
    factor = last.removesuffix(keys[-1][0])
    return f"{values} {last.partition(' ')[2]}" if factor == last else factor + values


def question(study: Study, aim: Aim) -> str:
    standards = listing(f"{study.label(x.measure)} {standard(study, x)}" for x in aim.targets)
    within = f", with {standards}" if standards else ""
    if aim.kind == "cheapest" and aim.cost:
        cost = study.label(aim.cost) if aim.cost in study.data.measures else aim.cost.replace("_", " ")
        return f"How low can {cost} go{within}?"
    if aim.kind == "cheapest":
        return f"Which {'is the cheapest with' if study.settings.costs else 'has'} {standards}?"
    if aim.kind == "helps":
        return (
            f"Does a change from {name(study, study.baseline, aim)} improve {study.label(aim.goal)}{within}?"
        )
    end = "lowest" if study.best_of(aim.goal) == "min" else "highest"
    return f"Which has the {end} {study.label(aim.goal)}{within}?"
