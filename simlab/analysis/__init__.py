"""Turning observations into figures: tallies, intervals and formulas."""
