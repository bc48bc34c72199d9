"""A colleague's flawed study: a distribution fitted to averages."""

import statistics

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing


@define_problem
def locksmith_invoices(draw: Draw) -> Problem:
    jobs, usual = draw.between(4, 10), draw.between(30, 70)
    reach = round(usual * draw.between(1, 2, 0.1) / jobs**0.5)
    averages = draw.several(12, usual - reach, usual + reach)
    gap = round(usual / draw.between(0.45, 0.75, 0.01))
    mean, s = statistics.fmean(averages), statistics.stdev(averages)
    variance = jobs * s**2
    shape = mean**2 / variance
    draw.require(mean / gap < 0.8 and (0.6 < shape < 0.9 or 1.15 < shape < 4))

    def delay_with(spread: float) -> float:
        return (mean**2 + spread) / (2 * (gap - mean))

    delay, hasty = delay_with(variance), delay_with(s**2)
    promise = 5 * round(delay * draw.between(0.75, 1.25, 0.05) / 5)
    draw.require(promise > 1.03 * hasty and abs(promise / delay - 1) > 0.05)
    kept = delay < promise
    return Problem(
        title="The locksmith's invoices",
        text=f"""
        An emergency locksmith service has one van on the road, day and night. Calls come as a
        Poisson process, one every {gap} minutes on average, and are taken in turn. A call-out's
        time includes the driving, and call-outs are independent.

        Single call-outs were never recorded. But each invoice covers exactly {jobs} of them, and
        gives their *average* time. Here are twelve made-up invoices, in minutes:

        {listing(averages)}

        A colleague fitted a gamma distribution to these twelve values by the method of moments,
        and used it for the time of a call-out. "The steady-state mean delay before the van sets
        out is {hasty:.0f} minutes," he reports, "so it is under our target of {promise}."

        Find his mistake, and repair the fit. Use the sample variance, which divides by n − 1.
        A gamma's shape is its mean squared, divided by its variance. Then find the mean delay
        from lesson 7's Pollaczek–Khinchine formula. On your estimate, is the target met?
        """,
        asks={
            "sd": Number(
                "The standard deviation of one call-out, in minutes",
                variance**0.5,
                {
                    s: "That is the spread of the averages. Single call-outs vary more.",
                    jobs * s: "Averaging divides the variance by the count, not the standard "
                    "deviation.",
                    s * 12**0.5: "Use the number of call-outs in an average, not of invoices.",
                    (variance * 11 / 12) ** 0.5: "Divide by n − 1 for the sample variance.",
                },
                "How does the variance of an average depend on the variance of one value?",
            ),
            "shape": Number(
                "The shape of the repaired gamma",
                shape,
                {
                    shape * jobs: "That is the colleague's shape, which describes an average.",
                    1 / shape: "That is upside down.",
                },
                "The mean needs no repair. Divide its square by one call-out's variance.",
                within=0.01,
            ),
            "delay": Number(
                "The mean delay, in minutes",
                delay,
                {
                    hasty: "That uses the variance of the averages, as the colleague did.",
                    delay_with(mean**2): "That is M/M/1, but the call-outs are not exponential.",
                    delay + mean: "That includes the call-out. The delay ends as the van sets out.",
                },
                "E[S²] is the mean squared plus the variance of one call-out.",
                within=0.01,
            ),
            "met": Choice(
                '`"yes"` or `"no"`',
                "yes" if kept else "no",
                {"no" if kept else "yes": "Compare the target with the repaired mean delay."},
                'Answer "yes" or "no".',
            ),
        },
        hint="The model serves call-outs one at a time, and the data are averages. Which of the "
        "mean and the variance does averaging change?",
        worked=f"""
        The invoices have mean {mean:.2f} and sample variance {s**2:.2f}. An average of {jobs}
        independent times has their mean, but only 1/{jobs} of their variance. So one call-out has
        variance {jobs} × {s**2:.2f} = {variance:.1f}, and standard deviation {variance**0.5:.2f}.
        The shape is {shape:.3f}, where the colleague had {shape * jobs:.1f}.

        The load is {mean / gap:.3f}, and E[S²] = {mean**2 + variance:.0f}. The mean delay is
        λ E[S²] / (2 (1 − ρ)) = {delay:.1f} minutes, so the target of {promise} is
        {"met, though by less than he thought" if kept else "missed"}.

        No test of fit would have warned him. An average of gammas is itself a gamma, so his
        family could be a perfect fit to the wrong quantity. Ask what one value in the data is
        before you fit it. Twelve invoices also leave much input uncertainty, so the next step is
        to time single call-outs.
        """,
    )
