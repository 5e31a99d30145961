import io

import pandas as pd
from pytest import approx

from analysis.cli import main
from tests.helpers import TEXTBOOK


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
