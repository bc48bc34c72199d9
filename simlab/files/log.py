"""Reading a log of customers as it is: many days and servers, overlaps, and people who leave."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from simlab.files._cells import DAY, folded
from simlab.files._columns import SIZES, Column, Moments, columns_of, distinct, forms_by_role
from simlab.files._dates import Calendar
from simlab.files._loading import LONG, NO_NUMBER, Sheet, Source, load, load_columns, with_index
from simlab.files._reading import Choices, checked, explained, table_for, told
from simlab.files._table import Table, listed, quoted
from simlab.files._timeline import check_not_time_of_day, note_doubtful_numbers

_MOMENTS, _LENGTHS = ["arrival", "start", "end"], ["delay", "service"]
_ROLES = ["date", *_MOMENTS, *_LENGTHS, "kind"]
_FIRST_ROWS = 10_000  # which show the header, the decimal mark, and which columns hold numbers
_FORM = """\
    sl.read_log(path, arrival="…", date="…", start="…", end="…")  # clock times
    sl.read_log(path, arrival="…", date="…", delay="…", service="…", units="s")  # lengths
Only arrival is needed. The others are date_format, served, kind, where, sheet and decimal."""

Faults = dict[str, np.ndarray]  # for each, whether each row has it


def read_log(
    path: Source,
    arrival: str,
    *,
    date: str | None = None,
    date_format: str | None = None,
    start: str | None = None,
    end: str | None = None,
    delay: str | None = None,
    service: str | None = None,
    served: Mapping[str, Any] | None = None,
    kind: str | None = None,
    units: str | Mapping[str, str] | None = None,
    where: Mapping[str, Any] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Read a text file, an .xlsx workbook or a DataFrame, with a row for each customer.

    Give the heading of each column. `arrival`, `start` and `end` hold clock times, and `date`
    their dates if those stand apart; `date_format` is for dates such as "%y%m%d". `delay` and
    `service` hold lengths of time. `units="s"` is the unit of every plain number.
    `served={"outcome": "answered"}` says who was served, and `where` which rows to keep.

    The result is in order of arrival, with times in minutes. It has the columns `day`, `arrival`
    (from that day's midnight), `delay`, `service`, `served`, `kind` and `fault`, and then the
    file's others. Only `where` drops rows. A doubtful row is kept, and `fault` says why.
    """
    named = dict(zip(_ROLES, (date, arrival, start, end, delay, service, kind)))
    if arrival is None or pd.api.types.is_list_like(arrival):
        raise TypeError(
            f"arrival must be one heading, not {arrival!r}. For dates apart, give date="
        )
    if date_format is not None and not re.search("%[dj]", str(date_format)):
        raise ValueError(
            f'date_format takes % codes, with one for the day: "%d.%m.%Y", not {date_format!r}'
        )
    options = {"served": served, "units": units, "where": where, "sheet": sheet, "decimal": decimal}
    choices = checked(named | options)
    with explained(path):
        sheets = load(path, LONG, verbatim=True, first=_FIRST_ROWS)
        table = table_for(sheets, choices, lambda cells: False)
    with explained(path, table, _FORM):
        log = _log(path, sheets[0], table, choices, date_format)
    log.attrs["note"] = " ".join(dict.fromkeys(table.notes))
    return told(path, log)


