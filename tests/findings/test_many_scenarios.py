"""Charts of more scenarios than they have room for."""

import numpy as np
from pytest import approx

from analysis.answers.families import comparisons_of, several_measures_of
from analysis.findings.compare.families import family_section
from analysis.findings.compare.several_measures import measures_section
from analysis.readers.files.sources import Source
from analysis.study.opening import study_of
from tests.helpers import long_table


def ladder(scenarios, without_cost=None):
    """Each scenario waits ten minutes longer than the one before, far beyond the noise."""
    noise = np.random.default_rng(0).normal(scale=0.1, size=(scenarios, 6, 2))
    rows = [
        f"plan {i + 1},{run + 1},{10 * i + wait:.3f},"
        + f"{50 + cost:.3f}" * (f"plan {i + 1}" != without_cost)
        + "\n"
        for i, runs in enumerate(noise)
        for run, (wait, cost) in enumerate(runs)
    ]
    table = "scenario,replication,wait,cost\n" + "".join(rows)
    return study_of([Source("runs.csv", table.encode())]).with_settings(measure="wait", best={"wait": "min"})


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
    layout = family_section(study, comparisons_of(study)).figures[0]["layout"]
    assert layout["yaxis"]["ticktext"] == [f"plan {x}" for x in range(2, 22)]
    assert layout["xaxis"]["title"]["text"].startswith("difference from plan 1 in wait")
    caption = measures_section(study, several_measures_of(study)).caption
    assert caption == "Each bar is a scenario minus plan 1. The chart shows the first 20 of 24."


def test_measures_abreast_keep_their_own_scales_and_zones():
    study = ladder(3).with_settings(indifference={"wait": 2, "cost": 0.5})
    (plot,) = measures_section(study, several_measures_of(study)).figures
    layout = plot["layout"]
    for axis, name, differences, zone in (("", "wait", [10, 20], 2), ("2", "cost", [0, 0], 0.5)):
        own = [trace for trace in plot["data"] if trace.get("xaxis", "x") == f"x{axis}"]
        assert [x for trace in own for x in trace["x"]] == approx(differences, abs=0.3)
        assert f"difference in {name}" in layout[f"xaxis{axis}"]["title"]["text"]
        assert [x["x1"] for x in layout["shapes"] if x.get("xref", "x") == f"x{axis}"] == [zone, 0]


def test_measures_of_different_scenarios_do_not_share_their_names():
    study = ladder(3, without_cost="plan 2")
    plots = measures_section(study, several_measures_of(study)).figures
    assert [x["layout"]["yaxis"]["ticktext"] for x in plots] == [["plan 2", "plan 3"], ["plan 3"]]


def test_a_long_baseline_keeps_the_part_of_its_name_that_tells_it_apart():
    runs = {f"extended evening opening with triage, nurses={x}": [x, x + 1, x + 3] for x in (8, 22, 30)}
    study = study_of([Source("runs.csv", long_table(runs).encode())])
    layout = family_section(study, comparisons_of(study)).figures[0]["layout"]
    assert "nurses=8" in layout["xaxis"]["title"]["text"]
