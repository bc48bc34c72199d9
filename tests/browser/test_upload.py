"""A learner's own file, from the file chooser to the readout."""

import re

from playwright.sync_api import expect

from tests.browser.driver import changing, execute, narrow

# Leemis and Park's ten jobs, whose mean delay is 26.7, as a European spreadsheet saves them.
JOBS = zip(
    [15, 47, 71, 111, 123, 152, 166, 226, 310, 320], [43, 36, 34, 30, 38, 40, 31, 29, 36, 30]
)
GOOD = "Arrival Time (min);Service (min)\r\n" + "".join(f"{a},0;{s},0\r\n" for a, s in JOBS)
BAD = "arrival,service\n1,2\n3,<b>soon</b>\n5,1\n"


def upload(lab, name, content):
    with changing(lab):
        with lab.page.expect_file_chooser() as chooser:
            lab.get_by_role("button", name="Your own file").click()
        chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_a_good_file_gives_its_result_and_a_bad_one_its_message(jupyter):
    notebook = jupyter.write("upload.ipynb", "from simlab import labs\nlabs.your_own_queue()")
    with jupyter.run(notebook) as page:
        lab = page.locator(".simlab-lab")
        figures, note = lab.locator(".simlab-figures"), lab.locator(".simlab-note")
        expect(note).to_contain_text("synthetic", timeout=60_000)

        upload(lab, "ten jobs.csv", GOOD.encode("utf-16"))
        expect(figures).to_contain_text("Mean delay 26.7")

        with narrow(page, height=500):
            lab.locator(".widget-upload").evaluate("button => button.scrollIntoView(false)")
            upload(lab, "typo.csv", BAD.encode())
            expect(refusal := lab.get_by_role("alert")).to_be_in_viewport(ratio=0.9)
        expect(refusal).to_contain_text(re.compile(r"row 3.*service.*<b>soon</b>", re.IGNORECASE))
        expect(figures).not_to_contain_text("Mean delay")
        expect(lab.locator(".simlab-stale")).to_have_count(1)

        upload(lab, "typo.csv", BAD.replace("<b>soon</b>", "5").encode())  # mended, same name
        expect(figures).to_contain_text("Mean delay 1")
        expect(lab.locator(".simlab-stale, .simlab-error")).to_have_count(0)

        upload(lab, "large.csv", b"arrival,service\n" + b"1,2\n" * 1_500_000)
        expect(refusal).to_contain_text("limit of 5 MB")

        # Services of 3 and 5 minutes, a minute apart, give delays of 0 and 2.
        days = "dag,komt,duur ($s$)\nma,8:00,180\nma,8:01,300\ndi,7:00,60\ndi,7:30,60\n"
        upload(lab, "deur.csv", days.encode())
        expect(refusal).to_contain_text("which column is which")
        expect(lab.locator(".simlab-rows")).to_contain_text("duur ($s$)")
        for menu, option in [
            ("Arrival times", "komt"),
            ("Service times", "duur ($s$)"),
            ("Only rows in which", "dag"),
            ("has the value", "ma"),
            ("Unit of service times", "minutes"),
        ]:
            lab.get_by_role("combobox", name=menu, exact=True).select_option(option)
        expect(note).to_contain_text("load is about 240")
        lab.get_by_label("Unit of service times").select_option("seconds")
        expect(figures).to_contain_text("Mean delay 1 ")
        lab.get_by_role("button", name="Code").click()
        execute(page, "notebook:insert-cell-below")
        page.locator(".jp-Notebook .cm-content").last.fill(lab.locator("pre").inner_text())
        execute(page, "notebook:run-cell")
        expect(page.get_by_text("'Mean delay': np.float64(1.0)")).to_be_attached()
        lab.get_by_role("button", name="Reset").click()
        expect(note).to_contain_text("synthetic")
        expect(lab.get_by_role("combobox", name="Arrival times")).to_have_count(0)
