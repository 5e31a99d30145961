import random

import pandas as pd
import pytest
from pytest import approx

import analysis
from analysis import InputError
from analysis.findings.estimate.averages import estimate_table
from analysis.study.study import Study
from tests.helpers import values_of
from tests.readers.layouts import LAYOUTS, MADE_BY_TOOLS


@pytest.mark.parametrize("layout", LAYOUTS)
def test_is_recognised_by_content_and_read(layout, write):
    content, measure, expected = LAYOUTS[layout]
    assert values_of(analysis.read(write(content, "results.bin")), measure) == expected


def test_a_ksl_counter_has_its_value_under_count(read):
    assert values_of(read(LAYOUTS["ksl report"][0]), "Lost") == {"Base": [3, 4]}


def test_run_numbers_across_scenarios_are_not_pairs(read):
    assert not read(LAYOUTS["netlogo final"][0]).labels_match
    assert read(LAYOUTS["mesa"][0]).labels_match


def test_output_of_ciw_itself():
    path = MADE_BY_TOOLS / "ciw-records.csv"
    expected = pd.read_csv(path).query("node == 2").groupby("trial")["waiting_time"].mean()
    assert analysis.read(path).per_run("node 2 waiting_time") == approx(expected.to_numpy())


def test_output_of_mesa_itself_is_not_weighted_by_its_agents():
    path = MADE_BY_TOOLS / "mesa-agents.csv"
    steps = pd.read_csv(path).groupby(["agents", "chance", "RunId", "Step"])["total"].first()
    experiment = analysis.read(path)
    assert experiment.scenarios[:2] == ["agents=2, chance=0.3", "agents=2, chance=0.6"]
    assert experiment.measures == ["total"]
    assert experiment.series["total"].traces[experiment.runs[0]].values.tolist() == steps[2, 0.3, 0].tolist()
    assert experiment.labels_match
    assert experiment.per_run("total") == approx(steps.groupby(level=[0, 1, 2]).last().to_numpy())


def mutated(content, dice):
    start = dice.randrange(len(content))
    end = start + dice.choice([1, 1, 2, 8, 40])
    lines = content.splitlines(keepends=True)
    junk = dice.choice(
        [
            b'"',
            b",",
            b"\t",
            b"\n",
            b"\x00",
            b"\xff",
            b"-",
            b"1e999",
            b"NA",
            b" ",
            b"9" * 30,
            dice.randbytes(4),
        ]
    )
    return dice.choice(
        [
            content[:start],
            content[:start] + content[end:],
            content[:start] + junk + content[start:],
            content[:start] + junk + content[start + len(junk) :],
            content[:end] + content[start:],
            b"".join(dice.sample(lines, len(lines))),
            b"".join(line for line in lines if dice.random() < 0.8),
        ]
    )


@pytest.mark.parametrize("layout", LAYOUTS)
def test_damage_ends_in_a_result_or_an_input_error(layout, write):
    content = write(LAYOUTS[layout][0]).read_bytes()
    dice = random.Random(layout)
    # Each workbook starts a process.
    for _ in range(12 if layout in ("xlsx", "xls", "ods", "anylogic") else 60):
        damaged = content
        for _ in range(dice.randint(1, 3)):
            damaged = mutated(damaged or content, dice)
        try:
            experiment = analysis.read(write(damaged))
        except InputError as refusal:
            assert str(refusal).endswith(".")
        else:
            assert all(isinstance(note, str) for note in experiment.notes)
            assert estimate_table(Study(experiment), experiment.measures).csv()
