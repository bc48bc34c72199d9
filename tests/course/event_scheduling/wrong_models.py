"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "cable_ferry": [
        ("min(self.places, len(self.queue))", "len(self.queue)"),
        ("1 if self.queue else 0)", "1 if self.queue else 0); self.queue.clear()"),
    ],
    "engravers_laser": [
        ("self.schedule(self.warming, self.ready)", "self.ready()"),
        (">= self.pile", "> self.pile"),
    ],
}
