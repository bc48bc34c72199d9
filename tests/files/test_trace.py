import io
import zipfile
from datetime import datetime, time, timedelta

import pytest
from hypothesis import given, strategies as st

import simlab as sl
from tests.files.saving import upload, workbook

CLEAN = "arrival,service\n0,2.5\n1.5,4\n1200,0.25\n"
ROWS = [[0, 2.5], [1.5, 4], [1200, 0.25]]

SAME = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": "0 2,5\n1,5 4\n1200 0,25",
    "quoted decimal commas": 'arrival,service\n0,"2,5"\n"1,5",4\n1200,"0,25"',
    "thousands": 'arrival,service\n0,2.5\n1.5,4\n"1,200",0.25',
    "continental thousands": "arrival;service\n0;2,5\n1,5;4\n1.200;0,25",
    "narrow spaces": "arrival;service\n0;2,5\n1,5;4\n1\u202f200;0,25",
    "old line ends": CLEAN.replace("\n", "\r"),
    "empty rows": CLEAN.replace("\n", "\r\n,\r\n\r\n"),
    "titles": "Arrivals and services, 2024\nExported,2024-01-31\n\n" + CLEAN,
    "separator line": "sep=,\n" + CLEAN,
    "comments": "# Saved 2024-01-31\n# by the till\n0,2.5\n1.5,4\n1200,0.25\n# the end",
    "no header": "0,2.5\n1.5,4\n1200,0.25",
    "units": "Arrival Time (min)  SERVICE TIME (min)\n0 2.5\n1.5 4\n1200 0.25",
    "row of units": "arrival,service\n(min),(s)\n0,150\n1.5,240\n1200,15",
    "extra columns": 'id,Service,note,Arrival\n1,2.5,"a; b\nc",0\n2,4,,1.5\n3,0.25,3 kids,1200',
    "gaps": "Inter-arrival time,service\n0,2.5\n1.5,4\n1198.5,0.25",
    "departures": "arrival,departure\n0,2.5\n1.5,6.5\n1200,1200.25",
    "starts": "arrival,service start,service end\n0,0,2.5\n1.5,1.5,5.5\n1200,1201,1201.25",
    "clock": "arrival,service\n1:00:00,0:02:30\n1:01:30,0:04:00\n21:00:00,0:00:15",
    "am and pm": "arrival,service (mm:ss)\n12:00 AM,2:30\n12:01:30 AM,4:00\n8:00 PM,0:15",
    "midnight": "arrival,departure\n23:59,0:01:30\n0:00:30,0:05:30\n19:59,19:59:15",
    "timestamps": "2024-02-28 23:00 2.5\n2024-02-28 23:01:30 4\n2024-02-29 19:00 0.25",
    "zones": "2024-03-31T00:00Z,2.5\n2024-03-31T01:01:30+01:00,4\n2024-03-31T16:30-03:30,0.25",
    "day first": "31/01/2024 9:00,2.5\n31/01/2024 9:01:30,4\n01/02/2024 5:00,0.25",
    "month first": "1/31/24 9:00,2.5\n1/31/24 9:01:30,4\n2/1/24 5:00,0.25",
    "dotted clock": "arrival,departure\n1.00.00,1.02.30\n1.01.30,1.06.30\n21.00.00,21.00.15",
    "dotted timestamps": "arrival;service\n20.5.2024 1.00;2,5\n20.5.2024 1.01.30;4\n"
    "20.5.2024 21.00;0,25",
    "unix": "arrival,departure\n1709542800,1709542950\n1709542890,1709543190\n"
    "1709614800,1709614815",
    "unix ms": "arrival,service (s)\n1709542800000,150\n1709542890000,240\n1709614800000,15",
    "a unit in each cell": "arrival,service\n0,2m 30s\n90 s,4 min\n20 h,15 sec",
    "units between spaces": "arrival service\n0 2.5 min\n1.5 4 min\n1200 15 s",
    "as pandas saves": "arrival,service\n0,0 days 00:02:30\n1.5,0 days 00:04:00\n"
    "1200,0 days 00:00:15",
    "columns that agree": "gap,arrival,start,service,departure\n0,0,0,2.5,2.5\n1.5,1.5,2.5,4,6.5\n"
    "1198.5,1200,1200,0.25,1200.25",
    "no departure after all": "arrival,service,cones left\n0,2.5,9\n1.5,4,1\n1200,0.25,0",
    "foreign dates": "Tag,arrival,service\n2024-01-01,9:00,2.5\n2024-01-01,9:01:30,4\n"
    "2024-01-02,5:00,0.25",
    "serial dates": "date,arrival,service\n45321,9:00,2.5\n45321,9:01:30,4\n45322,5:00,0.25",
    "date column": "date,arrival,service\n2024-01-01,0:00,2.5\n2024-01-01,0:01:30,4\n"
    "2024-01-01,20:00,0.25",
}


