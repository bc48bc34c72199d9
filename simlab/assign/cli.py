"""The simlab-assign command: make an assignment, and mark its hand-ins."""

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path

from simlab import _checks
from simlab._standalone import from_anywhere, warn_of_a_secret

_EXTRA = {"Otter-Grader": "otter", "latex2mathml": "latex2mathml"}
_PARTIAL = "give each part its fraction of the mark"


def main(argv: list[str] | None = None) -> None:
    parser = _parser()
    options = parser.parse_args(argv)
    if missing := [name for name, module in _EXTRA.items() if find_spec(module) is None]:
        parser.exit(
            1,
            f"simlab-assign: {missing[0]} is not installed. In your clone of the course, run:\n"
            f'{sys.executable} -m pip install ".[assign]"\n',
        )
    try:
        for name in ("seconds", "megabytes", "jobs", "out_of"):
            if (value := getattr(options, name, None)) is not None:
                _checks.positive(f"--{name.replace('_', '-')}", value)
        lines = options.run(options)
    except ValueError as error:
        parser.exit(1, f"simlab-assign: {_printable(str(error))}\n")
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else error
        parser.exit(1, f"simlab-assign: {_printable(str(cause))}\n")
    except KeyboardInterrupt:
        again = ". The same command carries on from here" if options.command == "mark" else ""
        parser.exit(130, f"simlab-assign: stopped{again}\n")
    print(*map(_printable, lines), sep="\n")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="simlab-assign",
        description="Set problems with each student's own numbers, and mark them with Otter.",
    )
    commands = parser.add_subparsers(required=True, dest="command")

    make = commands.add_parser("make", help="write a notebook for each student, and an autograder")
    make.set_defaults(run=_make)
    make.add_argument("folder", type=_path, help="a new folder for the assignment")
    make.add_argument("class_list", type=_path, help="CSV or xlsx, such as a gradebook's export")
    make.add_argument("problems", nargs="+", help="their names, such as canal_lock grain_berth")
    make.add_argument(
        "--own", type=_path, action="append", default=[], metavar="FILE", help="your own problems"
    )
    make.add_argument("--column", help="the heading, or number, of the column of IDs")
    make.add_argument("--sheet", help="the sheet of a workbook")
    make.add_argument("--title", help="also its column in a gradebook; default: the folder's name")
    make.add_argument("--partial", action="store_true", help=_PARTIAL)
    make.add_argument("--seconds", type=float, help="time limit of a notebook; default: 300")
    make.add_argument("--megabytes", type=float, help="memory limit of a notebook; default: 2000")
    make.add_argument("--out-of", type=float, metavar="POINTS", help="scale the gradebook's totals")
    make.add_argument("--secret", metavar="WORDS", help="give papers numbers that only you can get")
    form = make.add_mutually_exclusive_group()
    form.add_argument("--paper", action="store_true", help="write papers to print, and a key")
    form.add_argument(
        "--install-from",
        metavar="SOURCE",
        help="add a cell that has pip install simlab from SOURCE if it is missing, as on Colab",
    )

    mark = commands.add_parser(
        "mark",
        help="run the hand-ins, and write the marks, a gradebook and feedback",
        description="This runs the students' code on this machine, with your rights.",
    )
    mark.set_defaults(run=_mark)
    mark.add_argument("folder", type=_path, help="the assignment's folder")
    mark.add_argument("hand_ins", type=_path, help="a folder of notebooks, under any names")
    mark.add_argument("--partial", action="store_true", help=_PARTIAL)
    mark.add_argument("--take", choices=["latest", "best"], help="which of a student's hand-ins")
    for name in "--seconds", "--megabytes":
        mark.add_argument(name, type=float, help="for each; default: what the notebooks state")
    mark.add_argument("--jobs", type=int, default=1, help="hand-ins at once; default: %(default)s")
    return parser


def _make(options: argparse.Namespace) -> list[str]:
    from simlab.assign._class_list import read_class
    from simlab.assign._key import MEGABYTES, SECONDS
    from simlab.assign._making import Assignment, make

    if options.secret and not options.paper:
        raise ValueError("--secret goes with --paper")
    if (source := options.install_from) is not None:
        warn_of_a_secret(source := from_anywhere(source), "simlab-assign")
    assignment = Assignment(
        " ".join((options.title or "").split()) or options.folder.resolve().name,
        options.problems,
        options.own,
        options.partial,
        options.seconds or SECONDS,
        options.megabytes or MEGABYTES,
        out_of=options.out_of,
        on_paper=options.paper,
        secret=options.secret or "",
        install_from=source,
    )
    students = read_class(options.class_list, options.column, options.sheet)
    return [*students.notes, *make(options.folder, students, assignment)]


def _mark(options: argparse.Namespace) -> list[str]:
    from simlab.assign._autograder import read_key
    from simlab.assign._hand_in_limits import Limits
    from simlab.assign._marking import mark

    key = read_key(options.folder)
    key["partial"] |= options.partial
    limits = Limits(options.seconds or key["seconds"], options.megabytes or key["megabytes"])
    return mark(options.folder, key, options.hand_ins, limits, options.jobs, options.take)


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _printable(text: str) -> str:
    """A file's name may hold a terminal's control codes, or letters that it cannot show."""
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


if __name__ == "__main__":
    main()
