import io

import openpyxl
import pytest
from pptx import Presentation
from pytest import approx

from analysis.examples import EXAMPLES
from analysis.exports.slide import slide_bytes
from analysis.findings.brief.brief import brief_of
from analysis.readers.files.sources import Source
from analysis.study.opening import example_study, study_of
from analysis.study.study import Aim
from tests.helpers import long_table
from tests.studies import AWKWARD_MEASURE, awkward_table


def parts_of(study):
    (slide,) = Presentation(io.BytesIO(slide_bytes(study))).slides
    (chart,) = [shape.chart for shape in slide.shapes if shape.has_chart]
    return [shape.text_frame.text for shape in slide.shapes if shape.has_text_frame], chart


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_slide_says_and_draws_what_the_brief_does(name):
    study = example_study(name)
    (texts, chart), brief = parts_of(study), brief_of(study)
    assert {brief.headline, brief.detail, brief.title} <= set(texts)
    drawn = {series.name: series.values for series in chart.plots[0].series}
    assert set(drawn.pop("target", ())) == {value for value, _ in brief.picture.limits}
    averages = sorted(point.interval.estimate for point in brief.picture.points)
    assert sorted(x for values in drawn.values() for x in values) == approx(averages)


def test_names_stay_text_on_the_slide_and_in_the_charts_workbook():
    study = study_of([Source("names.csv", awkward_table().encode())])
    texts, chart = parts_of(
        study.with_settings(aim=Aim("best", AWKWARD_MEASURE), best={AWKWARD_MEASURE: "max"})
    )
    assert "Choose =1+1." in texts
    sheet = openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)).active
    assert {cell.data_type for row in sheet for cell in row if cell.value == "=1+1"} == {"s"}


@pytest.mark.parametrize(
    "samples", [{"a\x07b": [1, 2, 4], "c": [3, 5, 9]}, {"a": [0, 0, 0], "b": [0, 0, 0]}, {"a": [7.5]}]
)
def test_awkward_data_still_has_a_slide(samples):
    _, chart = parts_of(study_of([Source("runs.csv", long_table(samples).encode())]))
    assert chart.plots[0].series[0].values == approx([sum(x) / len(x) for x in samples.values()])
