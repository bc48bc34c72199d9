"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "trappers_share": [("(s + e)", "(s - e)"), ("(q * y)", "y")],
    "barracks_fever": [
        (" / people\n", " / susceptible\n"),
        ("np.log(ill / predicted)", "ill - predicted"),
    ],
    "returning_beavers": [("slice(0, 9)", "slice(0, 14)"), ("slice(9, 14)", "slice(0, 14)")],
}
