"""A report, printed by Chromium with its defaults, loses nothing and keeps its size."""

import html
import random
import re
import subprocess
from collections import Counter

import nbformat
import pytest
from browsing import CUT_OFF, PHONE, SHOTS, open_page
from nbformat.v4 import new_code_cell, new_markdown_cell
from support import BINARY, compile_latex, execute, executed, notebook_of, output_of

# In points: the margin of a page, and the width of the word that shows whether it has shrunk.
MARGIN = 51
RULER = "0" * 20
RULER_WIDTH = 20 * 10.5 / 2
WORD = re.compile(r'<word xMin="(.*?)" yMin=".*?" xMax="(.*?)" yMax=".*?">(.*?)</word>')
DRAW = random.Random(1)


def numbers(count, digits=6):
    return [str(DRAW.randrange(10 ** (digits - 1), 10**digits)) for _ in range(count)]


def long_sum(terms):
    return " + ".join(f"{c}*x^{i + 2}" for i, c in enumerate(numbers(terms)))


def matrix(height, width, entry):
    rows = (", ".join(entry() for _ in range(width)) for _ in range(height))
    return "matrix([" + ", ".join(f"[{row}]" for row in rows) + "])"


def tex_sum(terms):
    return " + ".join(f"{c} x_{{{i}}}" for i, c in enumerate(numbers(terms)))


def tex_rows(height, width):
    return r" \\ ".join(" & ".join(numbers(width)) for _ in range(height))


def markdown_table(rows):
    rows = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def html_row(start, width):
    return f"<tr>{start}" + "".join(f"<td>{n}</td>" for n in numbers(width)) + "</tr>"


NAMES = [f"x{i}" for i in range(1, 21)]
CODE = [
    "solve(katsura(5, QQ))",
    f"QQ[{', '.join(NAMES)}]\n"
    f"solve([x1^3 - 2, {', '.join(f'{x} - {k}*x1' for k, x in enumerate(NAMES[1:], 2))}])",
    "QQ[x, y, z]\nsolve([x^3 - 2, y - x^2, z - x - y], digits=70)",
    matrix(3, 30, lambda: numbers(1)[0]),
    matrix(3, 8, lambda: long_sum(4)),
    matrix(2, 30, lambda: f"1/{numbers(1, 12)[0]}"),
    f"[{matrix(2, 6, lambda: f'({long_sum(2)})/{numbers(1, 40)[0]}')}, 1]",
    matrix(40, 5, lambda: numbers(1)[0]),
    f"({numbers(1, 44)[0]}*x + 1)/({numbers(1, 44)[0]}*y + 1)",
    "fglm_table(katsura(3, QQ), lex)",
    "QQ[x, y]\n"
    f"explain(divide(x^3*y^2, [{numbers(1, 25)[0]}*x*y - {numbers(1, 25)[0]}, 7*y - 3*x]))",
    f"explain(gb([{numbers(1, 30)[0]}*x^2 - {numbers(1, 30)[0]}*y, {numbers(1, 30)[0]}*x*y - 1],"
    ' algorithm="buchberger"))',
]
MARKDOWN = [
    f"$${tex_sum(30)}$$",
    rf"$$f = \left({tex_sum(30)}\right)^2 \tag{{7}}$$",
    rf"\begin{{align}} f &= {tex_sum(20)} \tag{{8}} \\ g &= {tex_sum(20)} \tag{{9}} \end{{align}}",
    rf"$$\frac{{{tex_sum(20)}}}{{{tex_sum(15)}}}$$",
    rf"$$A = \begin{{pmatrix}} {tex_rows(3, 30)} \end{{pmatrix}}$$",
    rf"$$\left[\begin{{array}}{{{'r' * 19}|r}} {tex_rows(2, 20)} \end{{array}}\right]$$",
    rf"> - Let $f = \begin{{cases}} {tex_sum(15)} & x > 0 \\ 0 & x \le 0 \end{{cases}}$.",
    rf"\begin{{align}} {tex_rows(70, 2).replace('&', '&=')} \end{{align}}",
    rf"$$\sqrt{{{tex_sum(12)}}}$$",
    markdown_table([["name", *NAMES], *([name, *numbers(20)] for name in ["first", "second"])]),
    markdown_table([NAMES[:6], *([f"${n}^2$" for n in numbers(6, 30)] for _ in range(2))]),
    "<table><tr><th></th><th colspan='20'>values</th></tr>"
    + html_row("<td rowspan='2'>both</td>", 20)
    + html_row("", 20)
    + "</table>",
]


