"""A small file in each format, written for these tests, with the per-run values worked by hand."""

import gzip
import io
import json
import sqlite3
import struct
import zipfile

import openpyxl
import pandas as pd

from tests.helpers import ROOT

MADE_BY_TOOLS = ROOT / "tests" / "data" / "simulators"
TABLE = "scenario,replication,wait\nA,1,1.5\nA,2,2.25\nA,3,4\nB,1,3.5\nB,2,1200.75\nB,3,6\n"
TABLE_VALUES = {"A": [1.5, 2.25, 4], "B": [3.5, 1200.75, 6]}


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def workbook(sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def database(script):
    connection = sqlite3.connect(":memory:")
    connection.executescript(script)
    return connection.serialize()


def arena_binary(code, *doubles):
    header = f"{code} \r\nOutput file for:Shop\r\nData for:WIP\r\n\x1a"
    return header.encode() + struct.pack(f"<{len(doubles)}d", *doubles)


FRAME = pd.read_csv(io.StringIO(TABLE))
NETLOGO = (
    '"BehaviorSpace results (NetLogo 6.4.0)"\n"Ants.nlogo"\n"trial"\n"date"\n'
    '"min-pxcor","max-pxcor"\n"-5","5"\n'
)
NETLOGO_STEPS = NETLOGO + (
    '"[run number]","ants","size","[step]","food"\n'
    "2,5,9,0,4\n1,5,9,0,1\n1,5,9,1,3\n2,5,9,1,6\n3,8,9,0,7\n3,8,9,1,9\n4,8,9,0,0\n4,8,9,1,2\n4,8,9,2,7\n"
)
ANTS = {"ants=5": [2, 5], "ants=8": [8, 3]}
OMNET_RUN = "run General-{0}\nattr configname General\nattr repetition {0}\nitervar load 0.5\n"
ARENA_REPLICATION = """
        ARENA Simulation Results
   Summary for Replication {0} of 2
Base Time Units: Minutes
        TALLY VARIABLES
Identifier        Average   Half Width  Minimum    Maximum   Observations
_________________________________________________________________________
Line 2 Wait       {1} (Insuf)    .00000     4.0180        19
        COUNTERS
Identifier          Count   Limit
Parts lost              7  Infinite
"""
WELCH_JSON = json.dumps({"dataName": "Wait", "numObsInEachReplication": [2, 3]})

# name: (content, measure, values by scenario). A lone scenario is named after its file, "results".
LAYOUTS = {
    "csv": (TABLE, "wait", TABLE_VALUES),
    "xlsx": (workbook({"Results": [list(FRAME), *FRAME.values.tolist()]}), "wait", TABLE_VALUES),
    "xls": ((MADE_BY_TOOLS / "table.xls").read_bytes(), "wait", TABLE_VALUES),
    "ods": ((MADE_BY_TOOLS / "table.ods").read_bytes(), "wait", TABLE_VALUES),
    "parquet": (FRAME.to_parquet(), "wait", TABLE_VALUES),
    "gzip": (gzip.compress(TABLE.encode(), mtime=0), "wait", TABLE_VALUES),
    "zip": (zipped({"out/table.csv": TABLE, "__MACOSX/._table.csv": "x"}), "wait", TABLE_VALUES),
    "netlogo steps": (NETLOGO_STEPS, "food", ANTS),
    "netlogo wrapped": (
        "".join('"' + x.replace('"', '""') + '"\n' for x in NETLOGO_STEPS.splitlines()),
        "food",
        ANTS,
    ),
    "netlogo final": (
        NETLOGO + "[run number],ants,[step],food\n1,5,30,2\n2,5,31,5\n4,8,9,3\n3,8,9,8\n",
        "food",
        ANTS,
    ),
    "netlogo spreadsheet": (
        NETLOGO + "[run number],1,2,3,4\nants,5,5,8,8\n[reporter],food,food,food,food\n[mean],2,5,8,3\n"
        "[steps],1,1,1,2\n\n[all run data],food,food,food,food\n,1,4,7,0\n,3,6,9,2\n,,,,7\n",
        "food",
        ANTS,
    ),
    "netlogo spreadsheet final": (
        NETLOGO + "[run number],1,1,2,2\nants,5,,5,\n[total steps],9,9,9,9\n\n[final "
        "value],[step],food,[step],food\n,9,2,9,5\n",
        "food",
        {"results": [2, 5]},
    ),
    "jaamsim dat": (
        "Scenario\tReplication\t[Q].Wait\t\n1\t1\t2.0\t\n1\t2\t4.0\t\n1\t\t3.0\t12.7\n2\t1\t5.0\t\n2\t2\t6.0\t\n2\t\t5.5\t6.4\n",
        "[Q].Wait",
        {"1": [2, 4], "2": [5, 6]},
    ),
    "jaamsim log": (
        "Simulation\tSoftwareName\tJaamSim\t-\n\n"
        + "".join(
            f"##### SCENARIO 1 - REPLICATION {run} #####\n\nthis.SimTime/1[h]\tthis.obj\tthis.obj.Wait\n"
            f"1.0\tPart_1\t{run}.0\n4.0\tPart_2\t5.0\n"
            for run in (1, 2)
        ),
        "this.obj.Wait",
        {"results": [3, 3.5]},
    ),
    "omnetpp sca": (
        "version 3\n"
        + "".join(
            OMNET_RUN.format(run) + f'scalar Net.q "mean wait" {run}.5\nattr unit s\n' for run in (0, 1)
        ),
        "Net.q mean wait",
        {"General": [0.5, 1.5]},
    ),
    "omnetpp statistic": (
        "version 3\n" + OMNET_RUN.format(0) + "statistic Net.q wait:stats\nfield count 9\nfield mean 2.5\n",
        "Net.q wait:stats",
        {"General": [2.5]},
    ),
    "omnetpp vec": (
        "version 3\n" + OMNET_RUN.format(0) + "vector 0 Net.q n:vector ETV\nattr interpolationmode "
        "sample-hold\n0\t1\t0\t2\n0\t5\t3\t6\n0\t9\t4\t0\n",
        "Net.q n:vector",
        {"General": [3]},
    ),
    "omnetpp csv-r": (
        "run,type,module,name,attrname,attrvalue,value,vectime,vecvalue\na,runattr,,,repetition,0,,,\n"
        "a,vector,Net,wait,,,,1 2 9,1 2 6\nb,runattr,,,repetition,1,,,\nb,vector,Net,wait,,,,1 3,4 6\n",
        "Net wait",
        {"results": [3, 5]},
    ),
    "omnetpp csv-s": (
        "run,load,repetition,Module,wait:mean\nG-0,1,0,Net,2\nG-1,1,1,Net,3\nG-2,2,0,Net,5\nG-3,2,1,Net,7\n",
        "wait:mean",
        {"load=1": [2, 3], "load=2": [5, 7]},
    ),
    "omnetpp csv-s vectors": (
        '"wait Net.q ($load=1, #0 - G-0)",,"wait Net.q ($load=1, #1 - G-1)",\n1,2,1,5\n2,4,,\n',
        "Net.q wait",
        {"results": [3, 5]},
    ),
    "arena out": (
        ARENA_REPLICATION.format(1, "8.5000E-01")
        + ARENA_REPLICATION.format(2, ".25000")
        + "Output Summary for 2 Replications\nLine 2 Wait 9 9 9 9 9\n",
        "Line 2 Wait",
        {"results": [0.85, 0.25]},
    ),
    "arena state": (
        arena_binary(201, 0, 2, 3, 6, 4, 0, -1, 0, 0, 1, 8, 1, -2, 0, -1),
        "WIP",
        {"results": [3, 1]},
    ),
    "arena output": (arena_binary(204, 9, 114, -1, 0, 9, 120, -2, 0), "WIP", {"results": [114, 120]}),
    "arena export": (
        '"Project:","Shop"\n"Data item:","QTime"\n\nTime,Observation\n1,2\n5,4\n-1,0\n2,7\n-2,0\n',
        "QTime",
        {"results": [3, 7]},
    ),
    "arena db": (
        database("""
            CREATE TABLE Rep (ID, RunOutputID, ReplicationNumber);
            INSERT INTO Rep VALUES (7, 1, 1), (8, 1, 2);
            CREATE TABLE Definition (ID, Name); INSERT INTO Definition VALUES (1, 'Wait');
            CREATE TABLE Statistic (ReplicationID, DefinitionID, AvgObs, NumObs);
            INSERT INTO Statistic VALUES (7, 1, 2.5, 9), (8, 1, 3.5, 9);
            CREATE TABLE Count (ReplicationID, DefinitionID, Count);
            CREATE TABLE Output (ReplicationID, DefinitionID, Value);
        """),
        "Wait",
        {"results": [2.5, 3.5]},
    ),
    "ksl wdf": (
        zipped({"results.json": WELCH_JSON, "results.wdf": struct.pack(">5d", 1, 2, 3, 4, 8)}),
        "Wait",
        {"results": [1.5, 5]},
    ),
    "ksl welch table": (
        "Rep1, Rep2, Avg, CumAvg\n1, 3, 2, 2\n2, 6, 4, 3\n",
        "value",
        {"results": [1.5, 4.5]},
    ),
    "ksl report": (
        "SimName,ModelName,ExpName,RepNum,ResponseType,ResponseID,ResponseName,Statistic "
        "Name,Count,Average,Minimum\nS,M,Base,1,Response,4,Wait, all,Wait, "
        "all,20.0,2.5,0.0\nS,M,Base,1,Counter,5,Lost,Lost,3.0\nS,M,Base,2,Response,4,Wait, all,Wait, "
        "all,22.0,3.5,0.0\nS,M,Base,2,Counter,5,Lost,Lost,4.0\n",
        "Wait, all",
        {"Base": [2.5, 3.5]},
    ),
    "ksl db": (
        database("""
            CREATE TABLE Stats (EXP_NAME, STAT_NAME, REP_ID, REP_VALUE);
            INSERT INTO Stats VALUES ('A', 'Wait', 1, 2), ('A', 'Wait', 2, 3), ('B', 'Wait', 1, 5);
            CREATE VIEW WITHIN_REP_VIEW AS SELECT * FROM Stats;
        """),
        "Wait",
        {"A": [2, 3], "B": [5]},
    ),
    "simio results": (
        "Scenario;Replication;Object Name;Data Source;Category;Data Item;Statistic Type;Value\n"
        + "".join(
            f"S1;{run};Server1;Buffer;Holding;Time;{kind};{run * size},5\n"
            for run in (1, 2)
            for kind, size in (("Average", 1), ("Maximum", 9))
        ),
        "Server1 Buffer Holding Time Average",
        {"S1": [1.5, 2.5]},
    ),
    "simmer arrivals": (
        "name,start_time,end_time,activity_time,finished,replication\n"
        "p1,2,9,3,TRUE,1\np0,1,3,2,TRUE,1\np2,8,NA,NA,FALSE,1\np0,1,7,1,TRUE,2\n",
        "waiting_time",
        {"results": [2, 5]},
    ),
    "simmer resources": (
        "resource,time,server,queue,capacity,queue_size,system,limit,replication\nnurse,0,1,0,2,Inf,1,Inf,1\ndesk,1,1,0,1,Inf,1,Inf,1\nnurse,1,2,0,2,Inf,2,Inf,1\nnurse,4,1,0,2,Inf,1,Inf,1\n",
        "nurse server",
        {"results": [1.75]},
    ),
    "mesa": (
        "RunId,iteration,Step,N,p,gini\n0,0,9,5,1,0.2\n1,0,9,8,1,0.4\n2,1,9,5,1,0.3\n3,1,9,8,1,0.6\n",
        "gini",
        {"N=5": [0.2, 0.3], "N=8": [0.4, 0.6]},
    ),
    "ciw": (
        "id_number,node,arrival_date,waiting_time,exit_date,trial\n1,1,0.5,0,2,0\n2,1,1,1,3,0\n1,1,2,4,7,1\n",
        "waiting_time",
        {"results": [0.5, 4]},
    ),
    "anylogic": (
        workbook(
            {"Queue": [[], [None, "Queue"], [None, "X", "Y"], [None, 0, 1], [None, 1, 2], [None, 2, 6]]}
        ),
        "Queue",
        {"results": [3]},
    ),
}
