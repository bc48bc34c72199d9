"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "security_lanes": [
        ("sum(watched) / len(watched)", "sum(watched) / len(column)"),
        (
            "free[lane] = max(arrival, free[lane]) + service",
            "done = max(arrival, free[lane]) + service; gone += done > arrival + limit; "
            "free[lane] = min(done, arrival + limit)",
        ),
        ("queued / left", "0.27 * queued / left"),
    ],
}
