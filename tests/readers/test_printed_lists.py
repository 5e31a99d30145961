import numpy as np
import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of

WAITS, COSTS = np.random.default_rng(2).uniform(1, 9, size=(2, 30)).round(4)


@pytest.mark.parametrize("shown", [str, repr, list, np.ndarray.tolist])
@pytest.mark.parametrize("mark", [": ", " = ", ":\n", " "])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_printed_list_has_a_value_a_run(read, shown, mark, newline):
    text = f"Alpha: 0.05\n--- Lists ---\nWait{mark}{shown(WAITS)}\nCost{mark}{shown(COSTS)}\n"
    data = read(f"{text}Mean wait: 4.9\nInterval: [4.1, 5.7]\n".replace("\n", newline))
    assert data.measures == ["Wait", "Cost"]
    assert data.per_run("Cost").tolist() == COSTS.tolist()


def test_a_list_may_be_of_one_run(write):
    path = write(f"Waits: {WAITS}\n")
    (asked,) = analysis.read(path).questions
    assert analysis.read(path, **asked.answers[1].options).per_run("Waits") == pytest.approx([WAITS.mean()])


def test_lists_may_be_scenarios(write):
    path = write(f"fifo: {WAITS}\nlifo: {COSTS}\n")
    (asked,) = analysis.read(path, rows_are="runs").questions
    assert values_of(analysis.read(path, **asked.answers[1].options))["lifo"] == COSTS.tolist()


def test_headings_say_whose_list_it_is(read):
    data = read(f"Scenario: A\nwait: {WAITS}\nScenario: B\nwait: {COSTS[:9]}\n")
    assert values_of(data) == {"A": WAITS.tolist(), "B": COSTS[:9].tolist()}
    data = read(f"Run 1\nwait: {WAITS}\nRun 2\nwait: {COSTS}\n")
    assert data.per_run("wait") == pytest.approx([WAITS.mean(), COSTS.mean()])


@pytest.mark.parametrize("heading", ["Run {n}\n", ""])
def test_lists_among_the_results_of_each_run_are_passed_over(read, heading):
    data = read("".join(f"{heading.format(n=n)}wait: {WAITS[n]}\nbusy: {COSTS}\n" for n in (1, 2, 3)))
    assert values_of(data) == {data.scenarios[0]: WAITS[1:4].tolist()}
    assert "not read" in " ".join(data.notes)


def test_a_list_above_a_table_is_a_title(read):
    assert read("rates: [1 2 3 4 5]\nrun,wait\n1,2.5\n2,3.5\n").per_run("wait").tolist() == [2.5, 3.5]


@pytest.mark.parametrize(
    ("text", "said"),
    [(f"wait: {np.arange(2000.0)}\n", "most of its values"), (f"wait: {WAITS}\nwait: {COSTS}\n", "several")],
)
def test_lists_that_cannot_be_placed_are_refused(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)
