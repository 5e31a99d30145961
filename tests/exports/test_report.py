import csv
import io
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from pytest import approx
from scipy import stats

from analysis.answers.decision import choice_of
from analysis.cli import main
from analysis.exports.script import script_text
from analysis.exports.workbook import tables_of, workbook_bytes
from analysis.readers.files.sources import PASTED, Source, load
from analysis.study.file import study_bytes
from analysis.study.opening import example_study, study_of
from tests.helpers import ROOT, TEXTBOOK, textbook
from tests.studies import AWKWARD_MEASURE, NAMES, awkward_table, worked_study


def single_runs():
    noise = np.random.default_rng(0).normal(size=(2, 2000))
    rows = "".join(f"{'ab'[s]},{t},{x + s}\n" for (s, t), x in np.ndenumerate(noise))
    return study_of([Source("long.csv", f"scenario,time,wait\n{rows}".encode())]).with_settings(
        best={"wait": "min"}
    )


STUDIES = {
    "worked": worked_study,
    "example": lambda: example_study("kitchen"),
    "targets and conditions": lambda: example_study("clinic"),
    "pasted": lambda: study_of([replace(load(TEXTBOOK / "machine.csv"), name=PASTED)]),
    "names": lambda: study_of([Source("a'b.csv", awkward_table().encode())]),
    "single runs": single_runs,
}
# Each table's column of row names, and of the two numbers to compare.
COLUMNS = {
    "Estimates": ("Scenario", "Low", "High"),
    "Comparisons": ("Scenario", "Low", "High"),
    "Difference": ("Comparison", "Low", "High"),
    "The best": ("Scenario", "Minus best of others: low", "High"),
    "Coefficients": ("Term", "Low", "High"),
    "Runs needed": ("Scenario", "Needed, exact", "Conservative"),
}


@pytest.mark.parametrize("name", STUDIES)
def test_the_script_recomputes_the_report(name, write, tmp_path):
    study = STUDIES[name]()
    for source in study.sources:
        write(source.content, source.name)
    script, environment = write(script_text(study), "check.py"), os.environ | {"PYTHONPATH": str(ROOT)}
    printed = subprocess.run(
        [sys.executable, script], cwd=tmp_path, env=environment, capture_output=True, check=True
    )
    found = {
        (table, row): (float(low), float(high))
        for table, row, _, low, high in list(csv.reader(io.StringIO(printed.stdout.decode())))[1:]
    }
    ranges = choice_of(study, study.aim).ranges if study.aim and not study.data.questions else {}
    reported = {(f"Brief: {m}", row): (x.low, x.high) for m, own in ranges.items() for row, x in own.items()}
    for title, table in tables_of(study).items():
        for cells in table.rows() if title in COLUMNS else ():
            row = dict(zip(table.columns, cells, strict=True))
            label, *numbers = (row[column] for column in COLUMNS[title])
            if row.get("Measure", study.measure) == study.measure and None not in numbers:
                reported[title, label] = tuple(numbers)
    assert len(reported) >= 3
    assert {key: found[key] for key in reported} == {key: approx(x, rel=1e-12) for key, x in reported.items()}


def test_the_workbook_has_full_precision():
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(study_of([load(TEXTBOOK / "machine.csv")]))))
    row = dict(zip(*list(book["Estimates"].values)[:2], strict=True))
    expected = stats.ttest_1samp(textbook("machine")["Current Machine"], 0).confidence_interval()
    assert (row["Low"], row["High"]) == approx(expected, rel=1e-14)


def test_names_are_never_formulas():
    study = STUDIES["names"]()
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(study)))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {*NAMES, AWKWARD_MEASURE} <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    texts = [
        cell
        for table in tables_of(study).values()
        for row in csv.reader(io.StringIO(table.csv()))
        for cell in row
    ]
    assert "'=1+1" in texts
    assert not [text for text in texts if text.startswith("=")]


def test_the_report_command_follows_its_flags(tmp_path):
    path, out = TEXTBOOK / "four-designs.csv", tmp_path / "out.html"
    flags = [
        "--measure",
        "value",
        "--best",
        "min",
        "--baseline",
        "Two",
        "--confidence",
        "0.9",
        "--indifference",
        "0.5",
    ]
    assert main(["report", str(path), "-o", str(out), *flags]) == 0
    text = out.read_text(encoding="utf-8")
    for expected in ("Choose Three.", "better than Two", "90% sure", "<td>0.5</td>", load(path).digest):
        assert expected in text
    assert text.index("Choose Three.") < text.index(">Estimates<") < text.index(">Methods<")


def test_the_report_command_takes_a_study(write, tmp_path, capsys):
    saved, out = str(write(study_bytes(worked_study()), "renamed.bin")), tmp_path / "out.html"
    assert main(["report", saved, "-o", str(out)]) == 0
    assert "warm-up removed up to time = 6" in out.read_text(encoding="utf-8")
    assert main(["report", saved, "-o", str(out), "--baseline", "Tomorrow"]) == 2
    assert main(["report", saved, "-o", saved]) == 2
    assert "one of the files being read" in capsys.readouterr().err
