"""The one error that users are meant to see."""

from collections.abc import Collection


class InputError(ValueError):
    """Input that cannot be analysed. The message gives the place, the cause and the remedy."""


def require_choice(name: str, value: object, allowed: Collection[object]) -> None:
    if value not in allowed:
        options = ", ".join(repr(option) for option in allowed if option is not None)
        raise InputError(f"{name} is {value!r}. Use one of {options}.")
