"""Fonts for the letters that matplotlib's own font lacks, such as those of Chinese or Hindi."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

NO_FONT = "Some letters are drawn as boxes, as Python finds no font for them. Noto Sans has most."


def fonts_for(text: str) -> dict[str, str | None]:
    """Each letter that the usual font lacks, and the file of a font that has it, or None."""
    usual = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    lacking = (c for c in text if c.isprintable() and not usual.get_char_index(ord(c)))
    return _search(frozenset(lacking))


@cache
def _search(letters: frozenset[str]) -> dict[str, str | None]:
    found: dict[str, str | None] = dict.fromkeys(letters)
    for file in _installed() if found else ():
        with suppress(RuntimeError, OSError):  # a file that is damaged, or is no font
            font = FT2Font(file)
            if font.scalable:
                found |= {c: file for c in found if not found[c] and font.get_char_index(ord(c))}
        if all(found.values()):
            break
    return found


@cache
def _installed() -> list[str]:
    """Plain fonts first. A Mac's LastResort has a box for every letter."""

    def fanciness(file: str) -> tuple[bool, bool, str]:
        name = Path(file).name.lower()
        return any(word in name for word in ("bold", "italic", "thin")), "sans" not in name, name

    return sorted((f for f in font_manager.findSystemFonts() if "LastR" not in f), key=fanciness)


@cache
def _family(file: str) -> str:
    font_manager.fontManager.addfont(file)  # matplotlib's list may be older than the font
    return FT2Font(file).family_name


def supply_fonts(texts: Iterable[Text]) -> bool:
    """Give each text the fonts that it needs, and say whether every letter has one."""
    whole = True
    for text in texts:
        if not text.get_text().isascii() and (files := {*fonts_for(text.get_text()).values()}):
            whole &= None not in files
            families = [*text.get_fontfamily(), *sorted(_family(file) for file in files if file)]
            text.set_fontfamily(list(dict.fromkeys(families)))
    return whole


@contextmanager
def without_glyph_warnings() -> Iterator[None]:
    """matplotlib warns of each missing letter, each time that it meets it."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        yield