def read(*args, **options):
    return sl.read_trace(*args, **options).to_numpy().tolist()


@pytest.mark.parametrize("form", SAME)
def test_each_way_of_saving_gives_the_same_numbers(form):
    assert read(upload(SAME[form])) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert read(upload("Café Zoë\n" + CLEAN, encoding)) == ROWS


def test_a_path_and_an_upload_that_is_read_twice(tmp_path):
    (path := tmp_path / "day.csv").write_text(CLEAN)
    file = upload(CLEAN)
    assert read(path) == read(str(path)) == read(file) == read(file) == ROWS
    assert list(sl.read_trace(path)) == ["arrival", "service"]


def test_workbooks():
    start = datetime(2024, 1, 31, 9)
    stamps = [[start + timedelta(minutes=a), timedelta(minutes=s)] for a, s in ROWS]
    clocks = [[time(1), 2.5], [time(1, 1, 30), 4], [time(21), 0.25]]
    for rows in (ROWS, stamps, clocks):
        table = [["Monday"], [], *([None, *row] for row in [["Arrival", "Service"], *rows])]
        trace = sl.read_trace(workbook(Cover=[["Year", 2024]], Data=table))
        assert trace.to_numpy().tolist() == ROWS
        assert "Only the sheet 'Data'" in trace.attrs["note"]


def test_reading_clock_times_as_minutes_is_said(tmp_path, caplog):
    (path := tmp_path / "day.csv").write_text(SAME["clock"])
    assert "minutes from the first arrival, 1:00:00" in sl.read_trace(path).attrs["note"]
    assert "minutes from the first arrival" in caplog.text
    assert sl.read_trace(upload(CLEAN)).attrs["note"] == ""


def test_decimals_add_up_as_on_paper():
    assert read(upload("gap,departure\n0.1,0.3\n0.2,0.7")) == [[0.1, 0.2], [0.3, 0.4]]


