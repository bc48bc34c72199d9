"""A menu for each of a reader's choices, whose options come from the file."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import ipywidgets as w

from simlab.files import _cells
from simlab.files._columns import FORMS
from simlab.files._reading import Choices
from simlab.files._table import Table

_MOST_OPTIONS = 1000
_LAYOUTS = ["arrival, service", "arrival, departure", "gap, service"]
_FILTERS = [(f"where{n}", f"where{n}_value") for n in ("", "_2", "_3")]
_PERIODS = ["period", "period_2", "period_3"]
_HEADINGS = ["arrival", "gap", "start", "service", "departure", "column"]
_UNITS = {"arrival": "arrival_units", "gap": "arrival_units", "service": "service_units"}
_LABELS = {
    "read_trace": {
        "columns": "Columns of the file",
        "arrival": "Arrival times",
        "gap": "Or interarrival times",
        "service": "Service times",
        "departure": "Or departure times",
        "start": "Starts of service",
        "arrival_units": "Unit of arrivals",
        "service_units": "Unit of service times",
    },
    "read_demands": {
        "column": "Column of demands",
        "period": "Column of periods",
        "period_2": "Second such column",
        "period_3": "Third such column",
        "combine": "Rows of one period",
    },
    "read_values": {"column": "Column to read", "units": "Its unit"},
}

# In a reader's message: a quoted cell, or an argument with the word before it and any value.
_ARGUMENT = re.compile(
    r"""(?<!\w)'[^']*'|(?P<lead>\b(?:[Gg]ive|as in|as|or) )?\b(?P<name>[a-z]+)="""
    r"""(?:\{"(?P<key>[^"]*)": )?(?:"(?P<text>[^"]*)"\}?|(?P<off>False))?"""
)
_FOR_CODE = re.compile(r"\. In code, (?:[^.]|\.\w)*")  # a sentence that is no use in a lab
_LEADS = {"Give ": "Choose ", "give ": "choose ", "as in ": "with "}
_BARE_LEADS = {"as ": "in ", "or ": "or in "}

Options = list[tuple[str, Any]]


class Menus:
    """In every menu "" leaves the choice to the reader. One with nothing to offer is hidden."""

    def __init__(self, reader: str) -> None:
        labels = {"sheet": "Sheet"} | _LABELS[reader] | {"decimal": "Decimal mark"}
        for (column, value), start in zip(_FILTERS, ("Only rows", "And rows", "And also rows")):
            labels |= {column: f"{start} in which", value: "has the value"}
        self.all = {name: w.Dropdown(description=label) for name, label in labels.items()}
        self.fill([], None)

    def _value(self, name: str) -> Any:
        return self.all[name].value if name in self.all else ""

    def choices(self) -> Choices:
        """The reader's arguments, as the menus stand."""
        value = self._value
        periods = [value(name) for name in _PERIODS if value(name)]
        units = {key: value(_UNITS[key]) for key in ("arrival", "service") if value(_UNITS[key])}
        choices = {
            "columns": value("columns") and value("columns").split(", "),
            **{name: value(name) for name in [*_HEADINGS, "combine", "sheet", "decimal"]},
            "period": periods[0] if len(periods) == 1 else periods,
            "units": value("units") or units,
            "where": {value(column): value(text) for column, text in _FILTERS if value(text)},
        }
        if choices["combine"] == "count":  # which reads no column, and needs periods
            return {name: choice for name, choice in choices.items() if choice and name != "column"}
        declined = {name: False for name in ("period", "start") if value(name) is False}
        return {name: choice for name, choice in choices.items() if choice} | declined

    def reworded(self, message: str) -> str:
        """A reader's message, with the menus in place of the arguments of a call."""
        message = _ARGUMENT.sub(self._in_words, _FOR_CODE.sub("", message))
        return re.sub(r"(“([^”]+)” under “[^”]+”) for \2", r"\1", message)

    def _in_words(self, found: re.Match[str]) -> str:
        lead, name, key, text, off = found.groups("")
        if name == "units" and key:
            name = _UNITS.get(key, "arrival_units")
        if name not in self.all:
            return found[0]
        menu = self.all[name]
        if not (text or off):
            return f"{_BARE_LEADS.get(lead, lead)}the menu “{menu.description}”"
        if name == "where":
            setting = f"“{key}” under “{menu.description}”, and then “{text}”"
        else:
            labels = {value: label for label, value in menu.options}
            setting = f"“{labels.get(text or False, text)}” under “{menu.description}”"
        return _LEADS.get(lead, lead) + setting

    def clear(self) -> None:
        for menu in self.all.values():
            menu.value = ""

    def fill(self, sheets: Sequence[str], table: Table | None) -> None:
        """Offer what this table has. A choice that it does not have is dropped."""
        self._offer("sheet", _same(sheets) if len(sheets) > 1 else [])
        columns = table.filled[:_MOST_OPTIONS] if table else []
        headings = _same(table.heading(c) for c in columns) if table else []
        forms = [(text, form) for form, text in FORMS.items()] if table else []
        self._offer("columns", _same(_LAYOUTS), "as its header says")
        if "columns" in self.all:  # a program may set it before any file has come
            self.all["columns"].layout.display = None if table else "none"
        for name in ("arrival", "gap", "service", "departure"):
            self._offer(name, headings)
        self._offer("start", [("no such column", False), *headings] if table else [])
        for name in ("arrival_units", "service_units", "units"):
            self._offer(name, forms)
        self._offer("column", headings + (self._across(table) if table else []))
        self._offer("period", [("none: a row is a period", False), *headings] if table else [])
        for before, name in zip(_PERIODS, _PERIODS[1:]):
            self._offer(name, headings if self._value(before) else [], "none")
        ways = [("add them up", "sum"), ("count them", "count")]
        self._offer("combine", ways if table else [], "only one is allowed")
        self._offer("decimal", [("point: 2.5", "."), ("comma: 2,5", ",")] if table else [])
        offered = headings if len(headings) > 1 else []
        for column, text in _FILTERS:
            self._offer(column, offered, "no condition")
            heading = self._value(column)
            texts = table.texts(table.column(heading)) if table and heading else []
            self._offer(text, _same(_kinds(texts)), "any")
            offered = headings if self._value(text) else []

    def _across(self, table: Table) -> Options:
        """For demands in a wide table."""
        numeric = [c for c in table.filled[1:_MOST_OPTIONS] if table.mostly(c, _cells.is_number)]
        if "period" not in self.all or len(numeric) < 2:
            return []
        return [("each column is a period", tuple(map(table.heading, numeric)))]

    def _offer(self, name: str, options: Options, default: str = "automatic") -> None:
        if not (menu := self.all.get(name)):
            return
        menu.layout.display = None if options else "none"
        taken = {label for label, _ in options}
        options = [(f"({default})" if default in taken else default, ""), *options]
        if list(menu.options) != options:
            value = menu.value
            with menu.hold_sync():
                menu.options = options
                menu.value = value if any(value == offered for _, offered in options) else ""


def _same(texts: Iterable[str]) -> Options:
    return [(text, text) for text in texts]


def _kinds(texts: list[str]) -> list[str]:
    """A column's different values. For timestamps, their days."""
    kinds = list(dict.fromkeys(filter(None, texts)))
    if kinds and (first := _cells.TIME.fullmatch(kinds[0])) and first["date"]:
        times = map(_cells.TIME.fullmatch, kinds)
        kinds = list(dict.fromkeys(time["date"] for time in times if time and time["date"]))
    return kinds[:_MOST_OPTIONS]
