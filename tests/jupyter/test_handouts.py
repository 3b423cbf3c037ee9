"""Handouts and pages as their readers meet them: in JupyterLab, in a browser, and on paper."""

import subprocess

import nbformat
import pytest
from browsing import SHOTS, choose_in_menu, open_in_lab, open_page
from nbformat.v4 import new_code_cell, new_markdown_cell, new_raw_cell
from support import BINARY, NOTEBOOKS, notebook_of

SHEET = [
    new_markdown_cell(
        "Ask Ada. SECRET $\\def\\Q{\\mathbb{Q}}$", metadata={"tags": ["remove-cell"]}
    ),
    new_markdown_cell(
        "# Blatt 1\n### Aufgabe 1\nBestimmen Sie eine Basis von $I \\subset \\Q[x, y]$."
    ),
    new_code_cell("R = QQ[x, y]\nI = ideal(x^2 - y, x*y - 1)"),
    new_markdown_cell("#### Musterlösung\nSECRET ist $x^3 - 1$."),
    new_code_cell('print("SECRET")\ngb(I)'),
    new_markdown_cell("### Aufgabe 2\nWie viele Lösungen hat das System?\n\n**Antwort:** SECRET"),
    new_markdown_cell("### Aufgabe 3\nDie Kurve:"),
    new_code_cell("plot(x^2 + y^2 - 1) # SECRET", metadata={"tags": ["remove-input"]}),
]
HEBREW = "מצאו בסיס לאידיאל $f(x) = x - 2y$ בחוג הפולינומים."
POSITIONS = """() => [...document.querySelectorAll('[role=math] .mord, [role=math] .mrel')]
    .map(e => e.getBoundingClientRect().left)"""


def report(source, *arguments):
    command = [BINARY, "report", source, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stderr


@pytest.mark.parametrize("flag", ["--no-solutions", "--fold-solutions"])
def test_a_student_runs_the_notebook_and_sees_no_solution(flag, browser, lab, shelf, tmp_path):
    nbformat.write(notebook_of(SHEET), tmp_path / "sheet.ipynb")
    path = shelf / f"students{flag}.ipynb"
    report(tmp_path / "sheet.ipynb", flag, "-o", path)
    nbformat.validate(nbformat.read(path, 4))
    assert ("SECRET" in path.read_text()) == (flag == "--fold-solutions")
    page = open_in_lab(browser, lab, path.name, 1000, 1400)
    page.wait_for_selector(".jp-MarkdownOutput mjx-container:visible")
    page.screenshot(path=SHOTS / f"students{flag}.png")
    assert "SECRET" not in page.inner_text(".jp-Notebook")
    assert page.locator("mjx-merror, mjx-mtext[style*=red]").count() == 0
    if flag == "--fold-solutions":
        page.get_by_text("Musterlösung").last.click()
        assert "SECRET ist" in page.inner_text(".jp-Notebook")
        return
    choose_in_menu(page, "Run", "Run All Cells")
    page.get_by_text("[1]:").first.wait_for()
    assert page.locator(".jp-MarkdownOutput img").is_visible()
    with page.expect_response(lambda response: response.request.method == "PUT"):
        choose_in_menu(page, "File", "Save Notebook")
    # Running and saving it is no work that a corrected sheet could destroy.
    assert report(tmp_path / "sheet.ipynb", flag, "-o", path) == "Left out 2 solutions.\n"


def test_the_students_copy_of_a_lecture_is_a_valid_notebook(tmp_path):
    for path in NOTEBOOKS:
        said = report(path, "--no-run", "--no-solutions", "-o", tmp_path / path.name)
        students = nbformat.read(tmp_path / path.name, 4)
        nbformat.validate(students)
        exercises = sum(cell.source.startswith("### Exercise") for cell in students.cells)
        assert said.startswith(f"Left out {exercises} solution"), said


def test_a_page_keeps_the_look_of_its_markdown(browser, tmp_path):
    cells = [
        new_markdown_cell(HEBREW),
        new_markdown_cell(
            '<div align="center" style="background: navy; color: white">Light on dark</div>\n'
            '<ol type="a"><li>First part</li></ol><p style="display: none">Unseen</p>'
        ),
        new_raw_cell("\\newpage", metadata={"raw_mimetype": "text/latex"}),
    ]
    nbformat.write(notebook_of(cells), tmp_path / "a.ipynb")
    assert report(tmp_path / "a.ipynb") == ""
    page = open_page(browser, (tmp_path / "a.html").as_uri(), 800, 300)
    page.screenshot(path=SHOTS / "markup.png")
    positions = page.evaluate(POSITIONS)
    assert len(positions) > 4 and positions == sorted(positions) and positions[0] > 300
    page.pdf(path=tmp_path / "a.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert "a. First part" in printed and "Unseen" not in printed and "newpage" not in printed
    image = subprocess.check_output(["pdftoppm", "-r", "30", tmp_path / "a.pdf"])
    assert bytes([0, 0, 128]) * 20 in image
