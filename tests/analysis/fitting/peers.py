"""What the tests of `fit` share: SciPy's families, and the words of a result."""

from scipy import stats

import simlab as sl

PEERS = {
    "exponential": stats.expon,
    "gamma": stats.gamma,
    "lognormal": stats.lognorm,
    "weibull": stats.weibull_min,
    "normal": stats.norm,
}


def said(values, families=None, **options):
    return " ".join(repr(sl.fit(values, families, **options)).split())


def scipys_fit(family, data):
    """With its origin at 0, as ours has."""
    law = PEERS[family]
    return law(*law.fit(data, **({} if family == "normal" else {"floc": 0})))
