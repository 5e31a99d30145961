"""Timestamps with English month names, rewritten as ISO 8601."""

import re

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# Hours from UTC. A run that spans a change to summer time needs them.
_ZONES: dict[str, float] = {"z": 0, "utc": 0, "gmt": 0}
_ZONES |= {"wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}
_ZONES |= {"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
_ZONES |= {"ist": 5.5, "sgt": 8, "hkt": 8, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "brt": -3}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?"
_MONTH = (
    r"(?P<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_TIME = (
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?(?: ?(?P<half>[ap])\.?m\.?)?"
    rf"(?: ?(?P<zone>{'|'.join(_ZONES)}))?(?: ?(?P<offset>[+-]\d\d:?\d\d))?"
)
_THEN_TIME = rf"(?:(?:,? (?:at )?|[T:]){_TIME})?"
_FORMS = [
    re.compile(_WEEKDAY + form, re.IGNORECASE | re.ASCII)
    for form in (
        rf"{_DAY}\.?[-/ ]?{_MONTH},?[-/ ]?(?P<year>\d{{4}}|\d\d){_THEN_TIME}",
        rf"{_MONTH}[-/ ]{_DAY}(?:, ?|[-/ ])(?P<year>\d{{4}}|\d\d){_THEN_TIME}",
        rf"(?P<year>\d{{4}})[-/. ]{_MONTH}[-/ ]?{_DAY}{_THEN_TIME}",
        rf"{_MONTH} {_DAY} {_TIME} (?P<year>\d{{4}})",  # as C and Java print
    )
]
_ANY_MONTH = re.compile("|".join(_MONTHS), re.IGNORECASE)


def as_iso(cell: str) -> str | None:
    if len(cell) > 60 or not _ANY_MONTH.search(cell):
        return None
    cell = " ".join(cell.lower().split())
    if not (match := next(filter(None, (form.fullmatch(cell) for form in _FORMS)), None)):
        return None
    year, hour = int(match["year"]), int(match["hour"] or 0)
    if len(match["year"]) == 2:
        year += 2000 if year < 69 else 1900
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    minutes = round(60 * _ZONES[match["zone"] or "utc"])
    offset = match["offset"] or f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{minutes % 60:02}"
    date = f"{year:04}-{_MONTHS.index(match['month'][:3]) + 1:02}-{int(match['day']):02}"
    return f"{date} {hour:02}:{match['minute'] or '00'}:{match['second'] or '00'}{offset}"
