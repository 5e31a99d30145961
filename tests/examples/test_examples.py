import pytest
from pytest import approx

import analysis
from analysis.answers.decision import decision_of
from analysis.examples import EXAMPLES
from analysis.examples.template import template_csv
from analysis.study.opening import example_study


@pytest.mark.parametrize("name", EXAMPLES)
def test_template_reads_back_to_the_same_numbers(name, read):
    original = analysis.example(name)
    again = read(template_csv(original))
    assert (again.runs, again.measures) == (original.runs, original.measures)
    assert not again.warnings
    for measure in original.measures:
        assert again.per_run(measure) == approx(original.per_run(measure))


def test_the_two_best_kitchen_plans_are_too_close_to_separate():
    choice = decision_of(example_study("kitchen")).choice
    assert (len(choice.candidates), choice.pick) == (2, None)


def test_machine_one_is_busy_for_its_share_of_the_load():
    busy = analysis.example("line").per_run("machine 1 state: share of time busy")
    assert busy.mean() == approx(3.2 / 5.2, abs=0.02)


def test_the_port_obeys_littles_law():
    port = analysis.shape(analysis.example("port"), warm_up=100)
    waits, queue = (port.samples(measure)["3 berths"].mean() for measure in port.measures)
    assert queue == approx(2.4 * waits / 24, rel=0.05)
