import io
import random
import zipfile
from dataclasses import replace

import pytest
from pytest import approx

from analysis import InputError
from analysis.examples import EXAMPLES
from analysis.exports.workbook import tables_of
from analysis.readers.files.sources import Source
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.opening import example_study
from analysis.study.rereading import read_again
from analysis.study.study import Aim
from tests.helpers import ROOT, values_of
from tests.readers.layouts import zipped
from tests.readers.test_formats import mutated
from tests.studies import logged_study, worked_study

VERSION_1, VERSION_2, OUTDATED = (
    (ROOT / "tests" / "data" / "studies" / f"{name}.halfwidth").read_bytes()
    for name in ("version-1", "version-2", "version-1-crane")
)


def reopened(content):
    return saved_study_in([Source("saved.halfwidth", content)])


def edited(change, content=VERSION_1):
    archive = zipfile.ZipFile(io.BytesIO(content))
    members = {name: archive.read(name) for name in archive.namelist()}
    return zipped(members | {"study.json": change(members["study.json"])})


def test_version_1_opens_whole():
    """The file is kept as it was written, for good. Never make it again."""
    study, expected = reopened(VERSION_1), worked_study()
    # From the cut at 6 to the horizon at 8, the mean time is 7.
    assert values_of(study.data, "wait") == {
        "lanes=2": approx([4, 5.5, 8, 11.5]),
        "Today": approx([8, 11, 16, 23]),
        "lanes=4": approx([2, 2.75, 4]),
    }
    assert values_of(study.data, "late")["lanes=2"] == approx([0, 2 / 3, 1, 1])
    assert set(study.data.per_run("stock")) == {0.5}
    assert (study.shaping, study.settings, study.options) == (
        expected.shaping,
        replace(expected.settings, aim=Aim("best", "wait")),  # the question that its settings amount to
        expected.options,
    )
    assert [(x.name, x.content) for x in study.sources] == [(x.name, x.content) for x in expected.sources]


def test_version_2_opens_whole():
    """The file is kept as it was written, for good. Never make it again."""
    study, expected = reopened(VERSION_2), logged_study()
    assert values_of(study.data, "wait") == {"desks=1": [2, 4, 6], "desks=2": [1.25, 2.5, 3.75]}
    assert values_of(study.data, "early b") == {"desks=1": [1, 2, 3], "desks=2": [0.5, 1, 1.5]}
    assert values_of(study.data, "cost") == {"desks=1": [16, 22, 28], "desks=2": [25, 30, 35]}
    assert study.data.per_run("wait: share that never reached seen").tolist() == [0.25] * 3 + [0] * 3
    assert [study.samples(x)["desks=1"].mean() for x in ("each", "median")] == approx([4, 3])
    assert (study.shaping, study.settings, study.options) == (
        expected.shaping,
        expected.settings,
        expected.options,
    )


def test_version_1_keeps_its_numbers_and_says_which_a_corrected_rule_would_change():
    """A simmer crane, busy from 40 to 50 of 100 in one run and from 40 to 60 in the other."""
    study = reopened(OUTDATED)
    assert study.data.per_run("crane server").tolist() == [1, 1]
    assert "“crane server”" in study.outdated
    assert reopened(study_bytes(study)).outdated == study.outdated
    fresh = read_again(study)
    assert (fresh.data.per_run("crane server").tolist(), fresh.outdated) == ([0.1, 0.2], "")
    assert fresh.settings == study.settings
    assert not reopened(VERSION_1).outdated


@pytest.mark.parametrize("name", [*EXAMPLES, "worked", "logged"])
def test_every_table_is_the_same_after_saving(name):
    study = (
        example_study(name) if name in EXAMPLES else {"worked": worked_study, "logged": logged_study}[name]()
    )
    before, after = (
        {name: table.csv() for name, table in tables_of(x).items()}
        for x in (study, reopened(study_bytes(study)))
    )
    assert before == after


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (edited(lambda text: text.replace(b'"version":1', b'"version":3')), "newer Halfwidth"),
        (edited(lambda text: text.replace(b'"confidence":0.9', b'"confidence":"high"')), "damaged"),
        (VERSION_1[:500], "damaged"),
        (b"", "damaged"),
    ],
    ids=["newer", "wrong type", "cut short", "empty"],
)
def test_a_bad_file_gets_a_clear_message(content, message):
    with pytest.raises(InputError, match=message):
        reopened(content)


@pytest.mark.parametrize("content", [VERSION_1, VERSION_2], ids=["1", "2"])
def test_damage_ends_in_a_study_or_an_input_error(content):
    dice, refused = random.Random(0), 0
    for turn in range(300):
        try:
            study = reopened(
                mutated(content, dice) if turn % 2 else edited(lambda text: mutated(text, dice), content)
            )
            assert study.samples() is not None
        except InputError:
            refused += 1
    assert refused > 150