def _log(
    path: Source, sheet: Sheet, table: Table, choices: Choices, date_format: str | None
) -> pd.DataFrame:
    found = {role: table.column(choices[role]) for role in _ROLES if role in choices}
    timed = {role: place for role, place in found.items() if role != "kind"}
    forms = _forms(table, timed, choices.get("units", {}))
    mark = columns_of(table, timed, forms)["arrival"].mark
    frame = _frame(path, sheet, table, mark)
    said = [_matches(frame, table, *pair) for pair in choices.get("served", {}).items()]
    keep = _rows_kept(frame, table, choices.get("where", {}))
    if not keep.all():
        frame, said = frame[keep], [[yes[keep], blank[keep]] for yes, blank in said]

    day, times, faults = _read_times(columns_of(table, timed, forms, frame), date_format)
    delay, service, served = _visits(times, said, faults)
    if {"start", "delay"}.isdisjoint(times) and "end" in times and "service" not in times:
        table.notes.append(
            "With no start or delay, delay is unknown and service is the whole stay."
        )
    if not said and "service" in times and served.all() and not (service > 0).all():
        table.notes.append("Everyone was taken as served. To say who was not, give served=.")
    for heading in choices.get("served", ()):
        if others := distinct(frame[table.column(heading)][~served.fillna(True)])[1][:-1]:
            table.notes.append(f"Not served: those whose {heading!r} is {listed(others)}.")
    beyond = [column for column in frame if column >= len(table.header) > 0]
    faults["more cells than headings"] = frame[beyond].notna().any(axis=1).to_numpy()
    log = {
        "day": day.astype("datetime64[D]").astype("datetime64[us]"),
        "arrival": times["arrival"],
        "delay": delay,
        "service": service,
        "served": served,
        "kind": _kinds(frame[found["kind"]]) if "kind" in found else np.full(len(frame), np.nan),
        "fault": _named(faults, frame.index, table),
    }
    order = np.lexsort((times["arrival"], day))
    del day, times, delay, service
    for column in list(frame):
        cells, heading = frame.pop(column), table.heading(column)
        if column not in found.values() and (table.name(column) or cells.notna().any()):
            while heading in log:
                heading += "_file"
            log[heading] = cells.array
    for heading, values in log.items():
        log[heading] = values.take(order)
    return pd.DataFrame(log, copy=False)


def _forms(table: Table, places: dict[str, int], units: Any) -> dict[str, str]:
    if isinstance(units, str):
        suited = _MOMENTS + _LENGTHS if units in SIZES else _LENGTHS if ":" in units else _MOMENTS
        return dict.fromkeys(suited, units)
    forms = forms_by_role(table, places, units, _ROLES)
    return (dict.fromkeys(_MOMENTS, forms["arrival"]) if "arrival" in forms else {}) | forms


def _frame(path: Source, sheet: Sheet, table: Table, mark: str) -> pd.DataFrame:
    """Every row, indexed by its number. A column is text, unless it holds only plain numbers."""
    if isinstance(path, pd.DataFrame | pd.Series):
        frame = with_index(pd.DataFrame(path))
        return frame.set_axis(range(frame.shape[1]), axis=1)
    mark = mark if table.separator else "."
    plain = re.compile(rf"-?(0|[1-9][0-9]{{0,14}})([{mark}][0-9]+([eE]-?[0-9]+)?)?")  # unlike 007
    texts = {c: table.texts(c) for c in range(max(len(table.header), table.filled[-1] + 1))}
    given = {column: set(cells).difference(NO_NUMBER) for column, cells in texts.items()}
    numeric = [c for c, cells in given.items() if cells and all(map(plain.fullmatch, cells))]
    rows = pd.Index([row.number for row in table.rows])
    if len(sheet.rows) == _FIRST_ROWS and table.separator.strip(" "):
        frame = load_columns(path, sheet, table.top or 0, numeric, mark)
        blank = frame.index[frame[table.filled[0]].isna()]
        blank = blank[frame.loc[blank].isna().all(axis=1)]
        remarks = pd.RangeIndex(frame.index[0], rows[-1]).difference(rows)
        return frame.drop(gone) if len(gone := blank.union(remarks)) else frame
    frame = pd.DataFrame({c: [text or None for text in cells] for c, cells in texts.items()}, rows)
    for column in numeric:
        frame[column] = pd.to_numeric(frame[column].str.replace(mark, "."), errors="coerce")
    return frame


def _matches(frame: pd.DataFrame, table: Table, heading: Any, wanted: Any) -> list[np.ndarray]:
    """Which rows have the value there, in any case of letters, and which others have nothing."""
    places, texts = distinct(frame[table.column(heading)])
    found = table.matching(heading, wanted, dict.fromkeys(texts[: None if -1 in places else -1]))
    found = set(map(folded, found))
    yes = np.array([folded(text) in found for text in texts])
    return [yes[places], (~yes & [not text for text in texts])[places]]


