"""Running a judge so that it returns, whatever the answer does.

It runs in the caller's own thread. So when `check` is over, nothing of the answer is running.
"""

import gc
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from simlab.checking._errors import explain
from simlab.checking._patches import patched
from simlab.checking._tracing import tracing
from simlab.checking._watchdog import Abort, Watchdog, current_watchdog
from simlab.checking._wrong import Wrong
from simlab.engine.simulation import Simulation

_ONE_AT_A_TIME = threading.Lock()  # the patches and the memory belong to the whole process

_INTERRUPTED = "The learner pressed Stop."
_LOOP_ADVICE = "Check that each iteration brings the loop closer to its end, for this input too."
_MODEL_ADVICE = (
    "The clock is stopped while your code runs, so a loop cannot wait for time to pass: "
    "schedule an event, or yield in a process. Leave calling run() to the checker."
)


def run_judge(judge: Callable[[Any], None], answer: Any) -> None:
    """Call judge(answer). Whatever goes wrong comes out as Wrong, or as NotImplementedError."""
    if current_watchdog():
        raise Wrong("Your answer calls check itself. Move that line out, to the left margin.")
    diagnosis = None
    with (
        _ONE_AT_A_TIME,
        _aborting_on_stop(watchdog := Watchdog()),
        patched(answer),
        _capturing_warnings() as warned,
    ):
        try:
            with tracing(watchdog.tick):
                watchdog.run(judge, answer)
        except (KeyboardInterrupt, NotImplementedError):
            raise
        except Wrong as wrong:
            diagnosis = str(wrong)
        except BaseException as error:
            diagnosis = watchdog.failure or explain(_below_the_judge(error))
    if watchdog.failure:
        gc.collect()  # a model refers to itself, so its memory is not freed at once
        if watchdog.failure == _INTERRUPTED:
            raise KeyboardInterrupt
        is_model = isinstance(answer, type) and issubclass(answer, Simulation)
        raise Wrong(f"{watchdog.failure}\n\n{_MODEL_ADVICE if is_model else _LOOP_ADVICE}")
    if diagnosis is not None:
        raise Wrong("\n\n".join([diagnosis, *warned]))


def _below_the_judge(error: BaseException) -> BaseException:
    """Drop our two frames and the judge's: a teacher's judge would pass for the learner's code."""
    trace = error.__traceback__
    for _ in range(3):
        trace = trace and trace.tb_next
    return error.with_traceback(trace)


@contextmanager
def _aborting_on_stop(watchdog: Watchdog) -> Iterator[None]:
    """Stop ends even a loop that catches everything, and never lands in our own cleaning up."""

    def on_stop(_: int, frame: FrameType | None) -> None:
        watchdog.failure = _INTERRUPTED
        is_tracer = frame and frame.f_globals.get("__name__") == tracing.__module__
        if current_watchdog() and not is_tracer:  # there, the next tick will do it
            watchdog.abort(_INTERRUPTED)

    is_main = threading.current_thread() is threading.main_thread()
    if is_ours := is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, on_stop)
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _capturing_warnings() -> Iterator[list[str]]:
    """Keep the answer's first warning for the verdict. Those of known mistakes are of no interest.

    An Abort that lands in a __del__ is lost, and Python would print it. The next one follows.
    """
    captured: list[str] = []
    show, report = warnings.showwarning, sys.unraisablehook

    def capture(message: Warning | str, category: type[Warning], *where: Any) -> None:
        if not (watchdog := current_watchdog()):
            show(message, category, *where)
        elif watchdog.trials and issubclass(category, UserWarning | RuntimeWarning):
            captured[:] = captured or [f"There was also a warning: {message}"]

    with warnings.catch_warnings():
        warnings.simplefilter("default")
        warnings.showwarning = capture  # type: ignore[assignment]
        sys.unraisablehook = lambda lost: lost.exc_type is Abort or report(lost)
        try:
            yield captured
        finally:
            sys.unraisablehook = report
