"""What Chromium shows of the course's notebooks."""

import re
import shutil
import subprocess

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
from support import BINARY, NOTEBOOKS, ROOT

TOUR = ROOT / "notebooks" / "tour.ipynb"


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_report_wide_on_a_phone_and_in_print(browser, path, tmp_path):
    report = tmp_path / "report.html"
    done = subprocess.run([BINARY, "report", path, "-o", report], check=True, capture_output=True)
    assert done.stderr == b""
    assert not re.search(r"<script|src=\"http|url\((?!data:)", report.read_text())
    for width in [PHONE, 1400]:
        page = open_page(browser, report.as_uri(), width)
        page.screenshot(path=SHOTS / f"report-{path.stem}-{width}.png", full_page=True)
        assert page.locator(".katex, .sc-page i").count() > 20
        assert page.locator("nav a").count() > 2
        assert not RAW_TEX.search(page.inner_text("main"))
        assert (
            page.evaluate(CUT_OFF, "html" if width < 1000 else "html, .output, .output div") == []
        )
    page.pdf(path=SHOTS / f"{path.stem}.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", SHOTS / f"{path.stem}.pdf", "-"], text=True)
    assert "Exercises" in text and not RAW_TEX.search(text)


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
