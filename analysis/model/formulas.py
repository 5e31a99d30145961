"""Arithmetic that an analyst types. It is parsed here, and never given to Python."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from ..messages import InputError, nearest
from ..stats.inputs import Floats
from ..stats.rounding import difference, tie_margin

LONGEST, DEEPEST, LARGEST = 1000, 25, 1e150
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|`(?P<quoted>[^`]+)`|(?P<name>[^\W\d]\w*)"
    r"|(?P<sign>\*\*|<=|>=|==|[-+*/^(),<>]))"
)
_TYPED = str.maketrans({"−": "-", "×": "*", "÷": "/"})
_SIGNS: dict[str, tuple[int, Callable[..., Floats]]] = {
    "<": (1, np.less),
    ">": (1, np.greater),
    "<=": (1, np.less_equal),
    ">=": (1, np.greater_equal),
    "==": (1, np.equal),
    "+": (2, np.add),
    "-": (2, np.subtract),
    "*": (3, np.multiply),
    "/": (3, np.divide),
    "^": (5, np.power),
    "**": (5, np.power),
}
_COMPARISONS = {function for strength, function in _SIGNS.values() if strength == 1}
_NEGATION = 4
_OF_ONE: dict[str, Callable[..., Floats]] = {"abs": np.abs, "sqrt": np.sqrt, "log": np.log, "exp": np.exp}
_OF_MANY: dict[str, Callable[..., Floats]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


@dataclass(frozen=True)
class Apply:
    function: Callable[..., Floats]
    arguments: int


Step = float | str | Apply  # in postfix order: a number, a name, or what to do with the last values


def names_in(expression: str) -> list[str]:
    return list(dict.fromkeys(step for step in parsed(expression) if isinstance(step, str)))


def evaluate(expression: str, values_of: Callable[[str], Floats], runs: int) -> Floats:
    """A run has no value if an input has none, or if the result is undefined, as in a division by zero."""
    stack: list[_Rounded] = []
    for step in parsed(expression):
        if isinstance(step, Apply):
            stack[-step.arguments :] = [_applied(step.function, stack[-step.arguments :])]
        else:
            values = values_of(step) if isinstance(step, str) else np.full(runs, step)
            stack.append(_Rounded(values, np.spacing(np.abs(values))))
    return stack[0].values


class _Rounded(NamedTuple):
    values: Floats
    errors: Floats  # how far rounding may have moved each


def _applied(function: Callable[..., Floats], inputs: list[_Rounded]) -> _Rounded:
    arguments = [x.values for x in inputs]
    if function in _COMPARISONS:
        left, right = inputs
        tied = np.abs(left.values - right.values) <= left.errors + right.errors + tie_margin(right.values)
        arguments[0] = np.where(tied, right.values, left.values)
    try:
        with np.errstate(all="ignore", over="raise"):
            result = function(*arguments).astype(float)
    except FloatingPointError:
        raise _too_large() from None
    result[np.isinf(result) | np.isnan(sum(arguments))] = np.nan
    if (np.abs(result) > LARGEST).any():
        raise _too_large()
    errors = np.spacing(np.abs(result))
    for place, x in enumerate(() if function in _COMPARISONS else inputs):
        with np.errstate(all="ignore"):
            moved = function(*arguments[:place], x.values + x.errors, *arguments[place + 1 :])
            errors += np.nan_to_num(np.abs(moved - result), posinf=0)
    # The difference itself is tidied too, since a target may be held against it.
    return _Rounded(difference(*arguments) if function is np.subtract else result, errors)


def _too_large() -> InputError:
    return InputError("The formula gives a number beyond 10¹⁵⁰. Check its powers and its constants.")


@lru_cache(maxsize=64)
def parsed(expression: str) -> tuple[Step, ...]:
    if len(expression) > LONGEST:
        raise InputError(
            f"The formula has {len(expression):,} characters, and the limit is {LONGEST:,}. Define its parts "
            "as measures first."
        )
    parser = _Parser(list(_tokens(expression)))
    parser.expression(0, 0)
    parser.expect("")
    return tuple(parser.steps)


def _tokens(expression: str) -> Iterator[tuple[str, str]]:
    place, text = 0, expression.rstrip()
    plain = text.translate(_TYPED)
    while place < len(text):
        match = _TOKEN.match(plain, place)
        if match is None or match.lastgroup is None:
            raise InputError(
                f"The formula cannot be read from “{text[place:].strip()[:20]}”. It may hold numbers, names, "
                "+ − * / ^ and brackets. Put a name with spaces or signs between `backticks`."
            )
        kind = match.lastgroup
        yield kind, text[slice(*match.span(kind))] if kind == "quoted" else match[kind]
        place = match.end()


class _Parser:
    def __init__(self, tokens: list[tuple[str, str]]) -> None:
        self.tokens, self.steps = [("sign", ""), *reversed(tokens)], list[Step]()

    @property
    def sign(self) -> str | None:
        kind, text = self.tokens[-1]
        return text if kind == "sign" else None

    def expect(self, sign: str) -> None:
        if self.sign != sign:
            raise self._unexpected(f"“{sign}”" if sign else "an operator")
        self.tokens.pop()

    def _unexpected(self, wanted: str) -> InputError:
        kind, text = self.tokens[-1]
        found = f"has “{text}”" if text else "ends"
        hint = " Put a name with spaces between `backticks`." if kind == "name" else ""
        return InputError(f"The formula {found} where it needs {wanted}.{hint}")

    def expression(self, weakest: int, depth: int) -> None:
        if depth > DEEPEST:
            raise InputError(
                f"The formula is nested more than {DEEPEST} deep. Define its parts as measures first."
            )
        self._operand(depth)
        while self.sign in _SIGNS and _SIGNS[self.sign][0] >= weakest:
            strength, function = _SIGNS[self.tokens.pop()[1]]
            self.expression(_NEGATION if function is np.power else strength + 1, depth + 1)
            self.steps.append(Apply(function, 2))

    def _operand(self, depth: int) -> None:
        if self.sign not in (None, "-", "+", "("):
            raise self._unexpected("a number or a name")
        kind, text = self.tokens.pop()
        if kind == "number":
            if float(text) > LARGEST:
                raise _too_large()
            self.steps.append(float(text))
        elif kind == "name" and self.sign == "(":
            self._call(text, depth)
        elif kind != "sign":
            self.steps.append(text)
        elif text == "(":
            self.expression(0, depth + 1)
            self.expect(")")
        else:
            self.expression(_NEGATION, depth + 1)
            self.steps += [Apply(np.negative, 1)] if text == "-" else []

    def _call(self, name: str, depth: int) -> None:
        functions, arguments = _OF_ONE | _OF_MANY, 0
        if name not in functions:
            raise InputError(f"There is no function “{name}”. {nearest(name, functions)}")
        while not arguments or (self.sign == "," and name in _OF_MANY):
            self.tokens.pop()
            self.expression(0, depth + 1)
            arguments += 1
        self.expect(")")
        self.steps.append(Apply(functions[name], arguments))
