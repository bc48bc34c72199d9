"""Reading a trace for one server: when each customer came, and how long its service took."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from simlab.files import _headings
from simlab.files._cells import DAY
from simlab.files._columns import Column, columns_of, falls, forms_by_role, on_paper
from simlab.files._loading import TOP, Source
from simlab.files._reading import Choices, Reader, chosen_rows, several
from simlab.files._table import Table, could_each
from simlab.files._timeline import (
    check_not_time_of_day,
    date_column,
    note_doubtful_numbers,
    timeline,
)

Places = dict[str, int]  # from a role to its column

_MOMENTS = ("arrival", "start", "departure")
_ROLES = {
    "arrival": "the arrival times",
    "gap": "the interarrival times",
    "start": "the starts of service",
    "service": "the service times",
    "departure": "the departure times",
}
_RIVALS = {"arrival": "gap", "gap": "arrival", "service": "departure", "departure": "service"}
_OVERLAP = (
    "is before the departure above it. Service times can be recovered from departures only for "
    "one server that takes customers in order. For visits that overlap, use sl.read_log"
)
_FORM = """\
    sl.read_trace(path, arrival="…", service="…")  # or gap="…", and departure="…"
For several servers or days, or customers who leave, or no service times:
    sl.read_log(path, arrival="…", start="…", end="…")"""


def read_trace(
    path: Source,
    columns: Sequence[str | None] | None = None,
    *,
    arrival: str | Sequence[str] | None = None,
    gap: str | None = None,
    start: str | Literal[False] | None = None,
    service: str | None = None,
    departure: str | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    where: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Read a text file, an .xlsx workbook or a DataFrame into columns `arrival` and `service`.

    The file may hold interarrival times in place of arrivals, and departures in place of service
    times. An English header says which. Otherwise, or to overrule it, give the headings:
    `arrival="komt", departure="klaar"`. `arrival` may be a pair: a date, then a clock time.
    `columns` goes by position: ("gap", "service"), or (None, "arrival", "departure").
    `start=False` says that no column holds the starts of service.

    `units={"service": "s"}` gives a column's unit, `sheet` a workbook's sheet, and `decimal` the
    decimal mark. `where={"day": "Monday"}` keeps only those rows.

    Clock times become minutes from the first arrival, and times with `units` become minutes.
    `.attrs["note"]` tells of any such step, and names each column that was guessed.
    """
    if columns is not None:
        _check_columns(columns)
    if not isinstance(units, Mapping | None):
        raise TypeError(f'units must be a dictionary, such as {{"service": "s"}}, not {units!r}')
    named = dict(zip(_ROLES, (arrival, gap, start, service, departure)))
    return TRACE.read(
        path, columns=columns, **named, units=units, sheet=sheet, decimal=decimal, where=where
    )


def _check_columns(columns: Sequence[str | None]) -> None:
    names = [name for name in columns if name is not None]
    if not (set(names) <= set(_ROLES) and _is_enough(names) and len(set(names)) == len(names)):
        raise ValueError(
            "columns must name 'arrival' or 'gap', and 'service' or 'departure', once each, "
            f"with None for a column to skip, not {columns!r}. "
            'To give headings, write arrival="…", service="…"'
        )


def _is_enough(roles: Collection[str | None]) -> bool:
    return bool({"arrival", "gap"} & set(roles) and {"service", "departure"} & set(roles))


def _trace(table: Table, choices: Choices) -> pd.DataFrame:
    table = chosen_rows(table, choices)
    stated = _stated_columns(table, choices)
    found = _find_columns(table, stated, choices)
    for role, column in found.items():
        if role not in stated:
            plain_names = [] if role == "start" else [role]
            table.note_guess(column, _ROLES[role], *plain_names)
    if "start" in found and "start" not in stated:
        table.notes.append("To do without it, give start=False.")
    times = _Times(table, found, choices)
    if not table.faults:
        _check_lookalikes(times, stated)
        _check_columns_agree(times, stated, choices)
    if fallen := falls(times.values.get("arrival", [])):
        times.put_in_order(fallen, "arrival" in choices)
    table.check()
    trace = times.trace()
    _note_load(times, trace.arrival.to_numpy(), trace.service.to_numpy())
    for column in table.filled[:TOP]:
        if column not in found.values() and _headings.is_place(table.name(column)):
            table.note_mixed(column)
    return trace


