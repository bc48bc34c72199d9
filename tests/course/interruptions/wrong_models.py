"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "kennel_phone": [
        ("/ len(hung_up)\n", "/ len(hung_up + answered)\n"),
        ("sl.Exponential(mean=patience)", "sl.Constant(patience)"),
    ],
    "pottery_kiln": [("preemptive=True", "preemptive=False")],
    "potters_shelf": [
        ("work = interrupt.remaining or 0", "pass"),
        ("preemptive=True", "preemptive=False"),
        ("self.start(self.power_cuts)", "pass"),
        ("sl.Stock(self, capacity=room)", "sl.Stock(self)"),
        (
            "100 * shelf.fired / hours",
            "100 * min(1 / pot, batch / firing * uptime / (uptime + cut))",
        ),
    ],
}
