"""Whether a reading has the values that independent code found, and the answers that lead to it."""

import numpy as np

import analysis
from analysis import InputError


def fits(data, case):
    """Names are only suggestions unless the case says so, so values are looked for under any."""
    if len(data.scenarios) != case["scenarios"]:
        return False
    return all(
        any(
            len(x) == wanted["n"]
            and np.isclose(x.mean(), wanted["mean"], rtol=1e-7, atol=1e-12)
            and (wanted["sd"] is None or np.isclose(x.std(), wanted["sd"], rtol=1e-6, atol=1e-9))
            for measure in data.measures
            if measure == wanted["measure"] or not case.get("named")
            for x in data.samples(measure).values()
        )
        for wanted in case["expected"]
    )


def attempt(paths, options):
    try:
        return analysis.read(paths, **options)
    except InputError as refusal:
        return refusal


def answers_needed(paths, case, most=3):
    """The fewest answers that lead to the right reading, or None."""
    tried, level = [], [{}]
    for depth in range(most + 1):
        results = [attempt(paths, options) for options in level]
        if any(not isinstance(x, InputError) and fits(x, case) for x in results):
            return depth
        tried += level
        offered = [answer.options for x in results for asked in x.questions for answer in asked.answers]
        level = [x for place, x in enumerate(offered) if x not in tried and x not in offered[:place]]
    return None
