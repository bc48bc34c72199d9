"""The simlab command: copy the lessons to a folder, and open them in JupyterLab."""

import argparse
import os
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from simlab._contents import course_folder, originals
from simlab._folder import fill, left_off, read_course, recorded_source
from simlab._standalone import from_anywhere, stand_alone, warn_of_a_secret

_FIRST_LESSON, _NEW_FOLDER = "00_start_here.ipynb", "simlab-course"
_OPTIONS = "-h", "--help", "--version", "--copy-only", "--update", "--install-from"
# For Jupyter: load _server.py, and run labs on the kernel's main thread, where Stop reaches them.
_JUPYTER_CONFIG = Path(__file__).with_name("_jupyter")


def main(argv: list[str] | None = None) -> None:
    try:
        _run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        print("simlab: stopped. Nothing is lost: the same command carries on.", file=sys.stderr)
        sys.exit(130)


def _run(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="simlab",
        description="Copy the course to a folder and open it. Your own work is never lost.",
        epilog="Any other option goes to JupyterLab, for example --port 8890 or --no-browser.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "folder", nargs="?", help=f"default: the course folder that you are in, or {_NEW_FOLDER}"
    )
    parser.add_argument("--version", action="store_true", help="print simlab's version, and stop")
    parser.add_argument("--copy-only", action="store_true", help="start no server")
    parser.add_argument(
        "--update",
        action="store_true",
        help="bring in newer lessons; one that you have changed is first kept under a new name",
    )
    parser.add_argument(
        "--install-from",
        metavar="SOURCE",
        help="make each notebook stand alone, as Colab needs: its first cell has pip install "
        "simlab from SOURCE, an address or a path, if it is missing",
    )
    ours, jupyters = _split(arguments)
    options = parser.parse_args(ours)
    if options.version:
        return print("simlab", version("simlab"))
    folder = Path(options.folder or course_folder() or _NEW_FOLDER).expanduser().resolve()
    try:
        _copy_course(folder, options.update, options.install_from)
    except ValueError as error:
        parser.error(str(error))
    except OSError as error:
        parser.exit(1, f"simlab: cannot copy the lessons to {folder}: {error}\n")
    if not options.copy_only:
        _open_jupyterlab(folder, jupyters)


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Separate our arguments from JupyterLab's. In `--port 8890`, 8890 is not the folder."""
    ours: list[str] = []
    jupyters: list[str] = []
    for before, argument in zip(["", *arguments], arguments):
        is_ours = (
            argument.split("=")[0] in _OPTIONS
            or before == "--install-from"
            or not (argument.startswith("-") or (before in jupyters and _takes_a_value(before)))
        )
        (ours if is_ours else jupyters).append(argument)
    return ours, jupyters


def _takes_a_value(option: str) -> bool:
    from jupyterlab.labapp import LabApp

    return option.startswith("-") and "=" not in option and option.lstrip("-") not in LabApp.flags


def _copy_course(folder: Path, update: bool, given: str | None) -> None:
    course, recorded = read_course(originals()), recorded_source(folder)
    source = recorded if given is None else from_anywhere(given)
    if source is not None:
        course = stand_alone(course, source)
        warn_of_a_secret(source, "simlab")
    steps = []
    for step in fill(folder, course, update, source):
        steps.append(step.what)
        if step.what == "kept":
            print(f"Kept your {step.name} as {step.kept_as}", flush=True)
    counts = f"files added: {steps.count('added')}"
    if update:
        counts += f", updated: {steps.count('replaced')}"
    print(f"The course is in {folder} ({counts}).", flush=True)
    if waiting := steps.count("waiting"):
        which = "Newer lessons" if source == recorded else "Lessons that install from this source"
        print(
            f"{which} are waiting (files: {waiting}). To bring them in, run this command "
            "again with --update. Whatever you have changed will be kept.",
            flush=True,
        )


def _open_jupyterlab(folder: Path, options: list[str]) -> None:
    from ipykernel.kernelspec import write_kernel_spec
    from jupyterlab.labapp import LabApp

    defaults = {
        "--ServerApp.root_dir": str(folder),
        "--LabApp.default_url": f"/lab/tree/{quote(left_off(folder) or _FIRST_LESSON)}",
    }
    given = {option.split("=")[0] for option in options}
    options = [f"{k}={v}" for k, v in defaults.items() if k not in given] + options
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        options.append("--allow-root")
    # Another "python3" kernel on this machine would not have simlab. JUPYTER_PATH outranks it.
    with tempfile.TemporaryDirectory(prefix="simlab-") as data:
        write_kernel_spec(Path(data, "kernels", "python3"))
        _put_first("JUPYTER_PATH", data)
        _put_first("JUPYTER_CONFIG_PATH", str(_JUPYTER_CONFIG))
        LabApp.launch_instance(options)


def _put_first(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))


if __name__ == "__main__":
    main()
