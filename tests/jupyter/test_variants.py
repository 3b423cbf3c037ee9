"""A sheet with a variant for each student: in JupyterLab, in a report and through nbconvert."""

import subprocess

import nbformat
from browsing import RAW_TEX, SHOTS, choose_in_menu, open_in_lab, open_page
from support import BINARY, execute, notebook_of, output_of

CELLS = [
    'student = "Ada"; settings(seed=student); R = QQ[x, y]',
    r"""markdown("## Sheet for ", student, ", number ", random_integer(1000, 9999))
for n in 1..2
    I = ideal(random_polynomial(n + 1, terms=3), random_polynomial(2, terms=2))
    markdown("**Exercise ", n, ".** Find a basis of $", latex(I), "$. Is $I \neq ", R, "$?")
end""",
    r"""A = random_matrix(2, 3); E = [x^2 = 2, y = random_integer(2, 9)]
markdown("Let $A = ", latex(A), "$ be $2 \times 3$. It costs \$1 or \$2.\n\n",
    "| object | value |\n|---|---|\n| basis | $", latex(gb(I)), "$ |\n",
    "| equations | ", E, " |\n| solutions | $", latex(solve(E)), "$ |\n\n",
    "Expand $$", random_polynomial(1), "^2 \ne \frac{1}{2}$$ <b>by hand</b>.",
    "<img src=x onerror=\"document.body.className='ran'\">")""",
    "plot((x - random_integer(20, 90))^2 + y^2 = 25)",
]
FORMULAS = 10


def sheet(path, student="Ada"):
    cells = [nbformat.v4.new_code_cell(code.replace("Ada", student)) for code in CELLS]
    nbformat.write(notebook_of(cells), path)
    return path


def formulas_in_report(browser, notebook):
    path = notebook.with_suffix(".html")
    subprocess.run([BINARY, "report", notebook, "--hide-code", "-o", path], check=True)
    page = open_page(browser, path.as_uri(), 900)
    assert page.locator(".katex").count() == FORMULAS
    return page, page.locator(".prose").all_inner_texts()


def check_text(page, outputs):
    """Nothing is left as TeX, and of the tags only the harmless one has an effect."""
    text = "".join(outputs.all_inner_texts())
    assert "$1 or $2" in text and not RAW_TEX.search(text.replace("$1 or $2", ""))
    assert outputs.locator("b").all_inner_texts() == ["by hand"]
    assert outputs.locator("td").count() == 6
    assert page.locator("body.ran, img[onerror]").count() == 0


def test_a_student_gets_the_same_sheet_in_jupyterlab_and_in_a_report(browser, lab, shelf):
    notebook = sheet(shelf / "variants.ipynb")
    page = open_in_lab(browser, lab, notebook.name, 1000, 1700)
    choose_in_menu(page, "Run", "Run All Cells")
    outputs = page.locator(".jp-OutputArea .jp-RenderedMarkdown")
    outputs.locator("mjx-container").nth(FORMULAS - 1).wait_for()
    page.locator(".jp-OutputArea img").wait_for()
    page.screenshot(path=SHOTS / "variants-lab.png")
    assert outputs.count() == 4 and page.locator("mjx-merror").count() == 0
    check_text(page, outputs)
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    page.close()

    # The saved outputs are what a run on the command line prints.
    cells = nbformat.read(notebook, 4).cells
    texts = [output.data for cell in cells[:3] for output in cell.outputs]
    assert all(set(data) == {"text/plain", "text/markdown"} for data in texts)
    printed = subprocess.check_output([BINARY, "run", "--threads=1", notebook], encoding="utf-8")
    assert printed.startswith("\n".join(data["text/plain"] for data in texts))

    report, shown = formulas_in_report(browser, notebook)
    report.screenshot(path=SHOTS / "variants-report.png", full_page=True)
    check_text(report, report.locator(".prose"))
    assert "## " + shown[0].strip() == texts[0]["text/markdown"]
    assert shown == formulas_in_report(browser, sheet(shelf / "variants-unrun.ipynb"))[1]
    others = formulas_in_report(browser, sheet(shelf / "variants-other.ipynb", "Emmy"))[1]
    assert all(mine != other for mine, other in zip(shown, others, strict=True))

    convert = ["jupyter-nbconvert", "--to=html", "--stdout", "--no-input", notebook]
    assert "<strong>Exercise 2.</strong>" in subprocess.check_output(convert, encoding="utf-8")


def test_the_sequence_goes_on_from_cell_to_cell_and_past_a_failure(kernel):
    _, client = kernel
    draw = "print(random_integer(1, 10^20))"
    first, second = output_of(client, f"settings(seed=7); {draw}; {draw}").split()
    assert first != second and output_of(client, f"settings(seed=7); {draw}") == first
    reply, _ = execute(client, "settings(time_limit=1/100); random_matrix(1000, 1000)")
    assert "time limit" in reply["evalue"]
    assert output_of(client, f"settings(time_limit=0); {draw}") == second
