"""What `build.py` publishes of a lecturer's folder, and what it says about the rest."""

import json
import subprocess
from pathlib import Path

import nbformat
import pytest
from browsing import SHOTS
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect
from sites import DESKTOP, build, hosting, open_notebook, publish, visit, write_files
from support import BINARY, ROOT, notebook_of

pytest_plugins = ["sites"]


def tagged(tag, cell):
    cell.metadata.tags = [tag]
    return cell


SHEET = [
    new_markdown_cell("### Exercise 1\n\nKEEP [notes](my%20notes.pdf), [more](book/index.html)"),
    tagged("solution", new_markdown_cell("SECRET, as in ![this](figure.png)")),
    new_markdown_cell("### Exercise 2\n\nKEEP [on paper](print/sheet.pdf)"),
    new_code_cell('# BEGIN HIDDEN TESTS\nassert("SECRET" != "")\n# END HIDDEN TESTS'),
    tagged("remove-cell", new_markdown_cell("PRIVATE")),
    new_code_cell('save("state.stair")'),
]
SHEET_TEXT = nbformat.writes(notebook_of(SHEET))
PUBLISHED = {
    "sheet.ipynb": SHEET,
    "LOUD.IPYNB": SHEET,
    "bare.ipynb": nbformat.writes(nbformat.v4.new_notebook(cells=SHEET)),
    "sheet.ms": "x\n0\nx^2\n",
    "tools.stc": "# The solutions of a system\nsolutions = 2\n",
    "resolutions.csv": "solution,x\n1,2\n",
    "my notes.pdf": "%PDF",
    "logo.png": b"\x89PNG\0",
    "lib/node_modules/Untitled.txt": "",
    "asked/solutions/wanted.stc": "# Solution\n",
}
LEFT_OUT = {
    ".ipynb_checkpoints/sheet-checkpoint.ipynb": SHEET,
    "python.ipynb": SHEET_TEXT.replace('"name": "staircase"', '"name": "python3"'),
    **dict.fromkeys(["sheet.ipynb~", "sheet.ipynb.orig", "a.bak", "sheet.old.ipynb"], SHEET_TEXT),
    "renamed.json": SHEET_TEXT,
    **dict.fromkeys(["sheet.md", "print/sheet.pdf", "sheet_files/output.svg"], "SECRET"),
    "script.stc": "a = 1\n### BEGIN SOLUTION\nSECRET\n",
    "wide.stc": "# Lösung\nSECRET\n".encode("utf-16"),
    "twin.py": '# %% tags=["solution"]\nSECRET\n',
    "exam.tex": "\\begin{solution}SECRET\\end{solution}",
    "week1Solutions.ipynb": [new_markdown_cell("SECRET")],
    **dict.fromkeys(["Musterlo\u0308sung/a.ms", "corrigé.txt", "ex1_sol.ms", "解答.txt"], "SECRET"),
    "asked/solutions/other.ms": "SECRET",
    **dict.fromkeys(["figure.png", "state.stair", "all.zip"], b"\0SECRET"),
}
INCLUDED = ["--include", "asked/solutions/wanted.stc"]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecturer") / "notes"
    write_files(folder, {"sheet.ipynb": SHEET, "../exam.ms": "SECRET"})
    subprocess.run([BINARY, "report", folder, "--no-run"], check=True)
    write_files(folder, PUBLISHED | LEFT_OUT)
    (folder / "link.ms").symlink_to("../exam.ms")
    (folder / "loop").symlink_to(".")
    (folder / "vacant").mkdir()
    return folder


def files_with(site, word):
    paths = [site / "contents.json", *(site / "files").rglob("*")]
    return {path.name for path in paths if path.is_file() and word in path.read_bytes()}


def test_solutions_are_published_only_on_request_and_then_folded(chromium, source):
    site = source / "site"
    publish(source, site, "--solutions")
    assert {"sheet.ipynb", "week1Solutions.ipynb", "script.stc"} <= files_with(site, b"SECRET")
    assert not files_with(site, b"PRIVATE") and not (site / "files" / "book").exists()
    with hosting(site) as host, chromium.new_context(viewport=DESKTOP) as context:
        page = visit(context, host.address)
        notebook = open_notebook(page, "sheet.ipynb")
        solution = notebook.locator(".jp-RenderedMarkdown").get_by_text("SECRET, as in")
        expect(notebook.get_by_role("heading", name="Exercise 2")).to_be_visible()
        expect(solution).to_be_hidden()
        expect(notebook.locator(".cm-content:visible", has_text="assert(")).to_have_count(0)
        page.screenshot(path=SHOTS / "site-folded.png")
        notebook.locator("summary", has_text="Solution").first.click()
        expect(solution).to_be_visible()

    (site / "_headers").write_text("")
    said = publish(source, site, *INCLUDED)
    assert not files_with(site, b"SECRET") and not files_with(site, b"PRIVATE")
    assert files_with(site, b"KEEP") == {"sheet.ipynb", "LOUD.IPYNB", "bare.ipynb"}
    entries = json.loads((site / "contents.json").read_text())
    assert {entry["path"] for entry in entries if entry["type"] != "directory"} == set(PUBLISHED)
    assert "vacant" in {entry["path"] for entry in entries}
    for name in [*LEFT_OUT, "book/index.html", "book/sheet.html", "link.ms", "loop", "site"]:
        assert any(f"Leaving out {path}: " in said for path in [name, *Path(name).parents]), name
    assert "sheet.ipynb: Left out 2 solutions" in said
    assert "_headers" in said and (site / "_headers").exists()


@pytest.mark.parametrize(
    "content, words",
    [
        ([new_markdown_cell("### Exercise 1"), new_markdown_cell("#### Proof\n42")], "cell 2"),
        ("{", ""),
    ],
    ids=["doubtful", "broken"],
)
def test_a_notebook_that_cannot_be_cleared_stops_the_build(tmp_path, content, words):
    write_files(tmp_path, {"notes/week 1/sheet.ipynb": content})
    done = build(tmp_path / "notes", tmp_path / "site")
    assert done.returncode == 1 and not (tmp_path / "site").exists()
    assert "stopped at week 1/sheet.ipynb" in done.stderr and words in done.stderr


def test_the_course_has_every_exercise_and_no_solution(site):
    for path in (ROOT / "notebooks").glob("*.ipynb"):
        cells = nbformat.read(path, 4).cells
        kept = [cell.source for cell in cells if "solution" not in cell.metadata.get("tags", [])]
        published = nbformat.read(site / "files" / path.name, 4)
        nbformat.validate(published)
        assert [cell.source for cell in published.cells if cell.source] == kept, path.name


def test_no_folder_of_the_lecturer_is_replaced(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for source in [ROOT / "notebooks", tmp_path]:
        done = build(source, tmp_path)
        assert done.returncode == 1 and "-o" in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
