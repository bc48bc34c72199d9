"""The one limit on the size of a run: the memory that its records will take."""

import sys
import warnings
from contextlib import suppress
from pathlib import Path

from simlab._text import figure

_LIMIT = 8e9  # bytes
_SMALL = 2e7  # a run of this size is not worth a look at the machine
_IN_A_BROWSER = 2e9  # which does not say what it has
_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
# For each version of Linux's control groups: its folder, and its names for the limit, for what is
# in use, and for the part of that which is only a cache.
_VERSIONS = {
    "": ("memory.max", "memory.current", "inactive_file"),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
}


def check_size(
    count: float,
    things: str,
    bytes_each: float,
    advice: str = "Shorten it, and check that all its times are in the same unit",
) -> None:
    """Refuse a run of `count` things, or warn of it. `bytes_each` includes making the tables."""
    size = float(count) * bytes_each
    if not size > _SMALL:
        return
    needs = f"this run would need about {_gigabytes(size)} for its {figure(count)} {things}"
    if size > _LIMIT:
        raise ValueError(f"{needs}, and the limit is {_gigabytes(_LIMIT)}. {advice}.")
    if size > (free := available()) / 2:
        warnings.warn(
            f"{needs}, and {_gigabytes(free)} of memory is available. If that runs out, Python "
            f"will be killed. {advice}.",
            RuntimeWarning,
            stacklevel=3,
        )


def available() -> float:
    """The bytes that this process may yet take."""
    if sys.platform == "emscripten":
        return _IN_A_BROWSER
    import psutil

    return min([psutil.virtual_memory().available, *_left_in_containers()])


def _left_in_containers() -> list[int]:
    """What is left under each limit on this process, such as Binder's, which psutil cannot see."""
    left = []
    for line in _MEMBERSHIP.read_text().splitlines() if _MEMBERSHIP.exists() else []:
        _, version, path = line.split(":", 2)
        group = Path(path.lstrip("/"))
        for member in [group, *group.parents] if version in _VERSIONS else []:
            folder, (limit, used, cache) = _GROUPS / version / member, _VERSIONS[version]
            with suppress(OSError, ValueError, KeyError):  # there is no limit here
                room = int((folder / limit).read_text()) - int((folder / used).read_text())
                parts = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                left.append(room + int(parts[cache]))
    return left


def _gigabytes(size: float) -> str:
    return f"{figure(float(f'{size / 1e9:.2g}'))} GB"
