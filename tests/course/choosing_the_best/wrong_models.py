"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "warehouse_pickers": [("4 * wage", "wage")],
    "warehouse_trolleys": [
        ("4 * wage", "wage"),
        ("orders[size - 1 :: size]", "orders[::size]"),
        ("max(240 - free[0], 0)", "(240 - free[0])"),
        ("< 240].tolist()", "< 240][: (arrivals < 240).sum() // size * size].tolist()"),
        ("- sum(orders)", "- sum(orders) - 120 * (size - 1)"),  # about the time spent filling
    ],
}
