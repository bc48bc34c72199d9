"""What the readers share: from a source and the caller's arguments to a result, or an error."""

import logging
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import pandas as pd

from simlab.files import _cells
from simlab.files._columns import FORMS, SIZES
from simlab.files._finding import Recogniser, find_table
from simlab.files._loading import LONG, MOST_COLUMNS, SHORT, Row, Sheet, Source, load
from simlab.files._table import Table, quoted

Choices = dict[str, Any]  # a reader's keyword arguments, without those left at None

_NAME_COLUMNS = "arrival date gap start delay service departure end kind column period".split()  # noqa: SIM905
_SUMMARY = re.compile(r"(grand |sub-?)?(totals?|sum|summe|mean|average|avg)\W*", re.IGNORECASE)
_MOST_LISTED = 40  # columns


@dataclass(frozen=True)
class Reader:
    name: str
    form: str  # of a call, to show with an error
    recognises: Recogniser
    convert: Callable[[Table, Choices], Any]

    def read(self, source: Source, **given: Any) -> Any:
        choices = checked(given)
        with explained(source):
            sheets = load(source, LONG if {"where", "combine"} & set(choices) else SHORT)
            table = table_for(sheets, choices, self.recognises)
        with explained(source, table, self.form):
            return told(source, self.result(table, choices))

    def result(self, table: Table, choices: Choices) -> Any:
        for heading in _headings(choices):
            with table.trying():
                table.column(heading)
        table.check()
        with table.trying():
            result = self.convert(table, choices)
        table.check()
        result.attrs["note"] = " ".join(dict.fromkeys(table.notes))
        return result


def checked(given: Choices) -> Choices:
    choices = {name: value for name, value in given.items() if value is not None}
    if choices.get("decimal", ".") not in (".", ","):
        raise ValueError(f'decimal must be "." or ",", not {choices["decimal"]!r}')
    for name, example in ("where", '{"shop": "North"}'), ("served", '{"outcome": "answered"}'):
        if not isinstance(value := choices.get(name, {}), Mapping):
            raise TypeError(f"{name} must be a dictionary, such as {example}, not {value!r}")
    units = choices.get("units", {})
    for form in units.values() if isinstance(units, Mapping) else [units]:
        if not (isinstance(form, str) and (form in FORMS or form in SIZES)):
            raise ValueError(f"a unit must be one of {', '.join(map(repr, FORMS))}, not {form!r}")
    for name in set(_NAME_COLUMNS) - {"column", "period"}:
        if len(several(choices.get(name))) > 1 + (name == "arrival"):
            raise ValueError(f"{name} must be one column's heading, not {choices[name]!r}")
    return choices


def several(value: Any) -> list[Any]:
    """An argument that names no column, one, or a list of them."""
    if value is None or value is False:
        return []
    return list(value) if pd.api.types.is_list_like(value) else [value]


def _headings(choices: Choices) -> list[Any]:
    named = [heading for name in _NAME_COLUMNS for heading in several(choices.get(name))]
    return [*named, *choices.get("served", ()), *choices.get("where", ())]


def table_for(sheets: list[Sheet], choices: Choices, recognises: Recogniser) -> Table:
    table = find_table(sheets, recognises, choices.get("sheet"), _headings(choices))
    return replace(table, decimal=choices.get("decimal"))


@contextmanager
def explained(source: Source, table: Table | None = None, form: str = "") -> Iterator[None]:
    """Add to an error the file's name, its columns, and the form of the call."""
    try:
        yield
    except ValueError as error:
        lines = [f"{_name(source)}: {error}."]
        if table:
            sheet = f" of the sheet {table.sheet!r}" if table.sheet else ""
            lines.append(f"The columns{sheet}, with their first values:")
            columns = sorted({*table.filled, *(c for c, name in enumerate(table.header) if name)})
            for column in columns[:_MOST_LISTED]:
                values = ", ".join(quoted(text, 30) for text in table.texts(column, 3))
                lines.append(f"    {quoted(table.heading(column))}: {values}")
            if len(columns) > _MOST_LISTED:
                lines.append(f"    and {len(columns) - _MOST_LISTED:,} more")
            lines += ["The call has this form, with headings in place of the dots:", form]
        raise ValueError("\n".join(lines)) from None


