"""Typical faults in each problem's program: the right text, and what is written in its place."""

LIFT = 'yield self.hold(self.time["lift"]())'
GET = "yield self.empty_trucks.get(1)"

WRONG_MODELS = {
    "sawmill_logs": [("1 + waiting", "5 + waiting")],
    "quay_crane": [
        (f"{LIFT}\n            {GET}", f"{GET}\n            {LIFT}"),
        (GET, "pass"),
    ],
}
