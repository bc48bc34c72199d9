"""A learner's own file in a lab: the upload, its first rows, and menus that say what it holds."""

import json
import sys
from collections.abc import Callable
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as w

from simlab.files._finding import find_table, with_data
from simlab.files._loading import SHORT, Sheet, load
from simlab.files._reading import Choices, table_for
from simlab.files._table import Table
from simlab.files.demands import DEMANDS
from simlab.files.trace import TRACE
from simlab.files.values import VALUES
from simlab.widgets._controls import Group, Unusable, Upload, uploaded
from simlab.widgets._upload_menus import Menus

_ROWS, _COLUMNS, _CHARACTERS = 5, 40, 40  # shown of a file, and of a cell


class OwnFile(Group):
    """A control that gives a lab's function what `reader` makes of an upload, or None before one.

        Lab(histogram, values=OwnFile(sl.read_values))

    If the file is refused the function is not called, and the lab shows why. The function gets
    the same object at every move, and must not change it. It should show its `.attrs["note"]`.
    """

    def __init__(self, reader: Callable[..., Any]) -> None:
        self._reader = {r.name: r for r in (TRACE, DEMANDS, VALUES)}[reader.__name__]
        self._upload = w.FileUpload(description="Your own file", icon="")
        self._upload.tooltip = "Text or .xlsx, to 5 MB"  # ipywidgets 7 has no such argument
        self._menus = Menus(self._reader.name)
        self.parts = {"file": self._upload, **self._menus.all}
        self._file: Upload | None = None
        self._sheets: list[Sheet] = []
        self._unopened = ""  # why the file could not be opened
        self._error = ""  # why there is no result
        self._result: Any = None
        self._new_file = self._new_choice = self._adjusting = False

        self._preview, self._refusal = w.HTML(), w.HTML()
        button, menus = (
            w.Box(parts).add_class("simlab-controls")
            for parts in ([self._upload], list(self._menus.all.values()))
        )
        super().__init__([button, self._preview, self._refusal, menus])
        self.add_class("simlab-file")
        for part in self.parts.values():
            part.observe(self._changed, "value")

    def argument(self) -> Any:
        if self._new_file or self._new_choice:
            self._adjusting = True
            try:
                if self._new_file:
                    self._open()
                self._read()
            finally:
                self._adjusting = False
            self._new_file = self._new_choice = False
        if self._error:
            raise Unusable(self._error)
        return self._result

    def code(self) -> str:
        if self._file is None or self._unopened:
            return "None"
        given = (f"{name}={_literal(value)}" for name, value in self._menus.choices().items())
        return f"sl.{self._reader.name}({', '.join([_literal(self._file.path), *given])})"

    def close(self) -> None:
        self._file, self._sheets, self._result = None, [], None
        super().close()

    def _changed(self, change: Any) -> None:
        if not self._adjusting:
            self._new_file |= change["owner"] is self._upload
            self._new_choice = True
            self.value += 1

    def _open(self) -> None:
        file = uploaded(self._upload.value)
        if self._file and str(file) != str(self._file):  # a mended file keeps its choices
            self._menus.clear()
        self._file, self._sheets, self._unopened = file, [], ""
        try:
            SHORT.check(size=sys.maxsize if file and file.withheld else 0)
            self._sheets = load(file) if file else []
        except ValueError as error:
            self._unopened = f"{error}."

    def _read(self) -> None:
        sheets, table = self._sheets, None
        names = [sheet.name for sheet in with_data(sheets)]
        chosen = self._menus.choices().get("sheet")
        with suppress(ValueError):  # the reading says why
            table = find_table(sheets, self._reader.recognises, chosen if chosen in names else None)
        self._menus.fill(names, table)
        self._preview.value = _first_rows(str(self._file), table) if table else ""

        self._result, reason = None, self._unopened
        if self._file and not self._unopened:
            try:
                self._result = self._result_for(self._menus.choices())
            except ValueError as error:
                reason = f"{error}." + "\nThe menus below say how to read the file." * bool(table)
        self._error = reason and f"{self._file}: {self._menus.reworded(reason)}"
        refusal = f'<p class="simlab-refusal" role="alert">{escape(self._error)}</p>'
        self._refusal.value = refusal if self._error else ""

    def _result_for(self, choices: Choices) -> Any:
        table = table_for(self._sheets, choices, self._reader.recognises)
        result = self._reader.result(table, choices)
        notes = [self._menus.reworded(result.attrs["note"])]
        if self._new_file and choices:
            notes.append("It was read with the menus as you had set them before it came.")
        result.attrs["note"] = " ".join(notes).strip()
        return result


def _literal(value: Any) -> str:
    """A menu's choice, as it would be typed in Python."""
    return "False" if value is False else json.dumps(value, ensure_ascii=False)


def _first_rows(name: str, table: Table) -> str:
    def cells(tag: str, texts: list[str]) -> str:
        short = (t if len(t) <= _CHARACTERS else f"{t[: _CHARACTERS - 1]}…" for t in texts)
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in short)

    columns = table.filled[:_COLUMNS]
    shown = zip(table.rows, *(table.texts(column, _ROWS) for column in columns))
    lines = [cells("th", ["Row", *map(table.heading, columns)])]
    lines += [cells("th", [str(row.number)]) + cells("td", texts) for row, *texts in shown]
    caption = f"{name}, sheet {table.sheet}" if table.sheet else name
    caption += f": {len(lines) - 1} of {len(table.rows):,} rows"
    if len(columns) < len(table.filled):
        caption += f", {len(columns)} of {len(table.filled):,} columns"
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return (
        '<div class="simlab-rows" tabindex="0">'
        f"<table><caption>{escape(caption)}</caption>{body}</table></div>"
    )
