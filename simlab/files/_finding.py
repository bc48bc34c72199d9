"""Finding the sheet, the header and the data among a file's rows."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from simlab.files import _cells, _dates, _headings
from simlab.files._cells import folded, spellings, text_of
from simlab.files._loading import TOP, Row, Sheet
from simlab.files._table import Table, listed

Recogniser = Callable[[Sequence[str]], bool]  # whether these cells name the columns wanted

_REMARK = re.compile(r"# +[^\W\d]|[ :]*[-=]{3}[-=: ]*$|```")
_ROUGHLY = re.compile(r"(?:about|around|approx|ca|over|under|[~<>])\.? ?\d[\d.,:]*", re.I)
_UNIT = re.compile(r"[(\[][^\W\d].*|s|secs?|seconds|mins?|minutes|h|hrs?|hours", re.IGNORECASE)


def find_table(
    sheets: list[Sheet], recognises: Recogniser, sheet: Any = None, headings: Sequence[Any] = ()
) -> Table:
    """The table that has the caller's `headings`, or else the one that seems to be meant."""
    if sheet is not None:
        sheets = [_sheet_named(sheet, sheets)]
    headed = [one for one in sheets if _row_with(one, headings) is not None]
    if not (sheets := with_data(sheets) or headed):
        raise ValueError("there are no rows of numbers in it")
    named = [(one, _named_row(one, recognises)) for one in sheets]
    named.sort(key=lambda pair: pair[1] is None)
    tables = [_table(one, row) for one, row in (named if headings else named[:1])]
    table = tables[0]
    if headings:
        tables += [_table(s, row) for s in sheets if (row := _row_with(s, headings)) is not None]
        table = max(tables, key=lambda one: sum(bool(one.matches(h)) for h in headings))
    if not table.rows:
        raise ValueError("there are no rows of numbers under the header")
    if others := [one.name for one in sheets if one.name != table.sheet]:
        table.notes.append(f"Only the sheet {table.sheet!r} was read, not {listed(others)}.")
    return table


def with_data(sheets: list[Sheet]) -> list[Sheet]:
    found = [sheet for sheet in sheets if sheet.header or any(map(_is_data, sheet.rows[:TOP]))]
    return found or [sheet for sheet in sheets if any(map(_has_amount, sheet.rows[:TOP]))]


def _sheet_named(name: Any, sheets: list[Sheet]) -> Sheet:
    for sheet in sheets:
        if sheet.name and folded(sheet.name) == folded(str(name)):
            return sheet
    if not any(sheet.name for sheet in sheets):
        raise ValueError("only a workbook has sheets")
    raise ValueError(
        f"there is no sheet named {name!r}, only {listed((s.name for s in sheets), 40)}"
    )


def _has_amount(row: Row) -> bool:
    return not _is_remark(row) and any(map(_cells.is_amount, row.cells))


def _is_data(row: Row) -> bool:
    return not _is_remark(row) and any(map(_cells.is_value, row.cells))


def _is_title(row: Row) -> bool:
    """Whether a row above the data can be passed over: a damaged row of data must not be."""
    cells = [cell for cell in row.cells if cell]
    if _is_remark(row):
        return True
    if all(map(_cells.is_missing, cells)):
        return False
    if len(cells) == 1 and re.match(r"[-+]?\d\S*( \S+)?$", cells[0]):
        return False
    return not _cells.is_value(cells[0]) and (len(cells) > 2 or not _is_data(row))


def _named_row(sheet: Sheet, recognises: Recogniser) -> int | None:
    """The last row to name the columns before the data begin: an earlier one is a title."""
    found = None
    is_data = _is_data if any(map(_is_data, sheet.rows[:TOP])) else _has_amount
    for index, row in enumerate(sheet.rows[:TOP]):
        if _cells.is_value(next(filter(None, row.cells))):
            if found is not None or all(map(_cells.is_value, filter(None, row.cells))):
                break
        elif not is_data(row) and recognises(row.cells):
            found = index
    return found


def _row_with(sheet: Sheet, headings: Sequence[Any]) -> int | None:
    """The row with most of these headings. Of equals, the widest, since a title is short."""
    names = [spellings(text_of(heading)) for heading in headings]

    def score(index: int) -> tuple[int, int]:
        cells = set(map(folded, sheet.rows[index].cells))
        return sum(bool(name & cells) for name in names), len(cells)

    best = max(range(min(TOP, len(sheet.rows) - 1)), key=score, default=None)
    return best if best is not None and score(best)[0] and not sheet.header else None


def _first_data(sheet: Sheet) -> int:
    """The index of the first row of data, under a header whose words mean nothing to us."""
    rows = sheet.rows
    start = next((i for i, row in enumerate(rows) if _starts_data(row, sheet)), None)
    if start is None:
        return next((i for i, row in enumerate(rows) if _has_amount(row)), len(rows))
    for index in range(start, min(len(rows) - 1, start + 10)):
        cells, below = rows[index].cells, rows[index + 1]
        if any(_cells.is_value(row.cells[0]) for row in rows[start : index + 1]):
            break
        # A title may hold a date or a number, but is narrower than the header, or set apart.
        widest = max((len(row.cells) for row in rows[max(start - 1, 0) : index]), default=0)
        apart = widest < len(cells) or rows[index].number > rows[index - 1].number + 1
        wordy = not any(_cells.is_amount(c) or _cells.is_missing(c) for c in cells)
        named = wordy and not _is_data(rows[index]) and sheet.separator != " "
        periods = _names_periods(cells) and _cells.is_amount(below.cells[-1])
        if apart and len(below.cells) <= len(cells) and _is_data(below) and (named or periods):
            return index + 1
    return _with_damaged(rows, start)


