"""Every view of every page gives a finding or says what it needs, whatever the data."""

import re

import numpy as np
import pytest

from analysis.examples import EXAMPLES
from tests.helpers import long_table
from tests.pages.driver import PAGES, Dashboard

NOISE = np.random.default_rng(0).normal(size=(60, 8)).round(3)
AWKWARD = {
    "one replication": long_table({"a": [1.5], "b": [2.5]}),
    "one scenario": long_table({"a": NOISE[0]}),
    "constant": long_table({"a": [0, 0, 0], "b": [0, 0, 0]}),
    "constant and apart": long_table({"a": [3, 3, 3], "b": [5, 5, 5], "c": [5, 5, 5]}),
    "identical scenarios": long_table({"a": NOISE[0], "b": NOISE[0]}),
    "unequal counts": long_table({"a": NOISE[0], "b": NOISE[1, :2], "c": [4]}),
    "missing and infinite": long_table({"a": [1, "", 2, "inf"], "b": ["NA", 2, 3.5, 7]}),
    "negative and zero means": long_table({"a": [-1, 1, 0], "b": [-5, -7, -6.5]}),
    "zero or one": long_table({"a": [0, 1, 1, 0, 1], "b": [1, 1, 1, 1, 1]}),
    "many scenarios": long_table({f"s{i}": x for i, x in enumerate(NOISE)}),
    "tiny series": "run,time,wait\n1,0,1\n1,1,2\n1,2,4\n2,0,3\n2,1,5\n3,0,2\n",
    "one run each": "scenario,time,wait\n"
    + "".join(f"{s},{t},{x}\n" for s in "ab" for t, x in enumerate(NOISE.ravel() + ord(s))),
}


def walk(dashboard):
    for page in PAGES:
        for view in dashboard.open(page).views():
            assert any('class="hw-answer' in x.proto.body for x in view.app.get("html")), page
            assert not re.search(r"\bnan\b|\bNone\b(?! of)|\d\.\d{9}", view.text), (page, view.text[:400])


@pytest.mark.parametrize("example", EXAMPLES)
def test_examples(example):
    walk(Dashboard(example))


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_data(case, write):
    dashboard = Dashboard().upload(write(AWKWARD[case]))
    walk(dashboard)
    walk(dashboard.set("Indifference zone", 0.5).set("Confidence level", 50.0))


@pytest.mark.parametrize("page", PAGES)
def test_with_no_data_a_page_offers_the_examples(page):
    assert Dashboard().open(page).click("Tanker port").study.example == "port"
