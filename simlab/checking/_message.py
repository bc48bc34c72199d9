"""What check, hint, solution and problem show in a notebook."""

from dataclasses import dataclass
from html import escape
from typing import Any


@dataclass(frozen=True, repr=False)
class Message:
    """Plain text under a heading. `passed` is true only for a right answer."""

    heading: str
    text: str
    code: str = ""
    answer: Any = None  # of a solution

    @property
    def passed(self) -> bool:
        return self.heading == "Correct"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{self.heading}. {self.text}\n\n{self.code}".rstrip()

    def _repr_html_(self) -> str:
        colour = {"Correct": "#009E73", "Not yet": "#D55E00"}.get(self.heading, "#56B4E9")
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="border-left: 4px solid {colour}; '
            f'padding: 4px 10px; white-space: pre-wrap"><b>{self.heading}.</b> {self._body()}</div>'
        )

    def _body(self) -> str:
        code = f"<pre>{escape(self.code)}</pre>" if self.code else ""
        return escape(self.text).replace("$", "<span>$</span>") + code


UNTOUCHED = Message("Not attempted", "Replace each ... with your answer and run the cell.")


@dataclass(frozen=True, repr=False)
class Page:
    """Markdown under a heading: a problem, or its worked solution."""

    heading: str
    text: str
    code: str = ""
    answer: Any = None  # of a solution
    student: str | None = None

    def __repr__(self) -> str:
        whose = "" if self.student is None else f"The numbers are those of {self.student!r}."
        return "\n\n".join(filter(None, [self.heading, self.text, self.code, whose]))

    def _repr_markdown_(self) -> str:
        parts = [f"**{self.heading}**", self.text]
        if self.code:
            parts.append(f"```python\n{self.code}\n```")
        if self.student is not None:
            # As character references, nothing in an ID can be read as Markdown, HTML or maths.
            name = "".join(c if c.isalnum() else f"&#{ord(c)};" for c in self.student)
            parts.append(f"The numbers are those of <code>{name}</code>.")
        return "\n\n".join(parts)
