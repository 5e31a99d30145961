"""Runs that look like summaries, settings that look like runs, and seeds that look like settings."""

import numpy as np
import pytest

NOISE = np.random.default_rng(2).uniform(1, 9, 40).round(3)


@pytest.mark.parametrize("name", ["experiment", "sim_level", "id"])
def test_three_levels_under_each_scenario_may_be_a_setting(read, name):
    rows = [
        f"{policy},{level},{NOISE[3 * n + level]}" for n, policy in enumerate("abcd") for level in (1, 2, 3)
    ]
    content = "\n".join([f"policy,{name},wait", *rows]) + "\n"
    (asked,) = read(content).questions
    readings = [read(content, **answer.options) for answer in asked.answers if "averages" not in answer.label]
    assert len(readings[0].scenarios) == 4
    assert 12 in [len(x.scenarios) for x in readings]


@pytest.mark.parametrize(
    "content",
    ["wait\n2.1\n2.9\n2.4\n2.6\n2.5\n2.5\n", "lost,late\n1,4\n3,2\n2,3\n0,5\n4,1\n2,3\n"],
)
def test_a_last_run_may_equal_the_mean_by_chance(read, content):
    data = read(content)
    assert len(data.runs) == 6
    assert any("may be chance" in str(note) for note in data.warnings)


@pytest.mark.parametrize("last", ["2.52", "12.6"], ids=["more digits than the runs", "their sum"])
def test_a_last_row_that_chance_would_not_give_is_a_summary(read, last):
    assert len(read(f"wait\n2.1\n2.9\n2.4\n2.6\n2.6\n{last}\n").runs) == 5


def experiment(name, values, repeats=1):
    settings = [(size, value) for size in (10, 20) for value in values for _ in range(repeats)]
    rows = [f"{run},{size},{value},50,{NOISE[run]}" for run, (size, value) in enumerate(settings, 1)]
    return "\n".join([f"[run number],size,{name},[step],count turtles", *rows]) + "\n"


@pytest.mark.parametrize(
    ("name", "values", "scenarios"),
    [
        ("my-seed", [7, 11, 42], [2, 6]),
        ("zufall", [81726354, 9182731, 55102937], [2, 6]),
        ("zufall", range(1, 7), [12, 2]),
    ],
)
def test_a_netlogo_seed_under_another_name_is_asked_about(read, name, values, scenarios):
    data = read(experiment(name, values))
    (asked,) = data.questions
    answered = [read(experiment(name, values), **answer.options) for answer in asked.answers]
    assert [len(x.scenarios) for x in (data, *answered)] == [scenarios[0], *scenarios]
    assert not any(x.questions for x in answered)


@pytest.mark.parametrize(
    "content", [experiment("wolves", range(1, 7), 2), experiment("run-length", [50, 100])]
)
def test_plain_netlogo_settings_are_not(read, content):
    assert not read(content).questions


def with_first_label(label):
    rows = [f"{name},{run},{NOISE[run]}" for name in ("Old way", "New") for run in range(1, 5)]
    return "\n".join(["scenario,run,wait", *rows]).replace("Old way", label, 1) + "\n"


def test_colour_codes_make_no_scenario(read):
    assert list(read(with_first_label("\x1b[32mOld way\x1b[0m")).scenarios) == ["Old way", "New"]


@pytest.mark.parametrize("label", ["Old way (rerun)", "<b>Old way</b>"])
def test_a_label_with_an_addition_in_one_row_is_asked_about(read, label):
    (asked,) = read(with_first_label(label)).questions
    assert [len(read(with_first_label(label), **x.options).scenarios) for x in asked.answers] == [3, 2]
