"""The chart and the scorecard behind a choice."""

from ...answers.brief import other_measures
from ...answers.estimate import run_values
from ...figures.decision import Picture, Point
from ...messages import abridged
from ...model.choosing.choice import Choice
from ...stats.intervals import exactly
from ...study.study import Aim, Study
from .. import digits, wording
from ..section import Table, table_of_rows
from . import phrases

MOST_ROWS, _MOST_CONDITIONS, _MOST_COLUMNS, _LONGEST_NAME = 5, 8, 3, 30


def contenders(study: Study, aim: Aim, choice: Choice) -> list[str]:
    """The pick, those that could take its place, the baseline, and then its nearest rivals."""
    ranges, costs = choice.ranges[aim.measures[0]], choice.costs
    leader = choice.pick or next((x for x in choice.candidates if x in ranges), None)
    sign = -1 if study.best_of(aim.measures[0]) == "max" else 1
    order = sorted(ranges, key=lambda x: (costs.get(x, 0), choice.behind.get(x, sign * ranges[x].estimate)))
    centre = order.index(leader) if leader else len(order) * (len(set(costs.values())) > 1)
    near = sorted(order, key=lambda x: abs(order.index(x) - centre))
    first = [leader, None if aim.kind == "cheapest" else study.baseline, *choice.candidates, *near]
    kept = [name for name in dict.fromkeys(first) if name in ranges][:MOST_ROWS]
    return [name for name in order if name in kept]


def _leaders(study: Study, aim: Aim, choice: Choice) -> dict[tuple[str, ...], str]:
    """For each condition, the pick or else the one that came nearest."""
    found = {}
    for key, part in choice.by_condition.items():
        hopeful = [x for x in part.candidates if x in part.ranges[aim.measures[0]]]
        found[key] = part.pick or next(iter(hopeful), None) or contenders(study, aim, part)[-1]
    return found


def _cost_title(study: Study, aim: Aim, choice: Choice) -> str:
    if len(set(choice.costs.values())) < 2:
        return ""
    return wording.axis_title(study, aim.cost) if aim.cost in study.data.measures else aim.cost or "cost"


def picture_of(study: Study, aim: Aim, choice: Choice) -> Picture:
    measure = aim.targets[0].measure if aim.kind == "cheapest" else aim.goal
    parts = dict(list(choice.by_condition.items())[:_MOST_CONDITIONS]) or {(): choice}
    cost_title, picks = _cost_title(study, aim, choice), {part.pick for part in parts.values()}
    if cost_title:
        shown = [(key, name) for key, part in parts.items() for name in part.ranges[measure]]
    elif aim.conditions:
        shown = list(_leaders(study, aim, choice).items())[:MOST_ROWS]
    else:
        shown = [((), name) for name in contenders(study, aim, choice)]
    points = [
        Point(
            phrases.name(study, name, aim if cost_title else None),
            interval := choice.ranges[measure][name],
            phrases.level(study, measure, interval.estimate, phrases.precision_of(interval)),
            choice.status[name] if aim.targets else "",
            name in picks,
            choice.costs.get(name, 0),
            phrases.conditions(aim, [key]) if key else "",
        )
        for key, name in shown
    ]
    limits = [(x.value, "target") for target in aim.targets for x in target.limits if x.measure == measure]
    return Picture(points, wording.axis_title(study, measure), cost_title, limits, study.is_share(measure))


