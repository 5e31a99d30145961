"""Which legacy code page some text is in. A header has few words, so each page is judged by its spelling."""

import re
import unicodedata
from contextlib import suppress
from itertools import pairwise

from ..doubts import Doubt, Interpretation

CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5")
_SAMPLE = 1 << 16
_SYMBOLS = "°µ²³±€£¥×·–—‘’“”…ºª½‰§№\xa0（）：、，％"
# The lead bytes of each page's everyday characters, as its standard orders them.
_EVERYDAY = {"cp932": (0x81, 0x98), "gb18030": (0xB0, 0xD7), "cp949": (0xB0, 0xC8), "big5": (0xA4, 0xC6)}
_RARE_LETTERS = {"cp1252": "ðþýÐÞÝÿ", "cp1250": "ŕŔĺĹ", "cp1251": "ЂЃђѓЉЊЌЋЏљњќћџЅѕЈј", "cp1253": "ΐΰϊϋΪΫ"}


def foreign_words(content: bytes) -> bytes:
    """The first cells that are not plain ASCII, each once."""
    first = re.search(rb"[\x80-\xff]", content)
    start = max(0, (first.start() if first else 0) - 100)
    cells = re.split(rb'[,;\t\r\n"]', content[start : start + _SAMPLE])[:-1] or [content[start : start + 200]]
    return b", ".join(list(dict.fromkeys(cell for cell in cells if not cell.isascii()))[:200])


def ranked_code_pages(sample: bytes) -> dict[str, float]:
    """Those that can decode the sample, likeliest first, each with the share of its words that look wrong."""
    faults = {}
    for page in CODE_PAGES:
        with suppress(UnicodeError):
            foreign = [
                word
                for word in re.findall(r"[^\x00-@\[-`{-\x7f]+", sample.decode(page))
                if not word.isascii()
            ]
            faults[page] = sum(_oddness(word, page) for word in foreign) / max(len(foreign), 1)
    return dict(sorted(faults.items(), key=lambda item: item[1]))


def _oddness(word: str, page: str) -> float:
    foreign = [x for x in word if x > "\x7f" and x not in _SYMBOLS]
    if not foreign:
        return 0.0 if page in CODE_PAGES[:2] else 0.1
    if any(not unicodedata.category(x).startswith("L") or x in _RARE_LETTERS.get(page, "") for x in foreign):
        return 1.0
    if page in _EVERYDAY:
        low, high = _EVERYDAY[page]
        rare = [len(code := x.encode(page)) != 2 or not low <= code[0] <= high for x in foreign]
        # Korean's everyday range lies within that of Chinese, so text that stays inside it says more.
        return (
            sum(rare) / len(rare) + (0.05 if page == "cp949" else 0.1) + 0.3 * bool(re.search("[a-z]", word))
        )
    cased_oddly = any(a.islower() and b.isupper() and b in foreign for a, b in pairwise(word))
    if page in CODE_PAGES[:2]:
        # Accents stand among plain letters.
        return (
            1.0
            if cased_oddly or (len(foreign) > 1 and len(foreign) > 0.6 * len(word))
            else 0.2 * (len(word) < 2)
        )
    mixed = any(x.isascii() for x in word)
    return 1.0 if cased_oddly else 0.5 * mixed + (0.0 if page == "cp1251" else 0.15) + 0.2 * word.isupper()


def encoding_doubts(content: bytes) -> list[Doubt]:
    """Unless the text is plainly Western, or long enough to tell."""
    sample = foreign_words(content)
    (best, fault), *others = ranked_code_pages(sample).items() or [("cp1252", 0.0)]
    close = [page for page, own in others if own < fault + 0.5]
    if (best == "cp1252" and fault < 0.2) or (len(re.findall(rb"[\x80-\xff]", sample)) > 40 and fault < 0.2):
        return []
    texts = {sample.decode(page)[:40]: page for page in reversed([best, *close])}
    interpretations = [
        Interpretation(f"“{text}”", {"encoding": page}) for text, page in reversed(texts.items())
    ]
    return [Doubt("Which of these reads rightly?", interpretations, 10, topic="encoding", of_names=True)]
