from analysis.study import views
from analysis.study.migrations import views_from


def test_every_control_of_version_1_has_its_setting():
    controls = {
        "view of Best": "Trade-off",
        "scenario": "a",
        "replication": "3",
        "scenarios drawn": ["a", "b"],
        "compared": "b",
        "histogram of": "All runs together",
        "histogram layout": "Side by side",
        "bins": 7,
        "bins within": 12,
        "threshold of Ferry.ramp wait": 2.5,
        "tail": 10,
        "batches": 8,
        "window": 0,
        "several windows": True,
        "cell width of wait": 4,
        "target kind": "In its own units",
        "percent target": 2.0,
        "target of wait": 0.1,
        "scenario planned": "c",
        "typed Mean of A": 1.0,
        "typed Standard deviation of A": 0.5,
        "typed Runs of A": 3,
        "typed Mean of B": 4.0,
        "typed Standard deviation of B": 5.0,
        "typed Runs of B": 6,
        "typed Half-width wanted": 7.0,
        "typed Compare with a second scenario": True,
        "method with runs paired by replication": "welch",
        "method with independent runs": "pooled",
        "method with batch means of one run each": "paired",
        "adjustment": "tukey",
        "measures compared": ["wait"],
        "share of error for wait": 3.0,
        "best method": "hsu",
        "procedure": "Screen, then Rinott",
        "budget": 50,
        "traded against": "cost",
        "factor": "lanes",
        "second factor": "speed",
        "model": "quadratic",
        "what if lanes": 9.0,
        "what if rule": "fifo",
        "other measures": ["cost"],
    }
    methods = {"paired": "welch", "independent": "pooled", "batches": "paired"}
    assert views_from(controls) == views.Views(
        {"Best": "Trade-off"},
        views.Focus("a", "3", ("a", "b"), "b"),
        views.HistogramView("all runs", False, 7, 12, {"Ferry.ramp wait": 2.5}),
        views.RiskView(10),
        views.LongRunView(8),
        views.WelchView(0, True, {"wait": 4.0}),
        views.PrecisionView(False, 2.0, {"wait": 0.1}, "c"),
        views.TypedView(1.0, 0.5, 3, 4.0, 5.0, 6, 7.0, True),
        views.CompareView(methods, "tukey", ("wait",), {"wait": 3.0}),
        views.BestView("hsu", "rinott", 50, "cost"),
        views.FactorsView("lanes", "speed", "quadratic", {"lanes": 9.0, "rule": "fifo"}),
        views.BriefView(("cost",)),
    )


def test_a_control_that_is_unknown_or_of_the_wrong_type_spoils_no_other():
    controls = {"tail": "x", "model": "cubic", "colour": 1, "histogram layout": "Stacked", "batches": 8}
    assert views_from(controls) == views.Views(long_run=views.LongRunView(8))
