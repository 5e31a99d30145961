"""KSL's reports, database exports and traces, on small invented files."""

import random

import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of
from tests.readers.layouts import database, workbook, zipped

HEADER = "SimName,ModelName,ExpName,RepNum,ResponseType,ResponseID,ResponseName,Statistic Name,Count,Average"
HEADER += ",More" * 9 + "\n"
SUMMARY = (
    "SimName,ModelName,ExpName,ResponseType,ResponseID,ResponseName,Count,Average\nS,S,E,Response,1,W,2,3\n"
)


def rows(values, experiment="Base", simulation="Shop", response="Wait", counter="Lost"):
    start = f"{simulation},{simulation.replace(' ', '_')},{experiment}"
    return "".join(
        f"{start},{run},Response,7,{response},{response},5.0,{value}{',1.0' * 9}\n"
        f"{start},{run},Counter,8,{counter},{counter},{run}0.0\n"
        for run, value in enumerate(values, 1)
    )


@pytest.mark.parametrize("name", ["a,b", "a, b", "W(1,2,3)", "W,2", "1,1", "7", "x,1,Response,2", '5" pipe'])
def test_names_are_kept_as_written(read, name):
    data = read(HEADER + rows([2.5, 3.5], f"E {name}", name, name, f"{name},9"))
    assert values_of(data, name) == {f"E {name}": [2.5, 3.5]}
    assert values_of(data, f"{name},9") == {f"E {name}": [10, 20]}


def test_a_report_saved_by_a_spreadsheet_is_still_read(read):
    text = HEADER + rows([2.5, "", 3.5])
    for content in (
        text.replace(",", ";").replace(".", ","),
        text.replace("0.0\n", "0.0" + "," * 10 + "\n"),
        workbook({"a": [line.split(",") for line in text.splitlines()]}),
    ):
        data = read(content)
        assert values_of(data, "Wait") == {"Base": [2.5, 3.5]}
        assert values_of(data, "Lost") == {"Base": [10, 20, 30]}


def test_a_response_that_is_cut_off_is_not_a_counter(read):
    with pytest.raises(InputError, match="line 4"):
        read(HEADER + rows([2.5]) + "Shop,Shop,Base,2,Response,7,Wait,Wait,5.0")


def test_a_name_used_twice_is_two_scenarios(read):
    data = read(HEADER + rows([1, 2, 3]) + rows([5, 6], "Fast") + rows([8]))
    assert values_of(data, "Wait") == {"Base": [1, 2, 3], "Base (2)": [8], "Fast": [5, 6]}
    assert "kept apart" in data.warnings[0]


@pytest.mark.parametrize(
    ("second", "options", "expected"),
    [
        ("Experiment_1", {}, {"Small shop": [1, 2], "Large shop": [3, 4]}),
        ("Experiment_2", {}, {"Experiment_1": [1, 2], "Experiment_2": [3, 4]}),
        ("Experiment_1", {"files_are": "runs"}, {"Experiment_1": [1, 2, 3, 4]}),
    ],
)
def test_models_name_scenarios_where_experiments_do_not(write, second, options, expected):
    small = write(HEADER + rows([1, 2], "Experiment_1", "Small shop"), "a.csv")
    large = write(HEADER + rows([3, 4], second, "Large shop"), "b.csv")
    assert values_of(analysis.read([small, large], **options), "Wait") == expected


def test_the_experiment_report_is_never_runs(read):
    with pytest.raises(InputError, match=r"summaries.*ReplicationReport"):
        read(SUMMARY)
    data = read(zipped({"summary.csv": SUMMARY, "runs.csv": HEADER + rows([1, 2])}))
    assert values_of(data, "Wait") == {"Base": [1, 2]}
    assert any("summary.csv" in remark for remark in data.remarks)


# Experiment A was run in two parts.
TABLES = {
    "EXPERIMENT": "EXP_ID,SIM_NAME,MODEL_NAME,EXP_NAME\n1,S,S,A\n2,S,S,B\n",
    "SIMULATION_RUN": "RUN_ID,EXP_ID_FK,RUN_NAME\n1,1,x\n2,1,y\n3,2,x\n",
    "WITHIN_REP_STAT": "SIM_RUN_ID_FK,REP_ID,STAT_NAME,AVERAGE,LAST_VALUE\n"
    "1,1,Wait,2,9\n2,2,Wait,3,9\n3,1,Wait,5,9\n",
    "WITHIN_REP_COUNTER_STAT": "SIM_RUN_ID_FK,REP_ID,STAT_NAME,LAST_VALUE\n"
    "1,1,Lost,7\n2,2,Lost,8\n3,1,Lost,0\n",
    "ACROSS_REP_STAT": "SIM_RUN_ID_FK,STAT_NAME,STAT_COUNT,AVERAGE,STD_DEV\n1,Wait,2,2.5,0.7\n",
    "HISTOGRAM": "SIM_RUN_ID_FK,BIN_LABEL\n",
}
VIEW = "EXP_NAME,STAT_NAME,REP_ID,REP_VALUE\n"
VIEW += "A,Wait,1,2\nA,Wait,2,3\nB,Wait,1,5\nA,Lost,1,7\nA,Lost,2,8\nB,Lost,1,0\n"


def as_files(tables, folder=""):
    return {f"{folder}{name}.csv": text for name, text in tables.items()}


