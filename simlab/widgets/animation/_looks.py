"""The colours and shapes of tokens, and the player's style and script."""

import re
from importlib.resources import files

from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, THIRD, WAITING

# Each is about a unit in radius: a disc, a diamond, a square, a triangle, a cross and a star.
_SHAPES = [
    "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
    "M0-1.15L1.15 0 0 1.15-1.15 0z",
    "M-.82-.82h1.64v1.64h-1.64z",
    "M0-1.1L1.05.75h-2.1z",
    "M-.35-1h.7v.65h.65v.7h-.65v.65h-.7v-.65h-.65v-.7h.65z",
    "M0-1.15L.33-.42 1.1-.33.52.2.68.98 0 .58-.68.98-.52.2-1.1-.33-.33-.42z",
]
_COLOURS = [SIMULATED, SECOND, THIRD, WAITING, MUTED]  # green is service, and vermilion a loss


def look(number: int) -> tuple[str, str]:
    """The shape and the colour of a kind of token. The first thirty are all different."""
    return _SHAPES[number % len(_SHAPES)], _COLOURS[number % len(_COLOURS)]


def _read(*names: str) -> str:
    """Files of the player, end to end, less what a notebook need not store: comments, indents,
    and the imports that make each file whole to its readers."""
    text = "".join(files(__package__).joinpath("player", name).read_text("utf-8") for name in names)
    text = re.sub(r"^ *(//.*|/\*.*\*/|import .*|export )?", "", text, flags=re.MULTILINE)
    return re.sub(r"\n+", "\n", text)


SCENE_STYLE = (
    f".simlab-scene, .simlab-timeline {{ --waiting: {WAITING}; --serving: {SERVING}; "
    f"--alert: {ALERT}; }}\n{_read('scene.css')}"
)
_MODULES = "svg.js", "recording.js", "card.js", "tokens.js", "canvas.js", "floor.js", "film.js"
PLAYER = (
    f"<style>{SCENE_STYLE}{_read('player.css')}</style>\n"
    f"<script>(() => {{{_read(*_MODULES, 'player.js')}}})();</script>"
)
