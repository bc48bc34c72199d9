"""Telling a learner about an error: the input, their own line, and the likely fix."""

import difflib
import inspect
import linecache
import re
import sys
import traceback
from collections.abc import Iterable
from types import FrameType
from typing import Any

import numpy as np

_NOT_OURS = RecursionError, SystemExit  # the checker raises these in Python's place
_LONGEST = 300  # characters of an argument, or of an error's own message

_IMPORTS = {
    "np": "import numpy as np",
    "pd": "import pandas as pd",
    "sl": "import simlab as sl",
    "deque": "from collections import deque",
    **{name: f"from math import {name}" for name in ("sqrt", "log", "exp", "inf", "pi")},
    **{name: f"import {name}" for name in ("math", "random", "heapq", "itertools")},
}

# A pattern for "ErrorType: its message", and the fix. The first that fits is given.
_FIXES = {
    "^SystemExit": "That asks Python itself to quit. To leave a function, use return.",
    "^RecursionError": "A function keeps calling itself. It needs a case in which it returns "
    "without doing so, and every call must come closer to that case. Or write a loop.",
    "^MemoryError|Unable to allocate": "That needs more memory than there is. Check the size.",
    "^UnboundLocalError": "Give that variable a value inside the function, before any loop or "
    "`if` that may not run.",
    "^ZeroDivisionError": "The divisor is 0 here. Check that it is the one you mean, and if so "
    "deal with that case before dividing.",
    "empty (sequence|list|deque|iterable)|is empty|zero-size": "There is nothing in it at that "
    "point. Test for that first, with `if`; min and max also take `default=`.",
    "^IndexError": "There is no item at that position. A list of n items has positions 0 to "
    "n − 1, so look at the last iteration of a loop, and at a list that is short or empty.",
    "^KeyError": "There is no such key. Check its spelling, and store a value before reading it.",
    "^StopIteration": "next() was called when no items were left. Check when the loop stops.",
    "takes 0 positional arguments but 1 was": "It is called with one argument. Its def line "
    "needs a name for that, which in a method is `self`.",
    "keyword argument": "That function has no argument of that name. help(...) lists them.",
    "positional argument": "A call does not match its function's def line. Count the arguments, "
    "with `self` first in a method, and keep the exercise's def line as it was given.",
    "NoneType": "Something there is None. That is what a function gives when it has no return, "
    "and what list.sort() and list.append() give.",
    "'(method|function|builtin_function_or_method|method-wrapper)'": "A function is used as if "
    "it were its result. Call it, with round brackets.",
    "not callable": "Round brackets call a function, and that is not one. Use [ ] for an item, "
    "and * to multiply; and check that no variable has taken a function's name.",
    "not (subscriptable|iterable)|has no len|invalid index to scalar": "A single value is used "
    "as if it were a list. To loop n times, write range(n).",
    "interpreted as an integer|indices must be": "A position or a count must be a whole number. "
    "Divide with //, since / always gives a float.",
    r"for \^|bitwise_xor": "A power is written **, not ^.",
    "operand type.*'list'|multiply sequence|concatenate list": "Arithmetic does not work on the "
    "items of a list. Loop over them, or make an array with np.array(...).",
    "operand type|not supported between|can only concatenate": "Those two kinds of value cannot "
    "be combined. Print each, and see which is not what you meant.",
    "truth value of": "An `if` needs one True or False, and an array holds many. Loop over its "
    "items, or use np.where, np.maximum, .any() or .all().",
    "arrays can be converted": "The functions of `math` take one number. For an array use "
    "numpy's, such as np.exp.",
    "broadcast|reshape|mismatch in its core": "The lengths do not fit together. Print each: n "
    "times have only n − 1 intervals between them.",
    "values to unpack": "The names left of the = (or after `for`) must be as many as the values.",
    "math domain error": "A logarithm needs a number above 0, and a square root one of 0 or more.",
    "substring not found|not in (list|deque)": "What is looked for is not there. Test with `in`.",
    "^OverflowError": "A number has grown too large. Look for a wrong sign, or an endless loop.",
}
_OTHERWISE = "Run your code on that input yourself, and print the values that the line uses."


