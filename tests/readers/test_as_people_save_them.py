import numpy as np
import pytest
from pytest import approx

from analysis import InputError
from tests.helpers import values_of
from tests.readers.layouts import TABLE, TABLE_VALUES, workbook

HEADER, BODY = TABLE.split("\n", 1)
SEMICOLONS = TABLE.replace(",", ";")
SAME_TABLE = {
    "byte-order mark": TABLE.encode("utf-8-sig"),
    "utf-16": TABLE.encode("utf-16"),
    "utf-16 without a mark": TABLE.encode("utf-16-le"),
    "old line ends": TABLE.replace("\n", "\r"),
    "tabs": TABLE.replace(",", "\t"),
    "spaces": TABLE.replace(",", "   "),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "thousands": TABLE.replace("1200.75", '"1,200.75"'),
    "european thousands": SEMICOLONS.replace(".", ",").replace("1200", "1.200"),
    "declared separator": "sep=;\n" + SEMICOLONS,
    "title rows": "Results of 3 May\nModel, version 2\n\n" + TABLE,
    "row of units": f"{HEADER}\n,,min\n{BODY}",
    "blank rows": TABLE.replace("\nB", "\n\n,,\nB"),
    "trailing separators": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "repeated header": TABLE.replace("B,1", HEADER + "\nB,1"),
    "case and spaces": TABLE.replace("scenario,replication", " SCENARIO , Replication").replace(
        "A,2", " a ,2"
    ),
    "units in cells": HEADER + "\n" + BODY.replace("\n", " min\n"),
    "summary rows": TABLE + "Average,,203\nStd. Dev.,,488.8\n",
    "numpy repr": TABLE.replace("2.25", "np.float64(2.25)"),
    "total row": TABLE + "Total,12,1218\n",
    "index column": "".join(f"{i - 1 if i else ''},{line}\n" for i, line in enumerate(TABLE.splitlines())),
    "merged cells": TABLE.replace("A,2", ",2").replace("A,3", ",3").replace("B,2", ",2").replace("B,3", ",3"),
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_gives_the_same_as_the_clean_file(form, read):
    experiment = read(SAME_TABLE[form])
    assert experiment.measures == ["wait"]
    assert values_of(experiment) == TABLE_VALUES


@pytest.mark.parametrize(("name", "encoding"), [("Café", "cp1252"), ("Базовый вариант", "cp1251")])
def test_legacy_code_pages(name, encoding, read):
    experiment = read(TABLE.replace("A,", f"{name},").encode(encoding))
    assert experiment.scenarios == [name, "B"]
    assert encoding in experiment.remarks[0]


@pytest.mark.parametrize("names", [("None", "NA"), ("1.1", "1.10"), ("Max", "Min")])
def test_scenario_names_stay_as_written(names, read):
    assert read(TABLE.replace("A,", f"{names[0]},").replace("B,", f"{names[1]},")).scenarios == list(names)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("12.5%", "50%"), [0.125, 0.5]),
        (("0:01:30", "1:00:00"), [90, 3600]),
        (("2 min", "30 s", "1 min"), [2, 0.5, 1]),
    ],
)
def test_dressed_numbers(cells, expected, read):
    table = "run,x\n" + "".join(f"{run},{cell}\n" for run, cell in enumerate(cells))
    assert read(table).per_run("x") == approx(expected)


def test_timestamps_weight_a_state(read):
    table = "time,queue length\n2026-03-01 23:00,2\n2026-03-02 02:00,6\n2026-03-02 03:00,0\n"
    assert read(table).per_run("queue length") == approx([3])


def test_an_ambiguous_comma_is_refused_until_settled(read):
    table = "run;cost\n1;1,234\n2;2,345\n"
    with pytest.raises(InputError, match="decimal mark"):
        read(table)
    assert read(table, decimal=",").per_run("cost") == approx([1.234, 2.345])


