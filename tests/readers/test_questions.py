import numpy as np
import pandas as pd
import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of

NOISE = np.random.default_rng(3).uniform(1, 9, size=(12, 6)).round(3)


def log_of(values):
    return "customer,wait\n" + "".join(f"{n},{x}\n" for n, x in enumerate(values, 1))


def answer(question, gives):
    return next(x for x in question.answers if x.gives.startswith(gives))


def test_numbered_files_may_be_runs_or_scenarios(write):
    paths = [write(log_of(NOISE[:, n]), f"output_{n + 1}.csv") for n in range(4)]
    data = analysis.read(paths)
    assert data.per_run("wait") == pytest.approx(NOISE[:, :4].mean(axis=0))
    (asked,) = data.questions
    assert "1 scenario × 4 runs" in asked.answers[0].label
    other = analysis.read(paths, **answer(asked, "4 scenarios × 12 runs").options)
    assert values_of(other)["output_2"] == NOISE[:, 1].tolist()


def test_an_answer_carries_the_options_already_given(write):
    paths = [write(log_of(NOISE[:, n]), f"output_{n + 1}.csv") for n in range(4)]
    asked = analysis.read(paths, decimal=".").questions[0]
    assert all(x.options["decimal"] == "." for x in asked.answers)


def test_a_refusal_offers_the_answers_that_let_reading_go_on(write):
    path = write("run;cost\n1;1,234\n2;1,238\n")
    with pytest.raises(InputError) as refusal:
        analysis.read(path)
    readings = [analysis.read(path, **x.options) for x in refusal.value.questions[0].answers]
    assert sorted(x.per_run("cost")[0] for x in readings) == [1.234, 1234]


def test_a_documented_layout_gets_no_question(read):
    rows = "".join(f"{s},{n},{NOISE[n, 0]},{NOISE[n, 1]}\n" for s in ("Current", "New") for n in range(1, 7))
    assert read("scenario,replication,wait,cost\n" + rows).questions == ()


def test_frames_are_read_as_files_are():
    frame = pd.DataFrame({"scenario": list("aabb"), "replication": [1, 2, 1, 2], "wait": [0.1, 1 / 3, 5, 7]})
    assert values_of(analysis.read(frame)) == {"a": [0.1, 1 / 3], "b": [5, 7]}
    assert values_of(analysis.read(frame.set_index(["scenario", "replication"]))) == values_of(
        analysis.read(frame)
    )
    by_name = {name: own.drop(columns="scenario") for name, own in frame.groupby("scenario")}
    assert values_of(analysis.read(by_name)) == {"a": [0.1, 1 / 3], "b": [5, 7]}


def test_a_whole_folder_reads_as_its_runs_once(write, tmp_path):
    frame = pd.DataFrame({"scenario": list("aaabbb"), "replication": [1, 2, 3] * 2, "wait": NOISE[0]})
    write(frame.to_csv(index=False), "out/runs.csv")
    write(frame.to_json(orient="records"), "out/runs.json")
    write(frame.groupby("scenario").wait.agg(["mean", "std", "count"]).to_csv(), "out/summary.csv")
    write("# Results\nMade by model.py\n", "out/README.md")
    data = analysis.read(tmp_path / "out")
    assert values_of(data) == {"a": NOISE[0, :3].tolist(), "b": NOISE[0, 3:].tolist()}
    assert "summary.csv" in " ".join(data.notes)


def test_a_header_of_numbers_is_no_run(read):
    data = read(pd.DataFrame(NOISE[:, :3]).to_csv(index=False), columns_are="scenarios")
    assert values_of(data) == {str(n): NOISE[:, n].tolist() for n in range(3)}


def test_files_may_each_hold_one_measure_of_one_scenario(write):
    names = ["slow_wait", "fast_wait", "slow_cost", "fast_cost"]
    paths = [write("\n".join(map(str, NOISE[:, n])), f"{name}.txt") for n, name in enumerate(names)]
    data = analysis.read(paths, files_are="measures")
    assert values_of(data, "cost") == {"slow": NOISE[:, 2].tolist(), "fast": NOISE[:, 3].tolist()}


def test_a_result_that_comes_in_blocks_is_no_setting(read):
    rows = "".join(f"{n + 1},{NOISE[n, 0]},{(0.731942, 0.418807)[n // 6]}\n" for n in range(12))
    assert len(read("run,wait,bound\n" + rows).scenarios) == 1


def test_columns_named_by_their_settings_may_be_scenarios(read):
    names = [f"{law} c={c}" for law in ("exp", "det") for c in (1, 2, 4)]
    data = read(pd.DataFrame(NOISE, columns=names).to_csv(index=False))
    assert values_of(data)["det c=2"] == NOISE[:, 4].tolist()
    assert answer(data.questions[0], "1 scenario × 12 runs × 6 measures")


def twenty_outputs(scenarios, runs):
    cells = np.random.default_rng(0).normal(50, 2, (scenarios * runs, 20))
    frame = pd.DataFrame(cells, columns=[f"output {n}" for n in range(1, 21)])
    frame.insert(0, "replication", np.tile(np.arange(1, runs + 1), scenarios))
    frame.insert(0, "speed", np.repeat(np.arange(1, scenarios + 1), runs))
    return frame.to_csv(index=False)


def test_an_answer_that_would_exceed_the_limit_on_scenarios_is_not_offered(read):
    (asked,) = read(twenty_outputs(260, 5)).questions
    assert asked.answers[0].gives.startswith("260 scenarios × 5 runs")
    assert "scenarios" not in [x.options["columns_are"] for x in asked.answers]


def test_an_answer_that_makes_a_run_of_each_of_many_cells_is_offered_untried(write):
    path = write(twenty_outputs(10, 110))
    (asked,) = analysis.read(path).questions
    assert asked.answers[0].gives.startswith("10 scenarios × 110 runs")
    other = analysis.read(path, **answer(asked, "20 times as many scenarios").options)
    assert len(other.scenarios) == 200
