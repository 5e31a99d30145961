import pytest

import analysis
from analysis import InputError
from analysis.readers.cells.printed.grid import printed_grid
from analysis.readers.cells.printed.lines import line_of
from analysis.readers.files.sources import Source
from analysis.readers.formats import grid_of_file
from analysis.readers.read_options import ReadOptions
from tests.helpers import ROOT, values_of

WAITS = {"A": [1.5, 4.5, 2.5], "B": [5.5, 3.5, 6.25]}


def printed(block, above="Scenario: {s}\n", below=""):
    return "Bank model\n==========\n" + "".join(
        above.format(s=s, c=c)
        + "".join(block.format(s=s, c=c, r=r, x=x, y=x / 10) for r, x in enumerate(waits, 1))
        + below
        for c, (s, waits) in enumerate(WAITS.items(), 2)
    )


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("   average # in the node ... =   2.61", {"average # in the node": "2.61"}),
        ("Average delay in queue      0.383 minutes", {"Average delay in queue": "0.383 minutes"}),
        ("Served..........120 customers", {"Served": "120"}),
        ("Not waiting\t50327 [50.36%]", {"Not waiting": "50327"}),
        ("The mean wait was 3.5 min.", {"The mean wait": "3.5 min"}),
        ("=== Replication 3 of 10 ===", {"replication": "3"}),
        ("Run #3 (seed 42)", {"run": "3", "seed": "42"}),
        ("Run 3: wait = -2.5 min, busy = 80%", {"run": "3", "wait": "-2.5 min", "busy": "80%"}),
        (
            "[run 3] policy=fifo seed=7 cost=$1,200.50",
            {"run": "3", "policy": "fifo", "seed": "7", "cost": "$1,200.50"},
        ),
        ("Wait: mean=3.5, max=9", {"Wait mean": "3.5", "Wait max": "9"}),
        ("makespan: 1:30:00 | lost: 2", {"makespan": "1:30:00", "lost": "2"}),
        ("2031-03-05 22:10:00,123 - INFO - wait: 1e-3", {"wait": "1e-3"}),
        ('[1] "wait: 2.5"', {"wait": "2.5"}),
        ("for 1000 jobs", {}),
        ("Server 2", {}),
        ("Customer 3 arrives at 4.5", {}),
    ],
)
def test_what_a_line_says(text, pairs):
    assert {x.label: x.value for x in line_of(1, text).pairs} == pairs


BLOCK = "wait: {x}\nbusy: {y}\n"
RUN = "--- Run {r} ---\n" + BLOCK
REPORTS = {
    "headings": printed(RUN),
    "no headings": printed(BLOCK + "\n"),
    "a line a run": printed("Replication {r}: wait = {x} min, busy = {y}\n"),
    "all on the line": printed("scenario={s} run={r} wait={x} busy={y}\n", above=""),
    "scenario in each block": printed("Run: {r}\nScenario: {s}\n" + BLOCK, above=""),
    "aligned": printed("Run {r}\n\nwait      {x} minutes\n\nbusy      {y}\n\n", above="Scenario {s}\n"),
    "captions": printed(RUN + "Done.\n", above="*** {s} ***\n"),
    "a setting": printed(RUN, above="Tellers: {c}\n"),
    "announced twice": printed("Starting run {r}...\nWarning: slow\nRun {r} results:\n" + BLOCK),
    "closed by its number": printed(BLOCK + "Run {r} finished\n"),
    "summaries": printed(RUN, below="Summary\nwait: 99.5\nbusy: 9.5\n"),
    "summaries and no headings": printed(BLOCK, below="Average over 3 runs\nwait: 99.5\nbusy: 9.5\n"),
    "summaries and captions": printed(RUN, above="== {s} ==\n", below="Overall\nwait: 99.5\n"),
    "summaries with no caption": printed(RUN, below="Mean wait: 99.5\n"),
    "a summary in each run": printed("Run {r}\nSummary:\n" + BLOCK),
    "a summary by scenario": printed(RUN) + "Summary\nScenario: A\nwait: 99.5\nScenario: B\nwait: 98.5\n",
    "a histogram in each run": printed(RUN + "  0.5  12  0.25\n"),
}