def report(folder, cells, *flags, is_stored=False):
    notebook = notebook_of([new_markdown_cell(RULER), *cells])
    nbformat.write(executed(notebook) if is_stored else notebook, folder / "in.ipynb")
    command = [BINARY, "report", folder / "in.ipynb", "--hide-code", *flags]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return (folder / "in.html").as_uri()


def printed_words(page, name, paper="A4"):
    """The words on paper, all of which are inside the margins of a page that has not shrunk."""
    path = SHOTS / f"paper-{name}-{paper}.pdf"
    page.pdf(path=path, format=paper)
    boxes = subprocess.check_output(["pdftotext", "-raw", "-bbox", path, "-"], text=True)
    assert all(sheet.count("<word ") > 1 for sheet in boxes.split("<page ")[1:]), "a page is blank"
    page_width = float(re.search(r'<page width="(.*?)"', boxes)[1])
    words = [(float(a), float(b), html.unescape(word)) for a, b, word in WORD.findall(boxes)]
    assert [w for a, b, w in words if a < MARGIN - 1 or b > page_width - MARGIN + 1] == []
    assert [b - a for a, b, w in words if w == RULER] == [pytest.approx(RULER_WIDTH, rel=0.01)]
    return [word for _, _, word in words]


def long_numbers(texts):
    return Counter(number for text in texts for number in re.findall(r"\d{6,}", text))


def numbers_on_screen(page):
    return long_numbers(
        page.evaluate("""() => {
            const walk = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), all = [];
            for (let text; text = walk.nextNode();)
                if (text.parentElement.checkVisibility()) all.push(text.data);
            return all }""")
    )


def lost(wanted, words):
    text = " ".join(words)
    return [number for number, count in wanted.items() if text.count(number) < count]


@pytest.mark.parametrize("is_stored", [False, True])
def test_wide_outputs_arrive_whole_on_paper(browser, tmp_path, is_stored):
    flags = ["--no-run"] if is_stored else []
    address = report(tmp_path, map(new_code_cell, CODE), *flags, is_stored=is_stored)
    page = open_page(browser, address, PHONE)
    assert page.evaluate(CUT_OFF, "html") == []
    assert page.locator("[data-paper=copy] :visible").count() == 0
    page.locator("[data-paper=split] .sc-working summary").first.click()
    wanted = numbers_on_screen(page)
    assert wanted.total() > 800
    words = printed_words(page, "outputs", "Letter" if is_stored else "A4")
    assert lost(wanted, words) == []
    text = " ".join(words)
    assert "columns 1 to 10" in text and "columns 21 to 30" in text
    page.close()


def test_wide_markdown_arrives_whole_on_paper(browser, tmp_path):
    page = open_page(browser, report(tmp_path, map(new_markdown_cell, MARKDOWN)), PHONE)
    assert page.locator("[data-paper=copy] :visible").count() == 0
    for paper in ["A4", "Letter"]:
        words = printed_words(page, "markdown", paper)
        assert lost(long_numbers(MARKDOWN), words) == []
        assert words.count("second") == words.count("name") > 1
        assert words.count("both") == words.count("values") > 1
        assert [words.count(tag) for tag in ["(7)", "(8)", "(9)"]] == [1, 1, 1]
    page.close()


