"""Studies that use every kind of choice."""

import numpy as np

from analysis import Duration, Formula, Measure, Percentile, Ratio
from analysis.readers.files.sources import Source
from analysis.readers.read_options import ReadOptions
from analysis.study.opening import study_of
from analysis.study.views import FactorsView, HistogramView, PrecisionView, ProfileView, Views, WelchView
from tests.helpers import long_table

NAMES = ["a -> b", "$x$", "__total__", "<b>x</b>", "</script>", "![i](x.png)", "%{y}", "=1+1"]
AWKWARD_MEASURE = "=![m](m.png) <i>$y$</i> %{x}"


def awkward_table():
    noise = np.random.default_rng(0).normal(size=(len(NAMES), 6)).round(3)
    return long_table(
        {name: row + 9 * i for i, (name, row) in enumerate(zip(NAMES, noise, strict=True))}, AWKWARD_MEASURE
    )


def worked_study():
    """In run r with n lanes, the wait at time t is (t + r²) / n."""
    rows = "".join(
        f"{n};{r};{t};{str((t + r * r) / n).replace('.', ',')};{t % 3}\n"
        for n in (1, 2, 4, 8)
        for r in (1, 2, 3, 4)
        for t in range(10)
    )
    options = ReadOptions(roles={"lanes": "scenario", "k": "replication"}, decimal=",")
    study = study_of([Source("lanes.csv", f"lanes;k;time;wait;stock\n{rows}".encode())], options)
    study = study.reshape(
        warm_up=4,
        margin=0.5,
        horizon=8,
        kinds={"stock": "state"},
        derived=(Measure("late", "wait", "share above", 5.0),),
        names={"lanes=1": "Today"},
        order=("lanes=2",),
        hidden=("lanes=8",),
        excluded=(("lanes=4", 4),),
    )
    return study.with_settings(
        confidence=0.9,
        measure="wait",
        best={"wait": "min"},
        indifference={"wait": 0.5},
        paired=True,
        baseline="Today",
        title="Lanes",
        labels={"wait": "Waiting"},
        units={"wait": "min"},
        costs={"Today": 1.0, "lanes=2": 2.5},
        first_stage=3,
        views=Views(
            welch=WelchView(2), factors=FactorsView(model="linear"), precision=PrecisionView(percent=10.0)
        ),
    )


def logged_study():
    """In run r with n desks, customer c of 4 arrives at 10c and waits c·r / n, or leaves."""
    rows = "".join(
        f"{n},{r},{c},{'ab'[c % 2]},{event},{time}\n"
        for n in (1, 2)
        for r in (1, 2, 3)
        for c in (1, 2, 3, 4)
        for event, time in (("arrive", 10 * c), ("seen" if n > 1 or c < 4 else "leave", 10 * c + c * r / n))
    )
    source = Source("log.csv", f"desks,run,customer,class,event,time\n{rows}".encode())
    derived = (
        Duration("wait", "arrive", "seen"),
        Measure("early b", "wait", where={"class": "b"}, during=(0, 25)),
        Measure("total", "wait", "sum"),
        Ratio("each", "total", "count of seen"),
        Percentile("median", "wait", 0.5),
        Formula("cost", "10 * desks + total"),
    )
    study = study_of([source], ReadOptions(roles={"desks": "scenario"}, counted="served"))
    study = study.reshape(derived=derived, start=5).with_settings(measure="wait")
    return study.with_view(ProfileView(10, 20, in_report=True)).with_view(HistogramView(overlaid=True))