def as_workbook(tables):
    return workbook({name: [line.split(",") for line in text.splitlines()] for name, text in tables.items()})


@pytest.mark.parametrize("tables", [TABLES, {**TABLES, "EXP_STAT_REP_VIEW": VIEW}, {"renamed": VIEW}])
@pytest.mark.parametrize("pack", [as_workbook, lambda tables: zipped(as_files(tables))])
def test_an_export_reads_as_its_runs_once(read, tables, pack):
    data = read(pack(tables))
    assert values_of(data, "Wait") == {"A": [2, 3], "B": [5]}
    assert values_of(data, "Lost") == {"A": [7, 8], "B": [0]}
    assert len(data.measures) == 2 and not data.warnings


def test_two_exports_are_not_mixed(read):
    other = {**TABLES, "EXPERIMENT": "EXP_ID,SIM_NAME,MODEL_NAME,EXP_NAME\n1,S,S,C\n2,S,S,D\n"}
    data = read(zipped(as_files(TABLES, "one/") | as_files(other, "two/")))
    assert values_of(data, "Wait") == {"A": [2, 3], "B": [5], "C": [2, 3], "D": [5]}


def test_exported_summaries_are_refused(read):
    with pytest.raises(InputError, match="WITHIN_REP_VIEW"):
        read(TABLES["ACROSS_REP_STAT"])


def test_a_database_keeps_apart_an_experiment_run_twice(read):
    data = read(
        database("""
            CREATE TABLE WITHIN_REP_VIEW (EXP_NAME, RUN_NAME, STAT_NAME, REP_ID, REP_VALUE);
            INSERT INTO WITHIN_REP_VIEW VALUES
                ('A', 'x', 'W', 1, 2), ('A', 'y', 'W', 1, 6), ('A', 'y', 'W', 2, 7), ('A', 'x', 'W', 2, 3);
        """)
    )
    assert values_of(data) == {"A": [2, 3], "A (2)": [6, 7]}
    assert data.warnings and not data.faults


def trace_records(runs):
    for number, records in runs:
        before = (0, 0)
        for place, (time, value) in enumerate(records, 1):
            yield place, time, value, *before, time - before[0], float(number), place, "S", "S", "Base,1"
            before = time, value


def trace_text(runs):
    lines = (",".join(map(str, record)) + "\n" for record in trace_records(runs))
    return "n,t,x(t),t(n-1),x(t(n-1)),w,r,nr,sim,model,exp\n" + "".join(lines)


def trace_database(runs):
    return database(f"""
        CREATE TABLE XTrace_Data (count, time, value, prevTime, prevValue, weight, repNum, repObsNum,
            simName, modelName, expName);
        INSERT INTO XTrace_Data VALUES {", ".join(map(str, trace_records(runs)))};
    """)


OBSERVATIONS = [(1, [(1, 4), (9, 2)]), (2, [(3, 5), (4, 1), (8, 6)])]
LEVELS = [(1, [(0, 0), (2, 5), (10, 5)]), (2, [(0, 0), (1, 2), (6, 0), (10, 0)])]
COUNTS = [(1, [(1, 1), (2, 2), (4, 3)]), (2, [(1, 1), (2, 2), (3, 3), (5, 4)])]


@pytest.mark.parametrize(("make", "file"), [(trace_text, "X_Trace.csv"), (trace_database, "X_Trace")])
@pytest.mark.parametrize(
    ("runs", "measure", "expected"),
    [
        (OBSERVATIONS, "X", {"Base,1": [3, 4]}),
        (LEVELS, "X", {"Base,1": [4, 1]}),
        (COUNTS, "X", {"Base,1": [3, 4]}),
        (OBSERVATIONS + OBSERVATIONS[:1], "X", {"Base,1": [3, 4], "Base,1 (2)": [3]}),
    ],
)
def test_a_trace_is_read_as_what_it_shows(write, make, file, runs, measure, expected):
    assert values_of(analysis.read(write(make(runs), file)), measure) == expected


def test_a_trace_of_unclear_kind_is_asked_about(write):
    data = analysis.read(write(trace_text([(1, [(0, 0), (1, 4.5), (5, 1.5)])]), "Load_Trace.csv"))
    assert values_of(data) == {"Base,1": [2]}
    assert data.questions[0].answers[1].options == {"kinds": {"Load": "state"}}


def test_traces_of_one_experiment_are_its_measures(read):
    data = read(zipped({"A_Trace.csv": trace_text(OBSERVATIONS), "B_Trace": trace_database(LEVELS)}))
    assert (values_of(data, "A"), values_of(data, "B")) == ({"Base,1": [3, 4]}, {"Base,1": [4, 1]})


@pytest.mark.parametrize("text", [trace_text(LEVELS), trace_text(COUNTS), VIEW, HEADER + rows([1, 2]) * 2])
def test_damage_ends_in_a_result_or_a_refusal(read, text):
    dice = random.Random(1)
    for _ in range(80):
        start = dice.randrange(len(text))
        junk = dice.choice(["", ",", "\n", '"', "NaN", "1e999", "-"])
        try:
            read(text[:start] + junk + text[start + dice.choice([0, 1, 3, 9999]) :])
        except InputError as refusal:
            assert str(refusal).endswith(".")
