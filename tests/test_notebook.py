"""Results as small tables, and their charts."""

import re
import subprocess
import sys
from html import unescape

import numpy as np
import plotly.graph_objects as go
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis.model.series import Run
from tests.helpers import ROOT

MEASURE, TAGGED = "<i>wait</i>", "<script>x</script>"


def experiment(scenarios):
    names = [TAGGED, *(f"s{x}" for x in range(1, scenarios))]
    runs = tuple(Run(name, x) for name in names for x in range(1, 11))
    values = np.random.default_rng(0).normal(np.repeat(5.0 * np.arange(scenarios), 10))
    return analysis.Experiment(runs, {MEASURE: values})


RESULTS = {
    "experiment": lambda data: data,
    "family": lambda data: analysis.compare_many(data.samples(MEASURE)),
    "best": lambda data: analysis.mcb(data.samples(MEASURE), best="min"),
    "choice": lambda data: analysis.choose(
        data, goal=MEASURE, best="min", targets=[analysis.Target(MEASURE, at_most=2)]
    ),
}


def cells_of(result):
    rows = re.findall("<tr>(.*?)</tr>", result._repr_html_())[1:]
    return [[unescape(x) for x in re.findall("<td>(.*?)</td>", row)] for row in rows]


@pytest.mark.parametrize("kind", RESULTS)
def test_names_stay_text_and_sizes_stay_small(kind):
    few, many = (RESULTS[kind](experiment(x)) for x in (3, 300))
    assert len(cells_of(few)) == 3 and cells_of(few)[0][0].startswith(TAGGED)
    assert len(cells_of(many)) == 20 and "The first 20 of" in many._repr_html_()
    assert len(repr(many)) < 120 and "\n" not in repr(many)
    chart = analysis.plot(many)
    assert isinstance(chart, go.Figure) and len(chart.layout.yaxis.ticktext) == 20
    assert not re.search("<script|<i>", few._repr_html_() + str(chart.to_dict()))


def test_an_interval_shows_its_limits():
    values = [4.1, 5.2, 6.0, 4.7]
    low, high = stats.t.interval(0.9, 3, np.mean(values), stats.sem(values))
    interval = analysis.mean_interval(values, confidence=0.9)
    assert repr(interval) == f"<Interval: 5 ({low:.4g} to {high:.4g}) at 90%>"
    assert cells_of(interval) == [["5", f"{low:.4g}", f"{high:.4g}"]]
    (trace,) = analysis.plot(interval).data
    assert (trace.x[0] - trace.error_x.arrayminus[0], trace.x[0] + trace.error_x.array[0]) == approx(
        (low, high)
    )
    assert len(set(cells_of(analysis.mean_interval(np.add(values, 1e8)))[0])) == 3


def test_a_choice_shows_its_pick_and_its_target():
    choice = RESULTS["choice"](experiment(3))
    assert [row[1:3] for row in cells_of(choice)] == [["pick", "meets"], ["", "fails"], ["", "fails"]]
    assert [shape.x0 for shape in analysis.plot(choice).layout.shapes] == [2]


def test_the_chart_of_an_experiment_has_its_runs():
    data = analysis.example("kitchen")
    dots = analysis.plot(data, measure="average wait (min)").data[0]
    assert sorted(dots.x) == sorted(data.per_run("average wait (min)"))


def test_tables_import_no_plotting():
    code = "import sys, analysis; analysis.example('kitchen')._repr_html_(); print(*sys.modules)"
    printed = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert not {"plotly", "streamlit", "distributed"} & set(printed.stdout.split())
