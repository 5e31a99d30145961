"""Real simulator files against values from independent parsers. They are not part of the project."""

import json

import pytest

import analysis
from tests.helpers import SAMPLES, needs_real_files

MANIFEST = json.loads((SAMPLES / "manifest.json").read_text()) if SAMPLES.is_dir() else []
pytestmark = needs_real_files

MAPPINGS = {
    "jaamsim/coffeebar-2017.dat": {
        "roles": {"[Simulation].RunIndex(1)": "scenario", "[Simulation].RunIndex(2)": "replication"}
    },
    "arena/numinq-export.csv": {"kinds": {"AvgNumInQ": "state"}},
    "anylogic/cloud-single-run.xlsx": {"sheet": "Queue length"},
    "excel/phc-transposed.xls": {"transpose": True},
    "excel/littles-law.xlsx": {"header_row": 1},
    "excel/factorial-2k.xlsx": {"sheet": "*", "header_row": 10, "cell_range": "D10:U18"},
    "excel/bar-side-calculations.xlsx": {"sheet": "simpleVip", "cell_range": "A:F"},
}
REFUSALS = {"restaurant": "no numeric results", "WelchPlotData": "WelchData", "simio/": "ResponseDetail"}
# Where the manifest's name is not one that the file gives.
OUR_MEASURES = {
    "omnetpp/oppnet-csvs-vector.csv": "OppNet.sink lifeTime:vector",
}


def scenario_of(experiment, wanted):
    if "run number // 5" in wanted:
        wanted = {"nr": wanted["nr"], "block": str(int(wanted["run number // 5"]) % 8 + 1)}
    (name,) = [
        name
        for name, factors in experiment.factors.items()
        if all(factors.get(factor, value) == value for factor, value in wanted.items())
    ]
    return name


@pytest.mark.parametrize("entry", MANIFEST, ids=lambda entry: entry["files"][0])
def test_has_its_stated_outcome(entry):
    first, paths = entry["files"][0], [SAMPLES / name for name in entry["files"]]
    if entry["outcome"] == "refuse":
        with pytest.raises(analysis.InputError, match=next(v for k, v in REFUSALS.items() if k in first)):
            analysis.read(paths)
        return
    options = MAPPINGS.get(first, {})
    assert entry["outcome"] == "mapping" or not options
    experiment = analysis.read(paths, **options)
    assert len(experiment.scenarios) == entry["scenarios"]
    assert not set(entry["columns"].get("not_measures", ())) & set(experiment.measures)
    if entry["outcome"] == "automatic":
        assert not [question.text for question in experiment.questions if not question.measures]
    if entry["outcome"] == "warn":
        assert any("repeated" in warning for warning in experiment.warnings)
    for expected in entry["expected"]:
        samples = experiment.samples(OUR_MEASURES.get(first, expected["measure"].strip()))
        values = samples[scenario_of(experiment, expected["scenario"])]
        assert len(values) == expected["n"]
        assert values.mean() == pytest.approx(expected["mean"], rel=1e-9, abs=1e-12)
        if expected["sd"] is not None:
            assert values.std() == pytest.approx(expected["sd"], rel=1e-7, abs=1e-9)
