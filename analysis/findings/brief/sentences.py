"""A choice in a manager's words: a headline, and its grounds."""

from ...messages import listing
from ...model.choosing import Choice, option_of
from ...study.study import Aim, Study
from .. import digits, wording
from ..best.advice import next_runs
from . import phrases

_LONGEST_HEADLINE = 100


def verdict(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    if aim.conditions:
        return _by_condition(study, aim, choice)
    if not choice.candidates:
        return _none_qualifies(study, aim, choice)
    return {"cheapest": _cheapest, "helps": _helps, "best": _best}[aim.kind](study, aim, choice)


def _targets(aim: Aim) -> str:
    return "the target" + "s" * (len(aim.targets) > 1)


def _result(study: Study, choice: Choice, measure: str, scenario: str) -> str:
    return f"{study.label(measure)} is {phrases.with_range(study, measure, choice.ranges[measure][scenario])}"


def _against_target(study: Study, aim: Aim, choice: Choice, scenario: str) -> str:
    """On the target that decides its standing."""
    status = choice.status[scenario]
    target = next((x for x in aim.targets if choice.labels[x.measure][scenario] == status), aim.targets[0])
    verb = {"meets": "meets", "fails": "misses", "unsure": "may or may not meet"}[status]
    return (
        f"With {phrases.name(study, scenario)}, {_result(study, choice, target.measure, scenario)}, which "
        f"{verb} the target of {phrases.standard(study, target)}."
    )


def _none_qualifies(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    limit = aim.targets[0].limits[0]
    ranges = choice.ranges[limit.measure]
    closest = max(ranges, key=lambda name: limit.sign * ranges[name].estimate)
    subject = "None of these meets" if len(ranges) > 1 else "It does not meet"
    return f"{subject} {_targets(aim)}.", _against_target(study, aim, choice, closest)


def _cheapest(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    pick, costs = choice.pick, choice.costs
    if pick is None:
        hopeful = next((x for x in choice.candidates if choice.more_runs[x]), choice.candidates[0])
        asked = "whether it" if len(costs) == 1 else "which"
        return f"It is not yet known {asked} meets {_targets(aim)}.", _against_target(
            study, aim, choice, hopeful
        )
    detail = _against_target(study, aim, choice, pick)
    if len(set(costs.values())) == 1:
        meeting = [x for x in choice.candidates if choice.status[x] == "meets"]
        return (
            f"{phrases.names(study, meeting)} {'meet' if meeting[1:] else 'meets'} {_targets(aim)}.",
            detail,
        )
    cheaper = sorted(
        (x for x in costs if costs[x] < costs[pick]), key=lambda x: (choice.status[x] == "unsure", costs[x])
    )
    if not cheaper:
        return f"Use {phrases.name(study, pick)}.", f"{detail} Nothing here costs less."
    rival, own = cheaper[-1], choice.status[cheaper[-1]]
    measure = next(x.measure for x in aim.targets if choice.labels[x.measure][rival] == own)
    interval = choice.ranges[measure][rival]
    value = phrases.level(study, measure, interval.estimate, phrases.precision_of(interval))
    subject = "it" if measure == aim.targets[0].measure else study.label(measure)
    outcome = "misses it" if own == "fails" else "is too close to tell, so that may do too"
    return (
        f"Use {phrases.name(study, pick)}.",
        f"{detail} With {phrases.name(study, rival)} {subject} is {value}, which {outcome}.",
    )


def _zone(study: Study, aim: Aim) -> str:
    zone = study.settings.indifference.get(aim.goal, 0)
    return wording.gap(study, digits.number(zone), aim.goal) if zone else ""


def _levels(study: Study, aim: Aim, choice: Choice, scenario: str, other: str | None) -> str:
    words = f"With {phrases.name(study, scenario)}, {_result(study, choice, aim.goal, scenario)}"
    if other is None:
        return f"{words}."
    interval = choice.ranges[aim.goal][other]
    value = phrases.level(study, aim.goal, interval.estimate, phrases.precision_of(interval))
    return f"{words}, against {value} with {phrases.name(study, other)}."


def _helps(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    base, zone = study.baseline, _zone(study, aim)
    changes = [x for x in choice.candidates if x != base] or [x for x in choice.gains if x != base]
    change = choice.pick if choice.pick in changes else max(changes, key=lambda x: choice.gains[x].estimate)
    gain, levels = choice.gains[change], _levels(study, aim, choice, change, base)
    low, high = (
        wording.gap(study, digits.number(abs(x), 3 * gain.half_width), aim.goal)
        for x in (gain.low, gain.high)
    )
    matters = f"; {zone} is what matters" * bool(zone)
    if choice.pick == change:
        return (
            f"Yes: change to {phrases.name(study, change)}.",
            f"{levels} The gain is {low} to {high}{matters}.",
        )
    if choice.pick == base:
        at_best = f"The gain is {high} at most" if gain.high > 0 else "That is no gain"
        reason = f"{levels} {at_best}{matters}."
        missed = any(labels[change] == "fails" for labels in choice.labels.values())
        return f"No: keep {phrases.name(study, base)}.", _against_target(
            study, aim, choice, change
        ) if missed else reason
    span = " to ".join(
        f"a {'loss' if x < 0 else 'gain'} of {size}" for x, size in ((gain.low, low), (gain.high, high))
    )
    return f"It is not yet known whether {phrases.name(study, change)} helps{' enough' * bool(zone)}.", (
        f"{levels} That is anything from {span}{matters}."
    )


def _best(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    pick, base, zone, open_ = choice.pick, study.baseline, _zone(study, aim), choice.candidates
    among = f" that meets {_targets(aim)}" * bool(aim.targets)
    if pick is None and len(open_) == 1:
        return f"It is not yet known whether {phrases.name(study, open_[0])} will do.", _against_target(
            study, aim, choice, open_[0]
        )
    if pick is None:
        means = [choice.ranges[aim.goal][x].estimate for x in open_[:2] if x in choice.ranges[aim.goal]]
        level = "They are level so far. " if len(set(means)) == 1 else ""
        return f"Too close to call between {phrases.names(study, open_)}.", level + _levels(
            study, aim, choice, *open_[:2]
        )
    rivals = [x for x in _ranked(study, aim, choice) if x != pick and choice.status[x] != "fails"]
    levels = _levels(study, aim, choice, pick, base if base in rivals else next(iter(rivals), None))
    if pick == base and open_ != (base,):
        headline = f"No difference that matters: keep {phrases.name(study, base)}."
        return headline, f"{levels} No other option is better by more than {zone}."
    claim = f"No other option{among} does better" + f" by more than {zone}" * (len(open_) > 1)
    return f"{'Keep' if pick == base else 'Choose'} {phrases.name(study, pick)}.", f"{levels} {claim}."


def _ranked(study: Study, aim: Aim, choice: Choice) -> list[str]:
    ranges = choice.ranges[aim.goal]
    return sorted(ranges, key=lambda name: ranges[name].estimate, reverse=study.best_of(aim.goal) == "max")


def outcome(study: Study, aim: Aim, part: Choice) -> str:
    """Under one condition."""
    return (
        phrases.name(study, part.pick, aim) if part.pick else "not yet known" if part.candidates else "none"
    )


def _by_condition(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    picks: dict[str, list[tuple[str, ...]]] = {}
    for key, part in choice.by_condition.items():
        picks.setdefault(outcome(study, aim, part), []).append(key)
    unknown, none = picks.pop("not yet known", []), picks.pop("none", [])
    verb, factors = "Use" if aim.kind == "cheapest" else "Choose", listing(aim.conditions)
    rest = [f"At {phrases.conditions(aim, none)}, nothing meets {_targets(aim)}."] if none else []
    rest += [f"At {phrases.conditions(aim, unknown)}, it is not yet known."] if unknown else []
    lesser = [key for key, part in choice.by_condition.items() if part.pick and any(part.more_runs.values())]
    less = [f"Less may do at {phrases.conditions(aim, lesser)}; that is not yet known."] if lesser else []
    if not picks:
        headline = (
            "It is not yet known what to choose." if unknown else f"None of these meets {_targets(aim)}."
        )
        return headline, " ".join(rest) if none else "The runs so far settle it under none of the conditions."
    if len(picks) == 1 and not rest:
        return (
            f"{verb} {next(iter(picks))}, whatever the {factors}.",
            " ".join(["The same choice holds under every condition tried.", *less]),
        )
    said = [phrases.conditions(aim, keys) for keys in picks.values()]
    if not aim.conditions[1:]:
        said[1:] = [listing((x for (x,) in keys), last="or") for keys in list(picks.values())[1:]]
    parts = [f"{name} at {condition}" for name, condition in zip(picks, said, strict=True)]
    headline = f"{verb} {'; '.join(parts)}."
    if len(headline) > _LONGEST_HEADLINE:
        headline, rest = f"The choice depends on {factors}.", [headline] * (len(headline) < 220) + rest
    return headline, " ".join([*rest, _for_all(study, aim, choice), *less])


def _for_all(study: Study, aim: Aim, choice: Choice) -> str:
    safe: dict[object, list[str]] = {}
    for name, status in choice.status.items() if aim.kind == "cheapest" else ():
        safe.setdefault(option_of(study.data, name, aim.conditions), []).extend([name] * (status == "meets"))
    always = [own for own in safe.values() if len(own) == len(choice.by_condition)]
    if not always:
        return "No one choice is shown to hold under every condition."
    cheapest = min(always, key=lambda own: sum(choice.costs[name] for name in own))[0]
    return f"One choice meets {_targets(aim)} under every condition: {phrases.name(study, cheapest, aim)}."


def next_step(study: Study, aim: Aim, choice: Choice) -> str:
    parts = list(choice.by_condition.values()) or [choice]
    if any(choice.more_runs.values()):
        why = "To see whether less would do, run" if all(part.pick for part in parts) else "Run"
        lax = aim.kind != "cheapest" and not _zone(study, aim)
        return (
            f"{why} {next_runs(study, choice.more_runs)}."
            + " Or agree on the smallest difference that would matter." * lax
        )
    if not any(part.candidates for part in parts):
        return f"Try other options, or ease {_targets(aim)}."
    if all(part.pick or not part.candidates for part in parts):
        return "No more runs are needed to choose."
    if study.batched(aim.measures[0]):
        return "Make the runs longer, or make several of each."
    return "Agree on the smallest difference that would matter. No number of runs separates a tie."
