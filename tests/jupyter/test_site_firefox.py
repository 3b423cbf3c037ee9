"""A student's whole path, once in Firefox."""

import nbformat
from browsing import SHOTS
from firefox import CONTROL, ENTER, firefox
from nbformat.v4 import new_code_cell, new_markdown_cell
from sites import PLAIN_HOST, cells_of, hosting, publish, write_files
from support import ROOT

OUTPUT = ".jp-OutputArea-output"


def choose(tab, menu, item):
    tab.click(".lm-MenuBar-itemLabel", menu)
    tab.click(".lm-Menu-itemLabel", item)


def run_as_answer(tab, old_words, code):
    tab.click(".jp-CodeCell .cm-content", old_words)
    tab.press(CONTROL + "a", *code, CONTROL + ENTER)


def test_a_student_reads_runs_stops_and_comes_back_to_a_corrected_sheet(tmp_path):
    source, site = tmp_path / "notes", tmp_path / "host" / "course"
    lecture = nbformat.read(ROOT / "notebooks" / "1-division.ipynb", 4)
    stored = next(cell for cell in lecture.cells if cell.cell_type == "code")
    expected = new_code_cell("1/0", metadata={"tags": ["raises-exception"]})
    cells = [stored, expected, *cells_of('include("5%.stc"); print("n is", n)', "# your turn")]
    index = [new_markdown_cell("[The sheet](sheet.ipynb)")]
    sheet = [new_markdown_cell("A misprint"), *cells]
    write_files(source, {"index.ipynb": index, "sheet.ipynb": sheet, "5%.stc": "n = 1"})
    publish(source, site)
    with hosting(site) as host, firefox(tmp_path / "profile") as tab:
        address = host.address.replace(PLAIN_HOST, "127.0.0.1") + "lab/index.html"
        tab.go(address)
        tab.click(".jp-RenderedMarkdown a", "The sheet")
        assert "\n," not in tab.find(OUTPUT, "what is left")["text"]
        tab.find("#jp-bottom-panel", "Staircase | Idle")
        tab.find(".jp-DirListing-item", "5%.stc")
        tab.screenshot(SHOTS / "site-firefox.png")
        choose(tab, "Run", "Run All Cells")
        tab.find(OUTPUT, "n is 1")

        run_as_answer(tab, "your turn", "while true; print(n); end")
        tab.find(OUTPUT, "runs on unseen")
        tab.click("[data-command='notebook:interrupt-kernel']")
        tab.find(OUTPUT, "what this cell defined is lost")
        run_as_answer(tab, "while true", "print(1000*n + 234)")
        tab.find(OUTPUT, "1234")
        choose(tab, "File", "Save Notebook")
        tab.find(".lm-DockPanel-tabBar .jp-mod-current:not(.jp-mod-dirty)")

        sheet = [new_markdown_cell("Corrected"), *cells]
        write_files(source, {"sheet.ipynb": sheet, "5%.stc": "n = 2"})
        publish(source, site)
        tab.go(f"{address}?path=sheet.ipynb")
        tab.find(".jp-Dialog li", "Your answers are in it")
        tab.click(".jp-Dialog button", "Ok")
        tab.find(".jp-RenderedMarkdown", "Corrected")
        tab.find("#jp-bottom-panel", "Staircase | Idle")
        choose(tab, "Run", "Run All Cells")
        tab.find(OUTPUT, "2234")
        tab.find(".jp-DirListing-item", "sheet (your copy)")
        tab.screenshot(SHOTS / "site-firefox-updated.png")
