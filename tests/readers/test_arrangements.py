"""Whatever the columns, the files and the rows stand for, the reading is right or can be made so."""

import numpy as np
import pytest

import analysis
from tests.readers.invented_uploads import Upload, uploads
from tests.readers.outcomes import answers_needed, attempt, fits

STATIONS = ["Gate", "Desk", "Lounge"]


@pytest.mark.parametrize("upload", uploads()[::61], ids=lambda x: "-".join(map(str, vars(x).values())))
def test_an_upload_is_right_within_three_answers(upload, tmp_path):
    assert answers_needed(upload.write(tmp_path), upload.case()) is not None


def test_columns_numbered_like_seeds_are_runs_and_are_asked_about(tmp_path):
    upload = Upload("runs", "scenarios", "steps", "seeded", "words", "named", folders=True)
    data = analysis.read(upload.write(tmp_path))
    assert fits(data, upload.case())
    assert data.questions


@pytest.mark.parametrize("columns, files", [("scenarios", "measures"), ("measures", "scenarios")])
@pytest.mark.parametrize("folders", [False, True])
def test_telling_names_are_right_at_once(columns, files, folders, tmp_path):
    upload = Upload(columns, files, "runs", "telling", "telling", "named", folders)
    assert fits(attempt(upload.write(tmp_path), {}), upload.case())


def write_runs(folder, header, rows):
    noise = np.random.default_rng(2)
    for run in range(4):
        lines = [f"{row.format(run=run)},{noise.uniform(4, 9):.3f}" for row in rows]
        (folder / f"run-{run}.csv").write_text("\n".join([header, *lines]))
    return folder


LAYOUTS = {
    "long": ("time,{},metric,value", [f"{t},{x},{m}" for t in range(9) for x in STATIONS for m in "LW"]),
    "long, with the run": (
        "run,time,{},metric,value",
        [f"{{run}},{t},{x},{m}" for t in range(9) for x in STATIONS for m in "LW"],
    ),
    "in turns": ("time,{},wait", [f"{t},{x}" for t in range(9) for x in STATIONS]),
    "in blocks": ("time,{},wait", [f"{t},{x}" for x in STATIONS for t in range(9)]),
    "no clock": ("run,{},wait", [f"{{run}},{x}" for x in STATIONS]),
    "no clock or run": ("{},metric,value", [f"{x},{m}" for x in STATIONS for m in "LW"]),
    "a row each": ("{},wait", STATIONS),
}


@pytest.mark.parametrize("name", ["center", "sede"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_words_inside_each_run_may_be_its_parts_or_scenarios(layout, name, tmp_path):
    header, rows = LAYOUTS[layout]
    folder = write_runs(tmp_path, header.format(name), rows)
    found = level = [analysis.read(folder)]
    for _ in range(2):
        level = [attempt(folder, x.options) for data in level for q in data.questions for x in q.answers]
        found = found + level
    sizes = {(len(x.scenarios), len(x.runs), len(x.measures) > 2) for x in found if hasattr(x, "runs")}
    assert {(1, 4, True), (3, 12, False)} <= sizes


def test_a_column_named_like_a_setting_is_not_asked_about(tmp_path):
    header, rows = LAYOUTS["long"]
    data = analysis.read(write_runs(tmp_path, header.format("policy"), rows))
    assert (len(data.scenarios), data.questions) == (3, ())
