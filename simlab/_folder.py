"""The learner's folder: filling it, and bringing it up to date without losing their work.

A record in the folder holds a digest of each file as the course gave it. A file that differs from
its record has been edited; a record that differs from the course means that a newer file waits.
It also holds the source that stand-alone notebooks install from, so that updates keep them so.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from simlab._attempts import latest_in
from simlab._contents import MANIFEST, lessons

_SOURCE = "--install-from"  # the one key of a record that is not a file's name
# The first release wrote no record. This is the one that it would have written, so it is final.
_FIRST_RECORD = Path(__file__).with_name("_first_record.json")


class Step(NamedTuple):
    what: Literal["added", "waiting", "kept", "replaced"]
    name: str
    kept_as: str = ""


def read_course(source: Path) -> dict[str, bytes]:
    """Each file's content, by its path from `source`."""
    names = sorted(path.relative_to(source) for path in source.rglob("*") if path.is_file())
    return {
        name.as_posix(): (source / name).read_bytes()
        for name in names
        if not any(part.startswith((".", "__")) for part in name.parts)
        and name.name != "clinic_advice.html"  # running lesson 25 writes it, in a clone too
    }


def recorded_source(folder: Path) -> str | None:
    source = _read_record(folder / MANIFEST).get(_SOURCE)
    return source if isinstance(source, str) else None


def fill(
    folder: Path, course: dict[str, bytes], update: bool, source: str | None = None
) -> Iterator[Step]:
    """Add the files that are missing; with `update`, bring in the newer ones as well.

    Each step is one rename, and is yielded once it is done, so this may be stopped anywhere.
    `source` is recorded once the folder has the whole of the course that was made with it.
    """
    first, before = _read_record(_FIRST_RECORD), _read_record(folder / MANIFEST)
    record = dict(before)
    for name, content in course.items():
        path, newest = folder / name, _digest(content)
        if not os.path.lexists(path):
            _write(path, content)
            yield Step("added", name)
        elif (found := _digest_of(path)) != newest:
            given = record.get(name, first.get(name))
            untouched = found in (given, first.get(name))
            if given == newest and not untouched:
                continue  # the learner's work on a file that is up to date
            if not update:
                yield Step("waiting", name)
                continue
            if not untouched:
                kept = path.rename(_free_name(path))
                yield Step("kept", name, kept.relative_to(folder).as_posix())
            _write(path, content)
            yield Step("replaced", name)
        record[name] = newest
    if source and all(record.get(name) == _digest(course[name]) for name in course):
        record[_SOURCE] = source
    if record != before:
        # A folder that cannot be written to may still be opened, and the next run catches up.
        with suppress(OSError):
            _write(folder / MANIFEST, json.dumps(record, indent=1).encode())


def left_off(folder: Path) -> str | None:
    """The notebook that the learner saved last, or the lesson of a later attempt at an answer."""
    when, name = latest_in(folder)
    places = [(when, lesson.file) for lesson in lessons() if name in lesson.tasks]
    records = _read_record(_FIRST_RECORD), _read_record(folder / MANIFEST)
    for path in folder.glob("[!.]*.ipynb"):
        if _digest_of(path) not in (record.get(path.name) for record in records):
            with suppress(OSError):
                places.append((path.stat().st_mtime, path.name))
    return max(places)[1] if places else None


def _digest(content: bytes) -> str:
    """Git on Windows changes the ends of lines, which is neither an edit nor a newer lesson."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _digest_of(path: Path) -> str:
    try:
        return _digest(path.read_bytes())
    except OSError:  # locked, a folder or a broken link: it matches no record, so it is kept
        return "unreadable"


def _read_record(path: Path) -> dict[str, str]:
    """A lost or damaged record costs only a needless copy: more files look edited."""
    try:
        record = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}_mine{n if n > 1 else ''}") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _write(path: Path, content: bytes) -> None:
    """Half a notebook would be kept for ever as the learner's, so name it only when whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    with partial.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)
