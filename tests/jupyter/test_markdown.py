"""A report reads a lecturer's Markdown as JupyterLab does."""

import subprocess

import nbformat
import pytest
from browsing import CUT_OFF, PHONE, SHOTS, open_in_lab, open_page
from support import BINARY, NOTES, notebook_of

# The structure and the text of a cell. A formula counts by its letters and digits.
OUTLINE = r"""cells => cells.map(function outline(node) {
    if (node.nodeType == Node.TEXT_NODE) return node.data;
    if (node.matches('.jp-InternalAnchorLink, button, [class*=CopyButton]')) return '';
    if (node.matches('mjx-container, [role=math]')) {
        const text = (node.querySelector('mjx-math') ?? node).textContent.normalize('NFKC');
        const signs = [...text.replace(/[^a-zA-Z0-9+=<*∗]/g, '')].sort().join('');
        return signs && `⟦${signs}⟧`;
    }
    const inside = [...node.childNodes].map(outline).join('');
    const isPlain = node.matches('div, span, tbody, pre code, a:has([role=math])');
    return isPlain ? inside : `<${node.localName}>${inside}</>`;
}).map(text => text.replace(/\s+/g, ' ').replace(/ ?(<[^>]*>) ?/g, '$1').trim())"""


@pytest.fixture(scope="module")
def lecture(shelf):
    sources = (NOTES / "lecture.md").read_text().split("\n+++\n")
    path = shelf / "lecture.ipynb"
    nbformat.write(notebook_of([nbformat.v4.new_markdown_cell(own) for own in sources]), path)
    return path


def test_each_cell_reads_as_in_jupyterlab(browser, lab, lecture, tmp_path):
    report = tmp_path / "lecture.html"
    done = subprocess.run([BINARY, "report", lecture, "-o", report], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    page = open_page(browser, report.as_uri(), 900)
    page.screenshot(path=SHOTS / "markdown-report.png", full_page=True)
    ours = page.eval_on_selector_all(".prose", OUTLINE)
    page.set_viewport_size({"width": PHONE, "height": 900})
    assert page.evaluate(CUT_OFF, "html") == []

    page = open_in_lab(browser, lab, lecture.name, 900, 4000)
    page.wait_for_selector(".jp-MarkdownCell:last-child mjx-container", timeout=60_000)
    page.wait_for_timeout(2000)
    page.screenshot(path=SHOTS / "markdown-lab.png")
    theirs = page.eval_on_selector_all(".jp-RenderedMarkdown", OUTLINE)
    page.close()
    assert sum(cell.count("⟦") for cell in theirs) > 50
    assert [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]] == []
