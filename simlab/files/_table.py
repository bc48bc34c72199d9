"""Finding the header and the data among a file's rows, and reading columns of numbers."""

import logging
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal

from simlab.files import _cells
from simlab.files._rows import TOP, Row, Sheet, Source, check_length, read_sheets

Recogniser = Callable[[Sequence[str]], bool]  # whether these cells name the columns wanted

_SUMMARY = re.compile(r"(grand |sub-?)?(totals?|sum|summe|mean|average|avg)\W*", re.IGNORECASE)
_REMARK = re.compile(r"# +[^\W\d]|[ :]*[-=]{3}[-=: ]*$|```")
_UNIT = re.compile(r"[(\[][^\W\d].*|s|secs?|seconds|mins?|minutes|h|hrs?|hours", re.IGNORECASE)


@dataclass
class Table:
    header: tuple[str, ...]  # empty if there is none
    rows: list[Row]
    separator: str
    top: int  # the number of the last row above the data, or 0
    notes: list[str] = field(default_factory=list)  # what the reader of the numbers should know

    @property
    def filled(self) -> list[int]:
        """The columns that hold anything."""
        return sorted({i for row in self.rows for i, cell in enumerate(row.cells) if cell})

    def name(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def texts(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        sample = [text for text in self.texts(column)[:TOP] if text]
        return 2 * sum(map(test, sample)) >= len(sample) > 0

    def counts(self, column: int) -> bool:
        """Whether a column only numbers the rows: 1, 2, 3 and so on."""
        texts = self.texts(column)
        if len(texts) < 2 or not all(text.isdecimal() and len(text) < 20 for text in texts):
            return False
        return all(int(text) == int(texts[0]) + i for i, text in enumerate(texts))

    def bad(self, index: int, column: int, problem: str) -> ValueError:
        """The error for one cell."""
        name, text = self.name(column), self.texts(column)[index]
        place = f"row {self.rows[index].number}, column {column + 1}"
        place += f" ({_short(name)})" if name else ""
        return ValueError(f"{place}: {f'{_short(text)!r} {problem}' if text else 'is empty'}")

    def numbers(self, column: int, mark: str) -> list[Decimal]:
        """A column in which every cell must be a number, 0 or more."""
        values = []
        for index, text in enumerate(self.texts(column)):
            if (value := _cells.number(text, mark)) is None:
                mixed = _cells.is_number(text)
                problem = f"does not use {mark!r} as its decimal mark, as other cells do"
                raise self.bad(index, column, problem if mixed else "is not a number")
            if value < 0:
                raise self.bad(index, column, "is negative")
            values.append(abs(value))  # 0 for -0
        return values

    def decimal_mark(self, columns: Sequence[int]) -> str:
        """The point or the comma, as the cells of these columns show."""
        votes, unsure, plain = {".": 0, ",": 0}, [], False
        for column in columns:
            for index, text in enumerate(self.texts(column)):
                if "." not in text and "," not in text:
                    plain = True
                    continue
                fits = [mark for mark in votes if _cells.NUMBER[mark].fullmatch(text)]
                if len(fits) == 1:
                    votes[fits[0]] += 1
                elif fits:
                    unsure.append((index, column, "," if "," in text else "."))
        if any(votes.values()) or not unsure:
            return max(votes, key=votes.__getitem__)
        # Every mark is followed by just three digits, so it may be marking thousands.
        usual = "," if self.separator == ";" else "."
        for index, column, mark in unsure:
            if mark != usual or (plain and self.separator != ","):
                raise self.bad(
                    index,
                    column,
                    f"is ambiguous: {mark!r} may mark decimals or thousands. Remove the "
                    "thousands separators, or add a 0 to the end of this number's decimals",
                )
        return usual


@contextmanager
def reading(source: Source, recognises: Recogniser) -> Iterator[Table]:
    """The table in a file. Errors raised while it is being read are given the file's name."""
    is_path = isinstance(source, str | os.PathLike)
    name = os.path.basename(str(source if is_path else getattr(source, "name", "the file")))
    try:
        table = _best_table(read_sheets(source), recognises)
        yield table
    except ValueError as error:
        raise ValueError(f"{name}: {error}.") from None
    if is_path and table.notes:  # a lab, which passes an upload, shows the notes itself
        logging.getLogger("simlab").warning("%s: %s", name, " ".join(table.notes))


def words(name: str) -> list[str]:
    """["arrival", "time", "min"] for "Arrival Time (min)" or "arrivalTime_min"."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def _best_table(sheets: list[Sheet], recognises: Recogniser) -> Table:
    sheets = [sheet for sheet in sheets if any(map(_is_data, sheet.rows[:TOP]))]
    if not sheets:
        raise ValueError("there are no rows of numbers in it")
    sheet = next((s for s in sheets if _named_row(s, recognises) is not None), sheets[0])
    table = _table(sheet, recognises)
    if len(sheets) > 1:
        table.notes.append(f"Only the sheet {sheet.name!r} was read.")
    return table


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
    for index, row in enumerate(sheet.rows[:TOP]):
        if _cells.is_value(next(filter(None, row.cells))):
            if found is not None or all(map(_cells.is_value, filter(None, row.cells))):
                break
        elif not _is_data(row) and recognises(row.cells):
            found = index
    return found


def _table(sheet: Sheet, recognises: Recogniser) -> Table:
    rows = sheet.rows
    if (named := _named_row(sheet, recognises)) is not None:
        header, start = rows[named].cells, named + 1
        if start < len(rows) and _is_units(rows[start]):
            units = rows[start].cells + ("",) * len(header)
            header, start = tuple(f"{a} {b}".strip() for a, b in zip(header, units)), start + 1
    else:
        start = next((i for i, row in enumerate(rows) if _starts_data(row, sheet)), len(rows))
        header = rows[start - 1].cells if start else ()
    data = [row for row in rows[start:] if not _is_remark(row)]
    table = Table(header, data, sheet.separator, rows[start - 1].number if start else 0)
    if not table.rows:
        raise ValueError("there are no rows of numbers under the header")
    check_length(len(table.rows))
    width = len(table.rows[0].cells)
    if sheet.separator == " ":
        table.header = _rejoin(header, width)
    if named is None and (len(table.header) == 1 < width or header and _is_remark(rows[start - 1])):
        table.header = ()  # that was a title
    if start and not table.header:
        table.notes.append(f"Everything down to row {table.top} was passed over as a title.")
    _check_rows(table)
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


def _check_rows(table: Table) -> None:
    width = len(table.rows[0].cells)
    for number, cells in table.rows:
        if _SUMMARY.fullmatch(label := next(filter(None, cells))):
            raise ValueError(f"row {number} ({label}) sums up the other rows. Delete it")
        # Between spaces an empty cell leaves no trace, and its neighbours slip sideways.
        if table.separator == " " and len(cells) != width and (width > 2 or len(cells) > 2):
            raise ValueError(
                f"row {number} has {len(cells)} cells, but row {table.rows[0].number} has {width}"
            )
    if table.separator == "," and len(table.header) != 1:
        width = len(table.header) or width
        for number, cells in table.rows:
            spilt = cells[max(width - 1, 2) :] if len(cells) > width else ()
            if any(map(_cells.is_number, spilt)):
                raise ValueError(
                    f"row {number} has {len(cells)} cells, where {width} were expected. "
                    "If commas separate the cells, the numbers must not have commas in them"
                )


def _short(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:39]}…"
