"""JupyterLab's menus under `staircase lab`, and the files that they give, read with no network."""

import re

import nbformat
import pytest
from browsing import RAW_TEX, SHOTS, choose_in_menu, export_from_lab, open_in_lab, open_page
from nbconvert import HTMLExporter
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from playwright.sync_api import expect
from support import ROOT, executed, notebook_of

WIDE = 1100
SHEET = "sheet 1 <é>"
# The first releases left the formulas of an output to MathJax.
OLD_OUTPUT = r'<div class="staircase"><div style="overflow-x:auto">\(q^{17} - 1\)</div></div>'
HOSTILE = """<script>document.title = 'ran'</script>
<img src=x onerror="document.title = 'ran'"><svg onload="document.title = 'ran'"></svg>
<iframe srcdoc="<script>top.document.title = 'ran'</script>"></iframe>
<a href="javascript:document.title = 'ran'">a link</a> x<sup>2</sup>"""


def showing(source, data):
    return new_code_cell(source, outputs=[new_output("display_data", data)])


def hostile_cells():
    drawing = "<svg xmlns='http://www.w3.org/2000/svg' onload='top.document.title = \"ran\"'/>"
    return [
        new_markdown_cell(HOSTILE + "\n\n$\\href{javascript:alert(1)}{y}$"),
        showing("1", {"text/html": HOSTILE}),
        showing("2", {"image/svg+xml": drawing}),
        showing("3", {"application/javascript": "document.title = 'ran'"}),
    ]


@pytest.fixture(scope="module")
def course(shelf):
    folder = shelf / "my course"
    (folder / "figures").mkdir(parents=True)
    (folder / "figures" / "logo.png").write_bytes((ROOT / "kernelspec/logo-64x64.png").read_bytes())
    solution = new_code_cell("print(2^20 + 1)", metadata={"tags": ["solution"]})
    cells = [
        new_markdown_cell("# A sheet\n\nIs $\\frac{x^2}{3} \\in I$? ![](figures/logo.png)"),
        new_code_cell("R = QQ[x, y]\ngb([x^2 - y/3, x*y - 1])"),
        new_code_cell("explain(gb([x^2 - y/2, x*y - 1]))"),
        new_code_cell("betti(resolution(ideal(x^2, x*y, y^3)))"),
        new_code_cell("staircase(ideal(x^3, x*y, y^2))"),
        solution,
    ]
    sheet = executed(notebook_of(cells))
    sheet.cells.append(showing("q^17 - 1", {"text/html": OLD_OUTPUT}))
    sheet.cells.append(new_code_cell("print(3^20)"))
    python = notebook_of(hostile_cells())
    python.metadata.kernelspec = {"name": "python3", "display_name": "Python", "language": "python"}
    broken = notebook_of([new_markdown_cell("Read $\\nosuch{<b>x</b>}$.")])
    notebooks = {SHEET: sheet, "hostile": notebook_of(hostile_cells()), "python": python}
    for name, notebook in {**notebooks, "broken": broken}.items():
        nbformat.write(notebook, folder / f"{name}.ipynb")
    return folder


@pytest.fixture(scope="module")
def page(browser, lab, course):
    page = open_in_lab(browser, lab, f"{course.name}/{SHEET}.ipynb", WIDE, 900)
    yield page
    page.context.close()


def switch_to(page, course, name):
    page.bring_to_front()
    page.evaluate(
        """async path => {
            const panel = await jupyterapp.commands.execute('docmanager:open', {path});
            await panel.sessionContext.ready;
        }""",
        f"{course.name}/{name}.ipynb",
    )


def read_offline(browser, file):
    reader = open_page(browser, "about:blank", WIDE)
    requests = []
    reader.on("request", lambda request: requests.append(request.url))
    reader.goto(file.as_uri())
    assert [address for address in requests if not address.startswith("data:")] == [file.as_uri()]
    return reader


