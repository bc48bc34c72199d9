"""Where a lab shows the animations that its function returns."""

from collections.abc import Mapping
from typing import Any

import ipywidgets as w

from simlab.widgets.animation._animation import Animation
from simlab.widgets.animation._floor_plan import FloorPlan


def animation_and_readout(returned: Any) -> tuple[Animation | None, Any]:
    """Take apart what a lab's function returned."""
    match returned:
        case Animation():
            return returned, None
        case (Animation() as animation, readout) if not isinstance(readout, Animation):
            return animation, readout
    parts = list(returned.values()) if isinstance(returned, Mapping) else returned
    if isinstance(parts, tuple | list) and any(isinstance(part, Animation) for part in parts):
        raise TypeError("a lab shows one animation. Return it alone, or as: animation, readout")
    return None, returned


class Screen(w.Output):  # an HTML widget runs no scripts
    def __init__(self) -> None:
        super().__init__()
        self.add_class("simlab-screen")
        self.plan, self.page = FloorPlan(), ""

    @property
    def is_live(self) -> bool:
        """Whether it shows the present setting, and not an earlier one, dimmed."""
        return "simlab-stale" not in self._dom_classes

    def forget(self) -> None:
        self.plan = FloorPlan()

    def show(self, animation: Animation) -> None:
        self.page = animation._html(self.plan)
        data = {"text/html": self.page}
        with self.hold_sync():
            self.outputs = ({"output_type": "display_data", "metadata": {}, "data": data},)
            self.remove_class("simlab-stale")
