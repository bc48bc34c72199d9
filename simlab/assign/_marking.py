"""From a folder of hand-ins to a table of marks, a gradebook and a page for each student."""

from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from tqdm import tqdm

from simlab.assign._execution import Outcome
from simlab.assign._feedback import feedback_page
from simlab.assign._gradebook import as_csv, describe, inert
from simlab.assign._hand_in_limits import Limits
from simlab.assign._hand_ins import Unmarkable, find_files, identify, named_in, read
from simlab.assign._key import Key, contacts
from simlab.assign._running import SavedRuns, run_otter
from simlab.assign._scoring import Mark, rounded, score
from simlab.assign._workbook import workbook
from simlab.assign._writing import check_writable, write_whole

_BYTES_PER_MARK = 5000  # in all the files that are written, with room to spare


@dataclass
class HandIn:
    file: str
    student: str | None = None
    notebook: NotebookNode | None = None  # if it can be run
    saved_at: float = 0
    note: str = ""
    failure: str = ""  # why it has no marks
    outcome: Outcome | None = None
    marks: dict[str, Mark] = field(default_factory=dict)

    def mark(self, problem: str) -> Mark:
        return self.marks.get(problem, Mark(Fraction(0), self.failure))

    def total(self) -> Fraction:
        return Fraction(sum(mark.points or 0 for mark in self.marks.values()))

    def notes(self) -> list[str]:
        stops = self.outcome["stops"] if self.outcome else []
        left_out = ["The rest was marked without that code."] if stops else []
        return [note for note in (self.note, self.failure, *stops, *left_out) if note]


@dataclass
class StudentMarks:
    received: list[HandIn]
    counted: list[HandIn]  # more than one, if none has been chosen
    take: str | None  # the rule that chose
    note: str  # for the teacher
    marks: dict[str, Mark]

    def total(self) -> Fraction | None:
        points = [mark.points for mark in self.marks.values() if mark.points is not None]
        return sum(points, Fraction(0)) if len(points) == len(self.marks) else None


def mark(
    folder: Path, key: Key, hand_ins: Path, limits: Limits, jobs: int, take: str | None
) -> list[str]:
    """Write the results in the assignment's folder. Return what needs a look, and what is where."""
    if not hand_ins.is_dir():
        raise ValueError(f"{hand_ins} is not a folder. If the hand-ins came zipped, unzip them")
    if not (files := find_files(hand_ins)):
        raise ValueError(f"{hand_ins} holds no files")
    for place in folder, folder / "runs":
        check_writable(place, _BYTES_PER_MARK * len(key["students"]) * (len(key["problems"]) + 1))
    received = [_receive(path, path.relative_to(hand_ins).as_posix(), key) for path in files]
    progress = _run(received, folder, key, limits, jobs)
    for hand_in in received:
        if hand_in.student and hand_in.outcome:
            for problem, asks in key["students"][hand_in.student]["answers"].items():
                hand_in.marks[problem] = score(problem, asks, hand_in.outcome, key["partial"])
    results = {
        student: _result([h for h in received if h.student == student], key["problems"], take)
        for student in key["students"]
    }
    notes = [(h.student, h.file, " ".join(h.notes())) for h in received if h.notes()]
    notes += [(student, _files(r.received), r.note) for student, r in results.items() if r.note]
    for student, cells in key["gradebook"]["rows"].items():
        if changed := [cell for cell in cells if inert(cell) != cell]:
            note = (
                f"In gradebook.csv, {changed[0]} follows an apostrophe, or it would be a formula."
            )
            notes.append((student, "", note))
    table = _write(folder, key, results, notes)
    return [
        *progress,
        *(": ".join(filter(None, note)) for note in notes),
        f"The marks are in {table}.",
        f"Each student's page is in {folder / 'feedback'}.",
        f"To import: {folder / 'gradebook.csv'}, with the totals in "
        f"{describe(key['gradebook'], len(key['problems']))}.",
    ]


def _receive(path: Path, file: str, key: Key) -> HandIn:
    try:
        notebook = read(path)
        student, note = identify(notebook, key)
    except Unmarkable as error:
        # The file's name earns no marks. It only says whose rows should tell of the fault.
        return HandIn(file, named_in(file, key), failure=str(error))
    return HandIn(file, student, notebook, path.stat().st_mtime, note)


def _run(received: list[HandIn], folder: Path, key: Key, limits: Limits, jobs: int) -> list[str]:
    """Give each notebook its outcome. Each is saved as it comes, so an interruption loses none."""
    autograder = folder / "autograder.zip"
    saved = SavedRuns(folder / "runs", autograder, limits)

    def run(hand_in: HandIn, student: str, notebook: NotebookNode) -> None:
        try:
            hand_in.outcome = run_otter(notebook, autograder, len(key["problems"]), limits)
        except Unmarkable as error:
            hand_in.failure = str(error)
        if hand_in.outcome and not (limits.cancelled.is_set() and hand_in.outcome["stops"]):
            saved.put(student, notebook, hand_in.outcome)  # a cancelling may look like a crash

    runnable = [(h, h.student, h.notebook) for h in received if h.student and h.notebook]
    for hand_in, student, notebook in runnable:
        hand_in.outcome = saved.get(student, notebook)
    new = [job for job in runnable if job[0].outcome is None]
    pool = ThreadPoolExecutor(jobs)
    try:
        ending = as_completed([pool.submit(run, *job) for job in new])
        for ended in tqdm(ending, total=len(new), unit="hand-in", disable=None if new else True):
            ended.result()
    finally:
        limits.cancelled.set()  # on Ctrl+C, this ends those that are running
        pool.shutdown(cancel_futures=True)
    if unchanged := len(runnable) - len(new):
        return [f"Hand-ins run: {len(new)}. Unchanged, and not run again: {unchanged}."]
    return []


