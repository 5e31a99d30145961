"""A choice in a manager's words: a headline, and its grounds."""

from ...messages import listing
from ...model.choosing.choice import Choice, Status
from ...model.choosing.question import option_of
from ...study.study import Aim, Study
from ..best.advice import next_runs
from . import phrases

_LONGEST_HEADLINE = 100
_STATUSES: tuple[Status, ...] = ("fails", "unsure", "meets")
_VERBS = {"meets": "meets", "fails": "misses", "unsure": "may or may not meet"}


def verdict(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    if aim.conditions:
        return _by_condition(study, aim, choice)
    if not choice.candidates and aim.kind != "helps":
        return _none_qualifies(study, aim, choice)
    return {"cheapest": _cheapest, "helps": _helps, "best": _best}[aim.kind](study, aim, choice)


def _targets(aim: Aim) -> str:
    return "the targets" if aim.targets[1:] else "the target"


def _result(study: Study, choice: Choice, measure: str, scenario: str) -> str:
    return f"{study.label(measure)} is {phrases.with_range(study, measure, choice.ranges[measure][scenario])}"


def _on_targets(choice: Choice, scenario: str) -> Status:
    """Whatever its standing on the goal."""
    return min((own[scenario] for own in choice.labels.values()), key=_STATUSES.index, default="meets")


def _against_target(study: Study, aim: Aim, choice: Choice, scenario: str) -> str:
    """On the target that decides its standing."""
    status = _on_targets(choice, scenario)
    measure = next(name for name, own in choice.labels.items() if own[scenario] == status)
    wanted = " and ".join(phrases.standard(study, x) for x in aim.targets if x.measure == measure)
    return (
        f"With {phrases.name(study, scenario)}, {_result(study, choice, measure, scenario)}, which "
        f"{_VERBS[status]} the target of {wanted}."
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
    if close := choice.may_cost_less:
        also = f"So {'do' if close[1:] else 'does'} {phrases.names(study, close)}"
        return f"Use {phrases.name(study, pick)}.", f"{detail} {also}, and which costs less is not yet known."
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
    return phrases.as_typed(study, aim.goal, zone, difference=True) if zone else ""


def _levels(study: Study, aim: Aim, choice: Choice, scenario: str, other: str | None) -> str:
    words = f"With {phrases.name(study, scenario)}, {_result(study, choice, aim.goal, scenario)}"
    if other is None:
        return f"{words}."
    interval = choice.ranges[aim.goal][other]
    if choice.on_shared_runs:
        lead = (
            choice.gains[scenario].estimate
            if choice.gains
            else choice.behind[other] - choice.behind[scenario]
        )
        size, side = phrases.gap(study, aim.goal, lead, abs(lead)), "worse" if lead > 0 else "better"
        how = f"{size} {side}" if lead else "level with it"
        return f"{words}. On the runs that they share, {phrases.name(study, other)} is {how}."
    value = phrases.level(study, aim.goal, interval.estimate, phrases.precision_of(interval))
    return f"{words}, against {value} with {phrases.name(study, other)}."


def _helps(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    assert choice.baseline is not None
    base, zone = choice.baseline, _zone(study, aim)
    changes = [x for x in (choice.pick, *choice.candidates) if x != base and x in choice.gains]
    others = [x for x in choice.gains if x != base]
    nearest = max(others, key=lambda x: (_on_targets(choice, x) != "fails", choice.gains[x].estimate))
    change = next(filter(None, changes), nearest)
    helps, within, said = choice.helps[change], _on_targets(choice, change), phrases.name(study, change)
    enough, matters = (" enough", f"; {zone} is what matters") if zone else ("", "")
    detail = f"{_levels(study, aim, choice, change, base)} {_gain(study, aim, choice, change)}{matters}."
    if aim.targets and (within, _on_targets(choice, base)) != ("meets", "meets"):
        detail += f" {_against_target(study, aim, choice, change)}"
        if (today := _on_targets(choice, base)) != within or today == "fails":
            detail += f" {phrases.name(study, base)} {_VERBS[today]} {_targets(aim)}."
    if choice.pick:
        return (
            f"Yes: change to {said}." if choice.pick == change else f"No: keep {phrases.name(study, base)}.",
            detail,
        )
    if within == "fails":
        return f"No: {said} misses {_targets(aim)}.", detail
    if helps == "fails":
        though = f", though it meets {_targets(aim)}" if within == "meets" else ""
        return f"No: {said} does not help{enough}{though}.", detail
    if helps == "meets":
        return f"{said} helps, but it is not yet known whether it meets {_targets(aim)}.", detail
    return f"It is not yet known whether {said} helps{enough}.", detail


def _gain(study: Study, aim: Aim, choice: Choice, change: str) -> str:
    gain = choice.gains[change]
    low, high = (phrases.gap(study, aim.goal, x, 3 * gain.half_width) for x in (gain.low, gain.high))
    if choice.helps[change] == "meets":
        return f"The gain is {low} to {high}"
    if choice.helps[change] == "fails":
        return f"The gain is {high} at most" if gain.high > 0 else "That is no gain"
    ends = (f"a {'loss' if x < 0 else 'gain'} of {size}" for x, size in ((gain.low, low), (gain.high, high)))
    return f"That is anything from {' to '.join(ends)}"


def _best(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    pick, base, zone, open_ = choice.pick, study.baseline, _zone(study, aim), choice.candidates
    if pick is None and len(open_) == 1:
        headline = f"It is not yet known whether {phrases.name(study, open_[0])} will do."
        return headline, _against_target(study, aim, choice, open_[0])
    if pick is None:
        detail = _levels(study, aim, choice, *open_[:2])
        if choice.behind[open_[0]] == choice.behind[open_[1]]:
            detail = f"They are level so far. {detail}"
        if _on_targets(choice, open_[0]) == "unsure":
            detail += f" {phrases.name(study, open_[0])} may or may not meet {_targets(aim)}."
        return f"Too close to call between {phrases.names(study, open_)}.", detail
    rivals = [x for x in choice.behind if x != pick and choice.status[x] != "fails"]
    levels = _levels(study, aim, choice, pick, base if base in rivals else next(iter(rivals), None))
    among = f" that meets {_targets(aim)}" if aim.targets else ""
    by = "" if open_ == (pick,) and choice.safe == (pick,) else f" by more than {zone}"
    detail, said = f"{levels} No other option{among} does better{by}.", phrases.name(study, pick)
    if pick == base and open_ != (base,):
        return f"No difference that matters: keep {said}.", detail
    if pick != base and base in choice.safe:
        return f"No difference that matters: choose {said}, or keep {phrases.name(study, base)}.", detail
    return f"{'Keep' if pick == base else 'Choose'} {said}.", detail


def _by_condition(study: Study, aim: Aim, choice: Choice) -> tuple[str, str]:
    picks: dict[str, list[tuple[str, ...]]] = {}
    unknown: list[tuple[str, ...]] = []
    none: list[tuple[str, ...]] = []
    for key, part in choice.by_condition.items():
        if part.pick:
            picks.setdefault(phrases.name(study, part.pick, aim), []).append(key)
        else:
            (unknown if part.candidates else none).append(key)
    verb, factors = "Use" if aim.kind == "cheapest" else "Choose", listing(aim.conditions)
    enough = "both helps and meets" if aim.kind == "helps" else "meets"
    rest = [f"At {phrases.conditions(aim, none)}, nothing {enough} {_targets(aim)}."] if none else []
    rest += [f"At {phrases.conditions(aim, unknown)}, it is not yet known."] if unknown else []
    lesser = [key for key, part in choice.by_condition.items() if part.pick and any(part.more_runs.values())]
    less = [f"Less may do at {phrases.conditions(aim, lesser)}; that is not yet known."] if lesser else []
    if not picks:
        headline = (
            "It is not yet known what to choose." if unknown else f"None of these {enough} {_targets(aim)}."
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
        rest = [headline, *rest] if len(headline) < 220 else rest
        headline = f"The choice depends on {factors}."
    return headline, " ".join([*rest, _for_all(study, aim, choice), *less])


def _for_all(study: Study, aim: Aim, choice: Choice) -> str:
    safe: dict[object, list[str]] = {}
    for name, status in choice.status.items() if aim.kind == "cheapest" else ():
        if status == "meets":
            safe.setdefault(option_of(study.data, name, aim.conditions), []).append(name)
    always = [own for own in safe.values() if len(own) == len(choice.by_condition)]
    if not always:
        return "No one choice is shown to hold under every condition."
    cheapest = min(always, key=lambda own: sum(choice.costs[name] for name in own))[0]
    return f"One choice meets {_targets(aim)} under every condition: {phrases.name(study, cheapest, aim)}."


def next_step(study: Study, aim: Aim, choice: Choice) -> str:
    parts = choice.parts
    if any(choice.more_runs.values()):
        why = "To see whether less would do, run" if all(part.pick for part in parts) else "Run"
        close = "unsure" in choice.helps.values() or any(x.candidates[1:] and x.kind == "best" for x in parts)
        lax = close and not _zone(study, aim)
        other = " Or agree on the smallest difference that would matter." if lax else ""
        return f"{why} {next_runs(study, choice.more_runs)}.{other}"
    if not any(part.candidates for part in parts):
        if any(_on_targets(choice, name) == "meets" for name in choice.gains):
            return f"If meeting {_targets(aim)} is reason enough to change, ask which is best instead."
        return f"Try other options, or ease {_targets(aim)}."
    if choice.may_cost_less:
        return (
            "The choice meets the targets as it stands. Only more runs would show whether another costs less."
        )
    if all(part.pick or not part.candidates for part in parts):
        return "No more runs are needed to choose."
    if study.batched(aim.measures[0]):
        return "Make the runs longer, or make several of each."
    return "Agree on the smallest difference that would matter. No number of runs separates a tie."