def test_latex_splits_matrices_and_numbers_the_rows_of_a_split_table(tmp_path):
    values = [*CODE[3:6], matrix(2, 30, lambda: "1"), "solve(katsura(4, QQ))"]
    lines = [f'write("{i}.tex", {value})' for i, value in enumerate(values)]
    subprocess.run([BINARY, "run", "-e", "\n".join(["QQ[x]", *lines])], cwd=tmp_path, check=True)
    (tmp_path / "all.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}\usepackage[margin=2cm]{geometry}"
        + r"\setlength{\parindent}{0pt}\begin{document}"
        + "".join(rf"\input{{{i}}}\par " for i in range(len(values)))
        + r"\end{document}"
    )
    assert "Overfull" not in compile_latex(tmp_path / "all.tex")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "all.pdf", "-"], text=True)
    assert lost(long_numbers(CODE[3:6]), text.split()) == []
    assert "columns 16 to 30" in text
    assert len(re.findall(r"^ *16 ", text, re.MULTILINE)) > 1


def test_the_whole_of_an_abridged_result_unfolds_and_prints(browser, tmp_path):
    sources = ["7^900 / 3^900", matrix(30, 30, lambda: numbers(1)[0]), "[7^900]"]
    page = open_page(browser, report(tmp_path, map(new_code_cell, sources)), PHONE)
    folded = " ".join(printed_words(page, "abridged"))
    assert folded.count("This result is abridged") == folded.count("is in the web page") == 3
    assert "print(" not in folded and str(7**900)[:20] not in folded
    for summary in page.get_by_text("The whole result").all():
        summary.click()
    assert page.evaluate(CUT_OFF, "html") == []
    assert "web page" not in page.inner_text("main")
    words = printed_words(page, "unfolded")
    assert lost(long_numbers(sources), words) == []
    # A page number may stand between two lines of a long number.
    digits = "".join(word for word in words if len(word) > 2)
    assert digits.count(str(7**900)) == 2 and str(3**900) in digits
    page.close()


def test_a_stored_abridged_result_tells_the_reader_that_the_rest_is_missing(browser, tmp_path):
    cells = map(new_code_cell, ["7^900", f'"{"<b> " * 11000}"'])
    page = open_page(browser, report(tmp_path, cells, "--no-run", is_stored=True), PHONE)
    text = " ".join(printed_words(page, "stored"))
    assert text.count("the notebook did not store it") == 2
    assert text.count("<b>") == 10000 and "print(" not in text
    page.close()


@pytest.mark.parametrize("wrap", ["{}", "explain({})"])
def test_real_solutions_are_the_last_rows_left_out_of_every_form(kernel, wrap):
    """The list has its real solutions at both ends, and its plain text is too long to be shown."""
    _, client = kernel
    system = "solve([x^10 - 2, y^8 - 3], digits=150)"
    execute(client, f"QQ[x, y]\nL = {system}")

    def forms(code):
        """A slow cell also leaves an emptied progress display."""
        bundles = (message["content"].get("data", {}) for message in execute(client, code)[1])
        return next(bundle for bundle in bundles if "text/latex" in bundle)

    points = output_of(client, "for p in L print(p) end").splitlines()
    real = [index for index, point in enumerate(points, 1) if "i" not in point]
    assert len(real) == 4 and real[-1] > 60
    others = [i for i in range(1, 81) if i not in real]
    index_in_form = {
        "text/plain": r"(?m)^(\d+) +-?\d",
        "text/latex": r"(?m)^(\d+) & {\\approx}",
        "text/html": r'<td title="index"[^>]*>(\d+)<',
    }
    shown = forms(wrap.format(system))
    for kind, index in index_in_form.items():
        indices = sorted({int(found) for found in re.findall(index, shown[kind])})
        assert indices == sorted(real + others[:56]), kind
        assert "20 more rows" in shown[kind]
