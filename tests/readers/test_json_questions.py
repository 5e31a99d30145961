import json

import pytest

from tests.helpers import values_of

LOW, HIGH = [1, 3, 2, 5, 1, 4, 2, 6, 3, 1, 3, 5], [9, 7, 5, 8, 6, 9, 4, 7, 8, 5, 7, 9]  # means 3 and 7
AS_RUNS, AS_SCENARIOS = [[3, 7]], [LOW, HIGH]
GUESSES = {
    "numbered keys": ({"2": LOW, "4": HIGH}, AS_SCENARIOS, AS_RUNS),
    "keys from zero": ({"0": {"wait": LOW}, "1": {"wait": HIGH}}, AS_RUNS, AS_SCENARIOS),
    "long inner lists": ([LOW, HIGH], AS_RUNS, AS_SCENARIOS),
    "short inner lists": ([[1, 5, 3], [9, 4, 8]], [[1, 9], [5, 4], [3, 8]], [[1, 5, 3], [9, 4, 8]]),
    "records": ([{"wait": LOW}, {"wait": HIGH}], AS_RUNS, AS_SCENARIOS),
    "named records": ([{"name": "x", "wait": LOW}, {"name": "y", "wait": HIGH}], AS_SCENARIOS, AS_RUNS),
    "records with a setting": ([{"k": 2, "wait": LOW}, {"k": 5, "wait": HIGH}], AS_SCENARIOS, AS_RUNS),
    "outer keys": (
        {"espera": {"x": LOW, "z": HIGH}, "cola": {"x": LOW[::-1], "z": HIGH[::-1]}},
        [LOW, LOW[::-1]],
        AS_SCENARIOS,
    ),
    "unfamiliar names": ({"espera": LOW, "cola": HIGH}, AS_SCENARIOS, [LOW]),
    "one run": ({"run": 1, "wait": LOW}, [[3]], [LOW]),
}


def waits(experiment):
    return list(values_of(experiment, "wait" if "wait" in experiment.measures else None).values())


@pytest.mark.parametrize("name", GUESSES)
def test_a_guess_is_asked_about_and_an_answer_reaches_the_other_reading(name, read):
    content, assumed, other = GUESSES[name]
    experiment = read(json.dumps(content))
    assert waits(experiment) == assumed
    question = experiment.questions[0]
    answered = [read(json.dumps(content), **answer.options) for answer in question.answers]
    assert waits(answered[0]) == assumed
    assert other in [waits(x) for x in answered[1:]]
    assert question.text not in [asked.text for x in answered for asked in x.questions]


@pytest.mark.parametrize(
    "content",
    [
        {"push": LOW, "pull": HIGH},
        {"norte": LOW, "sur": HIGH[:-1]},
        {"A": LOW, "B": HIGH},
        {"2 tills": LOW, "3 tills": HIGH},
        {"baseline": LOW, "faster": HIGH},
        {"x": {"wait": LOW, "cost": HIGH}, "z": {"wait": HIGH, "cost": LOW}},
        [{"run": 1, "wait": LOW}, {"run": 2, "wait": HIGH}],
    ],
)
def test_plain_nesting_raises_no_question(content, read):
    assert not read(json.dumps(content)).questions
