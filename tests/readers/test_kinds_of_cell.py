import io
from datetime import UTC, datetime

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from pytest import approx

from analysis import InputError
from analysis.readers.cells.times import is_timestamp, timestamps
from tests.helpers import values_of
from tests.readers.layouts import workbook

ROWS = [["run", "served", "lost"], [1, 6, 2], [2, 9, 1], [3, 4, 4]]


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_excel_durations_keep_their_days(epoch, read):
    book, content, days = openpyxl.Workbook(), io.BytesIO(), [0.5, 1, 1.25, 58.5, 61.5, 300]
    book.epoch = epoch
    book.active.append(["run", "makespan"])
    for run, length in enumerate(days, 1):
        book.active.append([run, length])
        book.active.cell(run + 1, 2).number_format = "h:mm:ss"
    book.save(content)
    assert read(content.getvalue()).per_run("makespan").tolist() == [86400 * x for x in days]


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("shown_as", ["h:mm", "mm:ss", "[h]:mm"])
def test_excel_durations_keep_their_sign(epoch, shown_as, read):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.epoch = epoch
    book.active.append(["run", "lateness"])
    for run, days in enumerate([-0.25, 0.5, -1, 0, -70.5, -1 / 1440], 1):
        book.active.append([run, days])
        book.active.cell(run + 1, 2).number_format = shown_as
    book.save(content)
    assert read(content.getvalue()).per_run("lateness").tolist() == [-21600, 43200, -86400, 0, -6091200, -60]


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_parquet_durations_are_seconds(unit, read):
    spans = pd.to_timedelta([90, 2, 40_000_000], unit="s").as_unit(unit)
    experiment = read(pd.DataFrame({"run": [1, 2, 3], "makespan": spans}).to_parquet())
    assert experiment.per_run("makespan") == approx([90, 2, 40_000_000], rel=1e-15)
    assert experiment.units["makespan"] == "s"


def with_formulas(**saved):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(ROWS):
            sheet.write_row(line, 0, row)
        for column, (name, results) in enumerate(saved.items(), 3):
            sheet.write(0, column, name)
            for line, result in enumerate(results, 1):
                sheet.write_formula(line, column, f"=C{line + 1}/B{line + 1}", None, result)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        with_formulas(share=[0, 0, 0]),
        with_formulas(share=["", "", ""]),
        workbook({"Runs": [[*ROWS[0], "share"], *([*row, "=1/2"] for row in ROWS[1:])]}),
        workbook({"Runs": [[*ROWS[0], "share"], [*ROWS[1], 0.2], [*ROWS[2], "=1/2"], [*ROWS[3], 0.3]]}),
    ],
    ids=["zero", "blank", "no result", "one cell"],
)
def test_uncalculated_formulas_are_refused_until_ignored(content, read):
    with pytest.raises(InputError, match="“share” were never calculated"):
        read(content)
    assert read(content, roles={"share": "ignore"}).measures == ["served", "lost"]


def test_saved_results_are_read_though_the_workbook_asks_to_be_calculated(read):
    experiment = read(with_formulas(share=[0.25, 0, 0.5], late=[0, 0, 0]))
    assert values_of(experiment, "share") == {"results": [0.25, 0, 0.5]}
    assert any("column E" in note for note in experiment.warnings)


@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, ["Mean", "=AVERAGE(B2:B4)", "=AVERAGE(C2:C4)"]],
        [*ROWS, [None, "=AVERAGE(B2:B4)", "=AVERAGE(C2:C4)"]],
        [ROWS[0], [*ROWS[1], None, "=SUM(B2:B4)"], *ROWS[2:]],
    ],
)
def test_uncalculated_formulas_outside_the_runs_do_no_harm(rows, read):
    assert values_of(read(workbook({"Runs": rows})), "served") == {"results": [6, 9, 4]}


@pytest.mark.parametrize(
    "form",
    [
        "{} ± 0.4",
        "{}+/-0.4",
        "{} +- .4",
        "{} ± 0.4 min",
        "{} min ± 6 s",
        "({} ± 0.4) min",
        "{} (±0.4)",
        "{} ± 2%",
    ],
)
def test_the_number_before_a_margin(form, read):
    rows = [f"{run},{form.format(x)}\n" for run, x in enumerate([3.5, -2, 12.25], 1)]
    experiment = read("run,wait\n" + "".join(rows))
    assert values_of(experiment, "wait") == {"results": [3.5, -2, 12.25]}
    assert any("margins" in note for note in experiment.remarks)


def test_margins_with_decimal_commas_or_a_shared_power(read):
    experiment = read("run;wait;cost\n1;3,5 ± 0,4;(2+/-1)e+03\n2;4,25 ± 0,1;(3+/-1)e+02\n")
    assert experiment.per_run("wait").tolist() == [3.5, 4.25]
    assert experiment.per_run("cost").tolist() == [2000, 300]


@pytest.mark.parametrize(
    "cell",
    [
        "05-Mar-2031 22:10:00",
        "5 March 2031 22:10",
        "05-MAR-31 10:10 PM",
        "05MAR2031:22:10:00",
        "05/Mar/2031:23:10:00 +0100",
        "Mar 5, 2031, 10:10:00 PM",
        "Wednesday, March 5th, 2031 at 10:10 pm",
        "Wed Mar  5 22:10:00 2031",
        "Wed Mar 05 17:10:00 EST 2031",
        "Wed, 05 Mar 2031 22:10:00 GMT",
        "2031-Mar-05 22:10:00.000",
    ],
)
def test_timestamps_with_month_names(cell):
    assert is_timestamp(cell)
    assert timestamps([cell], "", None)[0] == datetime(2031, 3, 5, 22, 10, tzinfo=UTC).timestamp()


@pytest.mark.parametrize("cell", ["March", "Mar 2031", "May 12", "12 markets 2031"])
def test_a_month_alone_is_a_label(cell):
    assert not is_timestamp(cell)
