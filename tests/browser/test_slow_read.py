"""A read that is still under way when the analyst does something else."""

import os
import sys

import pytest

from benchmarks.serving import serving
from tests.helpers import ROOT

BATCHES = ROOT / "tests" / "data" / "batches"
# The server, with reads that wait for as long as a file is there.
HELD_UP = """
import os, runpy, time
from analysis.readers import file_readings

def read_file(*arguments, read=file_readings.read_file):
    while os.path.exists(os.environ["GATE"]):
        time.sleep(0.02)
    return read(*arguments)

file_readings.read_file = read_file
runpy.run_module("streamlit", run_name="__main__")
"""


@pytest.fixture(scope="module")
def gate(tmp_path_factory):
    return tmp_path_factory.mktemp("slow") / "gate"


@pytest.fixture(scope="module")
def address(browser, gate):
    command = [sys.executable, "-c", HELD_UP, "run", "app.py"]
    with serving(command, environment=os.environ | {"GATE": str(gate)}) as (address, _):
        yield address


@pytest.fixture
def adding(visitor, gate):
    """Ten runs of each scenario are loaded, and ten more are being read."""
    visitor.visit().upload(*sorted((BATCHES / "first").iterdir()))
    visitor.click("Add to what is loaded, instead of replacing it")
    gate.touch()
    visitor.page.locator("input[type=file]").set_input_files(sorted((BATCHES / "grown").iterdir()))
    visitor.page.get_by_text("Reading file 1 of 2").first.wait_for()
    yield visitor
    gate.unlink(missing_ok=True)


def meanwhile(visitor, gate, act):
    with visitor.runs.awaiting_one():
        act(visitor.page)
    visitor.runs.wait_until_begun()
    gate.unlink()
    return visitor


@pytest.mark.parametrize(
    "act",
    [lambda page: page.get_by_text("Choose a whole folder").click(), lambda page: page.reload()],
    ids=["click", "refresh"],
)
def test_the_read_finishes(adding, gate, act):
    meanwhile(adding, gate, act).sees("Added 10 runs each to fast and slow, which now have 20.")
    assert "another tab" not in adding.main.inner_text()


def test_another_page_waits_for_it(adding, gate):
    meanwhile(adding, gate, lambda page: page.get_by_role("link", name="Estimate", exact=True).first.click())
    adding.page.get_by_role("row", name="slow 20 7.99").wait_for()


def test_other_data_cancels_it_in_so_many_words(adding, gate, address):
    def open_example(page):
        page.goto(f"{address}/?example=kitchen")
        page.get_by_text("Reading file 1 of 2").first.wait_for()

    meanwhile(adding, gate, open_example).sees("The reading of your files was cancelled").sees("kitchen")
