import gzip
import json

import pytest
from pytest import approx

import analysis
from analysis import InputError
from tests.helpers import SAMPLES, needs_real_files, values_of
from tests.readers.layouts import CARS, EMA, EMA_RUNS, POLICIES, REPAST_MAP, REPAST_SINK, TRIPS, tarred

UNREAD = json.loads((SAMPLES / "unread.json").read_text()) if SAMPLES.is_dir() else []
MAY, JUNE = ".2031.May.02.10_00_00", ".2031.Jun.02.10_00_00"


@pytest.fixture
def load(write):
    return lambda files, **options: analysis.read([write(x, name) for name, x in files.items()], **options)


def batch(stamp=MAY, sink=REPAST_SINK, parameters=REPAST_MAP, name="out"):
    return {f"{name}{stamp}.txt": sink, f"{name}{stamp}.batch_param_map.txt": parameters}


@needs_real_files
@pytest.mark.parametrize(
    "entry",
    [x for x in UNREAD if x["files"][0].startswith(("repast", "sumo", "ema"))],
    ids=lambda x: x["files"][0],
)
def test_real_files(entry):
    experiment = analysis.read([SAMPLES / name for name in entry["files"]])
    assert len(experiment.scenarios) == entry["scenarios"]
    assert set(experiment.measures) - {"share unfinished"} == set(entry["columns"]["measures"])
    for expected in entry["expected"]:
        (name,) = [
            name
            for name, factors in experiment.factors.items()
            if all(factors.get(x, name).partition("-")[0] == y for x, y in expected["scenario"].items())
        ]
        values = experiment.samples(expected["measure"])[name]
        assert (len(values), values.mean(), values.std()) == approx(
            [expected[x] for x in ("n", "mean", "sd")]
        )


@pytest.mark.parametrize("own_map", [True, False])
def test_repast_sinks_of_one_batch_are_the_same_runs(own_map, load):
    final = batch(sink='"run","sold","lost"\n1,9,1\n2,8,2\n3,7,3\n4,6,5\n', name="end")
    experiment = load(batch() | dict(list(final.items())[: 1 + own_map]))
    assert values_of(experiment, "out sold") == CARS
    assert values_of(experiment, "lost") == {"cars=5": [1, 2], "cars=9": [3, 5]}
    assert not experiment.labels_match


def test_repast_batches_keep_their_own_parameters(load):
    later = batch(
        JUNE,
        '"run","sold","tick"\n1,1,1\n1,2,2\n2,5,1\n2,6,2\n',
        '"run","randomSeed","cars"\n1,3,20\n2,4,20\n',
    )
    assert values_of(load(batch() | later)) == CARS | {"cars=20": [1.5, 5.5]}


def test_repast_runs_are_paired_by_swept_seeds(load):
    experiment = load(batch(parameters='"run","randomSeed","cars"\n1,1,5\n2,2,5\n3,2,9\n4,1,9\n'))
    assert values_of(experiment) == {"cars=5": [2, 5], "cars=9": [3, 8]}
    assert experiment.labels_match


def test_a_repast_parameter_can_be_ignored(load):
    assert list(values_of(load(batch(), roles={"cars": "ignore"})).values()) == [[2, 5, 8, 3]]


@pytest.mark.parametrize(
    ("files", "warning"),
    [
        (batch(parameters=REPAST_MAP.replace("11", "-7")), "same seed"),
        (batch(parameters=REPAST_MAP + "5,1,9\n"), "no results for run 5"),
        ({f"out{MAY}.txt": REPAST_SINK}, "without its batch_param_map"),
    ],
)
def test_repast_warnings(files, warning, load):
    assert any(warning in note for note in load(files).warnings)


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"out.batch_param_map.txt": REPAST_MAP}, "together with out.txt"),
        (batch(parameters=REPAST_MAP.removesuffix("4,12,9\n")), "no parameters for run 4"),
        ({"a.tar": tarred(EMA | {"cost.cls": "1\n2\n3\n"})}, "each of 4 experiments"),
        ({"a.tar": tarred({name: x for name, x in EMA.items() if name != "cost.cls"})}, "lacks the values"),
    ],
)
def test_parts_that_do_not_fit_are_refused(files, cause, load):
    with pytest.raises(InputError, match=cause):
        load(files)


def test_sumo_keeps_unfinished_trips_and_reads_emissions_and_persons(read):
    experiment = read(TRIPS)
    assert {name: experiment.per_run(name)[0] for name in experiment.measures} == {
        "duration": 15,
        "timeLoss": 3.5,
        "share unfinished": 0.5,
        "CO2_abs": 75,
        "walk duration": 30,
        "person duration": 30,
        "person share unfinished": 0,
    }
    assert experiment.series["duration"].traces[experiment.runs[0]].times.tolist() == [20, 40]


def test_sumo_seed_is_the_replication_unless_the_run_was_random(read):
    assert read(TRIPS).runs[0].replication == 7
    assert read(TRIPS.replace("<seed", '<random value="true"/><seed')).runs[0].replication == 1


def test_sumo_human_readable_time(read):
    trips = TRIPS.replace('duration="20.00"', 'duration="1:00:01:10"').replace('"-1.00"', '"-00:00:01"')
    assert read(trips).per_run("duration")[0] == (86470 + 10) / 2


def test_sumo_vehicles_that_never_left_have_no_duration(read):
    waiting = '<tripinfo id="c" depart="-1" departDelay="6" arrival="-1" duration="0"/></tripinfos>'
    experiment = read(TRIPS.replace("</tripinfos>", waiting))
    assert [experiment.per_run(x)[0] for x in ("duration", "departDelay", "share unfinished")] == [
        15,
        6,
        2 / 3,
    ]


def test_sumo_gives_no_share_when_unfinished_trips_were_not_written(read):
    assert "share unfinished" not in read(TRIPS.replace('"true"', '"false"').replace("-1.00", "40")).measures


def test_ema_archives_with_members_alike_stay_apart(load):
    other = EMA | {"experiments.csv": EMA["experiments.csv"].replace("dam", "dyke").replace("wall", "moat")}
    experiment = load({"a.tar.gz": gzip.compress(tarred(EMA)), "b.tar.gz": gzip.compress(tarred(other))})
    assert values_of(experiment) == POLICIES | {"dyke": [1.5, 2], "moat": [3, 5]}
    assert experiment.labels_match


def test_ema_time_series_have_a_header_and_a_clock(read):
    outcomes = [["TimeSeriesOutcome", x, f"{x}.csv"] for x in ("TIME", "level")] + [
        ["ArrayOutcome", "map", "map.npy"]
    ]
    members = {
        "TIME.csv": "0,1\n" + "5,10\n" * 4,
        "level.csv": "0,1\n1,2\n2,2\n2,4\n1,9\n",
        "map.npy": b"\x93",
    }
    experiment = read(tarred(EMA_RUNS | members | {"metadata.json": json.dumps({"outcomes": outcomes})}))
    assert experiment.measures == ["level"]
    assert values_of(experiment) == POLICIES
    assert experiment.series["level"].traces[experiment.runs[0]].times.tolist() == [5, 10]
    assert any("“map”" in note for note in experiment.warnings)