@pytest.mark.parametrize("name", REPORTS)
def test_blocks_in_one_file(name, read):
    experiment = read(REPORTS[name])
    assert list(values_of(experiment, "wait").values()) == list(WAITS.values())
    assert experiment.measures == ["wait", "busy"]


def test_a_file_for_each_run(write):
    report = "One-desk bank\n\nMean service time     0.500 minutes\n\nAverage wait     {} minutes\n"
    paths = [
        write(report.format(x), f"{s}_run{r}.out") for s, own in WAITS.items() for r, x in enumerate(own, 1)
    ]
    experiment = analysis.read(paths)
    assert values_of(experiment, "Average wait") == WAITS
    assert experiment.units["Average wait"] == "minutes"


@pytest.mark.parametrize("heading", ["Run {r}\n", ""])
def test_a_label_under_each_station_is_not_another_run(heading, read):
    experiment = read(printed(heading + "Server 1\n  busy: {x}\nServer 2\n  busy: {y}\n"))
    assert values_of(experiment, "Server 1 busy") == WAITS


def test_a_missing_result_is_not_filled_from_the_run_before(read):
    experiment = read("Run 1\nwait: 1.5\nlost: 2\nRun 2\nlost: 4\nRun 3\nwait: 2.5\nlost: 3\n")
    assert values_of(experiment, "wait") == {"results": [1.5, 2.5]}


def test_lines_passed_over_are_counted(read):
    experiment = read("Bank\n----\nDate: 2031-03-05\n\nwait: 1.5\nwait: 4.5\nwait: 2.5\nGoodbye\n")
    assert values_of(experiment, "wait") == {"results": [1.5, 4.5, 2.5]}
    assert any("passed over 3 lines (1, 3 and 8)" in note for note in experiment.remarks)


def test_averages_alone_are_refused(read):
    with pytest.raises(InputError, match="Print the results of each run"):
        read("Averages over 30 replications\nwait: 3.5\nbusy: 0.8\n")


def test_a_simulators_own_file_is_shown_as_written():
    path = ROOT / "tests" / "data" / "reading" / "omnetpp-letter-case.sca"
    grid = grid_of_file(Source(path.name, path.read_bytes()), ReadOptions())
    assert grid.first_row[0].startswith("version")


TITLE = "Model: bank\nRate = 0.5\nServers: 2\nLength: 480 min\nSeed: 7\n\n"


@pytest.mark.parametrize("title", ["", TITLE])
@pytest.mark.parametrize(
    "table",
    [
        "wait,busy\n1.5,0.5\n",
        "wait\n1.5\n2.5\n",
        "wait\n1.5 min\n2.5 min\n",
        "scenario\twait\nA\t1.5\nB\t2.5\nA\t3.5\nB\t4.5\n",
        "fifo 1.5\nlifo 2.5\nfifo 3.5\nlifo 4.5\n",
        "policy load wait\nfifo low 1.5\nfifo high 2.5\nlifo low 3.5\n",
        "fifo low 1.5\nfifo high 2.5\nlifo low 3.5\nlifo high 4.5\n",
        "policy load wait\nfifo max 1.5\nfifo min 2.5\nlifo max 3.5\n",
        "Layout       Wait\nOne desk     1.5\nTwo big desks    2.5\n",
        "scenario,served\nc=1,31\nc=2,45\n",
        "c=1,1,3.5\nc=1,2,4.5\n",
        "c=1 3.5\nc=2 4.5\n",
        "policy=fifo;3.5\npolicy=lifo;4.5\n",
        "Run 1\t3.5\nRun 2\t4.5\nRun 3\t2.5\n",
        "Run 1,3.5\nRun 2,4.5\nRun 3,2.5\n",
        "run,served\nRun 1,35\nRun 2,45\nRun 3,25\n",
        "wait\t1.5\t2.5\nbusy\t0.5\t0.7\n",
        "| scenario | wait |\n|---|---|\n| A | 1.5 |\n| B | 2.5 |\n",
        "".join(f"Run {r}\nseed: {r}\ntime,queue\n0.5,1\n" for r in (1, 2, 3)),
    ],
)
def test_tables_are_left_alone(title, table):
    assert printed_grid(Source("r.txt", (title + table).encode()), ReadOptions()) is None
