"""simlab --install-from. tests/colab.py runs the same notebooks with the real pip."""

import json
import subprocess
import sys
from importlib import machinery, metadata, util
from pathlib import Path

import nbformat
import pytest
from IPython.core.inputtransformer2 import TransformerManager

from simlab import cli
from simlab._folder import read_course
from simlab._standalone import stand_alone
from tests.refresh import LESSONS
from tests.test_update import read, write

ADDRESS = "git+https://example.org/course@main"
DATA = {name: text for name, text in read_course(LESSONS).items() if name.startswith("data/")}


def notebook(text):
    return json.dumps({"cells": [{"source": [text]}]}).encode()


def first_cell(content):
    return "".join(json.loads(content)["cells"][0]["source"])


def run_first_cell(source=ADDRESS):
    cell = first_cell(stand_alone({"1.ipynb": notebook("")}, source)["1.ipynb"])
    exec(TransformerManager().transform_cell(cell), {})


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def pip(tmp_path, monkeypatch):
    """Hide simlab, and stand in for pip, which writes `pip.files` and ends with `pip.status`."""

    def run(command, **options):
        assert not options.get("shell")
        run.commands.append(command)
        write(tmp_path / "site", run.files)
        return subprocess.CompletedProcess(command, run.status, b"ERROR: no such \xff address")

    run.commands, run.status = [], 0
    run.files = {"simlab/__init__.py": b"", "simlab/lessons/data/a.csv": b"a"}
    places = [str(tmp_path), str(tmp_path / "site")]
    monkeypatch.setattr(
        util, "find_spec", lambda name: machinery.PathFinder.find_spec(name, places)
    )
    monkeypatch.delitem(sys.modules, "simlab")
    monkeypatch.setattr(subprocess, "run", run)
    return run


@pytest.fixture
def simlab(tmp_path, monkeypatch, capsys):
    """Install a course of two lessons, run the command, and return what it printed."""

    def run(*options, edition="old"):
        write(tmp_path / "installed", {f"{n}.ipynb": notebook(edition) for n in (1, 2)})
        cli.main([*options, "course", "--copy-only"])
        return "".join(capsys.readouterr())

    monkeypatch.setattr(cli, "originals", lambda: tmp_path / "installed")
    return run


def installs_from(name="1.ipynb"):
    return eval(first_cell(Path("course", name).read_bytes()).splitlines()[-1], {"set_up": str})


def test_each_lesson_gains_one_cell_and_nothing_else_changes():
    course = read_course(LESSONS)
    alone = stand_alone(course, ADDRESS)
    assert alone.keys() == course.keys() and DATA.items() <= alone.items()
    for name in course.keys() - DATA.keys():
        written = json.loads(alone[name])
        nbformat.validate(written)
        assert written | {"cells": written["cells"][1:]} == json.loads(course[name])


@pytest.mark.parametrize(
    "source",
    [
        ADDRESS,
        "simlab[dask] @ https://example.org/a%20b.zip#sha256=0 ; python_version > '3'",
        "C:\\new folder\\it's \"mine\" '''\\",
        "$HOME/{1 + 1}/`x`/$(x); x?",
        "a\n!b\r%c\u2028é\udcff",
    ],
)
def test_the_source_reaches_pip_as_it_was_typed_and_versions_are_held(source, pip):
    run_first_cell(source)
    [command] = pip.commands
    assert command[:4] == [sys.executable, "-m", "pip", "install"]
    given, *held = command[command.index("--") + 1 :]
    assert given == source
    seven = ["ipywidgets", "ipykernel", "ipython", "numpy", "pandas", "matplotlib", "scipy"]
    assert set(held) == {f"{name}=={metadata.version(name)}" for name in seven}


def test_it_installs_once_even_beside_a_clone_named_simlab(pip):
    write(Path("simlab"), {"README.md": b""})
    run_first_cell()
    run_first_cell()
    assert len(pip.commands) == 1
    assert read(Path("data")) == {"a.csv": b"a"}


@pytest.mark.parametrize(
    ("status", "files", "message"),
    [
        (1, {}, "pip could not install simlab"),
        (0, {}, "simlab is still missing"),
        (0, {"simlab/__init__.py": b""}, "another package of the same name"),
    ],
)
def test_a_failed_install_says_why(status, files, message, pip, capsys):
    pip.status, pip.files = status, files
    with pytest.raises(RuntimeError, match=message):
        run_first_cell()
    said = capsys.readouterr().out
    assert "Ready" not in said and ("ERROR: no such" in said) == bool(status)


