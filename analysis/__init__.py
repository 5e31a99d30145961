"""Analysis of simulation output: read replications, then estimate, compare, choose and plan."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .public import *  # noqa: F403
else:
    # The names are loaded on first use, since the commands need few of them and should start quickly.
    def __getattr__(name: str) -> Any:
        public = import_module(".public", __name__) if name[0] != "_" or name in _PUBLIC_DUNDERS else None
        if public is None or name not in (*public.__all__, "__all__"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(public, name)
        return globals()[name]

    def __dir__() -> list[str]:
        return list(__getattr__("__all__"))


_PUBLIC_DUNDERS = ("__all__", "__version__")
