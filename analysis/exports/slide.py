"""The brief as one PowerPoint slide, with text that can be edited and a chart that is PowerPoint's own."""

import io
import re
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR
from pptx.util import Inches, Pt

from ..findings.brief.brief import Brief, brief_of
from ..findings.section import Table
from ..study.study import Study
from .slide_chart import add_chart, plain

_WIDTH, _HEIGHT, _MARGIN, _MIDDLE = 13.333, 7.5, 0.5, 7.0
_INK, _GREY, _TITLE_ONLY = "22252B", "5F6670", 5
_TONES = {"clear": "007A59", "open": "9A6A00", "problem": "B04D00", "plain": "0072B2"}
_CAUTIONS_SHOWN = 2


def slide_bytes(study: Study) -> bytes:
    brief, deck = brief_of(study), Presentation()
    deck.slide_width, deck.slide_height = Inches(_WIDTH), Inches(_HEIGHT)
    deck.core_properties.title, deck.core_properties.author = plain(brief.title)[:250], ""
    slide, across = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY]), _WIDTH - 2 * _MARGIN
    title: Any = slide.shapes.title
    title.left, title.top, title.width, title.height = map(Inches, (_MARGIN, 0.65, across, 1.0))
    _write(
        title.text_frame,
        [brief.headline],
        34 if len(brief.headline) < 55 else 24,
        _TONES[brief.tone],
        bold=True,
    )
    _text(slide, [brief.title], (_MARGIN, 0.3, across, 0.4), 16 if len(brief.title) < 120 else 12, _GREY)
    _text(slide, [brief.detail], (_MARGIN, 1.6, across, 0.9), 18 if len(brief.detail) < 220 else 14)
    if brief.picture.points:
        add_chart(slide, brief.picture, [Inches(x) for x in (_MARGIN, 2.55, _MIDDLE - _MARGIN - 0.2, 3.85)])
    _beside_the_chart(slide, brief)
    more = len(brief.cautions) - _CAUTIONS_SHOWN
    cautions = [f"Caution: {x}" for x in brief.cautions[:_CAUTIONS_SHOWN]]
    _text(
        slide,
        [brief.basis + (f" · {more} more cautions in the notes" if more > 0 else ""), *cautions],
        (_MARGIN, 6.45, across, 0.85),
        11,
        _GREY,
    )
    if brief.cautions and (notes := slide.notes_slide.notes_text_frame):
        notes.text = plain("\n".join(brief.cautions))
    content = io.BytesIO()
    deck.save(content)
    return content.getvalue()


def _beside_the_chart(slide: Any, brief: Brief) -> None:
    width = _WIDTH - _MARGIN - _MIDDLE
    if brief.scorecard:
        _table(slide, brief.scorecard, width)
        _text(slide, [brief.key], (_MIDDLE, 5.25, width, 0.4), 10, _GREY)
    _text(slide, [f"Next step: {brief.step}"], (_MIDDLE, 5.65 if brief.scorecard else 3.5, width, 0.75), 14)


def _table(slide: Any, card: Table, width: float) -> None:
    rows = [list(card.columns), *card.shown(len(card))]
    frame = map(Inches, (_MIDDLE, 2.6, width, 0.36 * len(rows)))
    table = slide.shapes.add_table(len(rows), len(rows[0]), *frame).table
    needs = [
        max(min(len(x), 14 if place == 0 else 24) for place, x in enumerate(column)) + 5
        for column in zip(*rows, strict=True)
    ]
    for column, need in zip(table.columns, needs, strict=True):
        column.width = Inches(width * need / sum(needs))
    for place, row in enumerate(rows):
        picked = place - 1 in card.marked
        for column, text in enumerate(row):
            cell = table.cell(place, column)
            cell.fill.solid()
            cell.fill.fore_color.rgb = RGBColor.from_string("F3F4F6" if place else "DDE1E6")
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            size = 12 if sum(needs) < 72 else 10
            _write(
                cell.text_frame,
                [re.sub(r"(?<=.{39}).{2,}", "…", text.strip())],
                size,
                _INK,
                bold=picked or not place,
            )


def _text(slide: Any, lines: list[str], box: tuple[float, ...], size: int, colour: str = _INK) -> None:
    _write(slide.shapes.add_textbox(*map(Inches, box)).text_frame, lines, size, colour)


def _write(frame: Any, lines: list[str], size: int, colour: str, *, bold: bool = False) -> None:
    frame.word_wrap = True
    for place, line in enumerate(lines):
        paragraph = frame.add_paragraph() if place else frame.paragraphs[0]
        paragraph.alignment, run = 1, paragraph.add_run()
        run.text, run.font.size, run.font.bold = plain(line), Pt(size), bold
        run.font.color.rgb = RGBColor.from_string(colour)
