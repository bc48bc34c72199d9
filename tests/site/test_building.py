"""The build itself, on a repository of one lesson."""

import shutil
import subprocess
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tests.site.building import TOP, build

pytestmark = pytest.mark.site

DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABAQAAAAA3bvkkAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
PROBLEM = (
    "**A kiosk**\n\nFind $W_q$ with <code>f('a')</code>.\n\n| Gap | Service |\n|---|---|\n| 1 | 2 |"
)


def write(path, text="# A page\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def write_lesson(top, text="# One"):
    shown = [
        {"text/plain": "Lab: A queue"},
        {"text/plain": "A kiosk", "text/markdown": PROBLEM},
        {"text/plain": "Not attempted. Run the cell.", "text/html": "<b>Not attempted.</b>"},
    ]
    cells = [new_code_cell("show()", outputs=[new_output("display_data", data)]) for data in shown]
    plot = new_output("display_data", {"text/plain": "<Figure size 1x1>", "image/png": DOT})
    cells.append(new_code_cell("# Plot: one dot.\nplt.show()", outputs=[plot]))
    notebook = new_notebook(cells=[new_markdown_cell(text), *cells])
    notebook.metadata.language_info = {"name": "python"}
    write(top / "lessons/01_one.ipynb", nbformat.writes(notebook))


@pytest.fixture
def top(tmp_path):
    shutil.copytree(TOP / "docs/_book", tmp_path / "docs/_book")
    shutil.copy(TOP / "docs/conf.py", tmp_path / "docs")
    write(tmp_path / "docs/_book/cafe.py", "animation = saved_lab = str")  # simlab is slow
    write(tmp_path / "README.md")
    write(tmp_path / "docs/reference/README.md")
    write_lesson(tmp_path)
    return tmp_path


def lesson_built(top, repository=None, pyodide=None):
    built = build(top, "out", repository, pyodide)
    assert built.returncode == 0, built.stderr
    return (top / "out/lessons/01_one.html").read_text("utf-8")


def test_strays_stay_out_and_new_pages_come_in(top):
    for stray in [".venv/a.md", "simlab-course/a.ipynb", "notes.md", "docs/draft/a.md"]:
        write(top / stray)
    write(top / "lessons/.ipynb_checkpoints/01_one-checkpoint.ipynb")
    before = {path.name for path in top.iterdir()}
    lesson_built(top)
    write(top / "docs/new.md")
    write(top / "docs/reference/newer.md")
    lesson_built(top)
    assert {path.name for path in top.iterdir()} == before | {"out"}
    pages = {path.stem for path in top.glob("out/**/*.html") if "_static" not in path.parts}
    assert pages == {"index", "search", "README", "01_one", "new", "newer"}
    assert 'alt="Plot: one dot."' in (top / "out/lessons/01_one.html").read_text("utf-8")
    readme = (top / "out/README.html").read_text("utf-8")
    assert 'href="docs/new.html"' in readme and 'href="docs/reference/newer.html"' in readme


def test_the_download_holds_no_stray_and_no_build(top):
    for stray in ["class.csv", "secret/problems.py", "lessons/.hidden", "tests/__pycache__/a.pyc"]:
        write(top / stray)
    write(top / "tests/test_new.py")
    assert build(top, "docs/out").returncode == 0
    names = zipfile.ZipFile(top / "docs/out/simlab.zip").namelist()
    assert {name for name in names if "/_book/" not in name} == {
        "simlab/README.md",
        "simlab/docs/conf.py",
        "simlab/docs/reference/README.md",
        "simlab/lessons/01_one.ipynb",
        "simlab/tests/test_new.py",
    }


def test_the_pages_lead_to_the_live_course_only_if_it_is_built(top):
    shutil.rmtree(top / "docs/_book/live", ignore_errors=True)
    write(top / "docs/_book/live.py", "def setup(app): return {}")  # in place of JupyterLite
    write_lesson(
        top,
        "# One\n\n## Little's law\n\nWait. Choose **Run ▸ Run All Cells**.\n\n"
        "Set `a`, and run the cells again. Leave `run the cell` alone.\n\n"
        "On the web site it starts by itself. Elsewhere, choose **Run ▸ Run All Cells**.",
    )
    for pyodide, where in [("folder", "the live lesson"), ("", "your own copy")]:
        article = BeautifulSoup(lesson_built(top, pyodide=pyodide), "html.parser").article
        assert f"Wait. In {where}, choose Run ▸ Run All Cells." in article.text
        assert f"Set a, and run the code again in {where}. Leave run the cell alone" in article.text
        site = "In the live lesson" if pyodide else "On a site that has the live course"
        assert f"{site} it starts by itself. Elsewhere, choose Run" in article.text
        assert "Not attempted" not in article.text
        links = [a["href"] for a in article.select(".launch a, .how-to-run a")]
        front = (top / "out/index.html").read_text("utf-8")
        if pyodide:
            lesson = "live/notebooks/index.html?path=01_one.ipynb"
            assert links == [f"../{lesson}", *[f"../{lesson}#Little%27s-law"] * 2]
            assert f'href="{lesson}">Start' in front
        else:
            assert links == ["../README.html"] * 3
            assert 'href="lessons/01_one.html">Start' in front and "Your work" not in front
            assert not [p for p in top.glob("out/**/*.html") if "live/" in p.read_text("utf-8")]


def test_a_markdown_output_is_rendered(top):
    html = lesson_built(top)
    for part in [
        "<strong>A kiosk</strong>",
        r"\(W_q\)",
        "tex-chtml.js",
        "<code>f('a')",
        "<td><p>2",
    ]:
        assert part in html


def test_the_buttons_follow_the_address_and_go_without_one(top):
    html = lesson_built(top)
    assert "binder" not in html.lower() and "colab" not in html.lower()
    assert "install the course" in html
    assert "GitHub" not in (top / "out/index.html").read_text("utf-8")

    subprocess.run(["git", "init", "-q"], cwd=top, check=True)
    origin = ["git", "config", "remote.origin.url"]
    for address in ["git@github.com:OWNER/my.course.git", "https://ME@github.com/OWNER/my.course"]:
        subprocess.run([*origin, address], cwd=top, check=True)
        assert "mybinder.org/v2/gh/OWNER/my.course/HEAD" in lesson_built(top)
    assert "mybinder.org/v2/gh/OTHER/REPO/HEAD" in lesson_built(top, "OTHER/REPO")
    assert "mybinder" not in lesson_built(top, "")
    subprocess.run([*origin, "https://example.org/github.com/OWNER/REPO"], cwd=top, check=True)
    assert "mybinder" not in lesson_built(top)


def test_an_address_of_the_wrong_form_is_refused(top):
    built = build(top, "out", "https://github.com/OWNER/REPO")
    assert built.returncode != 0 and "must be OWNER/REPO" in built.stderr


def test_a_link_to_a_missing_heading_fails_the_build(top):
    write_lesson(top, "# One\n\nSee [below](#No-such-heading).")
    built = build(top, "out")
    assert built.returncode != 0 and "no-such-heading" in built.stderr