# Which column is which


def _stated_columns(table: Table, choices: Choices) -> Places:
    """Those that the caller gave, by heading or through `columns`."""
    named = {r: table.column(several(choices[r])[-1]) for r in _ROLES if several(choices.get(r))}
    if len(set(named.values())) < len(named):
        raise ValueError("one column was named for two things")
    if "columns" in choices and not _is_enough(named):
        return _completed(named, _by_position(table, choices["columns"]))
    return named


def _completed(taken: Places, more: Places) -> Places:
    """With those of `more` whose column and whose job nothing in `taken` has."""
    free = {
        r: c for r, c in more.items() if c not in taken.values() and _RIVALS.get(r) not in taken
    }
    return free | taken


def _by_position(table: Table, given: Sequence[str | None]) -> Places:
    roles, filled = [_headings.role(name) for name in table.header], table.filled
    if all(roles.count(role) == 1 for role in given if role):
        return {role: roles.index(role) for role in given if role}
    if len(given) != len(filled):
        raise ValueError(
            f"the file has {len(filled)} columns, but {len(given)} were named. "
            "Say which is which with arrival= and service=. In code, None in columns skips one"
        )
    found = {role: column for role, column in zip(given, filled) if role}
    for role, column in found.items() if _is_enough(roles) else ():
        if (named := _headings.role(table.name(column))) in _ROLES and named != role:
            raise ValueError(f"column {column + 1} is headed {named!r}, but given as {role!r}")
    return found


def _offered(table: Table, taken: Places, choices: Choices) -> dict[str, list[int]]:
    """The columns that the header suggests for each role that is still open."""
    offered: dict[str, list[int]] = {}
    for column, role in enumerate(map(_headings.role, table.header)):
        is_open = role not in taken and choices.get(role) is not False
        if role in _ROLES and is_open and column not in taken.values():
            offered.setdefault(role, []).append(column)
    return offered


def _find_columns(table: Table, stated: Places, choices: Choices) -> Places:
    """The stated columns, and of the others those that give the trace most directly."""
    offered, wanted = _offered(table, stated, choices), []
    if not {"arrival", "gap"} & set(stated):
        wanted.append("arrival" if "arrival" in offered else "gap")
    if not {"service", "departure"} & set(stated):
        by_ends = "service" not in offered or "start" in stated and "departure" in offered
        wanted.append("departure" if by_ends else "service")
    if "service" not in [*stated, *wanted] and "start" in offered and "columns" not in choices:
        wanted.append("start")
    if missing := [role for role in wanted if role not in offered]:
        if not table.header and len(table.filled) == 2:
            found = _completed(stated, dict(zip(("arrival", "service"), table.filled)))
            if _is_enough(found):
                return found
        cause = (
            "the header does not say which column is which"
            if table.header
            else f"there is no header, and the number of columns is {len(table.filled)}, not 2"
        )
        lacks = (f"There is no column of {_RIVALS[role]} times" for role in missing)
        raise ValueError(". ".join([cause, *lacks]))
    for role in wanted:
        if len(offered[role]) > 1:
            raise ValueError(f"{could_each(map(table.heading, offered[role]))} be the {role}")
    return {role: offered[role][0] for role in wanted} | stated


# From columns to a trace


