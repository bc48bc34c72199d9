"""Reading a record of demand: one number for each period."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

import numpy as np
import pandas as pd

from simlab.files import _cells, _dates, _headings
from simlab.files._columns import columns_of, falls, on_paper
from simlab.files._loading import TOP, Source
from simlab.files._periods import Periods, guess_periods, is_period_column
from simlab.files._reading import (
    Choices,
    Reader,
    as_list,
    check_width,
    chosen_rows,
    first_skipped,
    several,
)
from simlab.files._table import Table, could_each

_FORM = """\
    sl.read_demands(path, column="…", period="…")  # and where={"…": value}, or combine="sum"
If each period has a column, list them as column=["…", "…"]. If each row is one sale:
    sl.read_demands(path, period="…", combine="count")"""


def read_demands(
    path: Source,
    *,
    column: str | Sequence[str] | None = None,
    period: str | Sequence[str] | Literal[False] | None = None,
    combine: Literal["sum", "count"] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    where: Mapping[str, Any] | None = None,
) -> pd.Series:
    """Read the demand in each period from a text file, an .xlsx workbook or a DataFrame.

    `column` is the heading of the demands; or a list, if each period has a column of its own.
    `period` names the column or columns that tell periods apart, or is False for a row each.
    `combine="sum"` adds up the rows of one period, and `combine="count"` counts them, by day if
    they have timestamps. `where={"shop": "North"}` keeps only those rows. `sheet` names a
    workbook's sheet, and `decimal` gives the decimal mark.

    The result is indexed by period, from 1. `.attrs["note"]` tells of anything passed over.
    """
    if combine not in (None, "sum", "count"):
        raise ValueError(f'combine must be "sum", "count" or None, not {combine!r}')
    if combine == "count" and (column is not None or period is False):
        raise ValueError('combine="count" counts rows: give it no column, but only a period')
    if period is True:
        raise ValueError("period must be a column's heading, a list of them, or False, not True")
    return DEMANDS.read(
        path,
        column=column,
        period=period,
        combine=combine,
        sheet=sheet,
        decimal=decimal,
        where=where,
    )


def _demands(table: Table, choices: Choices) -> pd.Series:
    values = (_counts if choices.get("combine") == "count" else _amounts)(table, choices)
    whole = all(value == int(value) and value < 2**53 for value in values)
    index = pd.RangeIndex(1, len(values) + 1, name="period")
    return pd.Series(list(map(int if whole else float, values)), index, name="demand")


def _counts(table: Table, choices: Choices) -> list[Decimal]:
    """How many rows `where` keeps in each period that the whole file has."""
    kept = {id(row) for row in table.where(choices.get("where", {})).rows}
    table = chosen_rows(table, {"combine": "count"})
    periods = _periods(table, -1, choices)
    table.check()
    ones = Decimal(0), Decimal(1)
    counts = periods.totals([ones[id(row) in kept] for row in table.rows], combine=True)
    table.notes.append(f"{sum(counts):,} rows were counted in {len(counts):,} periods.")
    return counts


def _amounts(table: Table, choices: Choices) -> list[Decimal]:
    table, combine = chosen_rows(table, choices), "combine" in choices
    stated = [table.column(heading) for heading in several(choices.get("column"))]
    named = [table.column(heading) for heading in several(choices.get("period"))]
    if not (named or stated and (len(table.header) != 1 or stated != [0])):
        table = as_list(table)
        stated = [] if not table.header else stated
    across = stated if stated or "period" in choices else _period_columns(table)
    if len(across) > 1:
        return _across(table, across, combine)
    column = stated[0] if stated else _find_column(table, named, "period" in choices)
    if column in named:
        raise ValueError(f"{table.heading(column)!r} cannot be both the demand and the period")
    with table.trying():
        [values] = _numbers(table, [column])
        _check_rows(table, column, values)
    periods = _periods(table, column, choices)
    if not combine and choices.get("period") is not False:
        periods.check_one_row_each()
    table.check()
    totals = periods.totals(values, combine)
    if combine:
        table.notes.append(f"{len(values):,} rows were added up into {len(totals):,} periods.")
    return totals


def _numbers(table: Table, places: list[int]) -> list[list[Decimal]]:
    columns = columns_of(table, {str(i): place for i, place in enumerate(places)}, {}).values()
    return [list(on_paper(column.sound(column.numbers(), "a number"))) for column in columns]


def _periods(table: Table, demand: int, choices: Choices) -> Periods:
    columns = [table.column(heading) for heading in several(choices.get("period"))]
    by_day = choices.get("combine") == "count"
    if "period" not in choices:
        columns = guess_periods(table, demand)
        if by_day:
            columns = [c for c in columns if not table.mostly(c, _is_clock)]
        if "combine" in choices and not columns:
            raise ValueError("to combine the rows of a period, name its column with period=")
        for column in columns:
            if "combine" in choices or not _headings.is_period(table.name(column)):
                table.note_guess(column, "the periods", "period")
    return Periods(table, columns, demand, "period" in choices, by_day)


def _is_clock(text: str) -> bool:
    return bool((time := _cells.TIME.fullmatch(text)) and not time["date"])


def _period_columns(table: Table) -> list[int]:
    """In a wide table, the columns that are headed Jan, Feb, Mar or the like."""
    if any(table.mostly(c, _cells.is_amount) for c in _headings.demand_columns(table.header)):
        return []
    names = {c: _cells.without_midnight(table.name(c)) for c in table.filled}
    found = [c for c, name in names.items() if name.isdecimal() or _dates.is_period(name)]
    if not _dates.are_periods([names[c] for c in found]):
        return []
    labels = [c for c in table.others() if c < found[0]]
    if len(table.rows) > 1 and any(is_period_column(table, c) for c in labels):
        return []  # a row for each week and a column for each year, say
    return found


def _across(table: Table, columns: list[int], combine: bool) -> list[Decimal]:
    """The demands in a table that has a column for each period."""
    check_width(table)
    if len(table.rows) > 1 and not combine:
        raise ValueError(
            f"each period has a column, and each of the {len(table.rows):,} rows is a series. "
            'Keep one with where=, or add them up with combine="sum"'
        )
    values = [sum(numbers, Decimal(0)) for numbers in _numbers(table, columns)]
    first, last = table.heading(columns[0]), table.heading(columns[-1])
    table.notes.append(f"The columns from {first!r} to {last!r} were read as periods.")
    readings = _dates.starts([table.name(column) for column in columns])
    if readings and all(days[0] > days[-1] for days in readings):
        table.notes.append("They were reversed, to put the oldest first.")
        return values[::-1]
    return values


def _find_column(table: Table, periods: list[int], periods_given: bool) -> int:
    found = [c for c in _headings.demand_columns(table.header) if c not in periods]
    if not (headed := bool(found)):
        names = {c: table.name(c) for c in table.filled if c not in periods}
        found = [
            c for c, n in names.items() if not (_headings.is_period(n) or _headings.is_counter(n))
        ]
        if len(table.filled) > 1:
            found = [c for c in found if not table.counts(c)]
            plain = [c for c in found if table.mostly(c, _cells.is_number)]
            found = plain or [c for c in found if table.mostly(c, _cells.is_amount)]
    if len(found) != 1:
        cause = could_each(map(table.heading, found)) if found else "no column seems to"
        raise ValueError(f"{cause} hold the demands")
    if not (headed or periods_given) and _numbers_sales(table, found[0]):
        raise ValueError(
            f"{table.heading(found[0])!r} never falls, and the rows come at uneven times, so it "
            'seems to number single sales. Count them with combine="count", or name it as column='
        )
    if table.header or len(table.filled) > 1:
        table.note_guess(found[0], "the demands", "demand", "demands")
    return found[0]


def _numbers_sales(table: Table, column: int) -> bool:
    """Whether a column runs like receipt numbers, beside times that are not those of periods."""
    texts = table.texts(column, TOP)
    if not all(map(str.isdecimal, texts)) or falls(list(map(float, texts))):
        return False
    for other in table.others(column):
        times = filter(None, map(_cells.TIME.fullmatch, table.texts(other, TOP)))
        seconds = np.array([_cells.seconds(time) for time in times], dtype=float)
        if len(seconds) > 2 and any(seconds % 300) and np.ptp(np.diff(seconds) % _cells.DAY) > 60:
            return True
    return False


def _check_rows(table: Table, column: int, values: list[Decimal]) -> None:
    """Look for a row of totals that has no label, and for rows that are missing."""
    if len(values) > 3 and 0 < values[-1] == sum(values[:-1]):
        if len(table.filled) > 1 and sum(map(bool, table.rows[-1].cells)) == 1:
            raise table.bad(column, {-1: "is the total of the other rows. Delete it"})
        table.notes.append(
            "The last demand equals the sum of the rest. If it is a total, delete it."
        )
    if row := first_skipped(table):
        table.notes.append(
            f"Rows with no demand were skipped, the first at row {row}. "
            "Write 0 for a period in which nothing was asked for."
        )


DEMANDS = Reader(
    "read_demands", _FORM, lambda cells: bool(_headings.demand_columns(cells)), _demands
)
