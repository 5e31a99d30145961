"""What one line of a printed report says."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from .. import times, words
from ..numbers import looks_numeric

# "marked" has a colon or an equals sign, "spaced" only a gap, and "row" could be a row of a table.
Form = Literal["marked", "spaced", "heading", "row", "prose"]
_LONGEST_LINE, _LONGEST_LABEL = 1000, 70

_DIGITS = r"(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+,\d+|\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_NUMBER = rf"(?:\d+:\d\d(?::\d\d)?(?:\.\d+)?|[+-]?[$€£¥]?-?{_DIGITS}|(?i:-?nan|-?inf|n/a)\b)"
_BARE = re.compile(rf"\"?{_NUMBER}%?\"?")
_QUANTITY = re.compile(rf"(?P<number>{_NUMBER}(?: ?%)?)(?![\d:]|[-/.,]\d)(?: ?(?:±|\+/?-) ?{_NUMBER}%?)?")
_TAIL = re.compile(r"\s*(?P<unit>[^\W\d][^\d,;|\t(\[]{0,24}?)?\s*(?:[(\[][^()\[\]]*[)\]])?[\s.,;)]*")
_MARK = re.compile(r"=>|->|:?=|(?<!\d):|:(?!\d\d)")
_BREAK = re.compile(r"\s*(?:[,;|(]|\t|  | - )[\s,;|(]*")
_GAP = re.compile(r"(?: ?\.){3,}\s*|\s*\t\s*|\s{2,}")
_LOG_PREFIX = re.compile(
    r"(\[?(\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d[.,\d]*\]?[ -]+)?\[?(INFO|DEBUG)\]?(:\w+:|[ :-]+)"
    r'|\[1\] (?=")'  # R's print
)
_ORNAMENT = ' \t=-*#_~|+>•─═━│║"\ufeff'
_NUMBERED = re.compile(r"(?P<before>[^\d:=]{1,40}?)[ #_]*(?P<number>\d+)(?: ?(?:/|of) ?\d+)?(?![.,]?\d)")
_NAMED = re.compile(r"(?P<label>[^\W\d]+) (?P<name>[^:=,;\t]{1,40}):?")
_ENDS_PROSE = re.compile(r"(?i).*\b(at|of|for|to|in|on|by|from|with|after|version)")


@dataclass(frozen=True, slots=True)
class Pair:
    label: str
    value: str
    numeric: bool = True


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    text: str  # without the rules and bullets around it
    form: Form
    pairs: tuple[Pair, ...] = ()


@lru_cache(maxsize=4096)
def names_run(label: str) -> bool:
    """A seed is left aside: a whole experiment has one too."""
    return any(words.is_(x, label) for x in words.REPLICATION[:-1]) and not words.is_(words.RUN_COUNT, label)


@lru_cache(maxsize=4096)
def names_scenario(label: str) -> bool:
    return words.is_(words.SCENARIO, label)


def line_of(number: int, written: str) -> Line:
    if len(written) > _LONGEST_LINE:
        return Line(number, "", "row" if re.search(r"\d", written) else "prose")
    text = written.strip()
    text = text[prefix.end() :] if (prefix := _LOG_PREFIX.match(text)) else text
    text = text.strip(_ORNAMENT)
    if text.startswith("[") and not _MARK.search(text.partition("]")[0]):
        text = text[1:].replace("]", " ", 1).strip()
    run, rest = _run_heading(text)
    if _MARK.search(rest) and (pairs := _marked(rest)):
        return Line(number, text, "marked", (*run, *pairs))
    if run and ":" in text and (value := _quantity("value", rest)):
        return Line(number, text, "marked", (*run, value))
    if pair := _spaced(rest):
        # “Run 1   fifo   3.2” is a row, and “Run 1: wait 3.2” is not.
        if not run or ":" in text or words.is_(words.REPLICATION[-1], pair.label):
            return Line(number, text, "marked" if run else "spaced", (*run, pair))
        return Line(number, text, "row")
    if _could_be_row(rest):
        return Line(number, text, "row")
    if run:
        return Line(number, text, "heading", run)
    if (named := _NAMED.fullmatch(text)) and names_scenario(named["label"]) and _is_name(named["name"]):
        return Line(number, text, "heading", (Pair(named["label"], named["name"], numeric=False),))
    return Line(number, text, "prose")


def _is_name(text: str) -> bool:
    """“Scenario A” and “Policy 2”, but not “Experiment finished”."""
    return len(text) == 1 or text.isupper() or text[0].isdecimal()


def _run_heading(text: str) -> tuple[tuple[Pair, ...], str]:
    """Of “Results of run 3: wait = 2”, the run and the rest of the line."""
    if not (match := _NUMBERED.match(text)) or re.search(r"[,;|\t]|  ", match["before"]):
        return (), text
    *before, last = match["before"].split() or [""]
    if before and last.casefold().rstrip(".") in ("no", "nr", "number"):
        last = before.pop()
    rest = text[match.end() :]
    counted = rest.strip().casefold().startswith(("times", "replications", "runs"))
    if not names_run(last) or counted or words.MEASURE_WORD.search(" ".join(before).casefold()):
        return (), text
    run = [Pair(last.casefold(), match["number"])]
    if len(before) == 2 and names_scenario(before[0]):
        run.insert(0, Pair(before[0], before[1], numeric=False))
    return tuple(run), rest.lstrip(" \t:,;-|>(").removesuffix(")" if "(" in rest[:3] else "")


def _marked(text: str) -> list[Pair]:
    """Between two marks stand a value and the next label, or only more of a label: “Wait: mean = 3”."""
    label, *pieces, last = (piece.strip() for piece in _MARK.split(text))
    pairs: list[Pair] = []
    prefix = ""
    for piece in pieces:
        value, following = _value_and_label(piece)
        if not following:
            prefix, label = f"{_label(label)} ", piece
        elif pair := _pair(prefix + _label(label), value):
            pairs.append(pair)
            label = following
        else:
            return []
    pair = _pair(prefix + _label(label), last)
    return [*pairs, pair] if pair else pairs if not last else []


def _value_and_label(piece: str) -> tuple[str, str]:
    number = _QUANTITY.match(piece)
    start = number.end() if number else 0
    gap = _BREAK.search(piece, start)
    # The bracket in “3.2 cost ($)” belongs to the label.
    if gap and ("(" not in gap[0] or ")" not in piece[gap.end() :]):
        return piece[: gap.start()], piece[gap.end() :]
    first, _, rest = piece[start:].strip().partition(" ")
    if not number:
        # Of “policy=fifo seed=3”; but “mean wait” is one label.
        return (first, rest) if " " not in rest and not words.MEASURE_WORD.search(first.lower()) else ("", "")
    if rest and words.UNIT.fullmatch(first):
        return f"{number[0]} {first}", rest
    return number[0], piece[start:].strip()


def _label(text: str) -> str:
    return words.tidy(text.strip(" .\t_"))


def _is_label(label: str) -> bool:
    cells = re.search(r"[,;|]\S", label) and "(" not in label
    return len(label) <= _LONGEST_LABEL and bool(re.search(r"[^\W\d_]", label)) and not cells


def _pair(label: str, value: str) -> Pair | None:
    if not value or not _is_label(label):
        return None
    if names_run(label) and (counted := re.fullmatch(r"(\d+) ?(/|of) ?\d+", value)):
        return Pair(label, counted[1])
    if not names_scenario(label) and (pair := _quantity(label, value)):
        return pair
    in_cells = any(_BARE.fullmatch(cell.strip()) for cell in re.split(r"[,;|\t]|  ", value)[1:])
    if in_cells or re.search(r" -?\d+\.\d+$", value):
        return None
    return Pair(label, value.strip("\"',;"), numeric=False)


def _quantity(label: str, value: str) -> Pair | None:
    if not (number := _QUANTITY.match(value)) or not (tail := _TAIL.fullmatch(value, number.end())):
        return None
    # Other words are dropped, or “1 customer” and “2 customers” would be in different units.
    unit = (tail["unit"] or "").strip(" .")
    with_unit = f"{number[0]} {unit}" if times.length_of(unit) else number[0]
    return Pair(label, with_unit if looks_numeric(with_unit) else number[0])


def _spaced(text: str) -> Pair | None:
    if gap := _GAP.search(text):
        label, value = _label(text[: gap.start()]), text[gap.end() :]
        # After a second gap only a unit may follow, or else these are cells.
        plain = all(words.UNIT.fullmatch(x.strip("[]()")) for x in _GAP.split(value)[1:])
        return _quantity(label, value) if plain and _is_label(label) else None
    tokens = text.rstrip(".").split(" ")
    place = len(tokens) - 1 - (len(tokens) > 2 and bool(words.UNIT.fullmatch(tokens[-1])))
    label = re.sub(r" (is|was)$", "", " ".join(tokens[:place]))
    if not _is_label(label) or _ENDS_PROSE.fullmatch(label) or any(map(_BARE.fullmatch, tokens[:place])):
        return None
    # “Server 2” is a caption.
    counts = words.MEASURE_WORD.search(words.words(label)) and not words.is_(words.PART_WORD, label)
    telling = "." in tokens[place] or counts or words.is_(words.REPLICATION[-1], label)
    return _quantity(label, " ".join(tokens[place:])) if telling else None


def _could_be_row(text: str) -> bool:
    if any(_BARE.fullmatch(cell.strip()) for cell in re.split(r"[,;|\t]|  ", text)):
        return True
    if (number := _QUANTITY.match(text)) and words.UNIT.fullmatch(text[number.end() :].strip()):
        return True
    tokens = text.split()
    numbers = sum(bool(_BARE.fullmatch(token)) for token in tokens)
    return numbers > 1 and numbers > len(tokens) / 3
