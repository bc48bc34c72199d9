"""A learner's own demands, uploaded into the cost-curve lab."""

from playwright.sync_api import expect

from tests.browser.driver import PATIENCE


def upload(lab, name, content):
    with lab.page.expect_file_chooser() as chooser:
        lab.locator(".widget-upload").click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_good_bad_and_oversized_files(jupyter):
    # The level runs 80, 60, 40, and one last order: 1,000 / 2 + 25 × 60 = 2,000.
    good = "Week;Demand\r\n1;20,0\r\n2;20,0\r\n".encode("utf-16")
    notebook = jupyter.write("upload.ipynb", "from simlab import labs\nlabs.cost_curve()")
    with jupyter.run(notebook) as page:
        lab = page.locator(".simlab-lab")
        for content, text in [
            (good, "2,000"),
            (b"demand\n20\n<b>\n", "mine.csv: row 3, column 1 (demand): '<b>' is not a number."),
            (b"1\n" * 6_500_000, "over the limit of 5 MB"),  # which Jupyter would drop
        ]:
            upload(lab, "mine.csv", content)
            expect(lab).to_contain_text(text, timeout=PATIENCE)

        # The menus keep one series. Tea alone has the demands of the good file.
        upload(lab, "two.csv", b"week,good,sold\n1,tea,20\n1,jam,5\n2,tea,20\n2,jam,7\n")
        expect(lab).to_contain_text("the periods in 'week' repeat", timeout=PATIENCE)
        lab.get_by_role("combobox", name="Only rows in which").select_option("good")
        lab.get_by_role("combobox", name="has the value").select_option("tea")
        expect(lab).to_contain_text("2,000", timeout=PATIENCE)
