import pytest

import analysis
from analysis import finished_runs, replicate
from analysis.model.replicating.planning import seed_of
from tests.model.replicating.models import SCENARIOS, queue


def rounds(data):
    return {name: [data.rounds.get((name, x), 1) for x in own] for name, own in data.replications.items()}


def raising(error, number):
    def model(seed, workers, load):
        if seed == seed_of(0, number):
            raise error
        return queue(seed, workers, load)

    return model


def test_each_call_is_a_round_for_the_scenarios_that_it_runs():
    first = replicate(queue, SCENARIOS, runs=2)
    assert (first.rounds, first.last_round) == ({}, 1)
    second = replicate(queue, SCENARIOS, runs={"few": 1}, onto=first)
    third = replicate(queue, {**SCENARIOS, "new": SCENARIOS["few"]}, runs=1, onto=second)
    assert rounds(third) == {"few": [1, 1, 2, 3], "many": [1, 1, 3], "new": [3]}
    assert replicate(queue, SCENARIOS, runs=0, onto=third).last_round == 3


@pytest.mark.parametrize("stopped_at", [3, 4])
def test_an_interrupted_round_and_its_continuation_are_one_round(stopped_at):
    first = replicate(queue, SCENARIOS, runs=2)
    with pytest.raises(KeyboardInterrupt):
        replicate(raising(KeyboardInterrupt(), stopped_at), SCENARIOS, runs=3, onto=first)
    data = analysis.shape(finished_runs())
    data = replicate(queue, SCENARIOS, runs=data.unfinished, onto=data)
    assert rounds(data) == {"few": [1, 1, 2, 2, 2], "many": [1, 1, 2, 2, 2]}


def test_a_failed_run_stays_in_the_round_that_asked_for_it():
    with pytest.warns(UserWarning, match="failed"):
        data = replicate(raising(KeyError(), 2), SCENARIOS, runs=2)
        data = replicate(raising(KeyError(), 2), SCENARIOS, runs=2, onto=data)
    assert rounds(replicate(queue, SCENARIOS, runs=2, onto=data)) == {
        "few": [1, 1, 2, 3],
        "many": [1, 1, 2, 3],
    }