def picture_of_runs(study: Study, measure: str) -> Picture:
    """With no range, since nothing is claimed: the lowest, the highest, and some between."""
    values = run_values(study, measure) if measure in study.data.measures else {}
    order = sorted(values, key=lambda name: values[name].mean())
    steps = min(len(order), MOST_ROWS + 1)
    kept = {order[place * (len(order) - 1) // max(steps - 1, 1)] for place in range(steps)}
    points = [
        Point(
            phrases.name(study, name),
            exactly(x.mean()),
            phrases.level(study, measure, x.mean(), abs(x.mean()) / 2),
            runs=x,
        )
        for name, x in values.items()
        if name in kept
    ]
    some = f"; {len(points)} of {len(values):,} scenarios" if len(points) < len(values) else ""
    title, percent = wording.axis_title(study, measure), bool(values) and study.is_share(measure)
    return Picture(points, title, percent=percent, dots=f"; faint dots are single runs{some}")


def scorecard_of(study: Study, aim: Aim, choice: Choice) -> Table:
    others = other_measures(study)[
        : max(_MOST_COLUMNS - len(aim.measures) - bool(_cost_title(study, aim, choice)), 0)
    ]
    others = other_measures(study) if study.views.brief.other_measures else others

    def cells(name: str) -> dict[str, str]:
        row = {}
        for measure in aim.measures:
            mark = phrases.MARKS.get(choice.labels.get(measure, {}).get(name, ""), "")
            value = phrases.with_range(study, measure, choice.ranges[measure][name], unit=False)
            row[_heading(study, aim, measure)] = f"{mark} {value}".strip()
        if choice.gains and aim.conditions:
            gain = choice.gains[name].estimate
            row["gain"] = phrases.gap(study, aim.goal, gain, abs(gain)) if gain > 0 else "none"
        elif choice.on_shared_runs:
            behind = choice.behind[name]
            row["behind, on shared runs"] = (
                phrases.gap(study, aim.goal, behind, behind) if behind else "leads"
            )
        for measure in others:
            values = run_values(study, measure).get(name)
            shown = (
                "–" if values is None else phrases.bare(study, measure, values.mean(), abs(values.mean()) / 2)
            )
            row[f"{wording.axis_title(study, measure)}, in these runs"] = shown
        return row

    if aim.conditions:
        leaders = list(_leaders(study, aim, choice).items())[: MOST_ROWS + 1]
        rows = [
            {
                ", ".join(aim.conditions): ", ".join(key),
                "Choice": _standing(study, aim, choice.by_condition[key], name),
            }
            | cells(name)
            for key, name in leaders
        ]
        marked = [place for place, (key, _) in enumerate(leaders) if choice.by_condition[key].pick]
        return table_of_rows("Scorecard", rows, marked=marked)
    cost = _cost_title(study, aim, choice) if aim.cost not in study.data.numeric_factors else ""
    shown = contenders(study, aim, choice)
    said = abridged([phrases.name(study, name) for name in shown], _LONGEST_NAME)
    rows = [
        {"Option": f"★ {words}" if name == choice.pick else words}
        | ({cost: digits.number(choice.costs[name])} if cost else {})
        | cells(name)
        for name, words in zip(shown, said, strict=True)
    ]
    return table_of_rows("Scorecard", rows, marked=[i for i, name in enumerate(shown) if name == choice.pick])


def _heading(study: Study, aim: Aim, measure: str) -> str:
    """It ends in a space, so that no measure's name can be that of another column."""
    wanted = " and ".join(phrases.standard(study, x) for x in aim.targets if x.measure == measure)
    return f"{study.label(measure)}: {wanted} " if wanted else f"{wording.axis_title(study, measure)} "


def _standing(study: Study, aim: Aim, part: Choice, leader: str) -> str:
    if part.pick:
        return f"★ {phrases.name(study, part.pick, aim)}"
    return f"{'perhaps' if part.candidates else 'none, not even'} {phrases.name(study, leader, aim)}"


def key_of(aim: Aim, choice: Choice, shown: int) -> str:
    total = len(choice.by_condition) or len(choice.status)
    parts = [
        "★ the choice" if choice.picks else "",
        "✓ meets, ✗ misses, ? not yet known" if aim.targets else "",
        "(range for the true average)",
        f"{shown} of {total:,}" if shown < total else "",
    ]
    return " · ".join(filter(None, parts))