def test_a_stray_byte_does_not_split_a_scenario(read):
    content = TABLE.replace("A,", "Crème brûlée,").encode().replace("è".encode(), b"\xe8", 1)
    assert read(content).scenarios == ["Crème brûlée", "B"]


def test_an_odd_first_row_is_not_taken_for_the_header(read):
    table = TABLE.replace("A,", "3 berths,").replace("B,", "4 berths,").replace("3 berths", "three", 1)
    assert read(table).measures == ["wait"]


def test_no_header(read):
    assert values_of(read(BODY)) == TABLE_VALUES


def test_unreadable_cells_are_listed_with_their_line(read):
    experiment = read(TABLE.replace("2.25", "#DIV/0!"))
    assert values_of(experiment)["A"] == [1.5, 4]
    assert "1 cell" in experiment.warnings[0] and "line 3" in experiment.warnings[0]


def test_derived_columns_are_not_data(read):
    experiment = read("Run,Old,New,Difference,Avg\n1,5,3,2,4\n2,8,4,4,6\n3,6,5,1,5.5\n")
    assert values_of(experiment) == {"Old": [5, 8, 6], "New": [3, 4, 5]}


def test_summaries_alone_are_refused(read):
    with pytest.raises(InputError, match="one row for each replication"):
        read("Scenario,Mean,Std Dev,N\nA,4.5,1.2,30\nB,5.5,1.1,30\n")


LARGE_FORMS = {
    "clean": lambda text: text,
    "title and line ends": lambda text: ("Results\n\n" + text).replace("\n", "\r\n"),
    "no last line end": str.rstrip,
    "declared separator": lambda text: "sep=;\n" + text.replace(",", ";"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ",").replace("\n1,10", "\n1.10"),
    "blank line": lambda text: text.replace("NA,1,0,", "\nNA,1,0,"),
    "repeated header": lambda text: text.replace("NA,1,0,", "scenario,run,time,wait,note\nNA,1,0,"),
    "total row": lambda text: text + "Total,,,99.5,\n",
}


@pytest.mark.parametrize("form", LARGE_FORMS)
def test_a_large_file_reads_as_a_small_one_does(form, read):
    waits, names = np.random.default_rng(1).exponential(size=(2, 3, 12_000)).round(4), ["1.10", "NA"]
    waits[0, 0, 500] = np.nan
    rows = (f"{names[s]},{run},{t},{x},\n".replace("nan", "NA") for (s, run, t), x in np.ndenumerate(waits))
    experiment = read(LARGE_FORMS[form]("scenario,run,time,wait,note\n" + "".join(rows)))
    assert (experiment.scenarios, experiment.measures) == (names, ["wait"])
    assert experiment.per_run("wait") == approx(np.nanmean(waits, axis=2).ravel())


@pytest.mark.parametrize("cell", ["oops", "inf"])
def test_a_bad_cell_deep_in_a_large_file_is_found(cell, read):
    rows = [f"{t // 30_000},{t % 30_000},{t * 0.37:.2f}\n" for t in range(90_000)]
    rows[70_001] = f"2,10001,{cell}\n"
    assert "line 70003" in read("run,time,wait\n" + "".join(rows)).warnings[0]


def test_workbook_options(read):
    rows = [["Notes"], [], [None, "run", 1, 2, 3, None, 99], [None, "wait", 4.5, 5.5, 7]]
    book = workbook({"Other": [["run", "cost"], [1, 2], [2, 3]], "Mine": rows})
    experiment = read(book, sheet="Mine", cell_range="B3:E4", transpose=True)
    assert values_of(experiment, "wait") == {"results": [4.5, 5.5, 7]}
    with pytest.raises(InputError, match="Choose from “Other” and “Mine”"):
        read(book, sheet="Lost")


def test_sheets_alike_are_scenarios(read):
    sheets = {
        "Notes": [["About"]],
        "Old": [["run", "wait"], [1, 2], [2, 3]],
        "New": [["run", "wait"], [1, 5], [2, 7]],
    }
    assert values_of(read(workbook(sheets))) == {"Old": [2, 3], "New": [5, 7]}