def _result(theirs: list[HandIn], problems: list[str], take: str | None) -> StudentMarks:
    runnable = [hand_in for hand_in in theirs if hand_in.notebook is not None]
    counted = received = sorted(runnable, key=lambda h: h.file) or theirs[:1]
    note = "" if theirs else "No hand-in."
    if len(received) > 1:
        note = "The ID is repeated. "
        latest = [h for h in received if h.saved_at == max(h.saved_at for h in received)]
        if take == "best":
            counted = [max(received, key=lambda h: (h.total(), h.saved_at))]
            note += f"The best was taken: {counted[0].file}."
        elif take == "latest" and len(latest) == 1:
            counted = latest
            note += f"The latest was taken: {counted[0].file}."
        elif take == "latest":
            counted = latest
            note += "The files have the same time, so a mark is blank where they differ."
        else:
            note += (
                "A mark is blank where they differ. To choose, add --take latest or --take best."
            )
    marks = {name: _combined(counted, name) for name in problems}
    return StudentMarks(received, counted, take, note, marks)


def _combined(hand_ins: list[HandIn], problem: str) -> Mark:
    marks = [hand_in.mark(problem) for hand_in in hand_ins]
    if len(marks) <= 1:
        return marks[0] if marks else Mark(Fraction(0), "No hand-in.")
    each = [f"{h.file} earns {rounded(m.points)}: {m.diagnosis}" for h, m in zip(hand_ins, marks)]
    agreed = len({mark.points for mark in marks}) == 1
    return Mark(marks[0].points if agreed else None, " ".join(["The ID is repeated.", *each]))


def _write(folder: Path, key: Key, results: dict[str, StudentMarks], notes: list[Any]) -> Path:
    """What gets sent on always has the same name, so that nobody sends an old one by mistake."""
    files = {
        f"feedback/{Path(key['students'][student]['file']).stem}.html": _page(student, result, key)
        for student, result in results.items()
    }
    totals = {student: result.total() for student, result in results.items()}
    files["gradebook.csv"] = as_csv(key["gradebook"], totals, len(key["problems"]))
    tables = (f"marks-{n}.xlsx" if n > 1 else "marks.xlsx" for n in count(1))
    table = next(name for name in tables if not (folder / name).exists())
    files[table] = _workbook(key, results, notes)
    earlier = next(f"earlier-{n}" for n in count(1) if not (folder / f"earlier-{n}").exists())
    old = [name for name in ("feedback", "gradebook.csv") if (folder / name).exists()]
    write_whole(folder, files, {name: f"{earlier}/{name}" for name in old})
    return folder / table


def _workbook(key: Key, results: dict[str, StudentMarks], notes: list[Any]) -> bytes:
    marks = [
        (student, problem, rounded(mark.points), mark.diagnosis, _files(result.counted))
        for student, result in results.items()
        for problem, mark in result.marks.items()
    ]
    totals = [
        (
            student,
            *(rounded(mark.points) for mark in result.marks.values()),
            rounded(result.total()),
        )
        for student, result in results.items()
    ]
    sheets: dict[str, list[Any]] = {
        "Marks": [("student", "problem", "mark", "diagnosis", "file"), *marks],
        "Totals": [("student", *key["problems"], "total"), *totals],
        "Notes": [("student", "file", "note"), *notes],
    }
    return workbook({title: contacts(rows, key) for title, rows in sheets.items()})


def _page(student: str, result: StudentMarks, key: Key) -> bytes:
    """A file's name, or a note on a changed ID, may name a classmate, so neither is shown."""
    notes = [] if result.received else ["No hand-in was found."]
    if len(result.received) > 1:
        which = (
            f"The {result.take} was taken." if len(result.counted) == 1 else "None is chosen yet."
        )
        notes.append(f"There were {len(result.received)} hand-ins with your ID. {which}")
    for hand_in in result.counted:
        if hand_in.outcome:
            told = [remark for mark in hand_in.marks.values() for remark in mark.remarks]
            notes += [stop for stop in hand_in.outcome["stops"] if stop not in told]
        elif hand_in.notebook is None and "ID" in hand_in.failure:
            notes.append("The ID in the notebook is missing or is not yours. Ask your teacher.")
        else:
            notes.append(hand_in.failure)
    marks = [hand_in.marks for hand_in in result.counted if hand_in.marks]
    return feedback_page(student, key, result.total(), notes, marks)


def _files(hand_ins: list[HandIn]) -> str:
    return ", ".join(hand_in.file for hand_in in hand_ins)
