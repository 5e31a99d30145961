"""Sliders do no heavy work, and nothing remembered is stale."""

import gc
import hashlib
import weakref

import pytest

from analysis.model import experiment
from analysis.readers import file_readings
from analysis.study.keeping import work
from benchmarks import large_files
from tests.pages.driver import PAGES, Dashboard


@pytest.fixture
def large(tmp_path):
    return large_files.observations(tmp_path / "large.csv", scenarios=3, runs=10, each=10_000)


def test_one_changed_cell_changes_the_answer(large):
    dashboard = Dashboard().upload(large).open("estimate")
    before, text = dashboard.study.samples()["speed=2"], dashboard.text
    lines = large.read_text().splitlines()
    start, _, wait = lines[150_007].rpartition(",")
    lines[150_007] = f"{start},{float(wait) + 50_000}"
    large.write_text("\n".join(lines) + "\n")
    assert dashboard.upload(large).open("estimate").text != text
    assert (dashboard.study.samples()["speed=2"] - before).tolist() == pytest.approx([0] * 5 + [5] + [0] * 4)


def test_a_slider_does_not_read_hash_or_reduce(large, monkeypatch):
    dashboard, calls = Dashboard().upload(large), []
    for module, name in ((file_readings, "read_file"), (experiment, "stretch"), (experiment, "reduce")):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *x, real=real, name=name: calls.append(name) or real(*x))
    digest = hashlib.sha256
    monkeypatch.setattr(
        hashlib,
        "sha256",
        lambda x=b"", **more: calls.extend(["hash"] * (len(x) > 10**6)) or digest(x, **more),
    )
    first_visits = 0
    for place, page in enumerate(PAGES):
        for turn, view in enumerate(dashboard.open(page).views()):
            first_visits += len(calls)
            calls.clear()
            view.set("Confidence level", 60.0 + place + turn / 10)
            if view.widgets("Window"):
                view.set("Window", 17)
            assert calls == [], (page, turn)
    assert first_visits > 0


def test_replaced_data_is_freed_once_it_is_beyond_undo(large, write, monkeypatch):
    monkeypatch.setattr(work, "UNDO_BYTES", 10**6)
    dashboard = Dashboard().upload(large)
    for page in PAGES:
        dashboard.open(page)
    old, with_results = weakref.ref(dashboard.study.experiment), weakref.ref(dashboard.study.data)
    dashboard.upload(write("run,wait\n1,2\n2,3\n")).open("brief")
    gc.collect()
    assert with_results() is None
    dashboard.upload(write("run,wait\n1,4\n2,5\n")).open("brief")
    gc.collect()
    assert old() is None


def test_what_is_remembered_is_bounded(read):
    data, worked = read("run,wait\n1,2\n2,3\n"), []
    for key in (0, 0, *range(1, experiment.REMEMBERED_RESULTS + 1), 0):
        data.remember(key, lambda key=key: worked.append(key))
    assert worked.count(0) == 2
