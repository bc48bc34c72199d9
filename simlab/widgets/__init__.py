"""The frames that labs are made with. Nothing here knows a lesson."""

from simlab.widgets._controls import choice, slider
from simlab.widgets._diagram import Point, arrow, board, box, diagram, drawing, label
from simlab.widgets._lab import Lab
from simlab.widgets._limits import round_up
from simlab.widgets._snapshots import Drawing, picture
from simlab.widgets._stepper import stepper
from simlab.widgets._upload import OwnFile
from simlab.widgets.animation import animate

__all__ = [
    "Drawing",
    "Lab",
    "OwnFile",
    "Point",
    "animate",
    "arrow",
    "board",
    "box",
    "choice",
    "diagram",
    "drawing",
    "label",
    "picture",
    "round_up",
    "slider",
    "stepper",
]