@pytest.mark.parametrize("entry", ["HTML", "Staircase report"])
def test_an_export_reads_well(browser, page, course, tmp_path, entry):
    switch_to(page, course, SHEET)
    files = set(course.glob("*.*"))
    reader = read_offline(browser, export_from_lab(page, entry, tmp_path))
    reader.screenshot(path=SHOTS / f"lab-export-{entry}.png", full_page=True)
    text = reader.inner_text("body")
    assert "<" not in text and "base64" not in text and not RAW_TEX.search(text)
    assert reader.locator(".prose .katex .mfrac").count() == 1
    assert reader.locator(".output .katex", has_text="17").count() == 1
    for part in ["sup", "table", "details"]:
        assert reader.locator(f".output {part}").count() > 0
    widths = reader.eval_on_selector_all("img", "all => all.map(e => e.naturalWidth)")
    assert len(widths) == 2 and widths[0] == 64 and widths[1] > 0
    assert "1048577" in reader.content() and "3486784401" not in reader.content()
    assert set(course.glob("*.*")) == files


def test_the_handout_has_no_solution(page, course, tmp_path):
    switch_to(page, course, SHEET)
    file = export_from_lab(page, "Staircase handout", tmp_path)
    assert file.name.endswith("-handout.html")
    assert "A sheet" in file.read_text() and "1048577" not in file.read_text()


def test_a_notebook_that_claims_to_be_ours_gets_no_script_through(browser, page, course, tmp_path):
    switch_to(page, course, "hostile")
    reader = read_offline(browser, export_from_lab(page, "HTML", tmp_path))
    assert reader.locator("sup").count() == 2 and reader.title() == "hostile"
    active = "script, iframe, [onerror], [onload], [href^=javascript]"
    assert reader.locator(active).count() == 0


@pytest.mark.parametrize(("name", "sanitise"), [("python", True), ("broken", False)])
def test_the_rest_is_left_to_nbconvert(page, course, tmp_path, name, sanitise):
    switch_to(page, course, name)
    file = export_from_lab(page, "HTML", tmp_path, sanitise)
    stock, _ = HTMLExporter(sanitize_html=sanitise).from_filename(str(course / f"{name}.ipynb"))
    # nbconvert gives the output of a script a random name.
    random_id = re.compile(r'id="[-0-9a-f]{36}"')
    assert random_id.sub("", file.read_text()) == random_id.sub("", stock)


def test_a_warning_is_shown_and_the_file_is_still_saved(page, course, tmp_path):
    switch_to(page, course, "broken")
    file = export_from_lab(page, "HTML", tmp_path)
    assert file.name == "broken.html" and "Read" in file.read_text()
    notice = page.context.pages[-1]
    notice.screenshot(path=SHOTS / "lab-export-warning.png")
    assert "cannot be typeset" in notice.inner_text("pre")
    assert "<b>x</b>" in notice.inner_text("pre")


def test_a_handout_that_stops_says_why(page, course):
    cells = [new_markdown_cell(text) for text in ["## Exercise 1", "### Idea"]]
    nbformat.write(notebook_of([*cells, new_code_cell("6*7")]), course / "unsure.ipynb")
    switch_to(page, course, "unsure")
    with page.context.expect_page() as opened:
        choose_in_menu(page, "File", "Save and Export Notebook As", "Staircase handout")
    expect(opened.value.locator("h1")).to_have_text("unsure-handout.html was not written")
    opened.value.screenshot(path=SHOTS / "lab-export-error.png")
    assert "cell 2" in opened.value.inner_text("pre") and opened.value.locator("a").count() == 0


def kernel_of(page, name):
    """The name of the kernel that the notebook in front has started."""
    session = "jupyterapp.shell.currentWidget?.sessionContext?.session"
    page.wait_for_function(f"{session}?.path.endsWith('/{name}')")
    return page.evaluate(f"{session}.kernel.name")


def test_a_new_notebook_is_ours_unless_the_user_chooses(page):
    page.bring_to_front()
    choose_in_menu(page, "File", "New", "Notebook")
    assert kernel_of(page, "Untitled.ipynb") == "staircase"
    assert page.locator(".jp-Dialog").count() == 0

    choose_in_menu(page, "File", "New Launcher")
    page.locator(".jp-LauncherCard[data-category=Notebook]:visible", has_text="Python").click()
    assert kernel_of(page, "Untitled1.ipynb") == "python3"
