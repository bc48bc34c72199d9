"""A still picture of a whole lab, for readers of a notebook that is not running."""

import io
import textwrap
from itertools import groupby
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont

from simlab._fonts import fonts_for

REVIVE = "The lab comes alive when the notebook is run as far as this cell (Shift+Enter)."
_LINE, _MARGIN, _LETTER = 27, 16, 11  # pixels
_MONO = str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSansMono.ttf"))


def poster(above: list[str], picture: Image.Image, below: list[str]) -> bytes:
    columns = (picture.width - _MARGIN) // _LETTER
    banner, top, bottom = (
        [part for line in lines for part in textwrap.wrap(line, columns)]
        for lines in ([f"This is a still. {REVIVE}"], above, below)
    )
    band = _MARGIN + _LINE * len(banner)
    start = band + _MARGIN + _LINE * len(top)
    end = start + picture.height
    sheet = Image.new("RGB", (picture.width, end + _LINE * len(bottom) + _MARGIN), "white")
    sheet.paste(picture, (0, start))
    pen = ImageDraw.Draw(sheet)
    pen.rectangle((0, 0, sheet.width, band), "#fcf1d9")
    for y, lines in [(0, banner), (band, top), (end, bottom)]:
        for row, line in enumerate(lines):
            _write(pen, y + _LINE * (row + 1), line)
    pen.rectangle((0, 0, sheet.width - 1, sheet.height - 1), outline="#cccccc")
    file = io.BytesIO()
    sheet.quantize(128, Image.Quantize.MAXCOVERAGE).save(file, "png")  # a third of the size
    return file.getvalue()


def _write(pen: ImageDraw.ImageDraw, baseline: int, line: str) -> None:
    x = float(_MARGIN)
    for file, letters in groupby(line, fonts_for(line).get):
        text, font = "".join(letters), ImageFont.truetype(file or _MONO, 18)
        pen.text((x, baseline), text, "#222222", font, anchor="ls")
        x += font.getlength(text)