class _Times:
    """Each column's `values`: in the file's own unit if it has just one, or else in seconds."""

    def __init__(self, table: Table, found: Places, choices: Choices) -> None:
        forms = forms_by_role(table, found, choices.get("units", {}), _ROLES)
        if "service" in forms and "service" not in found:
            table.notes.append("No column of service times was read, so their unit was not used.")
        alike = ["start", "departure"] + ["gap"] * ("arrival" not in found)
        shared = dict.fromkeys(alike, forms.get("arrival", forms.get("gap")))
        self.table, self.found = table, found
        self.columns = columns = columns_of(table, found, shared | forms)
        self.values: dict[str, np.ndarray] = {}
        self.dated = False
        if "service" in found and "arrival" in found:
            try:
                check_not_time_of_day(columns["service"], columns["arrival"], "departure")
            except ValueError as doubt:  # against the caller's word, it is only a note
                if not {"service", "columns"} & set(choices):
                    raise
                table.notes.append(f"In {doubt}.")
        self._read_moments([columns[role] for role in _MOMENTS if role in found], choices)
        self.clocked = bool(self.values)
        units = {column.unit for column in columns.values()} - {None}
        said = any(column.stated or not column.plain for column in columns.values())
        self.in_seconds = self.clocked or said or len(units) > 1
        if self.in_seconds and not self.clocked:
            table.notes.append("All times were converted to minutes.")
        for role, column in columns.items():
            if role in _MOMENTS and "arrival" in found:
                column.unit = column.unit or columns["arrival"].unit
            if role not in self.values:
                with table.trying():
                    read = column.lengths if self.in_seconds else column.numbers
                    self.values[role] = column.sound(read())

    def _read_moments(self, columns: list[Column], choices: Choices) -> None:
        """Read the arrivals, starts and departures, if they are clock times or timestamps."""
        table, arrival, service = self.table, *map(self.columns.get, ("arrival", "service"))
        if timed := [column for column in columns if column.timed]:
            if not arrival or timed != columns:
                raise table.bad(timed[0].place, {0: "is a clock time, but the other times are not"})
            named = [table.column(heading) for heading in several(choices.get("arrival"))[:-1]]
            dates = named[0] if named else date_column(arrival, list(self.found.values()))
            self.dated = dates is not None or bool(arrival.dates())
            self.values |= zip((column.key for column in columns), timeline(columns, dates))
        elif arrival and (first := arrival.counted()):
            if service and service.plain and not service.unit and arrival.stated != DAY:
                problem = "looks like a date in Unix time, but the service times have no unit"
                raise table.bad(arrival.place, {0: f"{problem}. {service.ask('s', 'min')}"})
            self.dated = True
            for column in columns:
                if not (moments := column.counted()):
                    raise table.bad(column.place, {0: "is not a timestamp, as the arrival is"})
                seconds = column.sound(moments.seconds)
                self.values[column.key] = seconds + DAY * (moments.day - first.day[0])

    def put_in_order(self, fallen: list[int], named: bool) -> None:
        """Only times with dates can be sorted, and only if the caller names their column."""
        if not (self.dated and named):
            problem = "is out of order: it is earlier than the arrival above it. " + (
                "If all the rows are of one queue, name this column as arrival=, to sort them"
                if self.dated
                else "If a new day begins there, add a column of dates, or keep one day with where="
            )
            raise self.table.bad(self.found["arrival"], {fallen[0]: problem})
        rows, order = self.table.rows, np.argsort(self.values["arrival"], kind="stable")
        number = rows[fallen[0]].number
        self.table.notes.append(f"The rows were put in order of arrival, as row {number} was not.")
        self.values = {role: values[order] for role, values in self.values.items()}
        self.table = self.table.with_rows([rows[i] for i in order])

    def trace(self) -> pd.DataFrame:
        values = {role: on_paper(column) for role, column in self.values.items()}
        arrivals = values["arrival"] if "arrival" in values else values["gap"].cumsum()
        if (services := values.get("service")) is None:
            # One first-come server starts once the customer is there, and the last has gone.
            ends = values["departure"]
            starts = values.get("start", np.maximum(arrivals, [arrivals[0], *ends[:-1]]))
            early = "is before this customer's arrival"
            overtaking = "is before the start" if "start" in values else _OVERLAP
            for role, wrong, problem in [
                ("start", starts < arrivals, early),
                ("departure", ends < arrivals, early),
                ("departure", ends < starts, overtaking),
            ]:
                if wrong.any():
                    raise self.table.bad(self.found[role], {int(wrong.argmax()): problem})
            services = ends - starts
        if self.clocked:
            arrivals, first = arrivals - arrivals[0], self.table.texts(self.found["arrival"], 1)[0]
            note = f"Clock times were read as minutes from the first arrival, {first}."
            self.table.notes.insert(0, note)
        per = 60 if self.in_seconds else 1
        return pd.DataFrame({"arrival": arrivals / per, "service": services / per}, dtype=float)


# Signs that a file has been misunderstood


