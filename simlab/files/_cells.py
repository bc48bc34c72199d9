"""What the text of one cell can be: a number, a clock time, a date, or a stand-in for nothing."""

import re
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from functools import lru_cache


def _number(point: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d{{1,30}}|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}}){{1,9}}"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][-+]?\d\d?)?")


NUMBER = {".": _number(".", ","), ",": _number(",", ".")}  # by decimal mark
_PLAIN = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}

TIME = re.compile(
    r"(?:(?P<date>.{6,30}?),?[ T]+)??"
    r"(?P<hours>\d{1,4}):(?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d(?:[.,]\d+)?))?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?P<zone>Z|UTC|[-+]\d\d(?::?\d\d)?)?",
    flags=re.IGNORECASE,
)
_DATE = re.compile(r"\d{1,4}[-/. ]+\w{1,9}[-/. ]+\d{1,4}|[A-Za-z]{3,9}\.? \d\d?,? \d{4}")
_CLEAR_DATES = ["%Y %m %d", "%d %b %Y", "%d %B %Y", "%d %b %y", "%b %d %Y", "%B %d %Y"]
_DAY_FIRST, _MONTH_FIRST = ["%d %m %Y", "%d %m %y"], ["%m %d %Y", "%m %d %y"]
_MISSING = re.compile(r"n/?a|nan|null|none|missing|unknown|inf|[-–—?.]+|#[\w/]+[!?]|#n/a|#+", re.I)


def is_number(text: str) -> bool:
    return bool(NUMBER["."].fullmatch(text) or NUMBER[","].fullmatch(text))


def is_time(text: str) -> bool:
    """A clock time, a date, or both."""
    if match := TIME.fullmatch(text):
        return not match["date"] or bool(_DATE.fullmatch(match["date"]))
    return bool(_DATE.fullmatch(text) and (day(text, True) or day(text, False)))


def is_value(text: str) -> bool:
    return is_number(text) or is_time(text)


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def number(text: str, mark: str) -> Decimal | None:
    """Decimals, unlike floats, add up as they do on paper."""
    return Decimal(text.translate(_PLAIN[mark])) if NUMBER[mark].fullmatch(text) else None


@lru_cache(maxsize=1024)
def day(text: str, day_first: bool) -> int | None:
    """A date as a count of days. `day_first` settles 01/02/2024; 01.02.2024 needs no settling."""
    words = " ".join(re.findall(r"\w+", text))
    for form in _CLEAR_DATES + (_DAY_FIRST if day_first or "." in text else _MONTH_FIRST):
        with suppress(ValueError):
            return datetime.strptime(words, form).toordinal()
    return None


def seconds(time: re.Match[str]) -> Decimal:
    """Since midnight, for a match of TIME."""
    hours = int(time["hours"])
    if time["half"]:
        hours = hours % 12 + 12 * (time["half"] in "pP")
    minutes = 60 * hours + int(time["minutes"])
    if (zone := (time["zone"] or "Z").replace(":", ""))[0] in "+-":
        minutes -= 60 * int(zone[:3]) + int(zone[0] + (zone[3:] or "0"))
    return 60 * minutes + Decimal((time["seconds"] or "0").replace(",", "."))
