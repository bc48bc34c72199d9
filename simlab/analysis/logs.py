"""The statistics of a log of customers, be it real or simulated."""

import logging
from collections.abc import Sequence

import numpy as np
import pandas as pd

from simlab import _checks

_NUDGE = 1 + 1e-12  # 0.3 is not less than 3 × 0.1


def summarize(
    log: pd.DataFrame,
    by: str | Sequence[str] | None = None,
    every: float | None = None,
    within: float | None = None,
) -> pd.Series | pd.DataFrame:
    """Count the `arrivals` of a log, and find the fraction that `abandoned` the queue.

    `mean_delay`, `p90_delay` and `mean_service` are over those who were served. With `within`,
    `service_level` is the fraction of arrivals who were served after at most that delay.

    The result is a Series. It is a table with a row for each value of the columns `by`, and for
    each interval of `arrival` that is `every` wide. Those who are still waiting are left out.
    """
    names: list = [] if by is None else list(by) if pd.api.types.is_list_like(by) else [by]
    _check_columns(log, names)
    if every is not None:
        _checks.positive("every", every)
    if within is not None:
        _checks.not_negative("within", within)
    log, note = _finished(log)

    served = log["served"].to_numpy(bool)
    columns = {"abandoned": ~served}
    for name in "delay", "service":
        values = log[name].to_numpy(float, na_value=np.nan) if name in log else np.nan
        columns[name] = np.where(served, values, np.nan)
    if within is not None:
        unknown = np.isnan(columns["delay"])
        columns["in_time"] = np.where(served & unknown, np.nan, columns["delay"] <= within * _NUDGE)
        if unknown.all() and served.any():
            columns["in_time"][:] = np.nan  # it is not 0 just because only those who left are known
    rows = pd.DataFrame(columns)
    keys = [log[name] for name in names]
    if every is not None:
        starts = (log["arrival"] * _NUDGE // every * every).round(9)
        keys.append(starts.astype("int64") if every % 1 == 0 else starts)
    groups = rows.groupby(keys, dropna=False, observed=True) if keys else rows

    statistics = {
        "arrivals": groups["abandoned"].count(),
        "abandoned": groups["abandoned"].mean(),
        "mean_delay": groups["delay"].mean(),
        "p90_delay": groups["delay"].quantile(0.9),
        "mean_service": groups["service"].mean(),
        **({} if within is None else {"service_level": groups["in_time"].mean()}),
    }
    result = pd.DataFrame(statistics) if keys else pd.Series(statistics, dtype=float)
    result.attrs = {"note": note}
    if note:
        logging.getLogger("simlab").warning(note)
    return result


def _check_columns(log: pd.DataFrame, by: list[str]) -> None:
    if not isinstance(log, pd.DataFrame):
        raise TypeError(
            "log must be a table such as read_log gives, or the .visits or .entities of a record, "
            f"not a {type(log).__name__.strip('_')}"
        )
    for name in ["arrival", "delay", "served", *by]:
        if name not in log:
            raise ValueError(f"the log has no column {name!r}. Its columns are {list(log)}")
    if not log["served"].dropna().isin([True, False]).all():
        raise ValueError("the column 'served' must hold only True, False and missing values")
    # In a real log, a column of that name is the file's own: the agent who answered, say.
    simulated = "resource" in log and "day" not in log
    if simulated and "resource" not in by and log["resource"].nunique() > 1:
        resources = log["resource"].dropna().unique().tolist()
        raise ValueError(
            f"the log has visits to several resources, {resources}, and a customer may be counted "
            f'at each. Give by="resource", or only log[log.resource == {resources[0]!r}]'
        )


def _finished(log: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The rows whose outcome is known, and what is to be said of the others."""
    timed = log["arrival"].notna()
    waiting = timed & log["served"].isna()
    log = log[timed & ~waiting].reset_index(drop=True)
    counts = {
        "Unfinished rows, of customers still waiting, were left out": waiting.sum(),
        "Rows with no arrival time were left out": (~timed).sum(),
    }
    for name, statistic in ("delay", "mean_delay"), ("service", "mean_service"):
        if name in log and log[name].notna().any():
            unknown = log[name].isna() & log["served"].astype(bool)
            counts[f"Rows whose {name} is unknown or unfinished were left out of {statistic}"] = (
                unknown.sum()
            )
    if "fault" in log and "day" in log:
        doubtful = log["fault"].fillna("").astype(bool)
        counts["Doubtful rows, named in the column 'fault', were included"] = doubtful.sum()
    return log, " ".join(f"{text}: {count:,}." for text, count in counts.items() if count)
