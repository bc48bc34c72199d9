"""Watching a model move.

A run is noted in a log, which is tidied into a recording. That is laid out and drawn as a scene,
and goes to the browser with the player, a script that moves the tokens about on it.
The same player shows a film, which is a sequence of grids.
"""

from simlab.widgets.animation._animate import RecordedRun, animate
from simlab.widgets.animation._animation import Animation
from simlab.widgets.animation._film import film
from simlab.widgets.animation._floor_plan import FloorPlan
from simlab.widgets.animation._looks import PLAYER
from simlab.widgets.animation._screen import Screen, animation_and_readout

__all__ = [
    "PLAYER",
    "Animation",
    "FloorPlan",
    "RecordedRun",
    "Screen",
    "animate",
    "animation_and_readout",
    "film",
]
