"""Which pairs of a report are of its runs, and under what names."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from .. import times, words
from .lines import Line, Pair, names_run, names_scenario

_MOST_NUMBERED_ALIKE, _LONGEST_TEXT = 30, 60
_MESSAGE = re.compile(r"(?i)warn(ing)?|error|note|info|debug|status")
_SUMMARY = re.compile(r"\b(summary|overall|aggregated?|averages?|means?|confidence|final|resumen|totals?)\b")
_ALL_RUNS = re.compile(
    r"\b(over|across|after|all|(averages?|means?|summary) of)( all| the)?( \d+)?( independent)? "
    r"(runs|reps|replications|trials|simulations|seeds)\b"
)


def starts_run(line: Line) -> bool:
    return any(names_run(pair.label) for pair in line.pairs)


def is_caption(line: Line) -> bool:
    return line.form == "prose" and 0 < len(line.text) <= _LONGEST_TEXT


def speaks_of_all_runs(text: str) -> bool:
    return bool(_ALL_RUNS.search(words.words(text)))


def without_messages(lines: Sequence[Line]) -> list[Line]:
    """Without dates, warnings, and traces such as “Customer 17 waited: 2.5”."""
    uses = Counter((pair.label, pair.numeric) for line in lines for pair in line.pairs)
    alike = Counter(re.sub(r"[\d.]+", "", label) for label, _ in uses)
    most = max((n for (_, numeric), n in uses.items() if numeric), default=0)

    def is_kept(pair: Pair) -> bool:
        if alike[re.sub(r"[\d.]+", "", pair.label)] > _MOST_NUMBERED_ALIKE:
            return False
        if pair.numeric or names_scenario(pair.label) or uses[pair.label, True]:
            return True
        message = _MESSAGE.fullmatch(pair.label) or uses[pair.label, False] > most
        return not (message or len(pair.value) > _LONGEST_TEXT or times.is_timestamp(pair.value))

    return [replace(line, pairs=tuple(filter(is_kept, line.pairs))) for line in lines]


def without_summaries(lines: Sequence[Line]) -> tuple[list[Line], list[int]]:
    """The other lines, and where each summary starts."""
    starts, headed = _summary_starts(lines), any(map(starts_run, lines))
    settings = leading_labels(lines[: starts[0]]) if starts else set()
    kept: list[Line] = []
    done = 0
    for start in starts:
        kept += lines[done:start]
        if headed:
            done = next((x for x in range(start + 1, len(lines)) if starts_run(lines[x])), len(lines))
        else:
            done = len(lines) if start == starts[-1] else _end_of_summary(lines, start, settings)
        # The last lines before the next run may state its settings.
        first = done
        while first > start + 1 and all(x.label in settings for x in lines[first - 1].pairs):
            first -= 1
        kept += lines[first:done]
    return [*kept, *lines[done:]], [lines[start].number for start in starts]


def _summary_starts(lines: Sequence[Line]) -> list[int]:
    """A “Summary” in every block is of that run. One that follows several blocks is of them all."""
    starts: list[int] = []
    seen = Counter[str]()
    headed = any(map(starts_run, lines))
    for place, line in enumerate(lines):
        lead = line.text if line.form == "prose" else "".join(x.label for x in line.pairs[:1])
        caption = line.form == "prose" and _SUMMARY.search(words.words(lead))
        if (caption or speaks_of_all_runs(lead)) and not starts_run(line):
            starts += [place] if max(seen.values(), default=0) > 1 else []
            seen.clear()
        else:
            seen.update({x.label for x in line.pairs if names_run(x.label) or not headed})
    return starts


def _end_of_summary(lines: Sequence[Line], start: int, settings: set[str]) -> int:
    seen: set[str] = set()
    for place in range(start + 1, len(lines)):
        labels = {pair.label for pair in lines[place].pairs}
        if seen and (labels & (seen | settings) or is_caption(lines[place])):
            return place
        seen |= labels
    return len(lines)


def leading_labels(lines: Sequence[Line]) -> set[str]:
    """Those stated above the first block, and not again for each. They hold until they are restated."""
    pairs = [pair for line in lines for pair in line.pairs]
    uses = Counter(pair.label for pair in pairs if not names_run(pair.label))
    # A run that is announced twice is still one block.
    uses.update(pair.label for pair, _ in groupby(x for x in pairs if names_run(x.label)))
    most, found = max(uses.values(), default=0), set()
    for pair in pairs:
        if 2 * uses[pair.label] <= most or not pair.numeric:
            found.add(pair.label)
        elif not names_run(pair.label):
            break
    return found | {label for label in uses if names_scenario(label)}


def with_sections(lines: Sequence[Line]) -> list[Line]:
    """“Utilisation” under “Server 1” and again under “Server 2” is two measures, not two runs."""
    headed = any(map(starts_run, lines))
    places: dict[str, list[tuple[int, str]]] = defaultdict(list)  # the run and section of each use
    sections, run, section = [], 0, ""
    for line in lines:
        if starts_run(line):
            run, section = run + 1, ""
        elif is_caption(line):
            section = words.tidy(line.text.rstrip(":"))
        sections.append(section)
        for pair in line.pairs:
            places[pair.label].append((run, section))
    split = {label for label, own in places.items() if _is_by_section(own, headed)}
    used = {section for label in split for _, section in places[label]}
    return [
        replace(
            line,
            text="" if is_caption(line) and section in used else line.text,
            pairs=tuple(
                replace(x, label=f"{section} {x.label}".strip()) if x.label in split else x
                for x in line.pairs
            ),
        )
        for line, section in zip(lines, sections, strict=True)
    ]


def _is_by_section(places: list[tuple[int, str]], headed: bool) -> bool:
    if headed:
        places = [place for place in places if place[0]]
        runs = len({run for run, _ in places})
        return len(set(places)) == len(places) >= 1.5 * runs > 0
    names = [words.words(section) for _, section in places]
    parts = all(words.PART_WORD.search(x) or words.MEASURE_WORD.search(x) for x in set(names))
    return len(names) > 1 and parts and all(a != b for a, b in pairwise(names))
