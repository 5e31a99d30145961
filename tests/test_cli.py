import io
import shlex
import zipfile

import pandas as pd
import pytest
from pytest import approx

from analysis.cli import main
from tests.helpers import ROOT, TEXTBOOK


def test_prints_the_table_with_notes_apart(capsys):
    assert main(["summary", str(TEXTBOOK / "buffer.csv"), "--confidence", "99"]) == 0
    printed = capsys.readouterr()
    table = pd.read_csv(io.StringIO(printed.out))
    assert table["Low"].tolist() == approx([4.0226, 27.4678], abs=1e-4)
    assert "are measures" in printed.err


def test_takes_reading_options(capsys, write):
    path = write("k;x\n1;1,234\n1;1,236\n2;5,000\n")
    assert main(["summary", str(path), "--decimal", ".", "--role", "k=scenario"]) == 0
    assert pd.read_csv(io.StringIO(capsys.readouterr().out))["Mean"].tolist() == [1235, 5000]


def test_a_refusal_is_a_message(capsys, tmp_path):
    assert main(["summary", str(tmp_path / "gone.csv")]) == 2
    assert "cannot be opened" in capsys.readouterr().err


def test_a_question_is_printed_with_the_flags_that_answer_it(capsys):
    folder = str(ROOT / "tests" / "data" / "reading" / "run-files-numbered")
    assert main(["summary", folder, "--strict"]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    lines = printed.err.splitlines()
    for gives, runs in (("1 scenario × 4 runs", [4]), ("4 scenarios × 8 runs", [8] * 4)):
        flags = lines[1 + next(place for place, line in enumerate(lines) if gives in line)]
        assert main(["summary", folder, *shlex.split(flags)]) == 0
        assert pd.read_csv(io.StringIO(capsys.readouterr().out))["n"].tolist() == runs
    assert main(["summary", folder, "--strict", "--run-in-name=-1", "--rows-are=observations"]) == 0


@pytest.mark.parametrize(
    ("flags", "headline"),
    [
        ("", "What are you trying to decide?"),
        ("--measure wait --best min --condition demand", "Choose 6 nurses, whatever the demand."),
        ("--at-most wait=3 --cost nurses --condition demand", "Use 4 nurses at demand 1; 5 nurses at 2."),
        ("--at-most wait=3 --at-least served=55 --cost nurses --condition demand", "Use 6 nurses, whatever"),
    ],
)
def test_the_flags_set_the_question(flags, headline, write, tmp_path):
    rows = "".join(
        f"{n},{demand},{run},{demand * wait + run * 7 % 10 / 100},{10 * n + run * 3 % 10 / 10}\n"
        for n, wait in ((4, 2), (5, 1), (6, 0.5))
        for demand in (1, 2)
        for run in range(1, 11)
    )
    path, out, slide = (
        write(f"nurses,demand,run,wait,served\n{rows}"),
        tmp_path / "a.html",
        tmp_path / "a.pptx",
    )
    assert main(["report", str(path), "-o", str(out), "--slide", str(slide), *flags.split()]) == 0
    assert headline in out.read_text(encoding="utf-8")
    assert zipfile.is_zipfile(slide)


@pytest.mark.parametrize(
    ("pattern", "scenarios"),
    [("[1]/?.csv", ["a", "b"]), ("**/b.*", ["b"]), ("*/[ab].csv", ["a", "b"]), ("[ab].csv", ["literal"])],
)
def test_wildcards_work_without_a_shell(pattern, scenarios, write, tmp_path, capsys):
    for scenario, name in (("a", "[1]/a.csv"), ("b", "[1]/b.csv"), ("literal", "[ab].csv")):
        write(f"scenario,run,wait\n{scenario},1,2\n{scenario},2,5\n", name)
    assert main(["summary", str(tmp_path / pattern)]) == 0
    assert pd.read_csv(io.StringIO(capsys.readouterr().out))["Scenario"].tolist() == scenarios


def test_a_report_does_not_overwrite_what_a_wildcard_matched(write, tmp_path, capsys):
    path = write("run,wait\n1,2\n2,5\n")
    assert main(["report", str(tmp_path / "*.csv"), "-o", str(path)]) == 2
    assert "one of the files being read" in capsys.readouterr().err
