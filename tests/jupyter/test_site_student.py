"""The site, used through its menus and buttons in Chromium with the HTTP cache on."""

import json
import re
from urllib.parse import quote

import pytest
from browsing import PHONE, RAW_TEX, SHOTS, choose_in_menu
from playwright.sync_api import expect
from sites import (
    DESKTOP,
    PICTURE,
    UTF_16_TEXT,
    choose_for,
    downloaded,
    go_to,
    hosting,
    in_front,
    listed,
    open_notebook,
    run_in,
    save,
    shown_notebook,
    visit,
)
from support import NOTEBOOKS, ROOT

pytest_plugins = ["sites"]


@pytest.fixture(scope="module")
def address(site):
    with hosting(site) as host:
        yield host.address


@pytest.fixture(scope="module")
def page(chromium, address):
    with chromium.new_context(viewport=DESKTOP) as context:
        page = visit(context, address)
        shown_notebook(page, "index.ipynb")
        yield page


@pytest.fixture
def cell(page):
    return open_notebook(page, "empty.ipynb").locator(".jp-CodeCell").first


def upload(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.locator("#filebrowser [data-jp-item-name=uploader]").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})
    listed(page, name).wait_for()


def expect_no_commas(notebook):
    outputs = notebook.locator(".jp-OutputArea-output")
    outputs.locator("sup").first.wait_for(state="attached")
    for markup in outputs.evaluate_all("all => all.map(output => output.innerHTML)"):
        assert "\n," not in markup


def test_the_index_leads_to_every_lecture_and_stored_outputs_read_well(page):
    index = open_notebook(page, "index.ipynb")
    links = index.locator(".jp-RenderedMarkdown a[href*='.ipynb']")
    expect(links).to_have_count(len(NOTEBOOKS) - 1)
    page.screenshot(path=SHOTS / "site-index.png")
    links.get_by_text("Lecture 1. Division").click()
    lecture = shown_notebook(page, "1-division.ipynb")
    expect_no_commas(lecture)
    lecture.locator(".jp-OutputArea-output table").first.scroll_into_view_if_needed()
    page.screenshot(path=SHOTS / "site-stored.png")


def test_an_uploaded_notebook_reads_well_and_downloads_as_it_was(page):
    original = (ROOT / "notebooks" / "1-division.ipynb").read_bytes()
    go_to(page, "vacant")
    upload(page, "mine.ipynb", original)
    assert json.loads(downloaded(page, "mine.ipynb")) == json.loads(original)
    expect_no_commas(open_notebook(page, "vacant/mine.ipynb"))


def test_the_tour_runs(page):
    tour = open_notebook(page, "tour.ipynb")
    choose_in_menu(page, "Edit", "Clear Outputs of All Cells")
    outputs = tour.locator(".jp-OutputArea-output")
    expect(outputs).to_have_count(0)
    choose_in_menu(page, "Run", "Run All Cells")
    outputs.locator("sup").first.wait_for(state="attached")
    shown_notebook(page, "tour.ipynb")
    page.screenshot(path=SHOTS / "site-tour.png")
    assert not RAW_TEX.search(" ".join(tour.locator(".jp-OutputArea:visible").all_inner_texts()))


def test_a_name_is_completed(page, cell):
    cell.locator(".cm-content").fill("")
    page.keyboard.type("hilbert_se")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item", has_text="hilbert_series").first.click()
    expect(cell.locator(".cm-content")).to_have_text("hilbert_series")


def press_stop(page):
    page.locator("[data-command='notebook:interrupt-kernel']:visible").click()


def test_the_stop_button_says_what_is_lost(page, cell):
    output = run_in(cell, "gb(cyclic(10, GF(32003)))")
    expect(output).to_contain_text("pairs left")
    press_stop(page)
    expect(output).to_contain_text("what this cell defined is lost")
    expect(output).not_to_contain_text("pairs left")
    page.screenshot(path=SHOTS / "site-stopped.png")


@pytest.mark.parametrize("body", ["print(k)", "k", 'print(k, "", [k for i in 1..9000])'])
def test_an_endless_loop_that_prints_leaves_the_tab_alive(page, cell, body):
    output = run_in(cell, f"k = 0; while true; k = k + 1; {body}\nend")
    expect(output).to_contain_text(re.compile("runs on unseen|Show more outputs"))
    press_stop(page)
    assert len(output.text_content()) < 3 << 20
    expect(run_in(cell, "print(6*7)")).to_have_text("42")


def test_long_output_has_its_beginning_its_end_and_the_result(page, cell):
    output = run_in(cell, "for k in 1..30000; print(k); end; 6*7")
    expect(output.locator(".jp-OutputArea-executeResult")).to_contain_text("42")
    parts = output.locator(".jp-OutputArea-output")
    expect(parts.nth(0)).to_have_text(" ".join(map(str, range(1, 5001))))
    expect(parts.nth(1)).to_contain_text("24980 lines left out")
    expect(parts.nth(2)).to_have_text(" ".join(map(str, range(29981, 30001))))


def expect_prompts(notebook, *prompts):
    expect(notebook.locator(".jp-CodeCell .jp-InputPrompt")).to_have_text(list(prompts))


