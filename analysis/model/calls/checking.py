"""A public function's arguments, checked against its signature before it sees them."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from ...messages import InputError, nearest
from .data_arguments import DATA_CHECKS
from .options import Check, option_check

P = ParamSpec("P")
R = TypeVar("R")

_PACKAGE = __name__.rsplit(".", 3)[0]


class WrongCall(InputError, TypeError):
    """Python would have raised TypeError, and callers may be catching that."""


def checked(
    function: Callable[P, R],
    *,
    options: type | None = None,
    also: Callable[[Mapping[str, Any]], None] | None = None,
) -> Callable[P, R]:
    """`options` is the dataclass whose fields are the function's `**keywords`. `also` gets all by name.

    Calls within the package go to the bare function, and pay nothing.
    """
    name = function.__qualname__.removesuffix(".__init__")
    parameters = [x for x in inspect.signature(function).parameters.values() if x.kind is not x.VAR_KEYWORD]
    by_position = [x.name for x in parameters if x.kind is not x.KEYWORD_ONLY]
    needed = [x.name for x in parameters if x.default is x.empty]

    @cache
    def checks() -> dict[str, Check]:
        hints = {x.name: Any if x.annotation is x.empty else x.annotation for x in parameters}
        hints |= {x.name: x.type for x in fields(options)} if options else {}
        return {key: DATA_CHECKS.get(key) or option_check(key, hint) for key, hint in hints.items()}

    def usage() -> str:
        named = [f"{x}=…" for x in checks() if x not in by_position]
        shown = [*(x for x in by_position if x != "self"), *named[:8], *(["…"] if len(named) > 8 else [])]
        return f"{name}({', '.join(shown)})"

    @wraps(function)
    def call(*args: P.args, **keywords: P.kwargs) -> R:
        known, given = checks(), dict(zip(by_position, args, strict=False))
        if len(args) > len(by_position):
            raise WrongCall(f"{name} was given too many arguments. Options go by name: {usage()}.")
        for key in keywords:
            if key not in known:
                raise WrongCall(
                    f"{name} has no option “{key}”. {nearest(key, (x for x in known if x != 'self'))}"
                )
            if key in given:
                raise WrongCall(f"{name} was given {key} twice. The call is {usage()}.")
        given |= keywords
        for key, value in given.items():
            given[key] = known[key](name, key, value)
        for key in needed:
            if key not in given:
                raise WrongCall(f"{name} needs {key}. The call is {usage()}.")
        if also:
            also(given)
        return function(**given)  # type: ignore[call-arg, arg-type]

    if name == function.__name__:
        call.__module__ = _PACKAGE  # where pickle will find it
    return call


def check_constructors(*kinds: Any) -> None:
    for kind in kinds:
        kind.__init__ = checked(kind.__init__)
