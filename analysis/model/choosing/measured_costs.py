"""A cost that is a measure of the runs. Its averages set the order, but may be close or have changed."""

from dataclasses import replace

import numpy as np

from ...stats.inputs import alpha_of
from ..experiment import Experiment
from ..long_runs import comparable
from .choice import Choice, CloseCosts
from .doubting import contradictions
from .judging import judgement_of
from .question import Asked


def with_costs_checked(data: Experiment, question: Asked, choice: Choice, look: int) -> Choice:
    cost, alpha = question.costs, alpha_of(choice.confidence)
    if question.kind != "cheapest" or not isinstance(cost, str) or cost in data.numeric_factors:
        return choice
    samples = comparable(data, cost)
    names = [name for name in choice.costs if name in samples]
    if not any(np.ptp(samples[name].to_numpy()) for name in names):
        return choice
    lowest = Asked(kind="best", goal=cost, best="min", paired=question.paired)
    meeting = [name for name in names if choice.status[name] == "meets"]
    if choice.pick in meeting and meeting[1:]:
        found = judgement_of(data, lowest, meeting, alpha, look)
        if close := tuple(x for x in (meeting[i] for i in found.candidates.tolist()) if x != choice.pick):
            choice = replace(choice, cautions=(*choice.cautions, CloseCosts(close)))
    if data.last_round == 1:
        return choice
    ranged = replace(lowest, kind="cheapest", costs=cost)  # for the ranges alone, with no pairs
    changed = contradictions(data, judgement_of(data, ranged, names, alpha, look))
    return choice.withheld(tuple(dict.fromkeys([*choice.withheld_for, *changed])))
