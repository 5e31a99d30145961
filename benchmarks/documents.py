"""Results go straight into the docs, so that each figure stands once."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"


def publish(document: str, place: str, rows: Sequence[Mapping[str, str]]) -> None:
    """Print a table, and put it between the document's <!-- place --> and <!-- end --> marks."""
    lines = [list(rows[0]), ["---"] * len(rows[0]), *(list(row.values()) for row in rows)]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    print(table)
    path = DOCS / document
    marks = re.compile(rf"(?<=<!-- {place} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    text, found = marks.subn(lambda _: table, path.read_text(encoding="utf-8"), count=1)
    if not found:
        raise SystemExit(f"{path} has no <!-- {place} --> mark.")
    path.write_text(text, encoding="utf-8")
