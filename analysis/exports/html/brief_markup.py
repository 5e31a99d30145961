"""The brief as HTML, in three parts that go around its chart."""

from ...findings.brief.brief import Brief
from .markup import list_html, table_html, tag

_CAUTIONS_SHOWN = 1


def head_html(brief: Brief) -> str:
    size = " hw-longest" if len(brief.headline) > 140 else (" hw-long" if len(brief.headline) > 60 else "")
    words = tag("p", brief.headline, f"headline{size}")
    return f'<div class="hw-answer hw-{brief.tone}">{words}{tag("p", brief.detail, "detail")}</div>'


def facts_html(brief: Brief) -> str:
    card = (
        f'<div class="hw-card">{table_html(brief.scorecard)}{tag("p", brief.key, "key")}</div>'
        if brief.scorecard
        else ""
    )
    return f'{card}<dl class="hw-facts">{tag("dt", "Next step")}{tag("dd", brief.step)}</dl>'


def foot_html(brief: Brief, *, folded: bool = False) -> str:
    """`folded` keeps the page to one screen when there are many cautions."""
    shown = _CAUTIONS_SHOWN if folded else len(brief.cautions)
    rest = brief.cautions[shown:]
    more = f"<details>{tag('summary', f'More cautions: {len(rest)}')}{list_html(rest, 'cautions')}</details>"
    cautions = list_html(brief.cautions[:shown], "cautions") + (more if rest else "")
    return f'<div class="hw-foot">{tag("p", brief.basis, "basis")}{cautions}</div>'
