"""XML as a stream of elements. A DOCTYPE is refused, so no entity is expanded and nothing is fetched."""

from collections.abc import Callable
from xml.parsers import expat

from ...messages import InputError
from ..files import limits
from ..files.sources import Source

Opened = Callable[[list[str], dict[str, str]], None]  # the tags from the root down, and the attributes
Written = Callable[[list[str], str], None]


def walk(source: Source, opened: Opened, *, text: Written | None = None) -> None:
    parser, tags = expat.ParserCreate(), []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tags.append(tag.rpartition(":")[2])
        remedy = "Export it again."
        limits.check_count(source.name, len(tags), limits.MOST_NESTING, "levels of nesting or more", remedy)
        opened(tags, attributes)

    def refuse(*_: object) -> None:
        raise InputError(
            f"{source.name} has a DOCTYPE, which could bring in text from elsewhere. Remove it, or load the "
            "file as the program wrote it."
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: tags.pop()
    parser.StartDoctypeDeclHandler = refuse
    if text:
        parser.CharacterDataHandler = lambda written: text(tags, written)
    try:
        parser.Parse(source.content, True)
    except InputError:
        raise
    except expat.ExpatError as error:
        raise source.damaged(f"its XML breaks off or goes wrong at line {error.lineno:,}") from None
    except (LookupError, ValueError):
        raise source.damaged("its XML declares an encoding that cannot be read") from None