def is_learners(frame: FrameType) -> bool:
    """Whether a frame runs code from a notebook or a script, rather than from a library."""
    package = str(frame.f_globals.get("__name__")).partition(".")[0]
    installed = re.search("(site|dist)-packages", str(frame.f_globals.get("__file__")))
    return not (installed or package == "simlab" or package in sys.stdlib_module_names)


def location(frame: FrameType, number: int) -> str:
    """The function, and the text of the line if Python has kept it."""
    line = _cut(linecache.getline(frame.f_code.co_filename, number).strip())
    return f"in {frame.f_code.co_name}, at " + (f"`{line}`" if line else f"line {number}")


def given(arguments: Iterable[Any]) -> str:
    """How a sentence about a call begins."""
    typed = (f"np.{a.__name__}" if isinstance(a, np.ufunc) else _cut(repr(a)) for a in arguments)
    return f"Given {', '.join(typed) or 'no arguments'}"


def explain(error: BaseException, setting: str = "", subject: str = "your code") -> str:
    """`setting` names the input. Without it, the input is read from the learner's function."""
    frames = list(traceback.walk_tb(error.__traceback__))
    own = [(frame, number) for frame, number in frames if is_learners(frame)]
    if isinstance(error, RecursionError):
        own = own[:-1] or own  # the last call may not have reached its first line
    what = f"{type(error).__name__}: {error}".removesuffix(": ")
    lines = [f"{setting or _arguments(own)}, {subject} raised "]
    if frames and _is_raised_by_simlab(*frames[-1]) and not isinstance(error, _NOT_OURS):
        lines[0] += what  # the library's own messages say what to do
    else:
        lines = [lines[0] + _cut(what), _fix(error, what, own)]
    if own:
        lines.insert(1, f"That was {location(*own[-1])}.")
    return "\n\n".join(lines)


def _is_raised_by_simlab(frame: FrameType, number: int) -> bool:
    line = linecache.getline(frame.f_code.co_filename, number).strip()
    return str(frame.f_globals.get("__name__")).startswith("simlab.") and line.startswith("raise")


def _arguments(own: list[tuple[FrameType, int]]) -> str:
    if not own:
        return "When it was tried"
    names, _, _, values = inspect.getargvalues(own[0][0])
    shown = [f"{n} = {_cut(repr(values[n]))}" for n in names if n != "self" and n in values]
    return f"With {', '.join(shown)}" if shown else "When it was tried"


def _fix(error: BaseException, what: str, own: list[tuple[FrameType, int]]) -> str:
    if type(error) is NameError and own and error.name:
        frame = own[-1][0]
        if hasattr(frame.f_locals.get("self"), error.name):
            return f"It belongs to the object, so write self.{error.name}."
        if error.name in _IMPORTS:
            return f"Run `{_IMPORTS[error.name]}` first."
        known = [*frame.f_locals, *frame.f_globals, *frame.f_builtins]
        return _guess(error.name, known) + "Check the spelling, and run the cell that defines it."
    if isinstance(error, AttributeError) and error.name and error.obj is not None:
        advice = "Check the spelling, and that the value before the dot is the one you mean."
        if own and error.obj is own[-1][0].f_locals.get("self"):
            advice = f"Check the spelling, and give self.{error.name} a value in __init__."
        return _guess(error.name, dir(error.obj)) + advice
    return next((fix for pattern, fix in _FIXES.items() if re.search(pattern, what)), _OTHERWISE)


def _guess(name: str, known: list[str]) -> str:
    return "".join(f"Did you mean {n}? " for n in difflib.get_close_matches(name, known, 1, 0.75))


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]} …"