def _with_damaged(rows: list[Row], start: int) -> int:
    """The data may begin higher: "Ann, n/a" under a full header is a row that lacks its value."""
    columns = [c for c, cell in enumerate(rows[start].cells) if _cells.is_value(cell)]
    if not columns:
        return start
    for index in reversed(range(start)):
        row = rows[index]
        cells = [row.cells[c] if c < len(row.cells) else "" for c in columns]
        if rows[index + 1].number > row.number + 1 or _is_remark(row) or _is_units(row):
            break
        if not all(not c or _cells.is_missing(c) or _ROUGHLY.fullmatch(c) for c in cells):
            return index + 1 if all(cells) else start
    return start


def _names_periods(cells: Sequence[str]) -> bool:
    """Whether a row is the header of a wide table, as "lemon, 1, 2, 3" need not be."""
    run = [cell for cell in cells[1:] if _cells.is_value(cell) or _dates.is_period(cell)]
    corner = not cells[0] or _headings.is_period(cells[0]) or _headings.is_series(cells[0])
    return _dates.are_periods(run) and (run[0] != "1" or len(run) > 7 or corner)


def _is_header(rows: list[Row], named: int, first_data: int) -> bool:
    """A row with one name in it may be a title above the header, or a row that lacks its value."""
    if len(rows[named].cells) > 1 or first_data == named + 1:
        return True
    if first_data <= named:
        return any(_cells.is_value(row.cells[0]) for row in rows[named + 1 : named + 3])
    header = rows[first_data - 1]
    return len(header.cells) == 1 or _dates.is_period(header.cells[0]) or _is_units(header)


def _table(sheet: Sheet, named: int | None) -> Table:
    rows = sheet.rows
    if sheet.header:
        return Table(sheet.header, rows, "", None)
    start = _first_data(sheet)
    if named is not None and not _is_header(rows, named, start):
        named = None
    start = start if named is None else named + 1
    if named is None and start > 1 and _is_units(rows[start - 1]):
        start -= len(rows[start - 2].cells) >= len(rows[start - 1].cells) > 1
    header = rows[start - 1].cells if start else ()
    if header and start < len(rows) and _is_units(rows[start]):
        units = rows[start].cells + ("",) * len(header)
        header, start = tuple(f"{a} {b}".strip() for a, b in zip(header, units)), start + 1
    data = [row for row in rows[start:] if not _is_remark(row)]
    table = Table(header, data, sheet.separator, rows[start - 1].number if start else 0, sheet.name)
    if not data:
        return table
    if sheet.separator == " ":
        table = _rejoin_cells(table)
        table = replace(table, header=_rejoin(header, len(table.rows[0].cells)))
    width = len(table.rows[0].cells)
    if named is None and (len(table.header) == 1 < width or header and _is_remark(rows[start - 1])):
        table = replace(table, header=())  # that was a title
    above_header = rows[: max(start - 1, 0)]
    if (start and not table.header) or (named is None and any(map(_is_data, above_header))):
        last = rows[start - 2].number if table.header else table.top
        table.notes.append(f"Everything down to row {last} was passed over as a title.")
    return table


def _starts_data(row: Row, sheet: Sheet) -> bool:
    """In a sentence split at its spaces, a year or a shop's number is no sign of data."""
    return not _is_title(row) or (sheet.separator != " " and _is_data(row))


def _is_units(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell not in ("", "-")]
    return bool(cells) and all(map(_UNIT.fullmatch, cells))


def _is_remark(row: Row) -> bool:
    """A comment, a ruled line, or the fence around a table that was copied from Markdown."""
    return bool(_REMARK.match(" ".join(row.cells)))


def _rejoin(header: tuple[str, ...], width: int) -> tuple[str, ...]:
    """Mend names that were split at their spaces: "Arrival", "Time", "(min)"."""
    if header[:1] == ("#",) and len(header) > width:
        header = header[1:]
    if len(header) <= width:
        return header
    names: list[str] = []
    for word in header:
        if names and (_UNIT.fullmatch(word) or word.lower() in ("time", "times", "no", "sold")):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return tuple(names) if len(names) == width else (" ".join(header),)


def _rejoin_cells(table: Table) -> Table:
    """Mend cells that were split at their spaces: "5", "min" or "2024-05-20", "9.05"."""

    def belong(left: str, right: str) -> bool:
        if _cells.is_number(left):
            return right.islower() and right.isalpha() and _cells.is_span(f"{left} {right}")
        return bool(table.header) and _cells.is_date(left) and _cells.is_time(f"{left} {right}")

    rows = table.rows
    for c in range(min(len(rows[0].cells), TOP) - 1, 0, -1):
        if len(rows[0].cells) > len(table.header) and all(
            len(cells) > c and belong(cells[c - 1], cells[c]) for _, cells in rows
        ):
            rows = [Row(n, (*x[: c - 1], f"{x[c - 1]} {x[c]}", *x[c + 1 :])) for n, x in rows]
    return table.with_rows(rows)
