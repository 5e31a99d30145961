"""The brief's picture as a native chart."""

import io
import math
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from pptx.chart.data import CategoryChartData, XyChartData
from pptx.dml.color import RGBColor
from pptx.enum.chart import (
    XL_CHART_TYPE,
    XL_LABEL_POSITION,
    XL_LEGEND_POSITION,
    XL_MARKER_STYLE,
    XL_TICK_LABEL_POSITION,
)
from pptx.enum.dml import MSO_LINE_DASH_STYLE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.util import Pt

from ..figures.base import NEUTRAL, colour
from ..figures.decision import Picture, Point

_MARKERS = {"fails": XL_MARKER_STYLE.SQUARE, "unsure": XL_MARKER_STYLE.TRIANGLE}


def plain(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", text)


class _AsText:
    """The library's own workbook would take a name such as =1+1 for a formula."""

    _workbook_writer: Any

    @property
    def xlsx_blob(self) -> bytes:
        content = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        with xlsxwriter.Workbook(content, options) as book:
            sheet = book.add_worksheet()
            # An array formula in braces is recognised whatever the options say.
            sheet.add_write_handler(str, lambda own, *cell: own.write_string(*cell))
            self._workbook_writer._populate_worksheet(book, sheet)
        return content.getvalue()


class _ByName(_AsText, CategoryChartData):
    pass


class _ByCost(_AsText, XyChartData):
    pass


def add_chart(slide: Any, picture: Picture, frame: Sequence[int]) -> None:
    groups = picture.groups if picture.cost_title else {"": list(picture.points)}
    kind = XL_CHART_TYPE.XY_SCATTER_LINES if picture.cost_title else XL_CHART_TYPE.LINE_MARKERS
    chart = slide.shapes.add_chart(kind, *frame, _data(picture, groups)).chart
    chart.font.size, chart.has_title, chart.has_legend = Pt(12), False, len(groups) + len(picture.limits) > 1
    if chart.has_legend:
        chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.TOP, False
    series = list(chart.plots[0].series)
    for place, (own, points) in enumerate(zip(series, groups.values(), strict=False)):
        _draw(own, points, colour(place), joined=bool(picture.cost_title), labelled=len(groups) == 1)
    for own in series[len(groups) :]:
        own.marker.style, own.smooth, own.format.line.dash_style = (
            XL_MARKER_STYLE.NONE,
            False,
            MSO_LINE_DASH_STYLE.DASH,
        )
        own.format.line.color.rgb, own.format.line.width = _rgb(NEUTRAL), Pt(1.5)
    _axes(chart, picture)


def _data(picture: Picture, groups: dict[str, list[Point]]) -> Any:
    if not picture.cost_title:
        rows = _ByName()
        rows.categories = [plain(x.name) or " " for x in picture.points]
        rows.add_series("average", [x.interval.estimate for x in picture.points])
        for value, label in picture.limits:
            rows.add_series(label, [value] * len(picture.points))
        return rows
    data, costs = _ByCost(), [x.cost for x in picture.points]
    lines = [
        (name or "average", [(x.cost, x.interval.estimate) for x in own]) for name, own in groups.items()
    ]
    lines += [(label, [(min(costs), value), (max(costs), value)]) for value, label in picture.limits]
    for name, points in lines:
        series = data.add_series(plain(name))
        for point in points:
            series.add_data_point(*point)
    return data


def _rgb(shade: str) -> RGBColor:
    return RGBColor.from_string(shade[1:])


def _draw(series: Any, points: list[Point], shade: str, *, joined: bool, labelled: bool) -> None:
    series.smooth = False
    if joined:
        series.format.line.color.rgb, series.format.line.width = _rgb(shade), Pt(1)
    else:
        series.format.line.fill.background()
    for marker, point in (
        (series.marker, None),
        *((series.points[i].marker, x) for i, x in enumerate(points)),
    ):
        picked = bool(point and point.picked)
        usual = _MARKERS.get(point.status if point else "", XL_MARKER_STYLE.CIRCLE)
        marker.style, marker.size = XL_MARKER_STYLE.DIAMOND if picked else usual, 15 if picked else 8
        marker.format.fill.solid()
        marker.format.fill.fore_color.rgb = marker.format.line.color.rgb = _rgb(shade)
    for place, point in enumerate(points):
        if labelled and (point.picked or len(points) <= 8):
            label = series.points[place].data_label
            run = label.text_frame.paragraphs[0].add_run()
            run.text, run.font.size = (
                ("★ " if point.picked else "") + plain(point.name if joined else point.caption),
                Pt(12),
            )
            # Along a line, labels take turns so that neighbours do not meet.
            turns = (XL_LABEL_POSITION.BELOW, XL_LABEL_POSITION.ABOVE)
            label.position = turns[place % 2] if joined and place else XL_LABEL_POSITION.RIGHT
    _add_ranges(series._element, points, joined=joined)


def _add_ranges(series: Any, points: list[Point], *, joined: bool) -> None:
    """The library has no error bars, but the format does."""

    def arm(side: str, lengths: list[float]) -> str:
        cells = "".join(f'<c:pt idx="{i}"><c:v>{x:.12g}</c:v></c:pt>' for i, x in enumerate(lengths))
        return f'<c:{side}><c:numLit><c:ptCount val="{len(lengths)}"/>{cells}</c:numLit></c:{side}>'

    bars = parse_xml(
        f'<c:errBars {nsdecls("c")}><c:errDir val="y"/><c:errBarType val="both"/><c:errValType val="cust"/>'
        '<c:noEndCap val="0"/>'
        + arm("plus", [x.interval.high - x.interval.estimate for x in points])
        + arm("minus", [x.interval.estimate - x.interval.low for x in points])
        + "</c:errBars>"
    )
    series.find(qn("c:xVal" if joined else "c:cat")).addprevious(bars)


def _round_span(low: float, high: float) -> tuple[float, float]:
    step = 10.0 ** math.floor(math.log10((high - low) / 2))
    return math.floor(low / step) * step, math.ceil(high / step) * step


def _axes(chart: Any, picture: Picture) -> None:
    across, up = chart.category_axis, chart.value_axis
    low, up.maximum_scale = _round_span(*picture.span)
    up.minimum_scale = max(low, 0) if min(x.interval.low for x in picture.points) >= 0 else low
    up.major_gridlines.format.line.color.rgb = RGBColor.from_string("E3E5E8")
    across.tick_label_position, across.has_major_gridlines = XL_TICK_LABEL_POSITION.LOW, False
    if picture.percent:
        up.tick_labels.number_format, up.tick_labels.number_format_is_linked = "0.0%", False
    if picture.cost_title:
        least, most = (pick(x.cost for x in picture.points) for pick in (min, max))
        across.minimum_scale, across.maximum_scale = _round_span(
            least - (most - least) / 20, most + (most - least) / 8
        )
        if most - least <= 10 and all(float(x.cost).is_integer() for x in picture.points):
            across.minimum_scale, across.maximum_scale, across.major_unit = least - 1, most + 1, 1
    for axis, title in ((up, picture.title), (across, picture.cost_title)):
        if title:
            run = axis.axis_title.text_frame.paragraphs[0].add_run()
            run.text, run.font.size, run.font.bold = plain(title), Pt(12), False