def test_the_data_arrives_and_a_learners_file_stays(tmp_path, monkeypatch):
    monkeypatch.setattr(subprocess, "run", None)  # simlab is here, so pip has nothing to do
    write(tmp_path, mine := {"data/synthetic_pharmacy.csv": b"mine", "data/own.csv": b"own"})
    run_first_cell()
    assert read(tmp_path) == DATA | mine


def test_a_file_named_data_is_kept_and_reported(tmp_path, capsys):
    write(tmp_path, {"data": b"mine"})
    run_first_cell()
    assert "could not be copied" in capsys.readouterr().out
    assert read(tmp_path) == {"data": b"mine"}


@pytest.mark.parametrize(
    "typed",
    [["--install-from"], ["--install-from="], ["--install-from=-r"], ["--install-from", "-e ."]],
)
def test_a_missing_source_or_an_option_is_refused(typed, capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["course", "--copy-only", *typed])
    error = capsys.readouterr().err.splitlines()[-1]
    assert "expected one argument" in error or "no option of pip's" in error
    assert not Path("course").exists()


@pytest.mark.parametrize(
    ("typed", "written", "said"),
    [
        (".", "HERE", "only on a machine"),
        ("./simlab[dask]", "HERE/simlab[dask]", "only on a machine"),
        ("~/a b.whl", "HERE/a b.whl", "only on a machine"),
        ("a b.whl", "HERE/a b.whl", "only on a machine"),
        ("other.whl", "other.whl", "is not here"),
        ("simlab", "simlab", "The course is in"),
        ("simlab==0.1.0", "simlab==0.1.0", "The course is in"),
    ],
)
def test_a_path_that_is_found_here_is_written_in_full(typed, written, said, simlab, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(Path.cwd()))
    write(Path(), {"a b.whl": b"", "simlab/pyproject.toml": b""})
    assert said in simlab("--install-from", typed).splitlines()[0]
    assert Path(installs_from()) == Path(written.replace("HERE", str(Path.cwd())))


@pytest.mark.parametrize(
    ("source", "warned"),
    [
        ("git+https://me:hush@example.org/course", True),
        ("git+https://hush@example.org/course", True),
        ("https://example.org/course.zip?token=hush", True),
        ("git+ssh://git@example.org/course@main", False),
        (ADDRESS, False),
    ],
)
def test_a_secret_in_the_address_is_warned_of_and_not_printed(source, warned, simlab):
    said = simlab(f"--install-from={source}")
    assert ("password" in said) == warned and "hush" not in said
    assert installs_from() == source


def test_a_folder_remembers_its_source(simlab):
    simlab("--install-from", ADDRESS)
    write(Path("course"), {"2.ipynb": b"mine"})
    before = read(Path("course"))
    for options in ([], ["--update"], ["--install-from", ADDRESS, "--update"]):
        assert "waiting" not in simlab(*options)
        assert read(Path("course")) == before
    assert "Newer lessons are waiting (files: 2)" in simlab(edition="new")
    simlab("--update", edition="new")
    new = stand_alone({f"{n}.ipynb": notebook("new") for n in (1, 2)}, ADDRESS)
    assert read(Path("course")) == new | {"2_mine.ipynb": b"mine"}


@pytest.mark.parametrize("at_first", [[], ["--install-from", "simlab"]])
def test_a_new_source_waits_for_update_and_edits_are_kept(at_first, simlab):
    simlab(*at_first)
    write(Path("course"), {"2.ipynb": b"mine"})
    before = read(Path("course"))
    assert "from this source are waiting (files: 2)" in simlab("--install-from", ADDRESS)
    assert "waiting" not in simlab("--update")
    assert read(Path("course")) == before
    simlab("--install-from", ADDRESS, "--update")
    assert "waiting" not in simlab()
    assert installs_from("1.ipynb") == installs_from("2.ipynb") == ADDRESS
    assert read(Path("course")).keys() == {"1.ipynb", "2.ipynb", "2_mine.ipynb"}
    assert Path("course/2_mine.ipynb").read_bytes() == b"mine"


def test_without_copy_only_jupyterlab_opens_on_those_notebooks(monkeypatch):
    calls = []
    monkeypatch.setattr(cli, "_open_jupyterlab", lambda *arguments: calls.append(arguments))
    cli.main(["--no-browser", "--install-from", ADDRESS, "course", "--port", "8890"])
    assert calls == [(Path("course").resolve(), ["--no-browser", "--port", "8890"])]
    assert installs_from("00_start_here.ipynb") == ADDRESS
