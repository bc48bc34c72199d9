"""Where to run what a page only shows: the live course, or else the download, Binder and Colab."""

import os
import re
import subprocess
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from _book.notebooks import outputs, section_of

COLAB_BRANCH = "colab-notebooks"  # written by .github/workflows/site.yml
OWNER_AND_NAME = r"[\w-]+/[\w.-]+"


def repository(top: Path) -> str:
    """OWNER/REPO on GitHub, from GITHUB_REPOSITORY or else the clone's origin; or nothing."""
    named = os.environ.get("GITHUB_REPOSITORY")
    if named is not None:
        if named and not re.fullmatch(OWNER_AND_NAME, named):
            raise ConfigError(f"GITHUB_REPOSITORY must be OWNER/REPO or empty, not {named!r}")
        return named
    try:
        command = ["git", "--git-dir", str(top / ".git"), "remote", "get-url", "origin"]
        origin = subprocess.run(command, capture_output=True, text=True).stdout.strip()
    except FileNotFoundError:  # no git
        return ""
    address = rf"(?:\w+://)?(?:[^@/]+@)?github\.com[:/]({OWNER_AND_NAME}?)(?:\.git)?/?"
    found = re.fullmatch(address, origin)
    return found[1] if found else ""


def live_address(lesson: str, heading: str = "") -> str:
    """From the site's top. JupyterLab's anchor for a heading is its text, with hyphens."""
    anchor = f"#{quote(heading.replace(' ', '-'))}" if heading else ""
    return f"live/notebooks/index.html?path={quote(Path(lesson).name)}.ipynb{anchor}"


def heading_over(node: nodes.Node) -> str:
    """The nearest heading above a part of a page, or nothing if that is the page's title."""
    section = section_of(node)
    return section[0].astext() if isinstance(section.parent, nodes.section) else ""


def link(app: Sphinx, text: str, address: str) -> nodes.reference:
    """A link from the page that is being read to an address that is given from the site's top."""
    return nodes.reference(text=text, refuri="../" * app.env.docname.count("/") + address)


def to_live(app: Sphinx, text: str, place: nodes.Node) -> nodes.reference:
    return link(app, text, live_address(app.env.docname, heading_over(place)))


def to_download(app: Sphinx, text: str) -> nodes.reference:
    """The README offers the download, beside the command that installs it."""
    return link(app, text, f"{app.config.root_doc}.html")


def services(repository: str, lesson: str) -> list[nodes.reference]:
    if not repository:
        return []
    name = f"{Path(lesson).name}.ipynb"
    addresses = {
        "Binder": f"https://mybinder.org/v2/gh/{repository}/HEAD?urlpath=lab/tree/lessons/{name}",
        "Colab": f"https://colab.research.google.com/github/{repository}/blob/{COLAB_BRANCH}/{name}",
    }
    return [nodes.reference(text=text, refuri=uri) for text, uri in addresses.items()]


def how_to_run(app: Sphinx, purpose: str, place: nodes.Node) -> nodes.paragraph:
    line = nodes.paragraph(classes=["how-to-run"])
    if app.config.has_live:
        line += to_live(app, f"{purpose.capitalize()} in the live lesson", place)
        line["classes"].append("live")
        return line
    line += nodes.Text(f"To {purpose}, ")
    if links := services(app.config.repository, app.env.docname):
        binder, colab = links
        line += [nodes.Text("open the lesson on "), binder, nodes.Text(" or "), colab]
        line += nodes.Text(", or ")
    line += [to_download(app, "download and install the course"), nodes.Text(".")]
    return line


def buttons(app: Sphinx, page: nodes.document) -> nodes.paragraph:
    row = nodes.paragraph(classes=["launch"])
    if app.config.has_live:
        row += to_live(app, "Open the live lesson", page)
    else:
        row += to_download(app, "Download the course")
    for service in services(app.config.repository, app.env.docname):
        service.insert(0, nodes.Text("Run on "))
        row += service
    return row


def add_ways_to_run(app: Sphinx, page: nodes.document) -> None:
    """Under the title, under each lab, and in place of the verdict on each blank answer."""
    if not app.env.docname.startswith("lessons/"):
        return
    page.next_node(nodes.section).insert(1, buttons(app, page))
    for output, text in outputs(page):
        if text.startswith("Lab: "):
            line = how_to_run(app, "use this lab's controls", output)
            line["classes"].append("for-lab")
            output.parent.insert(output.parent.index(output) + 1, line)
        elif text.startswith("Not attempted"):
            line = how_to_run(app, "check your answer", output)
            line["classes"].append("for-answer")
            output.parent.replace(output, line)
        elif text.startswith("Progress. "):
            output.parent.replace(output, how_to_run(app, "see your progress", output))


def link_to_the_repository(app: Sphinx, config: Config) -> None:
    if config.repository:
        config.html_theme_options = config.html_theme_options | {
            "repository_url": f"https://github.com/{config.repository}",
            "use_repository_button": True,
        }


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("repository", repository(app.srcdir), "env")
    app.add_config_value("has_live", bool(os.environ.get("SIMLAB_PYODIDE")), "env")
    app.connect("config-inited", link_to_the_repository)
    app.connect("doctree-read", add_ways_to_run)
    return {"parallel_read_safe": True}
