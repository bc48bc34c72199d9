"""What `compare`, `select_best` and `experiment` share: designs, differences and their display."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from simlab._text import joined
from simlab.analysis._rounds import one_number
from simlab.analysis.intervals import ROUNDING, differences, unit_for
from simlab.analysis.replication import seeded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Jobs = Mapping[Any, Callable[..., Any]]

SHOWN = 30  # the most designs in a display
SUPERLATIVE = {"min": "lowest", "max": "highest"}


def read_designs(jobs: Jobs) -> tuple[pd.Index, list[Callable[[int], float]]]:
    """The designs' names, and for each a function from a seed to a finite number."""
    if not isinstance(jobs, Mapping):
        raise TypeError(
            "jobs must be a dictionary from each design's name to a function of a seed, such as "
            f'{{"two tellers": two, "three tellers": three}}, not a {type(jobs).__name__}'
        )
    if not jobs:
        raise ValueError("jobs is empty: give at least one design")
    return index_of(list(jobs), "design"), [
        seeded(job, one_number, f" of design {quoted(name)}") for name, job in jobs.items()
    ]


def index_of(labels: list[Any], name: str) -> pd.Index:
    kind = None if len(set(map(type, labels))) == 1 else object  # or 2 beside 2.5 would become 2.0
    return pd.Index(labels, dtype=kind, name=name, tupleize_cols=False)


def cost_sign(best: str) -> int:
    """The factor that turns a result into a cost, of which less is better."""
    if not isinstance(best, str) or best not in SUPERLATIVE:
        raise ValueError(f'best must be "min" (as for a cost) or "max" (a profit), not {best!r}')
    return 1 if best == "min" else -1


def paired(costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean and standard deviation of column i − column j, as two tables indexed [i, j]."""
    unit = unit_for(costs)
    scaled = costs / unit
    gaps = (differences(column[:, None], scaled) for column in scaled.T)
    moments = unit * np.array([(gap.mean(axis=0), gap.std(axis=0, ddof=1)) for gap in gaps])
    return moments[:, 0], moments[:, 1]


def never_varied(first: np.ndarray, names: pd.Index, leader: int) -> str:
    """A caution, if in these runs some design stayed a fixed distance from the leader."""
    gaps = first - first[:, [leader]]
    fixed = np.ptp(gaps, axis=0) <= ROUNDING * np.abs(first[:, leader]).max()
    fixed[leader] = False
    if not fixed.any():
        return ""
    return (
        f" The difference between {quoted(names[leader])} and {listed(names[fixed], 'or')} did "
        f"not vary in {len(first):,} replications, so this holds only if no rare event changes it."
    )


def plain(name: Hashable) -> str:
    """A design's name as its owner would write it: no np.int64(...) inside a tuple."""
    if type(name) is tuple:
        return f"({', '.join(map(quoted, name))}{',' if len(name) == 1 else ''})"
    return str(name)


def quoted(name: Hashable) -> str:
    return f"'{name}'" if isinstance(name, str) else plain(name)


def listed(names: Sequence[Hashable] | pd.Index, last: str = "and") -> str:
    words = [quoted(name) for name in names]
    if len(words) > 8:
        words[6:] = [f"{len(words) - 6:,} others"]
    return joined(words, last)


def as_html(text: str) -> str:
    """Text that neither a browser nor a notebook's typesetter of formulas will act on."""
    return escape(text).replace("$", "<span>$</span>")


def text_table(heading: str, rows: list[list[str]], footing: str) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([heading, "", *lines, footing]).rstrip()


def html_table(heading: str, rows: list[list[str]], footing: str) -> str:
    """The first row names the columns."""
    head = "".join(f"<th>{as_html(text)}</th>" for text in rows[0])
    body = "".join(
        f"<tr>{''.join(f'<td>{as_html(text)}</td>' for text in row)}</tr>" for row in rows[1:]
    )
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{as_html(heading)}</p>'
        f'<table style="margin-left: 0"><thead><tr>{head}</tr></thead><tbody>{body}</tbody>'
        f"</table>{as_html(footing)}</div>"
    )


def short(name: Hashable) -> str:
    """A name that fits beside an axis."""
    text = " ".join(plain(name).split())
    return text if len(text) <= 32 else f"{text[:18]}…{text[-13:]}"


def label_rows(ax: "Axes", names: pd.Index) -> None:
    """One row for each design, with the first at the top."""
    ax.set_yticks(range(len(names)), map(short, names), parse_math=False)
    ax.set_ylim(len(names) - 0.5, -0.5)


def picture_height(designs: int) -> float:
    return 1.1 + 0.22 * min(designs, SHOWN)
