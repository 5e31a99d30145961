"""Arena's report, database and workbook, on small invented files."""

import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of
from tests.readers.layouts import database, workbook

RULE = "_" * 60
ENGLISH = ("Summary for Replication {} of {}", "Output Summary for {} Replications", "Minutes")
GERMAN = ("Übersicht der Replikation {} von {}", "Übersicht über {} Replikationen", "Minuten")


def report(waits, words=ENGLISH, planned=None, extra=""):
    heading, closing, unit = words
    top = "\n          ARENA Simulation Results\n            Lab 2 PC 14\n\n          {}\n\nA: Shop\n\n"
    pages = [
        top.format(heading.format(number, planned or len(waits)))
        + f"Bb b   : 480.0 {unit}\nCc c: {unit}\n\n"
        + f"          TT\n\nId    Aa   Hh Ww  Mi   Ma   Ob\n{RULE}\n\n"
        + f"Line 2.WaitTime    {wait}     (Insuf)    .00000     45.018        197\n"
        + "Unused                 --         --         --         --          0\n\n"
        + f"          CC\n\nId      Count   Limit\n{RULE}\n\nLost at gate 3      {number}  100\n\n"
        + f"          OO\n\nId      Value\n{RULE}\n\nOut 1        {number}0.000\n\n{extra}"
        + f"Xx xx {number + 1} xx {len(waits)}\n"
        for number, wait in enumerate(waits, 1)
    ]
    summary = f"          OO\n\nId    Aa   Hw Mi   Ma # Re\n{RULE}\n\nOut 1    15.0   1.0   10.0   20.0   2\n"
    return "".join(pages) + top.format(closing.format(len(waits))) + summary


def results(data):
    return {name: values.tolist() for name, values in data.results.items()}


PLAIN = {"Line 2.WaitTime": [1.5, 0.25], "Lost at gate 3": [1, 2], "Out 1": [10, 20]}


@pytest.mark.parametrize(
    "content",
    [
        report(["1.5000", ".25000"]),
        report(["1.5000", ".25000"], GERMAN).encode("cp1252"),
        report(["1,5000", ",25000"], GERMAN).replace(".0", ",0").replace("\n", "\r\n"),
        report(["1.5000", ".25000"]).replace("ARENA Simulation Results", "Resultados de ARENA"),
        "A warning at time 3.5 in block 12\n\nEntity 4 of 7\n" * 5000 + report(["1.5000", ".25000"]),
        ("A warning\n" * 9000 + report(["1.5000", ".25000"])).encode("utf-16"),
    ],
    ids=["english", "german", "decimal commas", "other banner", "warnings", "utf-16"],
)
def test_a_report_is_read_by_its_shape(read, content):
    data = read(content)
    assert results(data) == PLAIN
    assert data.units == {"Line 2.WaitTime": "minutes"}
    assert not data.warnings


def test_appended_runs_stay_apart_however_short(read):
    data = read(report([f"{x}.0" for x in range(1, 6)]) + report(["9.0"]))
    assert values_of(data, "Line 2.WaitTime") == {"block=1": [1, 2, 3, 4, 5], "block=2": [9]}
    assert "kept apart" in data.warnings[0]


def test_appended_runs_in_other_units_are_a_fault(read):
    assert "hours" in read(report(["1.0", "2.0"]) + report(["1.0", "2.0"], (*ENGLISH[:2], "Hours"))).faults[0]


def test_frequencies_are_not_taken_for_averages(read):
    table = (
        "          HÄUFIGKEITEN\n\n              --Vorkommen--  Standard  Begrenzt\n"
        f"Id   Kategorie   Zahl  Zeit   Prozent  Prozent\n{RULE}\n\n"
        "Queue    1      5   2.5000   40.00   40.00\n         2      6   3.5000   60.00   60.00\n\n"
    )
    data = read(report(["1.5000", ".25000"], GERMAN, extra=table))
    assert results(data) == PLAIN
    assert any("frequency" in remark for remark in data.remarks)


def test_what_a_report_lacks_is_said(read):
    data = read(report(["1.5000", "oops", "2.5000"], planned=5))
    assert values_of(data, "Line 2.WaitTime") == {"results": [1.5, 2.5]}
    assert "not a whole result" in data.warnings[0] and "3 of 5" in data.warnings[1]
    with pytest.raises(InputError, match="summaries"):
        read(report([]))
    with pytest.raises(InputError, match="Run the model"):
        read("  ARENA Simulation Results\n")


def results_database(replications):
    return database(f"""
        CREATE TABLE Rep (ID, RunOutputID, ReplicationNumber); INSERT INTO Rep VALUES {replications};
        CREATE TABLE Definition (ID, Name, DefinitionTypeID);
        INSERT INTO Definition VALUES (1, 'Wait', 3), (2, 'Queue', 2);
        CREATE TABLE Statistic (ReplicationID, DefinitionID, AvgObs, NumObs);
        INSERT INTO Statistic VALUES (1, 1, 4, 9), (2, 1, 0, 0), (1, 2, 3, 9), (2, 2, 0, 0);
        CREATE TABLE Count (ReplicationID, DefinitionID, Count);
        CREATE TABLE Output (ReplicationID, DefinitionID, Value);
    """)


def test_a_level_that_never_moved_is_zero_but_an_empty_tally_is_missing(read):
    data = read(results_database("(1, 1, 1), (2, 1, 2)"))
    assert values_of(data, "Queue") == {"results": [3, 0]}
    assert values_of(data, "Wait") == {"results": [4]}


def test_run_outputs_name_scenarios_only_within_a_database(read, write):
    files = [write(results_database(f"(1, {n}, 1), (2, {n}, 2)"), f"{x}.db") for n, x in enumerate("ab")]
    assert list(analysis.read(files).scenarios) == ["a", "b"]
    data = read(results_database("(1, 1, 1), (2, 2, 1)"))
    assert values_of(data, "Queue") == {"run output=1": [3], "run output=2": [0]}


def excel_report(tallies, counters):
    start = ["Replication", "Name", "Type"]
    return workbook(
        {
            "ProjectInformation": [["TimeUnits", "NumberOfReplications"], [3, 2]],
            "DiscreteTimeStatsByRep": [[*start, "Average", "NumberObservations"], *tallies],
            "CounterStatsByRep": [[*start, "RecordedValue", "Average"], *counters, [None] * 4 + [0]],
        }
    )


def test_the_excel_report_gives_each_replications_own_value(read):
    tallies = [[1, "Part", "Wait Time", 2, 9], [2, "Part", "Wait Time", 3, 9]]
    tallies += [[1, "Part", "VA Time", 7, 9], [2, "Part", "VA Time", 0, 0]]
    data = read(excel_report(tallies, [[1, "Lost", "Count", 4, 5], [2, "Lost", "Count", 6, 5]]))
    assert {name: values_of(data, name)["results"] for name in data.measures} == {
        "Part Wait Time": [2, 3],
        "Part VA Time": [7],
        "Lost": [4, 6],
    }
    assert data.units["Part Wait Time"] == "hours" and not data.warnings


def test_an_excel_report_that_was_never_filled_in_is_refused(read):
    with pytest.raises(InputError, match=r"\.out or \.db"):
        read(excel_report([], []))


def test_a_number_that_is_cut_off_is_not_a_result(read):
    text = report(["1.5000", ".25000"])
    data = read(text[: text.index("20.000") + 1])
    assert values_of(data, "Out 1") == {"results": [10]}
    assert "not a whole result" in data.warnings[0]
