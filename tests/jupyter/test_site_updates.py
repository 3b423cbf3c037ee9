"""A corrected site reaches the students who come back, and their answers stay."""

import json
import time

import pytest
from browsing import SHOTS, choose_in_menu
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect
from sites import (
    DESKTOP,
    PATIENCE,
    downloaded,
    go_to,
    hosting,
    open_notebook,
    publish,
    run_in,
    save,
    shown_notebook,
    visit,
    write_files,
)

pytest_plugins = ["sites"]


def sheet(*tasks):
    cells = [new_code_cell('include("data.stc"); print(n)')]
    for task in tasks:
        cells += [new_markdown_cell(task), new_code_cell("# your turn")]
    return cells


def test_a_returning_student_gets_corrections_and_keeps_all_work(chromium, tmp_path):
    source, site = tmp_path / "notes", tmp_path / "host" / "course"
    files = {"data.stc": "n = 1", "table.stc": "m = 1", "read.ipynb": sheet("A misprint")}
    write_files(source, {**files, "sheet.ipynb": sheet("Add", "Multply"), "old/a.stc": ""})
    publish(source, site)
    with hosting(site) as host, chromium.new_context(viewport=DESKTOP) as context:
        page = visit(context, host.address)
        expect(open_notebook(page, "read.ipynb")).to_contain_text("A misprint")
        cells = open_notebook(page, "sheet.ipynb").locator(".jp-CodeCell")
        choose_in_menu(page, "Run", "Run All Cells")
        expect(cells.first.locator(".jp-OutputArea")).to_have_text("1")
        answer = 'write("table.stc", "m = 5"); write("old/mine.stc", "k = 3"); print(6*7)'
        expect(run_in(cells.nth(2), answer)).to_have_text("42")
        save(page)
        page.close()

        (source / "old" / "a.stc").unlink()
        (source / "old").rmdir()
        files = {"data.stc": "n = 2", "table.stc": "m = 2", "read.ipynb": sheet("Corrected")}
        write_files(source, {**files, "sheet.ipynb": sheet("Count", "Add", "Multiply")})
        publish(source, site)
        host.requests.clear()
        page = visit(context, host.address)
        notice = page.locator(".jp-Dialog")
        for name in [
            "has been updated",
            *files,
            "sheet (your copy).ipynb",
            "table (your copy).stc",
        ]:
            expect(notice).to_contain_text(name)
        assert not any("bundle.js" in request for request in host.requests), "the cache is off"
        assert "/course/jupyter-lite.json" in host.requests, "a new kernel would go unnoticed"
        page.screenshot(path=SHOTS / "site-updated.png")
        notice.get_by_role("button", name="Ok").click()

        expect(open_notebook(page, "read.ipynb")).to_contain_text("Corrected")
        cells = open_notebook(page, "sheet.ipynb").locator(".jp-CodeCell")
        expect(cells.nth(3).locator(".jp-OutputArea")).to_have_text("42")
        merged = json.loads(downloaded(page, "sheet.ipynb"))["cells"]
        stub = "# your turn"
        expected = ["Count", stub, "Add", stub, "Multiply", answer]
        assert [cell["source"] for cell in merged[1:]] == expected
        assert b"Multply" in downloaded(page, "sheet (your copy).ipynb")
        assert downloaded(page, "table (your copy).stc").strip() == b"m = 5"
        code = 'include("data.stc"); include("table.stc"); print(n, m)'
        expect(run_in(cells.nth(1), code)).to_have_text("2 2")
        go_to(page, "old")
        assert downloaded(page, "mine.stc").strip() == b"k = 3"

        # This time the tab stays open, with an answer that has not been saved.
        write_files(source, {"sheet.ipynb": sheet("Count again", "Add", "Multiply")})
        publish(source, site)
        page.evaluate("dispatchEvent(new Event('focus'))")
        page.get_by_role("button", name="Save and reload").click()
        expect(notice.locator("li")).to_have_count(1)
        expect(notice).to_contain_text("sheet (your copy 2).ipynb")
        notice.get_by_role("button", name="Ok").click()
        notebook = open_notebook(page, "sheet.ipynb")
        for words in ["Count again", code, answer]:
            expect(notebook).to_contain_text(words)

        page.reload()
        shown_notebook(page, "sheet.ipynb")
        go_to(page, "old")
        expect(notice).to_have_count(0)


