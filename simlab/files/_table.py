"""A table of text: its columns by name, its rows by value, and what has been found amiss in it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from simlab._text import joined
from simlab.files import _cells, _headings
from simlab.files._cells import folded, spellings, text_of
from simlab.files._loading import TOP, Row

_MOST_CELLS_NAMED = 5  # in one column's error
_MOST_SEARCHED = 30  # columns, for one that labels the rows


@dataclass
class Table:
    header: tuple[str, ...]  # empty if there is none
    rows: list[Row]
    separator: str
    top: int | None  # the number of the last row above the data, or 0; None in a DataFrame
    sheet: str = ""
    decimal: str | None = None  # the mark, if the caller gave it
    notes: list[str] = field(default_factory=list)  # what the reader of the numbers should know
    faults: list[str] = field(default_factory=list)  # reasons to give no result

    def with_rows(self, rows: list[Row]) -> "Table":
        """The same table with other rows. Notes and faults are shared."""
        return replace(self, rows=rows)

    @cached_property
    def filled(self) -> list[int]:
        """The columns that hold anything."""
        return sorted({i for row in self.rows for i, cell in enumerate(row.cells) if cell})

    def others(self, *taken: int) -> list[int]:
        return [column for column in self.filled[:_MOST_SEARCHED] if column not in taken]

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for column, name in enumerate(self.header):
            places.setdefault(folded(name), []).append(column)
        return places

    def name(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def heading(self, column: int) -> str:
        """What the caller can call a column: by its number, if it has no name of its own."""
        name = self.name(column)
        return name if name and len(self._places[folded(name)]) == 1 else f"column {column + 1}"

    def matches(self, heading: Any) -> list[int]:
        """The columns that the caller may mean. A unit in brackets may be left off."""
        text = text_of(heading)
        if found := [c for name in spellings(text) for c in self._places.get(name, ())]:
            return [column for column in found if self.header[column] == text] or found
        if number := re.fullmatch(r"column (\d{1,6})", folded(text)):
            return [column for column in self.filled if column + 1 == int(number[1])]
        return [c for c, name in enumerate(self.header) if _headings.bare(name) == folded(text)]

    def column(self, heading: Any) -> int:
        if len(found := self.matches(heading)) == 1:
            return found[0]
        count = f"{len(found)} columns are" if found else "no column is"
        raise ValueError(f"{count} headed {heading!r}")

    def texts(self, column: int, most: int | None = None) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows[:most]]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        sample = [text for text in self.texts(column, TOP) if text]
        return 2 * sum(map(test, sample)) >= len(sample) > 0

    def counts(self, column: int) -> bool:
        """Whether a column is the first, and only numbers the rows: 1, 2, 3 and so on."""
        texts = self.texts(column) if column == self.filled[0] else []
        if len(texts) < 2 or not all(text.isdecimal() and len(text) < 20 for text in texts):
            return False
        return all(int(text) == int(texts[0]) + i for i, text in enumerate(texts))

    def labels(self, *taken: int) -> dict[int, list[str]]:
        """The columns, other than those taken, that sort the rows into a few groups."""
        found = {}
        for column in self.others(*taken):
            kinds = set(texts := self.texts(column))
            few = 1 < len(kinds) <= len(texts) / 1.5 and "" not in kinds
            if few and not any(_cells.is_number(text) and not text.isdecimal() for text in kinds):
                found[column] = texts
        return found

    def where(self, wanted: Mapping[Any, Any]) -> "Table":
        table = self
        for heading, value in wanted.items():
            texts = table.texts(self.column(heading))
            kept = self.matching(heading, value, dict.fromkeys(texts))
            self.note_blanks(heading, 0 if "" in kept else texts.count(""))
            table = table.with_rows([row for row, text in zip(table.rows, texts) if text in kept])
        return table

    def matching(self, heading: Any, wanted: Any, texts: Mapping[str, None]) -> set[str]:
        """The texts that stand for a value, or for any of a list."""
        values = wanted if isinstance(wanted, list | tuple | set) else [wanted]
        found = [_equal_to(value, texts) for value in values]
        if lacking := [value for value, equal in zip(values, found) if not equal] or not values:
            what = lacking if any(found) else wanted
            fault = f"row has {what!r} under {heading!r}, which holds {listed(texts)}"
            if not any(found):
                raise ValueError(f"no {fault}")
            self.notes.append(f"No {fault}.")
        return set().union(*found)

    # Notes and faults

    def note_blanks(self, heading: Any, count: int) -> None:
        if count:
            self.notes.append(f"Rows with nothing under {heading!r} were left out: {count:,}.")

    def note_guess(self, column: int, meaning: str, *plain_names: str) -> None:
        """Say which column was taken, unless its heading is the very word."""
        if _headings.bare(self.name(column)) not in plain_names:
            self.notes.append(f"{quoted(self.heading(column))} was taken for {meaning}.")

    def note_mixed(self, column: int) -> None:
        """Say so, if rows with different values in this column were read as one series."""
        if len(kinds := list(dict.fromkeys(filter(None, self.texts(column))))) > 1:
            heading = self.heading(column)
            self.notes.append(
                f"The rows whose {quoted(heading)} is {listed(kinds, 3)} were read as one series. "
                f'For one of them, give where={{"{heading}": "{kinds[0]}"}}.'
            )

    def bad(self, column: int, problems: Mapping[int, str]) -> ValueError:
        """The error for some cells of a column, which are given by the index of their row."""
        name, faults = self.name(column), []
        for index, problem in list(problems.items())[:_MOST_CELLS_NAMED]:
            number, cells = self.rows[index]
            text = cells[column] if column < len(cells) else ""
            place = f"row {number}, column {column + 1}" + (f" ({name[:60]})" if name else "")
            faults.append(f"{place}: {f'{quoted(text)} {problem}' if text else 'is empty'}")
        if more := len(problems) - len(faults):
            faults[-1] += f". This column has {more:,} more such cells"
        return ValueError(".\n".join(faults))

    @contextmanager
    def trying(self) -> Iterator[None]:
        """Keep an error for later, and go on looking, so that all are reported at once."""
        try:
            yield
        except ValueError as error:
            self.faults.append(str(error))

    def check(self) -> None:
        if faults := list(dict.fromkeys(self.faults)):
            self.faults.clear()
            raise ValueError(".\n".join(faults))


def _equal_to(value: Any, texts: Mapping[str, None]) -> set[str]:
    """The texts that stand for a value. A date stands for every time on that day."""
    text = text_of(value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        wanted = _cells.number(text, ".")
        return {t for t in texts if _cells.number(t, "," if "," in t else ".") == wanted}
    if _cells.is_date(day := _cells.without_midnight(text)):
        return {t for t in texts if t == day or t.startswith((f"{day} ", f"{day}T", f"{day},"))}
    names = spellings(text)
    return {text} if text in texts else {t for t in texts if folded(t) in names}


def quoted(text: str, longest: int = 60) -> str:
    return repr(text if len(text) <= longest else f"{text[: longest - 1]}…")


def could_each(headings: Iterable[str]) -> str:
    """The start of a sentence on columns that are rivals: 'a' and 'b' could both."""
    headings = list(headings)
    return f"{listed(headings)} could {'both' if len(headings) == 2 else 'all'}"


def listed(texts: Iterable[str], most: int = 8) -> str:
    """'a', 'b' and 'c'."""
    texts = list(texts)
    more = [f"{len(texts) - most:,} more"] if len(texts) > most else []
    return joined([*map(quoted, texts[:most]), *more])
