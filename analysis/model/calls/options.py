"""Whether an option is of the kind that its annotation names, and how to say so if it is not."""

import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import is_dataclass
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...messages import InputError, did_you_mean
from ..series import Label, Run

Check = Callable[[str, str, Any], Any]  # from the function's name, the argument's and its value, to the value

_WORDS: dict[object, str] = {float: "a number", int: "a whole number", bool: "True or False", str: "a name"}
_EXAMPLES = {
    "conditions": '["arrivals per hour"]',
    "confidence": "0.95",
    "confidences": "[0.95, 0.95]",
    "costs": '"nurses", or costs={"Current": 100, "New": 120}',
    "derived": '[Ratio("wait per customer", "total wait", "customers")]',
    "during": "(60, 120)",
    "excluded": '[("Current", 3)]',
    "executor": "ProcessPoolExecutor(), or executor=client.get_executor() with Dask",
    "factors": '{"Current": {"nurses": 4}, "New": {"nurses": 5}}',
    "hidden": '["Current"]',
    "kinds": '{"WIP": "state"}',
    "minus": '["arrival time"]',
    "names": '{"s1": "Current"}',
    "order": '["Current", "New"]',
    "roles": '{"lanes": "scenario"}',
    "run": '("Current", 1)',
    "runs": '10, or runs={"Current": 10, "New": 20}',
    "scenarios": '{"4 nurses": {"nurses": 4}, "5 nurses": {"nurses": 5}}',
    "where": '{"class": "urgent"}',
}
# Samples may be keyed by numbers, and nothing else in a call is text that a number can stand for.
_LABELS = {"baseline"}
# Their functions have more to say of them.
_CHECKED_WITHIN = {"look", "targets"}


class _Misfit(Exception):
    """Holds a hint, if there is a better one than the kind that is wanted."""


def option_check(name: str, hint: Any) -> Check:
    if hint == ArrayLike or name in _CHECKED_WITHIN:
        return lambda function, key, value: value

    def check(function: str, key: str, value: Any) -> Any:
        if name in _LABELS and isinstance(value, Real | tuple):
            return value
        try:
            return _fitted(value, hint)
        except _Misfit as misfit:
            if misfit.args:
                raise InputError(f"{key} {misfit}") from None
            example = f", such as {key}={_EXAMPLES[key]}" if key in _EXAMPLES else ""
            raise InputError(
                f"{key} is {described(value)}. {function} needs {_wanted(hint)}{example}."
            ) from None

    return check


def described(value: object) -> str:
    if value is None or isinstance(value, str | Real | list | tuple | dict):
        shown = reprlib.repr(value)
        if "\n" not in shown and "..." not in shown and len(shown) < 60:
            return shown
    kind = "dict" if isinstance(value, dict) else type(value).__name__
    return f"{'an' if kind[0] in 'AEIOUaeiou' else 'a'} {kind}"


def _fitted(value: Any, hint: Any) -> Any:
    """The value, in the form that is named if it is in one that means the same."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _fitted_to_any(value, parts)
    if origin is Literal:
        if isinstance(value, str) and value in parts:
            return value
        choices, suggestion = ", ".join(map(repr, parts)), did_you_mean(value, parts)
        raise _Misfit(f"is {described(value)}. Use one of {choices}. {suggestion}".strip())
    if origin is Mapping and isinstance(value, Mapping | pd.Series):
        return {key: _fitted(x, parts[1]) for key, x in value.items()}
    if origin in (Sequence, tuple):
        exact = origin is tuple and parts[-1] is not Ellipsis
        if _is_list(value):
            return _fitted_items(value, parts, exact=exact)
        if exact or not (isinstance(value, str) or is_dataclass(value)):
            raise _Misfit
        return (_fitted(value, parts[0]),)  # one name or measure stands for a list of one
    if hint is Run and _is_list(value):
        return Run(*_fitted_items(value, (str, Label), exact=True))
    if hint is int and isinstance(value, Real) and (isinstance(value, Integral) or float(value).is_integer()):
        return int(value)  # type: ignore[call-overload]
    if is_dataclass(hint) and isinstance(value, Mapping):
        return value  # the plain form of a study file, which its own reader checks
    if hint is Any or _is_a(value, origin or hint):
        return value
    raise _Misfit


def _is_a(value: object, kind: Any) -> bool:
    if kind is float:
        return isinstance(value, Real) or (isinstance(value, np.ndarray) and not value.ndim)
    if kind is bool:
        return value is None or (isinstance(value, Integral | np.bool_) and value in (0, 1))
    if kind is Executor:
        # Not every executor inherits, and Dask's Client has `submit` but futures of another kind.
        return hasattr(value, "submit") and not isinstance(value, type) and not hasattr(value, "get_executor")
    return isinstance(value, kind)


def _is_list(value: object) -> bool:
    scalar = isinstance(value, np.ndarray) and not value.ndim
    return isinstance(value, Iterable) and not (
        scalar or isinstance(value, str | bytes | Mapping | pd.DataFrame)
    )


def _fitted_items(value: Iterable[Any], parts: tuple[Any, ...], *, exact: bool) -> Iterable[Any]:
    items = list(value)
    if exact and len(items) != len(parts):
        raise _Misfit
    fitted = [_fitted(x, parts[place * exact]) for place, x in enumerate(items)]
    return fitted if isinstance(value, list) and not exact else tuple(fitted)


def _fitted_to_any(value: Any, hints: tuple[Any, ...]) -> Any:
    if value is None and NoneType in hints:
        return None
    value, misfits = list(value) if isinstance(value, Iterator) else value, []
    for hint in hints:
        try:
            return _fitted(value, hint)
        except _Misfit as misfit:
            misfits.append(misfit)
    raise max(misfits, key=lambda misfit: len(misfit.args))


def _wanted(hint: Any) -> str:
    origin = get_origin(hint)
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_wanted(x) for x in get_args(hint) if x is not NoneType))
    kinds = {Mapping: "a dict", Sequence: "a list", tuple: "a list", Callable: "a function"}
    if words := _WORDS.get(hint) or kinds.get(origin):
        return words
    return f"{'an' if hint.__name__[0] in 'AEIOU' else 'a'} {hint.__name__}"
