import json
import random

import pytest

from tests.helpers import values_of


def counts(lists, items):
    draw = random.Random(lists)
    return [[draw.randrange(4) + n for _ in range(items)] for n in range(lists)]


@pytest.mark.parametrize("runs", [4, 16, 30])
def test_each_setting_is_a_scenario_and_its_list_the_runs(runs, read):
    banks, defaults = list(range(10, 170, 10)), counts(16, runs)
    losses = [[1.5 * x for x in own] for own in defaults]
    content = {
        "mean_defaults": [sum(own) / runs for own in defaults],
        "num_banks": banks,
        "defaults": defaults,
        "losses": losses,
        "seeds": list(range(100, 100 + runs)),
        "model": "contagion",
    }
    experiment = read(json.dumps(content))
    assert experiment.measures == ["defaults", "losses"]
    names = [f"num_banks={n}" for n in banks]
    assert values_of(experiment, "defaults") == dict(zip(names, defaults, strict=True))
    assert values_of(experiment, "losses") == dict(zip(names, losses, strict=True))
    assert any("mean_defaults" in note for note in experiment.remarks)


@pytest.mark.parametrize(
    "settings",
    [
        {"rule": ["fifo", "lifo", "random", "shortest"]},
        {"load": [0.9, 0.7, 0.5, 0.3]},
        {"desks": [1, 1, 2, 2], "speed": [5, 9, 5, 9]},
    ],
)
def test_kinds_of_setting_with_lists_of_unequal_length(settings, read):
    lost = [own[n:] for n, own in enumerate(counts(4, 12))]
    experiment = read(json.dumps({"results": {**settings, "lost": lost}}))
    assert experiment.measures == ["lost"]
    assert sorted(values_of(experiment).values()) == sorted(lost)


def test_a_matrix_of_inputs_is_not_the_results(read):
    waits = [1.5, 4.5, 2.5, 6.5, 3.5]
    content = {"stations": ["a", "b"], "routing": [[0, 1], [1, 0]], "results": [{"wait": x} for x in waits]}
    assert values_of(read(json.dumps(content)), "wait") == {"results": waits}


def test_answers_reach_the_other_readings(read):
    content = json.dumps({"served": [30, 40], "wait": [[1, 5, 3], [9, 4, 8]]})
    (question,) = read(content).questions
    answered = [read(content, **answer.options) for answer in question.answers]
    found = [list(values_of(x, "wait").values()) for x in answered]
    assert found == [[[1, 5, 3], [9, 4, 8]], [[3], [7]], [[3, 7]]]
    assert question.text not in [asked.text for x in answered for asked in x.questions]


@pytest.mark.parametrize("beside", [{"seeds": [1, 2, 3]}, {"cost": [5.25, 9.5, 1.75]}])
def test_seeds_and_results_are_not_settings(beside, read):
    experiment = read(json.dumps({**beside, "wait": [[x] * 6 + [x + 2] * 6 for x in (1, 5, 3)]}))
    assert list(values_of(experiment, "wait").values()) == [[2, 6, 4]]
