import csv
import io
import random

import pytest

import analysis
from analysis import InputError
from tests.helpers import values_of
from tests.readers.test_formats import mutated

WAITS = {"load=1": [2, 3], "load=2": [5, 7]}
STATISTICS = "count,sumweights,mean,stddev,min,max"
# Each layout's header after the repetition, and its rows for a run whose value is x.
TABLES = {
    "scalars": ("module,name,value", ["Net.q,wait,{x}", "Net.r,lost,0"]),
    "by module and name": ("Net.q wait,Net.r lost", ["{x},0"]),
    "by name": ("Module,wait", ["Net.q,{x}", "Net.r,0"]),
    "by module": ("Name,Net.q,Net.r", ["wait,{x},0"]),
    "ungrouped": ("Module,Name,", ["Net.q,wait,{x}", "Net.r,lost,0"]),
    "statistics": (f"module,name,{STATISTICS}", ["Net.q,wait,9,9,{x},1,0,8"]),
    "histograms": (
        f"module,name,{STATISTICS},underflows,overflows,rowtype,data...",
        ["Net.q,wait,9,9,{x},1,0,8,0,0,binedges,0,4,8", "Net.q,wait,,,,,,,,,binvalues,4,5"],
    ),
    "old histograms": (
        f"module,name,{STATISTICS},rowtype,data...",
        ["Net.q,wait,9,,{x},1,0,8,bins,-Inf,0,4", "Net.q,wait,,,,,,,,counters,0,4,5"],
    ),
    "vectors": ("module,name,rowtype,data...", ["Net.q,wait,TIME,1,2,3", "Net.q,wait,VALUE,{x},{x},{x}"]),
}


def run_id(number, configuration="Base", process=40):
    return f"{configuration}-{number}-20250102-03:04:05-{process}"


def export(layout, header=True):
    names, rows = TABLES[layout]
    runs = enumerate([(1, 0, 2), (1, 1, 3), (2, 0, 5), (2, 1, 7)])
    lines = [f"{run_id(n)},{load},{rep},{row.format(x=x)}\n" for n, (load, rep, x) in runs for row in rows]
    return f"run,load,repetition,{names}\n" * header + "".join(lines)


def sca(value, *lines, number=0, repetition=0, seed=0, process=40, configuration="Base"):
    attributes = {"configname": configuration, "repetition": repetition, "runnumber": number, "seedset": seed}
    start = [
        f"run {run_id(number, configuration, process)}",
        *(f"attr {k} {v}" for k, v in attributes.items()),
    ]
    return "\n".join(["version 3", *start, *lines, f"scalar Net.q wait {value}\n"])


def repeated(values, *lines, first_seed=0, **more):
    return "".join(
        sca(x, *(line.format(n=n) for line in lines), number=n, repetition=n, seed=first_seed + n, **more)
        for n, x in enumerate(values)
    )


@pytest.fixture
def upload(write):
    return lambda *files, **options: analysis.read(
        [write(content, name) for content, name in zip(files, "abcdefgh", strict=False)], **options
    )


@pytest.mark.parametrize("layout", TABLES)
@pytest.mark.parametrize(
    ("separator", "quote"), [(",", '"'), (";", '"'), ("\t", '"'), (":", '"'), (":", "'")]
)
def test_every_table_with_every_separator(layout, separator, quote, read):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quotechar=quote).writerows(csv.reader(export(layout).splitlines()))
    experiment = read(text.getvalue())
    assert values_of(experiment, "Net.q wait") == WAITS
    assert not experiment.warnings


@pytest.mark.parametrize("layout", ["scalars", "statistics", "histograms", "old histograms", "vectors"])
def test_tables_without_a_header(layout, read):
    assert list(values_of(read(export(layout, header=False)), "Net.q wait").values()) == [[2, 3], [5, 7]]


def test_grouped_scalars_need_their_header(read):
    with pytest.raises(InputError, match="columnNames"):
        read(export("by name", header=False))


@pytest.mark.parametrize("cell", ['"""a,b"""', r'"\"a,b\""', "'\"a,b\"'"])
def test_every_way_of_quoting(cell, read):
    assert list(values_of(read(export("scalars").replace("-40,1,", f"-40,{cell},")))) == [
        "load=a,b",
        "load=2",
    ]


def test_a_mixed_export_leaves_its_parameters_out(read):
    experiment = read(
        f"\n**** SCALARS ****\n{export('scalars').replace('wait', 'served')}"
        f"\n**** PARAMETERS ****\nrun,load,repetition,module,name,value\n{run_id(0)},1,0,Net.q,size,4\n"
        f'\n**** VECTORS ****\n"stay Net.q ($load=1, #0 - {run_id(0)})",\n1,4\n2,6\n'
        f"\n**** STATISTICS ****\n{export('statistics')}"
    )
    assert set(experiment.measures) == {"Net.q served", "Net.r lost", "Net.q stay", "Net.q wait"}
    assert values_of(experiment, "Net.q wait") == WAITS
    assert values_of(experiment, "Net.q stay")["load=1"] == [5]


