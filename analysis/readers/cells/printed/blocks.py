"""The lines of a report gathered into blocks, each of which becomes a row."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from .. import words
from .lines import Line, names_run, names_scenario
from .selection import is_caption, leading_labels

HEADING = "heading"


@dataclass
class Block:
    cells: dict[str, str] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)  # where each cell was stated
    captions: list[Line] = field(default_factory=list)  # since the block before
    first_result: int = 0  # its line


def blocks_of(lines: Sequence[Line]) -> list[Block]:
    held = leading_labels(lines)
    blocks, captions, heading = [Block()], [], None
    for line in lines:
        if is_caption(line):
            captions.append(line)
        if not line.pairs:
            continue
        if _starts_block(line, last := blocks[-1], held):
            blocks.append(Block({x: last.cells[x] for x in last.cells if x in held}))
            blocks[-1].lines = {x: last.lines[x] for x in blocks[-1].cells}
            blocks[-1].captions = [] if last.first_result else last.captions
            # Reports that were joined end to end may each have “Run 1”.
            if heading and last.first_result:
                _add(heading, blocks[-1], held)
        if not blocks[-1].first_result:
            blocks[-1].captions += captions
        _add(line, blocks[-1], held)
        restated = line.form == "heading" and last is blocks[-1] and last.lines[line.pairs[-1].label]
        captions, heading = [], line if restated and restated < line.number else None
    blocks = [block for block in blocks if block.first_result]
    _drop_asides(blocks, held)
    _name_by_captions(blocks)
    return blocks


def _starts_block(line: Line, block: Block, held: set[str]) -> bool:
    for pair in line.pairs:
        if pair.label in held or names_run(pair.label):
            changes = block.cells.get(pair.label, pair.value) != pair.value
            if changes and (block.first_result or pair.label not in held):
                return True
            if block.first_result and pair.label in held and len(line.pairs) == 1:
                return pair.label in block.cells
        elif pair.label in block.cells:
            return True
    return False


def _add(line: Line, block: Block, held: set[str]) -> None:
    for pair in line.pairs:
        if block.cells.get(pair.label) != pair.value:
            block.cells[pair.label], block.lines[pair.label] = pair.value, line.number
        if pair.numeric and pair.label not in held and not names_run(pair.label):
            block.first_result = block.first_result or line.number


def _drop_asides(blocks: list[Block], held: set[str]) -> None:
    """A mean of all runs, printed after the last with no heading, is no result of that run."""
    if len(blocks) < 2:
        return
    uses = Counter(label for block in blocks for label in block.cells)
    for label, count in uses.items():
        name = words.words(label)
        sums_up = any(x.search(name) for x in (words.MEAN_WORD, words.SPREAD_WORD, words.SUMMARY))
        closing = label not in held and label in blocks[-1].cells and 2 * count <= len(blocks)
        if (words.is_(words.RUN_COUNT, label) and label in held) or (closing and (count == 1 or sums_up)):
            for block in blocks:
                block.cells.pop(label, None)
                block.lines.pop(label, None)


def _name_by_captions(blocks: list[Block]) -> None:
    """Captions that differ, such as “FIFO” and “Priority”, make a column."""
    named = {x for block in blocks for x in block.cells.items() if names_scenario(x[0])}
    if len(named) > 1 or any(HEADING in block.cells for block in blocks):
        return
    uses = Counter(text for block in blocks for text in {x.text for x in block.captions})
    everywhere = max(len(blocks) - 1, 2)
    own = [[x for x in block.captions if uses[x.text] < everywhere][-1:] for block in blocks]
    if len({x.text for found in own for x in found}) < 2 or not own[0]:
        return
    caption = own[0][0]
    for block, found in zip(blocks, own, strict=True):
        caption = found[0] if found else caption
        block.cells = {HEADING: caption.text.strip(" .:")} | block.cells
        block.lines[HEADING] = caption.number
