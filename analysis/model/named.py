"""A mapping by name, which answers a misspelt one with the nearest."""

from collections.abc import Hashable
from typing import TypeVar

from ..messages import InputError, nearest

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class UnknownName(InputError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])  # KeyError would put the sentence in quotes


class Named(dict[K, V]):
    def __missing__(self, key: K) -> V:
        raise UnknownName(f"There is no “{key}” here. {nearest(key, map(str, self))}")
