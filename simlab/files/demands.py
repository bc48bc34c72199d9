"""Reading a record of demand: one number for each period."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

import pandas as pd

from simlab.files import _cells
from simlab.files._rows import Row, Source
from simlab.files._table import Table, reading, words

# Names for the column of demands, from the surest to the least sure.
_NAMES = [r"^demands?$", r"\bdemand", r"\b(sold|quantity|qty)\b", r"\b(sales|units|items|cars)\b"]
_OTHER = r"\b(date|id|price|cost|revenue|value|cumulative|forecast|stock|received|^no sales)\b"
_PERIOD = r"(period|day|week|wk|month|quarter|year|date|index|id)( (no|number|ending))?"


def read_demands(path: Source) -> pd.Series:
    """Read the demand in each period from a text file or an .xlsx workbook.

    The result is indexed by period, from 1. `.attrs["note"]` tells of anything passed over.
    """
    with reading(path, _names_demand) as table:
        _reshape(table)
        column = _find_column(table)
        values = table.numbers(column, table.decimal_mark([column]))
        _check_periods(table, column, values)
    whole = all(value == int(value) and value < 2**53 for value in values)
    index = pd.RangeIndex(1, len(values) + 1, name="period")
    demands = pd.Series(list(map(int if whole else float, values)), index, name="demand")
    demands.attrs["note"] = " ".join(table.notes)
    return demands


def _matches(names: Sequence[str]) -> list[int]:
    """The columns whose names say most surely that they hold demands."""
    texts = [" ".join(words(name)) for name in names]
    for pattern in _NAMES:
        found = [i for i, t in enumerate(texts) if re.search(pattern, t)]
        if found := [i for i in found if not re.search(_OTHER, texts[i])]:
            return found
    return []


def _names_demand(cells: Sequence[str]) -> bool:
    return bool(_matches(cells))


def _reshape(table: Table) -> None:
    """Put right two layouts: all the demands along one row, and one column split at its commas."""
    first = table.rows[0]
    if len(table.header) > 1 or len(table.filled) == 1:
        return
    if len(table.rows) == 1 and len(first.cells) > 2:
        table.rows = [Row(first.number, (cell,)) for cell in first.cells]
    elif not table.header or table.separator != "," or _labels_rows(table):
        table.header = ()  # one name over several columns is a title
    elif table.mostly(0, _cells.is_number) and not _rises(table.texts(0)):
        table.rows = [Row(number, (",".join(cells),)) for number, cells in table.rows]
        table.separator = "\t"
    else:
        raise ValueError(
            f"row {first.number} has a comma, which may part two columns or mark decimals. "
            "Give each column a name in the header, or write decimals with a point"
        )


def _labels_rows(table: Table) -> bool:
    """Whether the first column plainly holds no part of a demand."""
    return table.counts(0) or table.mostly(0, lambda text: _cells.is_time(text) or text.isalpha())


def _rises(texts: list[str]) -> bool:
    return all((len(a), a) < (len(b), b) for a, b in pairwise(texts))


def _has_period_name(table: Table, column: int) -> bool:
    return bool(re.fullmatch(_PERIOD, " ".join(words(table.name(column)))))


def _is_period(table: Table, column: int) -> bool:
    counts = column == table.filled[0] and table.counts(column)
    return counts or _has_period_name(table, column) or not table.mostly(column, _cells.is_number)


def _find_column(table: Table) -> int:
    found = _matches(table.header)
    if not found:
        found = [column for column in table.filled if not _has_period_name(table, column)]
        if len(table.filled) > 1:
            found = [column for column in found if not _is_period(table, column)]
        if len(found) == 1 and table.header:
            table.notes.append(f"The column headed {table.name(found[0])!r} was read as demand.")
    if len(found) != 1:
        names = [repr(table.name(i)) if table.name(i) else f"column {i + 1}" for i in found[:2]]
        cause = f"{' and '.join(names)} could both" if found else "no column seems to"
        raise ValueError(f"{cause} hold the demands. Head just one column 'demand'")
    return found[0]


def _check_periods(table: Table, column: int, values: list[Decimal]) -> None:
    """Look for signs that the rows are not one period each, oldest first."""
    others = [other for other in table.filled if other != column]
    if len(values) > 3 and 0 < values[-1] == sum(values[:-1]):
        if others and not any(table.texts(other)[-1] for other in others):
            raise table.bad(-1, column, "is the total of the other rows. Delete it")
        table.notes.append(
            "The last demand equals the sum of the rest. If it is a total, delete it."
        )
    if not others:
        numbers = [table.top, *(row.number for row in table.rows)]
        if gaps := [a + 1 for a, b in pairwise(numbers) if b > a + 1]:
            table.notes.append(
                f"Rows with no demand were skipped, the first at row {gaps[0]}. "
                "Write 0 for a period in which nothing was asked for."
            )
    elif others[0] < column and len(values) > 2 and _is_period(table, others[0]):
        labels = [text.removesuffix(" 00:00:00") for text in table.texts(others[0])]
        if all(_runs_backwards(labels, day_first) for day_first in (True, False)):
            raise table.bad(1, others[0], "is before the period above it. Put the oldest first")
        if _has_period_name(table, others[0]):
            steps = (pair for pair in pairwise(labels) if all(map(str.isdecimal, pair)))
            if jump := next(((a, b) for a, b in steps if int(b) - int(a) > 1), None):
                table.notes.append(f"Period {jump[1]} follows {jump[0]}. No demand was filled in.")


def _runs_backwards(labels: list[str], day_first: bool) -> bool:
    def place(label: str) -> Decimal | int | None:
        return _cells.number(label, ".") or _cells.day(label, day_first)

    return all(a and b and a > b for a, b in pairwise(map(place, labels)))
