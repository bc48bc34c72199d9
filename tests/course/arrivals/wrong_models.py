"""Typical faults in each problem's program: the right text, and what is written in its place."""

CRISIS = [
    ("rates[shift] + part * (rates[shift + 1] - rates[shift])", "rates[shift]"),
    ("ceiling * stream.random() < rate", "True"),
]
WRONG_MODELS = {"crisis_line": CRISIS, "crisis_nights": [*CRISIS, ("+ part *", "+ 0.5 *")]}
