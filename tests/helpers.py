from pathlib import Path

import pytest

import analysis

ROOT = Path(__file__).parents[1]
TEXTBOOK = ROOT / "tests" / "data" / "textbook"
SAMPLES = ROOT.parent / "shared" / "samples"
needs_real_files = pytest.mark.skipif(
    not SAMPLES.is_dir(), reason="the folder of real simulator files is not here"
)


def textbook(name, measure=None):
    experiment = analysis.read(TEXTBOOK / f"{name}.csv")
    return experiment.samples(measure or experiment.measures[0])


def limits(interval):
    return interval.low, interval.high


def values_of(experiment, measure=None):
    return {name: x.tolist() for name, x in experiment.samples(measure or experiment.measures[0]).items()}


def long_table(samples, measure="output"):
    rows = [f'"{name}",{run},{value}\n' for name, x in samples.items() for run, value in enumerate(x, 1)]
    return f"scenario,replication,{measure}\n" + "".join(rows)
