"""Charts of more scenarios than they have room for."""

import numpy as np

from analysis.answers.families import comparisons_of, several_measures_of
from analysis.findings.compare.families import family_section
from analysis.findings.compare.several_measures import measures_section
from analysis.readers.files.sources import Source
from analysis.study.opening import study_of


def ladder(scenarios):
    """Each scenario waits ten minutes longer than the one before, far beyond the noise."""
    noise = np.random.default_rng(0).normal(scale=0.1, size=(scenarios, 6, 2))
    rows = [
        f"plan {i + 1},{run + 1},{10 * i + wait:.3f},{50 + cost:.3f}\n"
        for i, runs in enumerate(noise)
        for run, (wait, cost) in enumerate(runs)
    ]
    table = "scenario,replication,wait,cost\n" + "".join(rows)
    return study_of([Source("runs.csv", table.encode())]).choose(measure="wait", best={"wait": "min"})


def test_the_matrix_of_all_pairs_runs_from_the_best_to_the_worst():
    study = ladder(79)
    section = family_section(study, comparisons_of(study, all_pairs=True))
    (plot,) = section.figures
    ranks = range(1, 80, 2)
    assert plot["layout"]["yaxis"]["ticktext"] == [f"{x}. plan {x}" for x in ranks]
    assert plot["layout"]["xaxis"]["ticktext"] == [str(x) for x in ranks]
    cells = plot["data"][0]["z"]
    assert (cells[np.triu_indices(40, 1)] == 1).all() and (cells[np.tril_indices(40, -1)] == -1).all()
    assert "40 of 79, evenly spaced in rank" in section.caption


def test_the_baseline_is_named_once_and_rows_left_out_are_counted():
    study = ladder(25)
    section = measures_section(study, several_measures_of(study))
    layout = section.figures[0]["layout"]
    assert layout["yaxis"]["ticktext"] == [f"plan {x}" for x in range(2, 22)]
    assert layout["xaxis"]["title"]["text"].startswith("difference from plan 1 in wait")
    assert section.caption == "The chart shows the first 20 of 24."