def test_run_all_passes_an_expected_error_and_stops_at_another(page):
    notebook = open_notebook(page, "errors.ipynb")
    choose_in_menu(page, "Run", "Run All Cells")
    expect_prompts(notebook, "[1]:", "[2]:", "[3]:", "[ ]:", "[ ]:")
    expect(notebook.locator(".jp-OutputArea").nth(1)).to_have_text("42")

    first = notebook.locator(".jp-CodeCell").first
    first.locator(".cm-content").fill('print("begun"); while true; end')
    choose_in_menu(page, "Run", "Run All Cells")
    expect(first.locator(".jp-OutputArea")).to_contain_text("begun")
    press_stop(page)
    expect_prompts(notebook, "[4]:", "[ ]:", "[ ]:", "[ ]:", "[ ]:")


def test_run_all_reaches_the_end_of_lecture_5(page, site):
    cells = json.loads((site / "files" / "5-change-of-order.ipynb").read_bytes())["cells"]
    code = [cell for cell in cells if cell["cell_type"] == "code" and cell["source"]]
    assert any("raises-exception" in cell["metadata"].get("tags", []) for cell in code[:-1])
    lecture = open_notebook(page, "5-change-of-order.ipynb")
    counted = lecture.locator(".jp-InputPrompt").filter(has_text=re.compile(r"\d"))
    choose_in_menu(page, "Edit", "Clear Outputs of All Cells")
    expect(counted).to_have_count(0)
    choose_in_menu(page, "Run", "Run All Cells")
    expect(counted).to_have_text([f"[{count + 1}]:" for count in range(len(code))])


def test_text_downloads_byte_for_byte(page, cell):
    expect(run_in(cell, 'write("data/new.txt", "Gröbner"); print("done")')).to_have_text("done")
    go_to(page, "data")
    assert downloaded(page, "new.txt").decode().strip() == "Gröbner"
    assert downloaded(page, "wide.txt") == UTF_16_TEXT


def test_renaming_asks_before_it_replaces_a_file(page, cell):
    code = 'write("data/one.txt", "1"); write("data/two.txt", "2"); print("both")'
    expect(run_in(cell, code)).to_have_text("both")
    go_to(page, "data")
    choose_for(page, "one.txt", "Rename")
    page.keyboard.type("two\n")
    page.get_by_role("button", name="Overwrite").click()
    expect(listed(page, "one.txt")).to_have_count(0)
    expect(listed(page, "two.txt")).to_be_visible()
    assert downloaded(page, "two.txt").strip() == b"1"


def first_output(page, notebook):
    choose_in_menu(page, "Run", "Run All Cells")
    return notebook.locator(".jp-OutputArea").first


def test_each_notebook_reads_from_the_folder_in_which_it_is_now(page):
    expect(first_output(page, open_notebook(page, "lib/sheet.ipynb"))).to_have_text("in lib")
    namesake = open_notebook(page, "dist/sheet.ipynb")
    expect(first_output(page, namesake)).to_contain_text(re.compile("in dist.*error", re.S))

    choose_for(page, "sheet.ipynb", "Cut")
    go_to(page, "build")
    choose_for(page, "where.stc", "Paste")
    listed(page, "sheet.ipynb").wait_for()
    expect(first_output(page, namesake)).to_contain_text("in build")


def expect_picture(notebook, name):
    expect(notebook.get_by_alt_text(name)).to_have_js_property("naturalWidth", 40)


def test_colons_and_per_cent_signs_are_parts_of_names(page, address):
    notebook = open_notebook(page, "Week: 1/Sheet: 100%.ipynb")
    expect_picture(notebook, "published")
    expect(first_output(page, notebook)).to_have_text("half")
    code = 'write("a%20b.stc", "print(5)"); include("a%20b.stc")'
    expect(run_in(notebook.locator(".jp-CodeCell"), code)).to_have_text("5")
    choose_for(page, "a%20b.stc", "Rename")
    page.keyboard.type("99%\n")
    assert downloaded(page, "99%.stc").strip() == b"print(5)"
    expect(listed(page, "a%20b.stc")).to_have_count(0)

    upload(page, "b 6%.svg", PICTURE.encode())
    open_notebook(page, "Week: 1/Sheet: 100%.ipynb").locator(".jp-MarkdownCell").dblclick()
    run_in(notebook.locator(".jp-MarkdownCell"), "![stored](b%206%25.svg)")
    expect_picture(notebook, "stored")
    save(page)
    with visit(page.context, f"{address}lab/?path={quote('Week: 1/Sheet: 100%.ipynb')}") as linked:
        expect_picture(shown_notebook(linked, "Sheet: 100%.ipynb"), "stored")


def test_on_a_phone_the_notebook_has_the_screen(chromium, address):
    def expect_wide(page, name):
        text = in_front(page, name).locator(".jp-RenderedMarkdown").first
        expect(page.locator("#jp-bottom-panel")).to_contain_text("Staircase | Idle")
        expect(page.locator("#filebrowser")).to_be_hidden()
        page.screenshot(path=SHOTS / f"site-phone-{name}.png")
        assert text.bounding_box()["width"] > 0.75 * PHONE

    phone = {"viewport": {"width": PHONE, "height": 800}, "is_mobile": True, "has_touch": True}
    with chromium.new_context(**phone) as context:
        page = visit(context, address)
        expect_wide(page, "index.ipynb")
        page.get_by_role("link", name="Lecture 0.").tap()
        expect_wide(page, "0-varieties.ipynb")
        page.locator(".jp-SideBar [data-id=filebrowser]").tap()
        listed(page, "tour.ipynb").dblclick()
        expect_wide(page, "tour.ipynb")
        page.goto(f"{address}lab/?path=4-hilbert.ipynb")
        expect_wide(page, "4-hilbert.ipynb")
