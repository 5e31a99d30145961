import io
import random
import zipfile

import pytest
from pytest import approx

from analysis import InputError
from analysis.examples import EXAMPLES
from analysis.exports.workbook import tables_of
from analysis.readers.files.sources import Source
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.opening import example_study
from tests.helpers import ROOT, values_of
from tests.readers.layouts import zipped
from tests.readers.test_formats import mutated
from tests.studies import worked_study

VERSION_1 = (ROOT / "tests" / "data" / "studies" / "version-1.halfwidth").read_bytes()


def reopened(content):
    return saved_study_in([Source("saved.halfwidth", content)])


def edited(change):
    archive = zipfile.ZipFile(io.BytesIO(VERSION_1))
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
    assert (study.shaping, study.choices, study.options) == (
        expected.shaping,
        expected.choices,
        expected.options,
    )
    assert [(x.name, x.content) for x in study.sources] == [(x.name, x.content) for x in expected.sources]


@pytest.mark.parametrize("name", [*EXAMPLES, "worked"])
def test_every_table_is_the_same_after_saving(name):
    study = worked_study() if name == "worked" else example_study(name)
    before, after = (
        {name: table.csv() for name, table in tables_of(x).items()}
        for x in (study, reopened(study_bytes(study)))
    )
    assert before == after


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (edited(lambda text: text.replace(b'"version":1', b'"version":2')), "newer Halfwidth"),
        (edited(lambda text: text.replace(b'"confidence":0.9', b'"confidence":"high"')), "damaged"),
        (VERSION_1[:500], "damaged"),
        (b"", "damaged"),
    ],
    ids=["newer", "wrong type", "cut short", "empty"],
)
def test_a_bad_file_gets_a_clear_message(content, message):
    with pytest.raises(InputError, match=message):
        reopened(content)


def test_damage_ends_in_a_study_or_an_input_error():
    dice, refused = random.Random(0), 0
    for turn in range(300):
        try:
            study = reopened(
                mutated(VERSION_1, dice) if turn % 2 else edited(lambda text: mutated(text, dice))
            )
            assert study.samples() is not None
        except InputError:
            refused += 1
    assert refused > 150
