"""Where in its code a process is paused, and what kind of customer it is."""

from numbers import Integral
from types import FrameType

from simlab.engine.processes import Process


def paused_frames(process: Process) -> list[FrameType]:
    """Its own frame, then that of each helper that it is inside. Empty once it has ended."""
    frames, generator = [], process.generator
    while frame := getattr(generator, "gi_frame", None):
        frames.append(frame)
        generator = generator.gi_yieldfrom
    return frames


def kind_of(process: Process) -> str | Integral | None:
    """What a process has in its variable `kind`, if that is text or a whole number."""
    frame = process.generator.gi_frame
    kind = frame.f_locals.get("kind") if frame else None
    return kind if kind is None or isinstance(kind, str | Integral) else None
