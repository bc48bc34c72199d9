"""A page for each student, with their own answers, marks and diagnoses, and no right answer."""

from collections.abc import Sequence
from fractions import Fraction
from html import escape

from simlab.assign._html import cell, markdown, page, table
from simlab.assign._key import Key, addressee
from simlab.assign._scoring import Mark, Part, rounded
from simlab.checking._problems import NOT_JUDGED


def feedback_page(
    student: str,
    key: Key,
    total: Fraction | None,
    notes: list[str],
    marks: Sequence[dict[str, Mark]],
) -> bytes:
    """`marks` has an item for each hand-in that counts: more than one if none has been chosen."""
    title, entry = f"{key['title']}: feedback", key["students"][student]
    result = "not settled yet" if total is None else f"{rounded(total)} of {len(key['problems'])}"
    blocks = [
        f"<h1>{escape(title)}</h1>",
        f"<p>For {escape(addressee(student, key))}. <b>Total: {result}.</b></p>",
        *(f"<p>{escape(note)}</p>" for note in notes),
    ]
    for count, hand_in in enumerate(marks, start=1):
        if len(marks) > 1:
            blocks.append(f"<hr><h1>Hand-in {count} of {len(marks)}</h1>")
        for number, (problem, mark) in enumerate(hand_in.items(), start=1):
            name = markdown(entry.get("titles", {}).get(problem, f"`{problem}`"), inline=True)
            blocks.append(f"<h2>Problem {number}. {name}: {rounded(mark.points)} of 1</h2>")
            rows = [
                [
                    cell(markdown(entry["answers"][problem][part.name]["what"], inline=True)),
                    cell(f"<code>{escape(part.answer)}</code>"),
                    _verdict(part),
                ]
                for part in mark.parts
            ]
            if rows:
                blocks.append(table(["Part", "Your&nbsp;answer", "Diagnosis"], rows))
            blocks += [f"<p>{escape(remark)}</p>" for remark in mark.remarks]
    return page(title, "\n".join(blocks))


def _verdict(part: Part) -> str:
    if not part.diagnosis:
        return cell("Right.", "right")
    judged = part.answer and part.diagnosis != NOT_JUDGED
    return cell(escape(f"Wrong. {part.diagnosis}" if judged else part.diagnosis), "wrong")
