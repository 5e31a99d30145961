"""What happened when files were added."""

from collections.abc import Mapping

from ...messages import count, listing, quoted
from ...readers.adding.addition import Addition
from ...study.origin import origin_of
from ...study.study import Study

_NUMBERS = "No One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve".split()  # noqa: SIM905


def what_was_added(study: Study, place: int = -1) -> str:
    """Of one of the study's added batches: the latest, unless told."""
    addition, shown = study.batches[place].addition, study.shaping.names
    sentences = [*_new_runs(addition, shown), *_repeats(addition), *_guesses(addition, shown)]
    if addition.runs and addition.round > 1:
        sentences.append(f"The new runs are in round {addition.round}.")
    return " ".join(sentences)


def batch_name(study: Study, place: int) -> str:
    files = listing((source.name for source in origin_of(study).sources_of(place)), most=3)
    return f"Batch {place + 1}: {files or f'the example “{study.batches[0].example}”'}"


def _new_runs(addition: Addition, shown: Mapping[str, str]) -> list[str]:
    alike: dict[tuple[int, int, bool], list[str]] = {}
    for name, runs in addition.runs.items():
        key = runs, addition.totals[name], name in addition.earlier
        alike.setdefault(key, []).append(shown.get(name, name))
    if len(alike) > 3:
        total, scenarios = sum(addition.runs.values()), count(len(addition.runs), "scenario")
        fewest, most = (pick(addition.totals[name] for name in addition.runs) for pick in (min, max))
        now = f"{most:,}" if fewest == most else f"{fewest:,} to {most:,}"
        return [f"Added {count(total, 'run')} to {scenarios}, which now have {now} each."]
    sentences = []
    for (runs, total, was_here), names in alike.items():
        added = f"{count(runs, 'run')} each" if names[1:] else count(runs, "run")
        if was_here:
            have = "have" if names[1:] else "has"
            sentences.append(f"Added {added} to {listing(names)}, which now {have} {total:,}.")
        else:
            what = "new scenarios" if names[1:] else "a new scenario"
            sentences.append(f"Added {listing(names)} as {what}, with {added}.")
    return sentences


def _repeats(addition: Addition) -> list[str]:
    repeated, counts = sum(addition.repeated.values()), set(addition.repeated.values())
    sentences = []
    if addition.measures:
        what = "measures" if addition.measures[1:] else "measure"
        where = "" if addition.runs else f" to {count(repeated, 'run')}"
        sentences.append(f"Added the {what} {quoted(addition.measures)}{where}.")
    if not addition.runs:
        already = "It was" if repeated == 1 else f"All {repeated:,} were"
        once = "counts" if repeated == 1 else "count"
        return sentences or [f"Added no runs. {already} already here, and {once} once."]
    if not repeated:
        return sentences
    each = len(counts) == 1 and addition.repeated.keys() == addition.runs.keys()
    number = counts.pop() if each else repeated
    others = "other was already here, and counts" if number == 1 else "others were already here, and count"
    return [*sentences, f"{_NUMBERS[number] if number < len(_NUMBERS) else f'{number:,}'} {others} once."]


def _guesses(addition: Addition, shown: Mapping[str, str]) -> list[str]:
    sentences = []
    taken = [
        f"“{name}” as {shown.get(target, target)}"
        for name, target in addition.targets.items()
        if target in addition.earlier and name not in (target, shown.get(target))
    ]
    if taken:
        sentences.append(f"Took {listing(taken, most=4)}.")
    if addition.renumbered:
        first, last = addition.renumbered
        numbers = f"{first} to {last}" if first < last else f"{first}"
        sentences.append(
            f"Labels were repeated, so the new runs are numbered {numbers}. That is right only if they used "
            "new seeds."
        )
    return sentences
