"""What the names of files and sheets say about the runs in them."""

import re
from collections import Counter
from dataclasses import dataclass

from ...model.series import Label
from ..cells import words

_STAMP = r"\d{4}(?:[-_.]?(?:\d\d|[A-Z][a-z]{2})){2}"
_STAMP += r"(?:[-_T .]{0,2}\d\d?(?:[-_.:h]?\d\d){1,2}(?:[._]\d{3,6}(?!\d))?)?"
_NUMBER = re.compile(
    rf"{_STAMP}(?!\d)|(?<![0-9a-f])(?=[a-f]*\d)[0-9a-f]{{8}}[0-9a-f-]*(?![g-z])|\d+(?:\.\d+)?"
)
_LAST_WORD = re.compile(r"([A-Z]?[^\W\dA-Z_]+|[A-Z]+)[\W_]*$")
_SAYS_NOTHING = re.compile(
    r"|out\w*|res(?!erv|ource)\w*|ergebnis\w*|risultat\w*|salida|saida|dat\w*|dados|log|file|sheet|tabelle|hoja"
    r"|planilha|feuil|foglio|лист|test|trace|stat\w*|sample|batch|part|metrics?|report|\w*info|episode|round"
    r"|experiment\w*|exp"
)


@dataclass(frozen=True)
class Numbering:
    """The names, read as if one of their numbers counted the runs."""

    place: int  # which number: 1 is the first, −1 the last
    labels: list[Label]
    rests: list[str]  # each name without it
    word: str  # just before it

    @property
    def sure(self) -> bool:
        return self.word == "r" or any(pattern.fullmatch(self.word) for pattern in words.REPLICATION)

    @property
    def likely(self) -> bool:
        """Whether it looks like a count of runs, a seed or a time, and not like a setting."""
        if self.sure or all(
            len(str(label)) > 4 and not re.fullmatch(r"\d+(000|\.\d+)", str(label)) for label in self.labels
        ):
            return True
        numbers = sorted({label for label in self.labels if isinstance(label, int)})
        whole = len(numbers) == len(set(self.labels)) and not words.SCENARIO_WORD.fullmatch(self.word)
        counted = whole and numbers[-1] - numbers[0] < 1.2 * len(numbers)
        repeated = min(Counter(self.rests).values()) > 1
        return counted and repeated and (numbers[0] <= 1 or len(numbers) > 4 or self.anonymous)

    @property
    def anonymous(self) -> bool:
        return bool(_SAYS_NOTHING.fullmatch(self.word))


def numbering(stems: list[str], place: int) -> Numbering | None:
    labels: list[Label] = []
    rests, word = [], ""
    for stem in stems:
        numbers = list(_NUMBER.finditer(stem))
        if not 0 < abs(place) <= len(numbers):
            return None
        match = numbers[place - (place > 0)]
        before, after = stem[: match.start()], stem[match.end() :]
        last = _LAST_WORD.search(before)
        word = words.words(last[1]) if last else ""
        if last and Numbering(place, [], [], word).sure:
            before = before[: last.start()]
        labels.append(int(match[0]) if match[0].isdecimal() and len(match[0]) < 19 else match[0])
        rests.append(re.sub(r"[\s_#=-]+$", "", before) + after)
    return Numbering(place, labels, _without_serials(rests), word)


def _without_serials(rests: list[str]) -> list[str]:
    """A seed or a time beside the run's number names no scenario."""
    if len(set(rests)) == len(rests):
        bare = [
            _NUMBER.sub(lambda x: "" if len(x[0]) > 5 and "." not in x[0][:4] else x[0], rest)
            for rest in rests
        ]
        rests = bare if len(set(bare)) <= len(bare) / 2 else rests
    return [rest.strip(" _-/.#") for rest in rests]


def numberings(stems: list[str]) -> list[Numbering]:
    """Each number that varies, the likeliest to count the runs first."""
    found: dict[tuple[Label, ...], Numbering] = {}
    for place in (-1, -2, -3, -4, 1):
        if (one := numbering(stems, place)) and len(set(one.labels)) > 1:
            found.setdefault(tuple(one.labels), one)
    return sorted(found.values(), key=lambda x: (not x.sure, not x.likely, len(set(x.rests))))


def distinguishing(stems: list[str]) -> list[str]:
    """Of fast/out/results and slow/out/results, the folder that differs."""
    paths = [stem.split("/") for stem in stems]
    if len({path[-1] for path in paths}) == len(set(stems)):
        return [path[-1] for path in paths]
    while all(len(path) > 1 for path in paths) and len({path[-1] for path in paths}) == 1:
        paths = [path[:-1] for path in paths]
    return ["/".join(path) for path in paths]


def differing_parts(stems: list[str]) -> list[str]:
    """Of wait_fast and wait_slow, fast and slow."""
    parts = [re.findall(r"[^\W_]+(?:\.\d+)?", stem) for stem in stems]
    shared = set(parts[0]).intersection(*parts)
    return [" ".join(x for x in own if x not in shared) for own in parts]


def crossed_parts(stems: list[str]) -> tuple[list[str], list[str]] | None:
    """Of wait_a, wait_b, cost_a and cost_b, the starts and the ends, if each start occurs with each end."""
    parts = [re.split(r"[\s_-]+", stem) for stem in stems]
    longest = min(map(len, parts))
    for cut in (*range(1, longest), *range(-1, -longest, -1)):
        starts, ends = ([" ".join(own[side]) for own in parts] for side in (slice(cut), slice(cut, None)))
        sizes = len(set(starts)), len(set(ends))
        if min(sizes) > 1 and sizes[0] * sizes[1] == len(set(stems)):
            return starts, ends
    return None


def common_stem(stems: list[str]) -> str:
    first, *others = dict.fromkeys(stem.rpartition("/")[2] for stem in stems)
    shared = next(
        first[:n] for n in range(len(first), -1, -1) if all(x.startswith(first[:n]) for x in others)
    )
    shared = shared.rstrip("0123456789 _-./") if others else shared
    return shared if len(shared) > 2 or (shared and not others) else "All runs"
