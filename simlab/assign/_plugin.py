"""The plugin by which Otter marks each hand-in against its own student's answers."""

import json
import math
import os
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, v4
from otter.plugins import AbstractOtterPlugin

from simlab.assign._execution import Outcome, execute
from simlab.assign._hand_in_limits import Limits
from simlab.assign._hand_ins import Unmarkable, code_only, identify
from simlab.assign._notebooks import KERNEL
from simlab.assign._running import REQUEST
from simlab.assign._scoring import score

_RUNS_IN_A_CONTAINER = 1.8  # time limits in all: by default, 9 of Gradescope's 10 minutes


class OwnNumbers(AbstractOtterPlugin):
    """Its configuration is the answer key."""

    heading = ""
    student = ""
    outcome: Outcome | None = None

    def before_execution(self, submission: NotebookNode) -> NotebookNode:
        """Run the hand-in, and leave Otter an empty notebook."""
        notebook = code_only(submission)
        try:
            self.student, note = self._whose(notebook)
        except Unmarkable as error:
            self.heading = str(error)
        else:
            self.heading = f"Marked with the numbers of {self.student!r}. {note}".strip()
            self.outcome = self._execute([cell.source for cell in notebook.cells])
        return v4.new_notebook(metadata={"kernelspec": KERNEL})

    def after_grading(self, results: Any) -> None:
        """Give each of Otter's tests its problem's mark and diagnosis."""
        stops = self.outcome["stops"] if self.outcome else []
        results.set_output(" ".join([self.heading, *stops]))
        for problem, test in results.results.items():
            points, message = 0.0, self.heading
            if self.outcome:
                asks = self.plugin_config["students"][self.student]["answers"][problem]
                mark = score(problem, asks, self.outcome, self.plugin_config.get("partial", False))
                points, message = float(mark.points or 0), mark.diagnosis
            [case] = test.test_case_results
            case.passed, case.message = points == 1, message
            test.update_score(points)

    def _execute(self, cells: list[str]) -> Outcome:
        key = self.plugin_config
        asks = key["students"][self.student]["answers"]
        if request := json.loads(os.environ.pop(REQUEST, "null")):  # from simlab-assign mark
            outcome = execute(cells, asks, Limits(*request["limits"]))
            Path(request["outcome"]).write_text(json.dumps(outcome))
            return outcome
        limits = Limits(key.get("seconds", math.inf), key.get("megabytes", math.inf))
        return execute(cells, asks, limits, _RUNS_IN_A_CONTAINER * limits.seconds)

    def _whose(self, notebook: NotebookNode) -> tuple[str, str]:
        """Gradescope says who handed it in. That outranks the notebook, which may be a friend's."""
        users, students = self.submission_metadata.get("users", []), self.plugin_config["students"]
        emails = {(user.get("email") or "").casefold() for user in users}
        senders = [
            student
            for student, entry in students.items()
            if emails & set(entry["emails"]) or student in [user.get("sid") for user in users]
        ]
        try:
            student, note = identify(notebook, self.plugin_config)
        except Unmarkable as error:
            if not senders:
                raise
            return senders[0], str(error)
        if senders and student not in senders:
            return senders[0], f"The notebook is that of {student!r}."
        if users and not senders:
            if students[student]["emails"]:
                raise Unmarkable(
                    f"No marks: this is the notebook of {student!r}, but whoever handed it in "
                    f"({', '.join(sorted(emails))}) is not on the class list. For the teacher: if "
                    "that is the same person, add the address to their row, make the assignment "
                    "again, upload the new autograder, and regrade."
                )
            note += " Whoever handed it in was not found on the class list."
        return student, note.strip()
