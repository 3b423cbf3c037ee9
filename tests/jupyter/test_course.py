"""The lectures say what their cells compute, and each has the parts that the preface promises."""

import re
import subprocess

import nbformat
import pytest
from figures import untied_numerals, with_assertions
from nbformat.v4 import new_code_cell, new_markdown_cell
from support import BINARY, NOTEBOOKS, notebook_of

LECTURES = [path for path in NOTEBOOKS if path.stem[0].isdigit()]


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def run(notebook, folder):
    nbformat.write(notebook, folder / "checked.ipynb")
    return subprocess.run([BINARY, "run", folder / "checked.ipynb"], capture_output=True, text=True)


def is_solution(cell):
    return "solution" in cell.metadata.get("tags", [])


@each(NOTEBOOKS)
def test_quoted_figures_and_solutions_hold(path, tmp_path):
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        assert cell.cell_type == "code" or untied_numerals(cell) == [], cell.source
    done = run(with_assertions(notebook), tmp_path)
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr


@pytest.mark.parametrize(
    "text, holds",
    [("$\\frac{2}{3}$", True), ("0.667", True), ("0.666", False), ("two", False), ("$x$", False)],
)
def test_a_wrong_figure_is_found(text, holds, tmp_path):
    figure = {"text": text, "cell": "ratio", "value": "shown"}
    prose = new_markdown_cell(f"It is {text}.", metadata={"figures": [figure]})
    notebook = notebook_of([new_code_cell("R = QQ[x]\n2/3", id="ratio"), prose])
    assert (run(with_assertions(notebook), tmp_path).returncode == 0) == holds


def test_a_numeral_without_a_cell_is_found():
    cell = new_markdown_cell("By Theorem 1.2 there are 14 points of degree $3$ over `GF(7)`.")
    assert untied_numerals(cell) == ["14"]


@each(LECTURES)
def test_a_lecture_has_proofs_an_application_and_solved_exercises(path):
    cells = nbformat.read(path, 4).cells
    starts = [k for k, cell in enumerate(cells) if cell.source.startswith("### Exercise")]
    text = "\n".join(cell.source for cell in cells[: starts[0]])
    for part in ["**Definition", "**Theorem", "*Proof", "**Example", "explain(", "## Application"]:
        assert part in text, part
    assert len(starts) >= 4 and not any(map(is_solution, cells[: starts[0]]))
    for start, end in zip(starts, [*starts[1:], len(cells)], strict=True):
        heading, *solution = cells[start + 1 : end]
        assert heading.metadata["jp-MarkdownHeadingCollapsed"]
        assert all(map(is_solution, [heading, *solution]))
        assert any(cell.cell_type == "code" and "assert(" in cell.source for cell in solution)


def test_the_handouts_have_every_exercise_and_no_solution(tmp_path):
    command = [BINARY, "report", LECTURES[0].parent, "-o", tmp_path, "--no-run", "--no-solutions"]
    subprocess.run(command, check=True)
    for path in LECTURES:
        page = (tmp_path / f"{path.stem}.html").read_text()
        exercises = page[page.rindex(">Exercises<") :]
        cells = nbformat.read(path, 4).cells
        count = sum(cell.source.startswith("### Exercise") for cell in cells)
        assert len(re.findall("<h3", exercises)) == count
        assert "<pre" not in exercises and "Solution" not in exercises
