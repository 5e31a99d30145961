"""Whether a file's name says that it holds more runs of what another file held."""

import re

from ..combining.file_names import Numbering

_BATCH_MARK = re.compile(
    r"\d+|more|extra|further|added|additional|again|next|rest|all|second|third|batch|part|round|copy|final"
    r"|cont\w*d|cont|runs?|reps?|replications?|seeds?|pasted|table"
)


def is_like(added: str, earlier: str, *, labels_run_on: bool) -> bool:
    """fast_2 is like fast, and results_2 like results_1. The 3 of servers_3 may be a setting."""
    new, old = _words(added), _words(earlier)
    if new[: len(old)] == old and not _without_marks(new[len(old) :]):
        return True
    core = _without_marks(new)
    counts_runs = any(Numbering(-1, [], [], word).sure for word in new[len(core) :])
    return core == _without_marks(old) and (labels_run_on or counts_runs or says_nothing(added))


def says_nothing(name: str) -> bool:
    """As with results, output_2 or more runs."""
    return all(Numbering(-1, [], [], word).anonymous for word in _without_marks(_words(name)))


def _words(name: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+", name.casefold())


def _without_marks(words: list[str]) -> list[str]:
    while words and _BATCH_MARK.fullmatch(words[-1]):
        words = words[:-1]
    return words