def _rows_kept(frame: pd.DataFrame, table: Table, where: Mapping[Any, Any]) -> np.ndarray:
    keep = np.ones(len(frame), bool)
    for heading, wanted in where.items():
        yes, blank = _matches(frame, table, heading, wanted)
        table.note_blanks(heading, int(np.sum(keep & blank)))
        keep &= yes
    if not keep.any():
        raise ValueError("no row meets all the conditions in where")
    return keep


def _read_times(
    columns: dict[str, Column], date_format: str | None
) -> tuple[np.ndarray, dict[str, np.ndarray], Faults]:
    """Each row's day; and in minutes, its arrival from midnight, and its start and end from that.

    An unreadable time is infinite, so that it can be told from a blank one.
    """
    lead, dates = columns["arrival"], columns.get("date")
    clocks = [columns[role] for role in _MOMENTS if role in columns and columns[role].sample]
    if not lead.sample:
        raise ValueError("the column of arrivals is blank")
    timed = lead.timed or bool(date_format and not dates)
    if any(column.timed != lead.timed for column in clocks):
        raise ValueError(
            "arrival, start and end must be all clock times, or all plain numbers. "
            "Name a length of time as delay= or service="
        )
    if dates:
        dates.dotted_dates = True
    texts = {
        text for column in [*clocks, dates] if column and column.timed for text in column.dates()
    }
    calendar = Calendar(texts, dates and dates.form or lead.form, date_format)
    if unsure := sorted(text for text, shift in calendar.shifts.items() if shift):
        mark, year = re.findall(r"\W", unsure[0])[0], "Y" if re.search(r"\d{4}", unsure[0]) else "y"
        raise ValueError(
            f"{unsure[0]!r} may have the day or the month first. "
            f'Give date_format="%d{mark}%m{mark}%{year}" or "%m{mark}%d{mark}%{year}"'
        )
    faults: Faults = {}
    advice = "Check" if date_format else 'For dates such as 240131, give "%y%m%d" as'

    def check(column: Column, values: np.ndarray, wanted: str) -> np.ndarray:
        faults[f"{column.key} cannot be read"] = bad = np.isinf(values)
        if 2 * bad.sum() > np.count_nonzero(~np.isnan(values)):
            row, [text, _] = column.cells.index[bad][0], distinct(column.cells[bad][:1])[1]
            raise ValueError(f"row {row}: the {column.key}, {quoted(text)}, is not {wanted}")
        return values

    def moments(column: Column) -> Moments:
        read = column.moments(calendar) if timed else column.counted()
        read = read or Moments(np.nan, column.lengths())
        check(
            column, read.seconds, f"a time such as 09:30 or 2024-01-31 09:30. {advice} date_format"
        )
        return read

    day, seconds, offset = np.broadcast_arrays(*moments(lead))
    if not timed and np.isnan(day).all():
        note_doubtful_numbers(lead, seconds[np.isfinite(seconds)] / float(lead.unit or 60))
        if not lead.unit:
            lead.table.notes.append(f"{lead.ask('s', 'h.mm', 'hhmm')}.")
    if dates:
        row_day = check(
            dates, dates.days(calendar), f"a date that can be read. {advice} date_format"
        )
        day = np.where(np.isnan(day), row_day, day)
    has_dates = np.isfinite(day).any()
    faults["no arrival"] = np.isnan(seconds)
    faults["no date"] = np.isnan(day) & np.isfinite(seconds) & has_dates
    day, seconds = (np.where(np.isinf(x), np.nan, x) for x in (day, seconds))
    back = -np.diff(seconds)[np.diff(day) == 0]
    if dates and np.any(back > DAY / 2) and not np.any((back > 0) & (back <= DAY / 2)):
        lead.table.notes.append(
            "The clock seems to pass midnight under one date, as in a night shift. "
            "The arrivals after it were left on that date."
        )
    times = {}
    for role in [role for role in _MOMENTS[1:] if role in columns]:
        later = moments(columns[role])
        if not has_dates and np.isfinite(later.day).any():
            raise ValueError(f"the {role} has dates, but the arrival has none. Name them as date=")
        since = later.seconds - seconds - np.nan_to_num(later.offset - offset)
        next_day = (since < -DAY / 2) & (seconds < DAY)
        since += DAY * np.where(np.isnan(later.day), next_day, later.day - day)
        times[role] = np.where(
            np.isnan(since) & ~np.isnan(later.seconds), np.inf, since.round(6) / 60
        )
        midnight = (later.seconds == 0) & np.isnan(later.day) & (seconds > 0)
        faults[f"{role} is 0:00:00, which may mean none"] = midnight
    for role in [role for role in _LENGTHS if role in columns]:
        check_not_time_of_day(columns[role], lead, "start" if role == "delay" else "end")
        times[role] = check(columns[role], columns[role].lengths(per=60), "a length of time")
    over = np.nan_to_num(np.floor(seconds / DAY)) * np.isfinite(day)  # 25:10 is 1:10 the next day
    return day + over, times | {"arrival": (seconds - DAY * over) / 60}, faults


