"""The simlab command: copy the lessons to a folder, and open them in JupyterLab."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

_FIRST_LESSON = "00_start_here.ipynb"


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="simlab",
        description="Copy the course to a folder and open it. Your own files are never replaced.",
        epilog="Any other option goes to JupyterLab, for example --port 8890 or --no-browser.",
        allow_abbrev=False,
    )
    parser.add_argument("folder", nargs="?", default="simlab-course", help="default: %(default)s")
    parser.add_argument("--copy-only", action="store_true", help="start no server")
    ours, jupyters = _split(sys.argv[1:] if argv is None else argv)
    options = parser.parse_args(ours)
    folder = Path(options.folder).expanduser().resolve()
    try:
        added = _copy_missing(_lessons(), folder)
    except OSError as error:
        parser.exit(1, f"simlab: cannot copy the lessons to {folder}: {error.strerror}\n")
    print(f"The course is in {folder} (files added: {added}).", flush=True)
    if not options.copy_only:
        _open_jupyterlab(folder, jupyters)


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Separate our arguments from JupyterLab's. In `--port 8890`, 8890 is not the folder."""
    ours: list[str] = []
    jupyters: list[str] = []
    for before, argument in zip(["", *arguments], arguments):
        is_ours = argument in ("-h", "--help", "--copy-only") or not (
            argument.startswith("-") or (before in jupyters and _takes_a_value(before))
        )
        (ours if is_ours else jupyters).append(argument)
    return ours, jupyters


def _takes_a_value(option: str) -> bool:
    from jupyterlab.labapp import LabApp

    return option.startswith("-") and "=" not in option and option.lstrip("-") not in LabApp.flags


def _lessons() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    package = Path(__file__).parent
    return package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"


def _copy_missing(source: Path, target: Path) -> int:
    target.mkdir(parents=True, exist_ok=True)
    added = 0
    for item in source.iterdir():
        copy = target / item.name
        if item.name.startswith((".", "__")):
            continue
        if item.is_dir():
            added += _copy_missing(item, copy)
        elif not os.path.lexists(copy):
            # Half a notebook would be kept for ever as the learner's, so name it only when whole.
            partial = target / f".{item.name}.partial"
            partial.write_bytes(item.read_bytes())
            partial.rename(copy)
            added += 1
    return added


def _open_jupyterlab(folder: Path, options: list[str]) -> None:
    from ipykernel.kernelspec import write_kernel_spec
    from jupyterlab.labapp import LabApp

    defaults = {
        "--ServerApp.root_dir": str(folder),
        "--LabApp.default_url": f"/lab/tree/{_FIRST_LESSON}",
    }
    given = {option.split("=")[0] for option in options}
    options = [f"{k}={v}" for k, v in defaults.items() if k not in given] + options
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        options.append("--allow-root")
    # Another "python3" kernel on this machine would not have simlab. JUPYTER_PATH outranks it.
    with tempfile.TemporaryDirectory(prefix="simlab-") as data:
        write_kernel_spec(Path(data, "kernels", "python3"))
        paths = [data, os.environ.get("JUPYTER_PATH", "")]
        os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
        LabApp.launch_instance(options)


if __name__ == "__main__":
    main()
