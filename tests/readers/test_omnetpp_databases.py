import sqlite3
from contextlib import closing

import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of
from tests.readers.test_omnetpp import run_id

TABLES = {
    "run": "runId, runName, simtimeExp",
    "runAttr": "runId, attrName, attrValue",
    "scalar": "scalarId, runId, moduleName, scalarName, scalarValue",
    "scalarAttr": "scalarId, attrName, attrValue",
    "statistic": "statId, runId, moduleName, statName, statCount, statMean",
    "statisticAttr": "statId, attrName, attrValue",
    "vector": "vectorId, runId, moduleName, vectorName",
    "vectorAttr": "vectorId, attrName, attrValue",
    "vectorData": "vectorId, eventNumber, simtimeRaw, value",
    "runItervar": "runId, itervarName, itervarValue",
    "runConfig": "runId, configKey, configValue, configOrder",
    "runParam": "runId, paramKey, paramValue, paramOrder",
}
RUNS = range(4)
WAITS = [(n, n, "Net.q", "wait", x) for n, x in enumerate([2, 3, 5, 7.5])]
LOADS = [(n, "load", str(n // 2 + 1)) for n in RUNS]


def database(tables=TABLES, **rows):
    rows["run"] = [(n, run_id(n), -3) for n in RUNS]
    rows["runAttr"] = [(n, "repetition", str(n % 2)) for n in RUNS]
    with closing(sqlite3.connect(":memory:")) as file:
        for table, columns in tables.items():
            if table in rows or table not in ("runItervar", "runConfig", "runParam"):
                file.execute(f"CREATE TABLE {table} ({columns})")
            for row in rows.get(table, ()):
                file.execute(f"INSERT INTO {table} VALUES ({', '.join('?' * len(row))})", row)
        file.commit()
        return file.serialize()


def test_scalars_and_the_means_of_statistics(read):
    sizes = [(n, n, "Net.q", "size:stats", n, n + 0.5) for n in RUNS]
    data = read(database(runItervar=LOADS, scalar=WAITS, statistic=sizes, scalarAttr=[(0, "unit", "s")]))
    assert values_of(data, "Net.q wait") == {"load=1": [2, 3], "load=2": [5, 7.5]}
    assert values_of(data, "Net.q size:stats")["load=1"] == [1.5]  # the other run saw nothing
    assert data.units["Net.q wait"] == "s"


@pytest.mark.parametrize("table", ["runConfig", "runParam", "first runParam"])
def test_settings_tell_scenarios_apart_in_every_version(read, table):
    tables, rows = TABLES, [(n, "**.load", load, 0) for n, _, load in LOADS]
    if table.startswith("first"):
        tables, rows = TABLES | {"runParam": "runId, parName, parValue"}, [row[:3] for row in rows]
    data = read(database(tables, scalar=WAITS, **{table.split()[-1]: rows}))
    assert list(values_of(data).values()) == [[2, 3], [5, 7.5]]


def test_vectors_join_the_scalars_of_their_runs(write):
    vectors = database(
        runItervar=LOADS,
        runConfig=[(n, "sim-time-limit", "4s", 0) for n in RUNS],
        vector=[(n, n, "Net.q", "length:vector") for n in RUNS],
        vectorAttr=[(n, "interpolationmode", "sample-hold") for n in RUNS],
        vectorData=[(n, 0, ticks, x * n) for ticks, x in [(0, 0), (1000, 9), (1000, 4)] for n in RUNS],
    )
    data = analysis.read([write(vectors, "a.vec"), write(database(runItervar=LOADS, scalar=WAITS), "a.sca")])
    assert values_of(data, "Net.q length:vector") == {"load=1": [0, 3], "load=2": [6, 9]}
    assert data.per_run("Net.q wait").tolist() == [2, 3, 5, 7.5]


@pytest.mark.parametrize(
    "rows",
    [
        {"scalar": [(1, 9, "Net.q", "wait", 2)]},
        {"vector": [(1, 9, "Net.q", "wait")]},
        {"vector": [(1, 1, "Net.q", "wait")], "vectorData": [(1, 0, "soon", 2)]},
    ],
)
def test_a_broken_record_is_refused(read, rows):
    with pytest.raises(InputError, match="damaged"):
        read(database(**rows))
