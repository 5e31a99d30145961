"""Files added to a study: what holds, what is said, and the record of rounds."""

import io
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from analysis import InputError, example
from analysis.examples import EXAMPLES
from analysis.examples.growing import counts_of
from analysis.examples.template import template_csv
from analysis.exports.script import script_text
from analysis.findings.data.added import what_was_added
from analysis.readers.files.sources import PASTED, Source, load_all
from analysis.readers.read_options import ReadOptions
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.keeping.folder import Folder
from analysis.study.keeping.work import Draft, Work
from analysis.study.opening import as_assumed, example_study, study_from, study_of
from analysis.study.origin import origin_of, with_files
from analysis.study.rereading import read_again
from analysis.study.rounds import with_round, with_runs_made
from tests.helpers import ROOT, long_table
from tests.readers.test_adding import BATCHES, NOISE, table


def files(name):
    return load_all([BATCHES / name])


def added(study, sources, seen=True):
    return study_from(with_files(study, sources, seen=seen), earlier=study)


def reopened(study):
    return saved_study_in([Source("saved.halfwidth", study_bytes(study))])


def rounds(study):
    data = study.data
    return {
        x: np.bincount([data.rounds.get((x, run), 1) for run in own])[1:].tolist()
        for x, own in data.replications.items()
    }


def three_rounds():
    study = study_of(files("first")).reshape(names={"fast": "Fast", "slow": "Slow"}, excluded=(("fast", 3),))
    study = added(study, files("numbered-again"))
    return added(study, [Source(*table("medium.csv", wait=NOISE[0, :20], cost=NOISE[1, :20]))])


THREE_ROUNDS = {"Fast": [9, 10], "Slow": [10, 10], "medium": [0, 0, 20]}


def test_edits_hold():
    study = study_of(files("results_1.csv")).reshape(
        names={"results_1": "Base"}, excluded=(("results_1", 3),)
    )
    study = added(study.with_settings(costs={"Base": 5}, baseline="Base"), files("results_2.csv"))
    assert study.data.replications == {"Base": [1, 2, *range(4, 21)]}
    assert (study.settings.costs, study.settings.baseline, study.settings.look) == ({"Base": 5}, "Base", 2)
    assert what_was_added(study).startswith(
        "Added 10 runs to Base, which now has 20. Took “results_2” as Base."
    )


def test_what_is_said():
    study = study_of(files("first")).reshape(names={"fast": "Fast", "slow": "Slow"})
    assert what_was_added(added(study, files("grown"), seen=False)) == (
        "Added 10 runs each to Fast and Slow, which now have 20. Ten others were already here, and count "
        "once."
    )
    assert (
        what_was_added(added(study, files("first")))
        == "Added no runs. All 20 were already here, and count once."
    )
    assert what_was_added(three_rounds()) == (
        "Added medium as a new scenario, with 20 runs. The new runs are in round 3."
    )


def test_a_file_may_use_the_analysts_names():
    study = study_of([Source("a.csv", long_table({"s1": NOISE[0], "s2": NOISE[1]}).encode())])
    more = Source("b.csv", b"scenario,replication,output\nToday,31,4\nToday,32,5\n")
    assert counts_of(added(study.reshape(names={"s1": "Today"}), [more]).data) == {"Today": 32, "s2": 30}


def test_the_record_survives_saving_and_other_readings():
    study = three_rounds()
    answered = study_from(as_assumed(origin_of(study), study.data.questions), earlier=study)
    other = study_of(study.sources, ReadOptions(roles={"cost": "ignore"}), earlier=reopened(answered))
    assert (len(study.data.questions), other.data.questions, other.data.measures) == (1, (), ["wait"])
    for x in (study, reopened(study), read_again(reopened(study)), answered, other):
        assert (rounds(x), x.settings.look) == (THREE_ROUNDS, 3)


def test_the_saved_study_with_rounds_opens_whole():
    """The file is kept as it was written, for good. Never make it again."""
    study = saved_study_in(load_all([ROOT / "tests" / "data" / "studies" / "version-2-rounds.halfwidth"]))
    for x in (study, read_again(study)):
        assert (rounds(x), x.settings.look, len(x.data.questions)) == (THREE_ROUNDS, 3, 1)
        assert x.samples("wait")["Slow"].mean() == approx(7.9861)


def test_batches_that_do_not_match_the_files_are_damage():
    study = three_rounds()
    with pytest.raises(InputError, match="damaged"):
        reopened(replace(study, sources=study.sources[1:]))


