"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "border_post": [
        ("(seed % 4000 + 0.5) / 4000", "0.5"),
        ("(seed % 4000 + 0.5) / 4000", "(seed % 2 + 0.5) / 2"),
        ("(seed % 4000 + 0.5) / 4000", "(seed % 2)"),
        ("len(starts) < room", "len(starts) < room - booths"),
    ],
}
