"""Running lesson 25's own cells, on its log or on another."""

import re

import nbformat

from tests.refresh import LESSONS, chosen

CELLS = nbformat.read(chosen(["25"])[0], as_version=4).cells
PROSE = "\n".join(cell.source for cell in CELLS if cell.cell_type == "markdown")
SHOWN_ONLY = r"(?m)^(labs\.|logging\.|print|FILE =|validate\(|animated_day\(|sl\.fit|study\b).*"


def code(start, end):
    """The lesson's code from the line that begins with `start`, to the one with `end`."""
    text = "\n" + "\n".join(cell.source for cell in CELLS if cell.cell_type == "code")
    text = text[text.index(f"\n{start}") : text.index(f"\n{end}")]
    return re.sub(SHOWN_ONLY, "", text).replace(", n_jobs=2", "")


def study(before, file=LESSONS / "data" / "synthetic_clinic_log.csv"):
    """The names that the cells make, up to the line that starts with `before`."""
    names = {"__name__": "lesson", "FILE": file}
    exec(code("import logging", before), names)
    return names


def stored(start):
    """What the cell that begins with `start` printed."""
    [cell] = [cell for cell in CELLS if cell.source.startswith(start)]
    return "".join(output.get("text", "") for output in cell.outputs)
