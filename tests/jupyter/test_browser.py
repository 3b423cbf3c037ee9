"""What Chromium shows of the course's notebooks."""

import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote

import pytest
from browsing import (
    CUT_OFF,
    PHONE,
    RAW_TEX,
    SHOTS,
    open_from_nbconvert,
    open_in_lab,
    open_page,
    set_lab_theme,
)
from playwright.sync_api import expect
from support import BINARY, NOTEBOOKS, ROOT

TOUR = ROOT / "notebooks" / "tour.ipynb"
WIDE = 1400
# A4 between its margins, in pixels.
PAPER = 658
# A picture of a whole lecture would take seconds.
SHOT_HEIGHT = 2500


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """The folder of the course's pages."""
    folder = tmp_path_factory.mktemp("book")
    command = [BINARY, "report", ROOT / "notebooks", "-o", folder]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return folder


def check_page(page, name):
    """Nothing is cut off or left as TeX, wide or on a phone, even with everything unfolded."""
    assert page.locator(".solution[open]").count() == 0
    page.eval_on_selector_all("details", "all => all.forEach(fold => fold.open = true)")
    assert not RAW_TEX.search(page.inner_text("main")), name
    if name != "index":
        assert page.locator(".katex, .sc-page i").count() > 20, name
        assert page.locator(".contents a").count() > 2, name
    for width, boxes in [(PHONE, "html"), (WIDE, "html, .output, .output div")]:
        page.set_viewport_size({"width": width, "height": SHOT_HEIGHT})
        page.screenshot(path=SHOTS / f"book-{name}-{width}.png")
        assert page.evaluate(CUT_OFF, boxes) == [], (name, width)


def test_book_from_page_to_page_wide_and_on_a_phone(browser, book):
    page = open_page(browser, (book / "index.html").as_uri(), WIDE)
    chapters = page.eval_on_selector_all(".chapters > li > a", "all => all.map(a => a.href)")
    assert {Path(url).stem for url in chapters} == {path.stem for path in NOTEBOOKS} - {"index"}
    links, targets = set(), set()
    for url in [page.url, *chapters]:
        if url in chapters:
            page.locator("[rel=next]").last.click()
            page.wait_for_url(url)
        source = (book / Path(url).name).read_text()
        assert not re.search(r"<script|src=\"http|url\((?!data:)", source)
        check_page(page, Path(url).stem)
        ids = page.eval_on_selector_all("[id]", "all => all.map(element => element.id)")
        assert len(ids) == len(set(ids))
        targets |= {unquote(url), *(f"{unquote(url)}#{own}" for own in ids)}
        links |= set(page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)"))
    assert {unquote(link) for link in links if link.startswith("file:")} - targets == set()
    assert page.locator("[rel=next]").count() == 0
    page.locator("[rel=prev]").first.click()
    page.wait_for_url(chapters[-2])
    page.close()


def printed_text(page, name):
    """Without white space, which the lines of paper place otherwise."""
    page.pdf(path=SHOTS / f"book-{name}.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", SHOTS / f"book-{name}.pdf", "-"], text=True)
    assert not RAW_TEX.search(text)
    return "".join(text.split())


@pytest.mark.parametrize("name", ["1-division", "7-solving"])
def test_solutions_unfold_by_a_click_and_on_paper(browser, book, name):
    page = open_page(browser, (book / f"{name}.html").as_uri(), WIDE)
    code = page.locator(".solution .code").first
    assert not code.is_visible()
    text = printed_text(page, name)
    assert text.count("assert(") == page.text_content("main").count("assert(") > 0
    assert "Exercises" in text and not re.search("Contents|Onthispage|Previous", text)
    page.locator(".solution > summary").first.click()
    assert code.is_visible()
    page.emulate_media(media="print")
    page.set_viewport_size({"width": PAPER, "height": SHOT_HEIGHT})
    assert page.evaluate(CUT_OFF, "html") == []
    page.close()


def test_front_page_prints_its_contents_and_leads_to_a_theorem(browser, book):
    page = open_page(browser, (book / "index.html").as_uri(), WIDE)
    text = printed_text(page, "index")
    assert "Contents" in text and "Lecture1." in text and "Next→" not in text
    link = page.locator(".index a").first
    title = link.inner_text()
    link.click()
    expect(page.locator(":target")).to_have_text(title)
    expect(page.locator(":target")).to_be_in_viewport()
    page.close()


def check_outputs(page, name):
    """Every output is typeset, once, and whole."""
    page.wait_for_function(
        r"""() => { const all = [...document.querySelectorAll('.jp-OutputArea-output')];
        return document.querySelectorAll('.jp-OutputArea-output :is(i, sup)').length > 200
            && all.every(e => !/\\[a-z(]/.test(e.innerText)) }""",
        timeout=120_000,
    )
    page.screenshot(path=SHOTS / f"{name}.png")
    assert page.locator("mjx-merror, mjx-container mjx-container").count() == 0
    assert page.evaluate(CUT_OFF, ".jp-OutputArea-output, .jp-OutputArea-output > div > div") == []
    widths = page.eval_on_selector_all(
        ".jp-OutputArea-output img", "a => a.map(i => i.naturalWidth)"
    )
    assert widths and all(widths)


def test_jupyterlab_untrusted_then_run_light_and_dark(browser, lab, shelf):
    shutil.copy(TOUR, shelf)
    page = open_in_lab(browser, lab, TOUR.name, 1100, 9000)
    set_lab_theme(page, "Light")
    check_outputs(page, "lab-untrusted")
    assert page.locator(".jp-CodeCell .cm-line span[class]").count() > 10
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    check_outputs(page, "lab-light")
    set_lab_theme(page, "Dark")
    check_outputs(page, "lab-dark")
    page.close()


def test_nbconvert_html(browser, tmp_path):
    page = open_from_nbconvert(browser, TOUR, tmp_path, 1200)
    page.screenshot(path=SHOTS / "nbconvert.png", full_page=True)
    assert not RAW_TEX.search(page.inner_text("main"))


def test_jupyterlab_folds_the_solutions_and_unfolds_a_division(browser, lab, shelf):
    shutil.copy(ROOT / "notebooks" / "1-division.ipynb", shelf)
    page = open_in_lab(browser, lab, "1-division.ipynb", 1100, 16000)
    expect(page.get_by_role("heading", name="Solution").last).to_be_visible(timeout=60_000)
    assert page.locator(".cm-line:visible", has_text="assert(").count() == 0
    fold = page.locator(".jp-OutputArea-output td[colspan='5'] > details").first
    step = fold.get_by_text("quotient term")
    expect(step).to_be_hidden()
    fold.locator("summary").click()
    expect(step).to_be_visible()
    page.screenshot(path=SHOTS / "lab-lecture.png")
    page.close()