def _check_lookalikes(times: _Times, stated: Places) -> None:
    """Arrivals that may be a program's dates, and services that may be departures."""
    table, values = times.table, times.values
    arrivals, services = values.get("arrival"), values.get("service")
    if arrivals is not None and not (times.clocked or (column := times.columns["arrival"]).form):
        first, last = arrivals[[0, -1]] / float(column.unit or 60 if times.in_seconds else 1)
        in_days = 30_000 < first < last < 80_000 and last - first < len(arrivals) / 2
        in_one_day = 0 < first < last < 1 and np.sum(values.get("service", 0)) > 20 * arrivals[-1]
        if column.plain and (first > 10**9 or in_days or in_one_day):
            problem = "looks like a date or clock time in a program's own code"
            raise table.bad(column.place, {0: f"{problem}. {column.ask('d', 'number')}"})
        note_doubtful_numbers(column, arrivals)
    if arrivals is not None and services is not None and not (table.header or "service" in stated):
        service = times.columns["service"]
        unsure = len(arrivals) > 2 and arrivals[-1] > 0 and all(arrivals <= services)
        if services[0] >= 3600 if times.clocked and service.timed else unsure:
            problem = (
                f'may be a departure, as there is no header. Give departure="{service.heading}"'
            )
            raise table.bad(service.place, {0: f"{problem}, or service="})


def _check_columns_agree(times: _Times, stated: Places, choices: Choices) -> None:
    """A file may say the same thing twice. The column that was not needed is a witness."""
    table, found = times.table, times.found
    spare = {r: c[0] for r, c in _offered(table, found, choices).items() if len(c) == 1} | found
    for pair in ("service", "departure"), ("arrival", "gap"):
        if pair[0] in found and pair[1] in spare and not ("gap" in pair and "where" in choices):
            with suppress(ValueError):
                scratch = replace(table, notes=[], faults=[])
                both = _Times(scratch, found | {pair[1]: spare[pair[1]]}, choices)
                if not scratch.faults and not _agree(both, pair[1]):
                    one, other = (table.heading(spare[role]) for role in pair)
                    doubt = (
                        f"{one!r} disagrees with the {pair[1]}s in {other!r}. "
                        "Check their units, or name only the column to trust"
                    )
                    if pair[0] in stated and pair[1] not in stated:
                        table.notes.append(f"{doubt}.")
                    else:
                        table.faults.append(doubt)


def _agree(times: _Times, witness: str) -> bool:
    """Whether most rows agree with the witness, as nearly as their rounding allows."""
    values = times.values
    arrivals = values["arrival"] if "arrival" in values else values["gap"].cumsum()
    steps = 10.0 ** np.arange(0, -9, -1) * (60 if times.in_seconds else 1)
    slack = max(
        next((s for s in steps if np.allclose(v / s, (v / s).round(), 0, 1e-6)), 1)
        for v in values.values()
    )
    if witness == "departure":
        stays = values["departure"] - arrivals
        return np.mean(stays >= 0) <= 0.5 or np.mean(values["service"] <= stays + 1.5 * slack) > 0.5
    if {"since", "between"} & set(times.columns["gap"].name.lower().split()):
        return True
    # Each may stand beside the earlier customer or the later, and its unit may be unknown.
    scales = (1, 60, 1 / 60) if times.in_seconds and not times.columns["gap"].unit else (1,)
    gaps = [g * scale for g in (values["gap"][1:], values["gap"][:-1]) for scale in scales]
    return any(2 * np.sum(abs(np.diff(arrivals) - g) <= 1.001 * slack) >= len(g) for g in gaps)


def _note_load(times: _Times, arrivals: np.ndarray, services: np.ndarray) -> None:
    """An absurd load usually comes from a wrong unit."""
    if arrivals[-1] == arrivals[0] or not services.any():
        return
    load = services.mean() / np.diff(arrivals).mean()
    idle = len(arrivals) >= 10 and services.mean() < 0.02 * np.median(np.diff(arrivals))
    if load >= 5 or idle:
        effect = (
            "the server would hardly ever be busy" if idle else "it would take that many servers"
        )
        key = "arrival" if idle else "service"
        times.table.notes.append(
            f"The load is about {float(f'{load:.2g}'):,g}: {effect}. "
            f'If a column is in seconds, say so, as in units={{"{key}": "s"}}.'
        )


TRACE = Reader("read_trace", _FORM, lambda cells: _is_enough([*map(_headings.role, cells)]), _trace)