def test_a_role_for_a_column_that_a_batch_lacks_is_passed_over():
    study = study_of(files("first"), ReadOptions(roles={"cost": "ignore"}))
    assert counts_of(added(study, [Source(*table("fast.csv", 11, wait=NOISE[0]))]).data)["fast"] == 40


def test_a_lower_round_merges_and_a_higher_one_only_counts():
    study = three_rounds()
    for x in (with_round(study, 2), read_again(with_round(study, 2))):
        assert (rounds(x), x.settings.look) == (THREE_ROUNDS | {"medium": [0, 20]}, 2)
    assert read_again(with_round(study, 1)).data.rounds == {}
    higher = with_round(study, 6)
    assert higher.data is study.data and read_again(higher).settings.look == 6
    later = added(higher, [Source(*table("slow.csv", 21, wait=NOISE[2], cost=NOISE[3]))])
    assert (later.data.last_round, later.settings.look) == (4, 7)


@pytest.mark.parametrize("name", EXAMPLES)
def test_files_are_added_to_a_grown_example(name):
    scenario, runs = next(iter(EXAMPLES[name].runs.items()))
    whole = example(name, runs={scenario: runs + 5})
    study = with_runs_made(example_study(name), {scenario: 2})
    study = added(study, [Source("more.csv", template_csv(whole))])
    assert (rounds(study)[scenario], study.settings.look, study.data.questions) == ([runs, 2, 3], 3, ())
    pd.testing.assert_frame_equal(study.experiment.to_frame(), whole.to_frame())
    assert rounds(read_again(with_round(study, 2)))[scenario] == [runs, 5]


def run_script(study, folder, *arguments, last=""):
    (folder / "check.py").write_text(script_text(study) + last, encoding="utf-8")
    command, environment = [sys.executable, "check.py", *arguments], os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")


def test_the_script_finds_its_files_by_their_digests(tmp_path, write):
    first, second, third = (Source(*table("a'\"b.csv", wait=x[:10])) for x in NOISE[:3])
    study = added(added(study_of([first]), [second], seen=False), [replace(third, name=PASTED)])
    write(first.content, "one/renamed.csv")
    changed = write(second.content.replace(b"1", b"2"), "two/results.csv")
    refused = run_script(study, tmp_path)
    assert refused.returncode and not refused.stdout
    assert second.digest in refused.stderr and first.digest not in refused.stderr
    changed.write_bytes(second.content)
    printed = run_script(study, tmp_path / "one", "..", last="print(len(data.rounds), file=sys.stderr)")
    means = pd.read_csv(io.StringIO(printed.stdout)).query("table == 'Estimates'").estimate
    assert (means.tolist(), printed.stderr) == (approx([NOISE[:3, :10].mean()]), "10\n")


def test_the_script_has_the_rounds_of_an_example(tmp_path, write):
    study = with_runs_made(with_runs_made(example_study("kitchen"), {"Two all day": 1}), {"Two all day": 2})
    more = template_csv(example("kitchen", runs={"Two all day": 24}))
    write(more)
    last = "print(*data.rounds.values(), file=sys.stderr)"
    assert run_script(study, tmp_path, last=last).stderr == "2 3 3\n"
    assert run_script(added(study, [Source("more.csv", more)]), tmp_path, last=last).stderr == "2 3 3 4\n"


@pytest.mark.skipif(
    Path(sys.prefix) != ROOT / ".venv", reason="It needs the environment that the scripts make."
)
def test_the_script_runs_in_the_checkouts_own_environment(tmp_path, write):
    write(script_text(example_study("kitchen")), "check.py")
    environment = {name: x for name, x in os.environ.items() if name != "PYTHONPATH"}
    printed = subprocess.run([sys.executable, "check.py"], cwd=tmp_path, env=environment, capture_output=True)
    assert printed.stdout.startswith(b"table,row,estimate"), printed.stderr


def test_autosave_keeps_the_rounds_and_the_step_back(tmp_path):
    first = study_of(files("first"))
    work = Work(Draft(first)).revised(added(first, files("grown")))
    Folder(tmp_path).save("a", lambda: work)
    work = Folder(tmp_path).load("a").work
    assert rounds(read_again(work.study)) == {"fast": [10, 10], "slow": [10, 10]}
    assert (rounds(work.undo().study), work.undo().study.settings.look) == ({"fast": [10], "slow": [10]}, 1)
