"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "accident_cluster": [
        ("stretches.max(axis=1)", "stretches[:, ::2].max(axis=1)"),
        (
            "np.mean(alike >= seen)",
            "1 - (1 - np.mean(rng.binomial(accidents, 2 / length, 10**6) >= seen)) ** (length - 1)",
        ),
    ],
    "greenhouse_aphids": [
        ("counts.max(axis=1)", "counts[:, 0]"),
        ("alike >= seen", "alike > seen"),
    ],
    "flood_wall": [
        ("rise * year", "most / 2 * year"),
        ("rise * year", 'sl.Uniform(0, most).sample(n, seed, f"rise {year}") * year'),
    ],
}
