"""A ratio beside its target."""

Row = dict[str, str]


def _row(work: str, against: str, measured: str, target: str, met: bool) -> Row:
    return {
        "work": work,
        "against": against,
        "measured": measured,
        "target": target,
        "met": "yes" if met else "**no**",
    }


def at_most(work: str, against: str, ratio: float, target: float) -> Row:
    return _row(work, against, f"{ratio:.2f} ×", f"at most {target:g} ×", round(ratio, 2) <= target)


def at_least(work: str, against: str, ratio: float, target: float) -> Row:
    return _row(work, against, f"{ratio:,.0f} × faster", f"at least {target:g} ×", ratio >= target)
