"""What a model's run() returns."""

from dataclasses import dataclass, fields

import pandas as pd

from simlab._text import figure


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """The main results of one run. Each model's subclass adds its tables as further fields."""

    summary: pd.Series

    def __repr__(self) -> str:
        tables = [f".{field.name}" for field in fields(self) if field.name != "summary"]
        return f"{self.summary.map(figure).to_string()}\n\nDetail: {', '.join(tables)}"
