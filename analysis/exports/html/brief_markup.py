"""The brief as HTML, in three parts that go around its chart."""

from ...findings.brief.brief import Brief
from .markup import list_html, tag

_CAUTIONS_SHOWN = 2
_LONG_FACTS = 340  # characters, past which smaller type keeps the brief on one screen


def head_html(brief: Brief) -> str:
    words = tag("p", brief.headline, "headline") + tag("p", brief.detail, "detail")
    return f'<div class="hw-answer hw-{brief.tone}">{words}</div>'


def facts_html(brief: Brief) -> str:
    facts = "".join(tag("dt", heading) + tag("dd", text) for heading, text in brief.facts.items())
    long = sum(map(len, brief.facts.values())) > _LONG_FACTS
    return f'<dl class="hw-facts{" hw-long" * long}">{facts}</dl>'


def foot_html(brief: Brief, *, folded: bool = False) -> str:
    """`folded` keeps the page to one screen when there are many cautions."""
    cells = "".join(
        f'<div class="hw-level{" hw-holds" * holds}">{tag("b", level)}{tag("span", verdict)}</div>'
        for level, verdict, holds in brief.strip
    )
    lead = tag("div", "The verdict, if we ask to be this sure:", "lead")
    strip = f'<div class="hw-strip">{lead}{cells}</div>' if cells else ""
    shown = _CAUTIONS_SHOWN if folded else len(brief.cautions)
    rest = brief.cautions[shown:]
    more = f"<details>{tag('summary', f'More cautions: {len(rest)}')}{list_html(rest, 'cautions')}</details>"
    cautions = list_html(brief.cautions[:shown], "cautions") + (more if rest else "")
    return f'<div class="hw-foot">{strip}{cautions}{tag("p", brief.basis, "basis")}</div>'
