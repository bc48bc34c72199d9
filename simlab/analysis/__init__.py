"""From observations to statistics and decisions: counters, intervals, fits and formulas."""
