"""What every message is made of: the one error that users are meant to see, and small pieces of English."""

from collections.abc import Collection, Iterable


class InputError(ValueError):
    """Input that cannot be analysed. The message gives the place, the cause and the remedy."""


def require_choice(name: str, value: object, allowed: Collection[object]) -> None:
    if value not in allowed:
        options = ", ".join(repr(option) for option in allowed if option is not None)
        raise InputError(f"{name} is {value!r}. Use one of {options}.")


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


def level(confidence: float) -> str:
    """A confidence level as a percentage, with enough digits that it never rounds to 100."""
    digits = 2
    while digits < 12 and round(100 * confidence, digits - 1) >= 100 > 100 * confidence:
        digits += 1
    return f"{100 * confidence:.{digits}f}".rstrip("0").rstrip(".") + "%"