def test_parameters_alone_are_no_results(read):
    with pytest.raises(InputError, match="no results"):
        read(export("scalars").replace("lost,0", "delay,2s"))


@pytest.mark.parametrize("roles", [{}, {"module": "ignore"}])
def test_configurations_are_named_by_the_run_id(roles, read):
    rows = [f"{run_id(n, x)},{n},Net,wait,{len(x) + n}\n" for x in ("Two-way", "Ring") for n in (0, 1)]
    experiment = read("run,repetition,module,name,value\n" + "".join(rows), roles=roles)
    assert values_of(experiment, "wait") == {"Two-way": [7, 8], "Ring": [4, 5]}


@pytest.mark.parametrize(("name", "setting"), [("0", "seed-set"), ("seed", "**.seed"), ("seed", "**.trace")])
def test_an_iteration_over_seeds_pairs_the_runs(name, setting, upload):
    files = [
        sca(
            x,
            f"itervar load {load}",
            f"itervar {name} {seed}",
            f"config {setting} {seed}",
            number=n,
            seed=seed if setting == "seed-set" else n,
        )
        for n, (load, seed, x) in enumerate([(1, 21, 2), (1, 35, 3), (2, 35, 7), (2, 21, 5)])
    ]
    experiment = upload(*files)
    assert values_of(experiment) == WAITS
    assert experiment.labels_match


def test_a_factor_may_equal_the_default_seed_set(upload):
    files = [sca(n + 4, f"itervar spares {n}", number=n, seed=n) for n in (0, 1)]
    assert values_of(upload(*files)) == {"spares=0": [4], "spares=1": [5]}


def test_seed_sets_from_the_command_line_are_replications(upload):
    files = [
        sca(n, f"config seed-set {n}", f"config output-scalar-file {n}.sca", seed=n, process=n)
        for n in (8, 9)
    ]
    assert values_of(upload(*files)) == {"Base": [8, 9]}


@pytest.mark.parametrize("line", ["config **.c {}", "param **.c {}"])
@pytest.mark.parametrize("first_seed", [0, 2])
def test_settings_that_differ_make_scenarios(line, first_seed, upload):
    trace = "config **.trace t{n}.txt"
    one = repeated([2, 3], line.format(1), trace, "config cmdenv-express-mode true")
    two = repeated([5, 7], line.format(2), line.format(1), trace, first_seed=first_seed, process=41)
    assert values_of(upload(one, two)) == {"**.c=1": [2, 3], "**.c=2": [5, 7]}


def test_a_parameter_is_a_setting_only_if_it_differs_under_one_seed(upload):
    assert values_of(upload(repeated([2, 3], "par Net.q x 0.{n}"))) == {"Base": [2, 3]}
    files = repeated([2, 3], "par Net.q c 1"), repeated([5, 7], "par Net.q c 2", process=41)
    assert values_of(upload(*files)) == {"Net.q.c=1": [2, 3], "Net.q.c=2": [5, 7]}


def test_files_still_name_unnamed_configurations(upload):
    files = [repeated([n, 9], f"config **.c {n}", configuration="General", process=n) for n in (1, 2)]
    assert values_of(upload(*files)) == {"a": [1, 9], "b": [2, 9]}


def test_a_rerun_is_not_a_replication(upload):
    experiment = upload(repeated([2, 3]), repeated([2, 3], process=41))
    assert values_of(experiment) == {"Base": [2, 3]}
    assert "Left out 2 runs" in experiment.warnings[0]


def test_other_results_from_the_same_seeds_are_a_fault(upload):
    assert "same seed set" in upload(repeated([2, 3]), repeated([5, 7], process=41)).faults[0]


@pytest.mark.parametrize("first_line", ["file 90 1700000000   ", " " * 64])
def test_a_results_folder_reads_as_its_runs_once(first_line, upload):
    start = sca(0).removesuffix("scalar Net.q wait 0\n") + "vector 0 Net.q stay ETV\n"
    index = f"{first_line}\n{start}0\t80 20 1 2 1 2 2 4 6 10 52\n"
    exported = f"run,repetition,module,name,value\n{run_id(0)},0,Net.q,wait,2\n{run_id(1)},1,Net.q,wait,3\n"
    experiment = upload(exported, repeated([2, 3]), f"{start}0\t1\t1\t4\n0\t2\t2\t6\n", index, "version 3\n")
    assert values_of(experiment, "Net.q wait") == {"Base": [2, 3]}
    assert values_of(experiment, "Net.q stay") == {"Base": [5]}
    assert any("indexes" in remark for remark in experiment.remarks)
    with pytest.raises(InputError, match="index"):
        upload(index)


@pytest.mark.parametrize("layout", [*TABLES, "sca"])
def test_damage_ends_in_a_result_or_an_input_error(layout, upload):
    whole = repeated([2, 3], "itervar load 1", "config **.c 1", "par Net.q x 1")
    content, dice = (export(layout) if layout in TABLES else whole).encode(), random.Random(layout)
    for turn in range(120):
        try:
            upload(mutated(content, dice), *[whole] * (turn % 2))
        except InputError as refusal:
            assert str(refusal).endswith(".")
