import gzip
import tracemalloc

import pytest

import analysis
from analysis import InputError
from analysis.readers.files import limits
from tests.helpers import values_of
from tests.readers.layouts import LAYOUTS, TABLE, TABLE_VALUES, TRIPS, database, tarred, zipped


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        ("run,wait\n", "no rows"),
        (TABLE[:-3], "cut short"),
        (LAYOUTS["xlsx"][0][:900], "cut short"),
        (LAYOUTS["gzip"][0][:-9], "cut short"),
        (LAYOUTS["arena state"][0][:-24], "end mark"),
        (LAYOUTS["omnetpp sca"][0][:-14], "unfinished"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(32)) * 9, "not text"),
        (b"%PDF-1.7\n1 0 obj", "not a table"),
        (LAYOUTS["tar"][0][:560], "cut short"),
        (tarred({"a.csv": TABLE, "b.csv": TABLE})[:1024], "end mark"),
        (LAYOUTS["json lines"][0][:-9], "line 6"),
        ("[" * 100_000, "levels of nesting"),
        ('{"a":' * 33 + "1" + "}" * 33, "levels of nesting"),
        ("[]", "no results"),
        (TRIPS[:-20], "cut short"),
        (TRIPS.replace("<tripinfos>", '<!DOCTYPE t [<!ENTITY e "2">]><tripinfos>'), "DOCTYPE"),
        (TRIPS.replace("tripinfos>", "summary>"), "--tripinfo-output"),
        ("<?xml version='1.0'?><runs/>", "not a table"),
        (database("CREATE TABLE t (x)"), "not Arena's, KSL's or OMNeT"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"d.csv": TABLE})})})}), "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_names_the_cause(content, cause, read):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_role_for_a_column_that_is_not_there(read):
    with pytest.raises(InputError, match="no such column"):
        read(TABLE, roles={"wiat": "measure"})


@pytest.mark.parametrize(
    "pack", [gzip.compress, lambda x: zipped({"a.csv": x}), lambda x: gzip.compress(tarred({"a.csv": x}))]
)
def test_too_much_when_unpacked_is_refused_in_little_memory(pack, write, monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 40 * limits.MEGABYTE)
    path = write(pack(b"1" * 60 * limits.MEGABYTE))
    tracemalloc.start()
    with pytest.raises(InputError, match="40 MB when unpacked"):
        analysis.read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * limits.MEGABYTE


@pytest.mark.parametrize("limit", ["MOST_SCENARIOS", "MOST_RUNS", "MOST_COLUMNS", "MOST_FILE_BYTES"])
def test_limits(limit, read, monkeypatch):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=r"the limit is 1\.|larger than"):
        read(TABLE)


@pytest.mark.parametrize("limit", ["MOST_FILES", "MOST_UNPACKED_BYTES"])
def test_a_tar_has_the_limits_of_a_zip(limit, read, monkeypatch):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=r"the limit is 1\.|when unpacked"):
        read(tarred({"a.csv": TABLE, "b.csv": TABLE}))


def test_reading_writes_nothing(write, tmp_path, monkeypatch):
    archive, arena = (
        write(zipped({"../out.csv": TABLE}), "in/a.zip"),
        write(LAYOUTS["arena db"][0], "in/a.db"),
    )
    monkeypatch.chdir(archive.parent)
    assert values_of(analysis.read(archive)) == TABLE_VALUES
    assert values_of(analysis.read(write(tarred({"../out.csv": TABLE}), "in/a.tar"))) == TABLE_VALUES
    assert analysis.read(arena).measures == ["Wait"]
    assert {path.name for path in tmp_path.rglob("*")} == {"in", "a.zip", "a.tar", "a.db"}
    assert arena.read_bytes() == LAYOUTS["arena db"][0]