def test_columns_name_a_bare_file():
    text = "7 0 2.5\n8 1.5 6.5\n9 1200 1200.25"
    assert read(upload(text), columns=(None, "arrival", "departure")) == ROWS
    assert read(upload("Ankunft;Dauer\n1;2"), columns=("arrival", "service")) == [[1, 2]]
    with pytest.raises(ValueError, match="has 3 columns, but 2 were named"):
        read(upload(text), columns=("arrival", "departure"))
    with pytest.raises(ValueError, match="headed 'service', but given as 'departure'"):
        read(upload(CLEAN), columns=("arrival", "departure"))
    with pytest.raises(ValueError, match="columns must name"):
        read(upload(text), columns=("arrival", "gap"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("arrival,service\n1,2\n\n3,\n", r"mine.csv: row 4, column 2 \(service\): is empty"),
        ("arrival,service\n1,n/a\n3,1", "row 2, column 2 .* 'n/a' is not a number"),
        ("arrival,service\n1,2²\n3,1", "row 2, column 2 .* is not a number"),
        ("arrival,service\n1,−2", "row 2, column 2 .* is negative"),
        ("arrival,service\n5,2\n3,1", "row 3, column 1 .* out of order"),
        ("arrival,service\n23:50,1\n0:10,1\n0:05,1", "row 4, column 1 .* out of order"),
        ("x,5\n3,2\n4,1", "row 1, column 1: 'x' is not a number"),
        ("1,2\narrival,service\n5,4", "row 2, column 1"),
        ("id arrival service\n1 0 2\n2 3\n3 5 1", "row 3 has 2 cells"),
        ("arrival,service\n1,5,2,5\n3,1", "row 2 has 4 cells"),
        ('arrival,service,note\n1,2,"oh\n3,4,x\n5,6,y', "row 2 has a quotation mark"),
        ("id,arrival,service\n1,1,2\nTotal,1,2", "row 3 .* sums up"),
        ("arrival,departure\n1,9\n2,5", "row 3, column 2 .* one server"),
        ("arrival,departure\n4,3", "row 2, column 2 .* before this customer's arrival"),
        ("0 5\n1 6\n2 9", "may be a departure"),
        ("9:00,9:05\n9:10,9:13", "Name it as departure="),
        ("arrival;service\n950;1\n1.234;5", "row 3, column 1 .* decimals or thousands"),
        ("arrival;service\n1,5;1,5\n2.5;5", "row 3, column 1 .* decimal mark"),
        ("arrival,service\n9:00,2:30", "hours and minutes, or minutes and seconds"),
        ("01/02/2024 9:00,1\n02/02/2024 9:00,1", "'01/02/2024' may have the day or the month"),
        ("arrival,service\n45355.375,4\n45355.38,2", "looks like a date"),
        ("arrival,service\n1709542800,4\n1709542900,2", "looks like a date"),
        ("arrival,service,service 2\n1,2,3", "could both be the service"),
        ("arrival,service,service 2,service 3\n1,2,3,4", "could all be the service"),
        ("arrival,gap,service\n1,9,1\n2,9,1", "'arrival' disagrees"),
        ("a,b\n1,2", "does not say which column is which"),
        ("1,2,3\n4,5,6", "number of columns is 3"),
        ("arrival,service\n", "no rows of numbers"),
        ("", "no rows of numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table of text"),
        (b"\xd0\xcf\x11\xe0", r"old \.xls"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
    ],
)
def test_what_is_bad_or_ambiguous_is_refused_with_its_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read(upload(text))


def test_size_limits():
    with pytest.raises(ValueError, match="limit of 5 MB"):
        read(upload(b"1" * 5_000_001))
    with pytest.raises(ValueError, match="row 2 is over the limit of 100,000 characters"):
        read(upload("1 2\n" + "1 " * 60_000))
    with pytest.raises(ValueError, match="limit of 100,000 rows"):
        read(upload("2,1\n" * 100_001))
    with zipfile.ZipFile(
        packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as book:
        book.writestr("xl/worksheets/sheet1.xml", bytes(100_000_001))
    with pytest.raises(ValueError, match="unpacks to over 100 MB"):
        read(upload(packed.getvalue()))


PIECES = [*'0123,;.: \t\n\n"#-/e', "arrival", "service", "departure", "demand", "date", "9:00"]


@given(st.lists(st.sampled_from(PIECES)).map("".join) | st.binary())
def test_any_file_is_read_or_refused_by_name(content):
    try:
        sl.read_log(upload(content), "column 1", end="column 2")
    except ValueError as error:
        assert str(error).startswith("mine.csv: ")
    for reader in (sl.read_trace, sl.read_demands, sl.read_values):
        try:
            assert (reader(upload(content)).to_numpy() >= 0).all() or reader is sl.read_values
        except ValueError as error:
            assert str(error).startswith("mine.csv: ")