# A notebook that is loading takes the focus through its spinner, which now and then is hidden.
HIDE_SPINNERS = """const styles = new CSSStyleSheet();
styles.replaceSync(".jp-Spinner { display: none !important }");
document.adoptedStyleSheets.push(styles);"""
STORED_AS_CURRENT = """async () => {
    const { data } = await jupyterapp.serviceManager.workspaces.fetch("default");
    return data["layout-restorer:data"]?.main?.current;
}"""


def test_the_menus_act_on_a_notebook_that_comes_back_without_the_focus(chromium, tmp_path):
    source, site = tmp_path / "notes", tmp_path / "host" / "course"
    write_files(source, {"sheet.ipynb": [new_code_cell("print(6*7)")]})
    publish(source, site)
    with hosting(site, exposes_app=True) as host, chromium.new_context(viewport=DESKTOP) as context:
        page = visit(context, host.address)
        open_notebook(page, "sheet.ipynb")
        deadline = time.monotonic() + PATIENCE / 1000
        while page.evaluate(STORED_AS_CURRENT) != "notebook:sheet.ipynb":
            assert time.monotonic() < deadline, "the layout was never stored"
            page.wait_for_timeout(100)
        page.add_init_script(HIDE_SPINNERS)
        page.reload()
        notebook = shown_notebook(page, "sheet.ipynb")
        choose_in_menu(page, "Run", "Run All Cells")
        expect(notebook.locator(".jp-OutputArea").first).to_have_text("42")


@pytest.fixture(scope="module")
def merge(chromium, site):
    """Merges notebooks that are written as `id:source` for each cell. A capital begins a text,
    and `_` is an empty cell."""

    def notebook(words):
        pairs = (word.removesuffix("_").split(":") for word in words.split())
        kind = {True: "markdown", False: "code"}
        return {
            "cells": [{"id": i, "source": s, "cell_type": kind[s[:1].isupper()]} for i, s in pairs]
        }

    [script] = site.glob("extensions/staircase/static/*/page/merge.js")
    with hosting(site) as host, chromium.new_page() as page:
        page.goto(f"{host.address}contents.json")
        yield lambda *editions: page.evaluate(
            """async ([script, editions]) => (await import(script)).merge(...editions)
                .notebook.cells.map(cell => cell.source || '_').join(' ')""",
            [host.address + script.relative_to(site).as_posix(), list(map(notebook, editions))],
        )


@pytest.mark.parametrize(
    "fresh, copy, expected",
    [
        pytest.param("3:B 4:_ 1:A 2:_", "1:A 2:a 3:B 4:b", "B b A a", id="reordered"),
        pytest.param("1:N 2:_ 3:A 4:_ 5:B 6:_", "1:A 2:a 3:B 4:b", "N _ A a B b", id="renumbered"),
        pytest.param("7:N 8:_ 1:A 2:_ 3:C 4:_", "1:A 2:a 3:B 4:b", "N _ A a C b", id="inserted"),
        pytest.param("5:C 6:_ 7:D 8:_", "1:A 2:a 3:B 4:b", "C a D b", id="all new ids"),
        pytest.param("1:A 2:_ 3:C 4:_", "1:A 2:_ 3:D 4:_", "A _ C D _", id="both changed"),
        pytest.param("1:A 9:S 2:s 3:B 4:_", "1:A 2:a 3:B 4:_", "A a S s B _", id="solved"),
        pytest.param("1:A 2:a 3:B 4:_", "1:A 2:a 3:B 4:_", "A a B _", id="changed alike"),
        pytest.param("1:A 2:_", "1:A 2:a 3:B 4:b", "A a b", id="withdrawn"),
        pytest.param("1:A 2:_ 3:C 4:_", "8:t 1:A 2:_ 3:B 9:b 4:_", "t A _ C b _", id="added"),
        pytest.param("1:A 2:_ 3:C 4:_", "1:A 4:b", "A C b", id="deleted"),
    ],
)
def test_each_answer_stays_under_its_task(merge, fresh, copy, expected):
    assert merge("1:A 2:_ 3:B 4:_", fresh, copy) == expected
