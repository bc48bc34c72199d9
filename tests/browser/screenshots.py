"""Photograph labs in JupyterLab: python -m tests.browser.screenshots [--dark] [04 07 ...]

Each lesson gives one sheet in screenshots/: its labs as they open on the left, and after Pin
and a few moves on the right.
"""

import io
import sys
from pathlib import Path

from PIL import Image

from tests.browser.driver import changing, course, nudge
from tests.refresh import chosen


def photograph(lab):
    lab.evaluate("lab => lab.scrollIntoView({block: 'center'})")
    lab.page.wait_for_timeout(300)
    return Image.open(io.BytesIO(lab.screenshot()))


def before_and_after(lab):
    before = photograph(lab)
    for pin in lab.get_by_role("button", name="Pin").all():
        with changing(lab):
            pin.click()
    for _ in range(3):
        with changing(lab):
            nudge(lab)
    return before, photograph(lab)


def main(arguments):
    theme = "dark" if "--dark" in arguments else "light"
    Path("screenshots").mkdir(exist_ok=True)
    with course() as jupyter:
        for lesson in chosen([a for a in arguments if a != "--dark"]):
            with jupyter.run(lesson.name, theme) as page:
                rows = [before_and_after(lab) for lab in page.locator(".simlab-lab").all()]
            heights = [max(shot.height for shot in row) + 10 for row in rows]
            width = max(shot.width for row in rows for shot in row) + 10
            sheet = Image.new("RGB", (2 * width, sum(heights)), "grey")
            for index, row in enumerate(rows):
                for column, shot in enumerate(row):
                    sheet.paste(shot, (column * width, sum(heights[:index])))
            sheet.save(name := f"screenshots/{lesson.stem}-{theme}.png")
            print(name)


if __name__ == "__main__":
    main(sys.argv[1:])
