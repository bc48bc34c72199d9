"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "care_home": [
        ("infectious / people", "infectious / (people - immune)"),
        ("1 / days + testing", "1 / days"),
    ],
    "orchard_blight": [
        ("(0, -1), (0, 1)]", "(0, -1), (0, 1), (1, 1), (1, -1), (-1, 1), (-1, -1)]"),
        ("infectious.append(tree)", "acting.append(tree)"),
    ],
}
