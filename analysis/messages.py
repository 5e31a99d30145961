"""What users are told and asked: the one error that they are meant to see, questions, and bits of English."""

import difflib
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Answer:
    meaning: str
    gives: str  # such as “1 scenario × 12 runs”
    options: dict[str, Any]  # all the keyword options for `read`, earlier answers included

    @property
    def label(self) -> str:
        return f"{self.meaning}: {self.gives}"


@dataclass(frozen=True)
class Question:
    """About how data is to be read. The first answer is the one assumed."""

    text: str
    answers: tuple[Answer, ...]
    measures: tuple[str, ...] = ()  # if only these depend on it
    of_kinds: bool = False  # it asks what kind of series they are

    @property
    def assumption(self) -> str:
        meaning, gives = self.answers[0].meaning, self.answers[0].gives
        return f"{self.text} Assumed: {meaning[0].lower()}{meaning[1:]} ({gives})."


class InputError(ValueError):
    """Input that cannot be analysed. The message gives the place, the cause and the remedy."""

    questions: tuple[Question, ...] = ()  # whose answers would let reading go on


def require_choice(name: str, value: object, allowed: Collection[object]) -> None:
    if value not in allowed:
        options = ", ".join(repr(option) for option in allowed if option is not None)
        raise InputError(f"{name} is {value!r}. Use one of {options}.")


def did_you_mean(name: object, known: Iterable[str]) -> str:
    """A sentence that offers the name most like a wrong one. It is empty if none is much like it."""
    names = {x.casefold(): x for x in known}
    close = difflib.get_close_matches(str(name).casefold()[:200], names, n=1)
    return f"Did you mean “{names[close[0]]}”?" if close else ""


def nearest(name: object, known: Iterable[str]) -> str:
    """That, or else a sentence that offers all the names."""
    names = list(known)
    return did_you_mean(name, names) or f"Choose from {quoted(names, most=12) or 'none'}."


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(items: Iterable[object], *, most: int = 5, last: str = "and") -> str:
    """'a, b and c', or 'a, b and 7 more' when there are too many to read."""
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) < 2:
        return "".join(words)
    # Names made of factors hold commas of their own.
    separator = "; " if any(", " in word for word in words) else ", "
    return f"{separator.join(words[:-1])}{';' if separator == '; ' else ''} {last} {words[-1]}"


def quoted(items: Iterable[object], *, most: int = 5) -> str:
    return listing((f"“{item}”" for item in items), most=most)


def abridged(names: Sequence[str], most: int) -> list[str]:
    """Names cut to `most` characters, at whichever place leaves them all different, or else whole."""
    for head in (most - 1, 2 * most // 3, most // 3, 0):
        short = [
            x if len(x) <= most else f"{x[:head].rstrip()}…{x[len(x) - most + head + 1 :].lstrip()}"
            for x in names
        ]
        if len(set(short)) == len(set(names)):
            return short
    return list(names)


def level(confidence: float) -> str:
    """A confidence level as a percentage, with enough digits that it never rounds to 100."""
    digits = 2
    while digits < 12 and round(100 * confidence, digits - 1) >= 100 > 100 * confidence:
        digits += 1
    return f"{100 * confidence:.{digits}f}".rstrip("0").rstrip(".") + "%"