def _visits(
    times: dict[str, np.ndarray], said: list[list[np.ndarray]], faults: Faults
) -> tuple[np.ndarray, np.ndarray, pd.arrays.BooleanArray]:
    """Each customer's delay and service, and whether it was served."""
    blank = np.full(len(times["arrival"]), np.nan)
    given = {role: ~np.isnan(times.get(role, blank)) for role in ("start", "end", *_LENGTHS)}
    known = {role: np.where(np.isinf(values), np.nan, values) for role, values in times.items()}
    silent = ~(given["start"] | given["end"] | given["delay"] | given["service"])
    if said:
        served = np.logical_and.reduce([yes for yes, _ in said])
        waiting = silent & np.logical_or.reduce([nothing for _, nothing in said])
    elif "start" in times or "delay" in times:
        begun = given["start"] if "start" in times else given["delay"]
        served, waiting = begun | given["service"], silent
    else:
        served, waiting = np.ones(len(blank), bool), np.zeros(len(blank), bool)

    start, end = known.get("start", known.get("delay", blank)), known.get("end", blank)
    delay = known.get("delay", start)
    delay = np.where(~served & np.isnan(delay), end, delay)
    whole_stay = "start" not in times and "delay" not in times
    service = known.get("service", np.where(served, end, np.nan) if whole_stay else end - start)
    service = np.where(served | (service > 0), service, np.nan)
    faults["negative delay"] = delay < 0
    faults["negative service"] = service < 0
    faults["service lasts no time"] = service == 0
    faults["not served, but has a service time"] = ~served & (service > 0)
    faults["delay disagrees with start"] = served & (abs(delay - start) > 1)
    faults["service disagrees with end"] = served & (abs(start + service - end) > 1)
    return delay, service, pd.arrays.BooleanArray(served, waiting)


def _kinds(cells: pd.Series) -> Any:
    places, kinds = pd.factorize(cells)
    trimmed = pd.Series([kind.strip() if isinstance(kind, str) else kind for kind in kinds])
    return trimmed.array.take(places, allow_fill=True)


def _named(faults: Faults, rows: pd.Index, table: Table) -> Any:
    """The column `fault`, and a note that counts the rows with each."""
    faults = {name: found for name, found in faults.items() if found.any()}
    codes = np.zeros(len(rows), np.int64)
    for bit, found in enumerate(faults.values()):
        codes[found] += 1 << bit
    if faults:
        counts = (
            f"{name}: {f.sum():,}, the first at row {rows[f][0]}" for name, f in faults.items()
        )
        table.notes.append(
            f"Doubtful rows, kept and named in the column 'fault': {np.count_nonzero(codes):,} "
            f"({'; '.join(counts)})."
        )
    places, kinds = pd.factorize(codes)
    texts = [
        "; ".join(name for bit, name in enumerate(faults) if code >> bit & 1) for code in kinds
    ]
    return pd.Series(texts).array.take(places)