def told(source: Source, result: Any) -> Any:
    if note := result.attrs["note"]:
        logging.getLogger("simlab").warning("%s: %s", _name(source), note)
    return result


def _name(source: Source) -> str:
    if isinstance(source, pd.DataFrame | pd.Series):
        return "the table"
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.path.basename(path) if isinstance(path, str | os.PathLike) else "the file"


def chosen_rows(table: Table, choices: Choices) -> Table:
    """The rows that `where` keeps, less any total or row whose cells have slipped: a fault each."""
    table = table.where(choices.get("where", {}))
    if "combine" not in choices:
        SHORT.check(rows=len(table.rows))
    first, kept, faults = table.rows[0], [], []
    width = len(first.cells)
    commas = table.separator == "," and len(table.header) != 1
    expected = len(table.header) or width
    for row in table.rows:
        number, cells = row
        spilt = cells[max(expected - 1, 2) :] if commas and len(cells) > expected else ()
        if _SUMMARY.fullmatch(label := next(filter(None, cells), "")):
            faults.append(f"row {number} ({label}) sums up the other rows. Delete it")
        # Between spaces an empty cell leaves no trace, and its neighbours slip sideways.
        elif table.separator == " " and len(cells) != width and (width > 2 or len(cells) > 2):
            faults.append(
                f"row {number} has {len(cells)} cells, but row {first.number} has {width}"
            )
        elif any(map(_cells.is_number, spilt)):
            faults.append(
                f"row {number} has {len(cells)} cells, where {expected} were expected. "
                "If commas separate the cells, the numbers must not have commas in them"
            )
        else:
            kept.append(row)
    if len(faults) > 3:
        faults[3:] = [f"more rows are at fault in such ways: {len(faults) - 3:,}"]
    table.faults += faults
    if not kept:
        table.check()
    return table.with_rows(kept)


def as_list(table: Table) -> Table:
    """Put right two layouts: all the values along one row, and one column split at its commas."""
    first = table.rows[0]
    if len(table.header) > 1 or len(table.filled) <= 1:
        return table
    if len(table.rows) == 1 and len(first.cells) > 2:
        check_width(table)
        return table.with_rows([Row(first.number, (cell,)) for cell in first.cells])
    commas = table.separator == ","
    digits = all(cell.lstrip("-").isdecimal() for row in table.rows for cell in row.cells)
    said = commas and digits and table.decimal == ","
    split = commas and (len(first.cells) < 3 or _cells.is_number(",".join(first.cells)))
    labelled = table.counts(0) or table.mostly(0, lambda t: _cells.is_time(t) or t.isalpha())
    if not said and (not table.header or not split or labelled):
        return replace(table, header=())  # one name over several columns is a title
    rises = all((len(a), a) < (len(b), b) for a, b in pairwise(table.texts(0)))
    if said or table.mostly(0, _cells.is_number) and not rises:
        rows = [Row(number, (",".join(cells),)) for number, cells in table.rows]
        if not said:
            table.notes.append("The commas were read as part of the numbers, not as separators.")
        return replace(table, rows=rows, separator="\t")
    if table.decimal == ".":
        return replace(table, header=())
    raise ValueError(
        f"row {first.number} has a comma, which may part two columns or mark decimals. "
        'Give decimal="." for columns, or decimal="," for decimals'
    )


def first_skipped(table: Table) -> int | None:
    """The number of the first empty row in a single column, where it may be a missing value."""
    if len(table.filled) > 1 or table.top is None:
        return None
    rows = [table.top, *(row.number for row in table.rows)]
    return next((a + 1 for a, b in pairwise(rows) if b > a + 1), None)


def check_width(table: Table) -> None:
    """Before reading along a row, which in a workbook may have been cut short."""
    if table.sheet and table.filled[-1] + 1 >= MOST_COLUMNS:
        raise ValueError(f"it reaches the limit of {MOST_COLUMNS:,} columns. Save it as CSV")
