"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "vet_appointments": [
        ("sl.Constant(interarrival)", "sl.Exponential(mean=interarrival)"),
        ("customers.delay.dropna()", "customers.eval('departure - arrival').dropna()"),
    ],
}
