"""Having Python call a function as code runs, so that no loop or recursion goes on unseen.

It takes no thread and no signal, so it works in a browser too. The function may raise.
"""

import dis
import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import FrameType
from typing import Any

Callback = Callable[..., None]  # the code that is running is in its caller's frame

if sys.version_info >= (3, 12):

    @contextmanager
    def tracing(callback: Callback) -> Iterator[None]:
        """Call back at each call and each iteration of a loop, on every thread."""
        monitoring = sys.monitoring
        tool = next(tool for tool in (4, 3, 5, 2, 1, 0) if monitoring.get_tool(tool) is None)
        monitoring.use_tool_id(tool, "simlab")
        events = monitoring.events.PY_START, monitoring.events.JUMP
        try:
            for event in events:
                monitoring.register_callback(tool, event, callback)
            monitoring.set_events(tool, sum(events))
            yield
        finally:
            monitoring.set_events(tool, 0)
            for event in events:
                monitoring.register_callback(tool, event, None)
            monitoring.free_tool_id(tool)

else:
    _JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass` starts no line

    @contextmanager
    def tracing(callback: Callback) -> Iterator[None]:
        """Call back at each call and each line, on this thread.

        When a trace function raises, Python turns tracing off, and a loop that caught the
        exception would run free. But Python then drops the frame's `f_trace`, so that is made
        an object whose end turns it on again. This takes room on the stack, which is why an
        endless recursion is ended a little early.
        """
        depth = 0

        def trace(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal depth
            try:
                if event == "line" or event == "opcode":
                    callback(frame=frame)
                elif event == "call":
                    if depth > 100 and not _has_room(40):
                        raise RecursionError("maximum recursion depth exceeded")
                    callback(frame=frame)
                    frame.f_trace_opcodes = _JUMP_TO_ITSELF in frame.f_code.co_code
                    depth += 1
                elif event == "return":
                    depth -= 1
            except BaseException:
                frame.f_trace = partial(trace)
                weakref.finalize(frame.f_trace, resume, frame)
                raise
            return trace

        def resume(frame: FrameType) -> None:
            frame.f_trace = trace
            sys.settrace(trace)

        debugger = sys.gettrace()
        try:
            sys.settrace(trace)
            yield
        finally:
            sys.settrace(debugger)

    def _has_room(calls: int) -> bool:
        try:
            return not calls or _has_room(calls - 1)
        except RecursionError:
            return False
