"""The programs around a kernel, used as `docs/jupyter.md` describes."""

import csv
import re
import subprocess

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from support import BINARY, ROOT, executed, notebook_of

MANUAL = (ROOT / "docs" / "jupyter.md").read_text()


def from_manual(start):
    """The block of the manual that begins with this text."""
    blocks = re.findall(r"^```\w*\n(.*?)^```", MANUAL, flags=re.M | re.S)
    (block,) = [block for block in blocks if block.startswith(start)]
    return block


def shell(commands, folder, check=True):
    done = subprocess.run(["sh", "-ec", commands], cwd=folder, capture_output=True, text=True)
    assert not check or done.returncode == 0, done.stderr
    return done


def test_jupyter_run(tmp_path):
    (tmp_path / "a.stc").write_text("R = QQ[x, y]\n1\n2\nprint(3)\ngb([x^2 - y, x*y - 1])\n")
    done = shell(from_manual("jupyter run"), tmp_path)
    assert done.stdout == "1\n2\n3\n[y^2 - x, x*y - 1, x^2 - y]\n"
    (tmp_path / "a.stc").write_text("1/0\n")
    done = shell(from_manual("jupyter run"), tmp_path, check=False)
    assert done.returncode == 1 and "zero" in done.stderr


def test_papermill(tmp_path):
    cells = [
        new_code_cell('n = 2; p = 2; method = "buchberger"', metadata={"tags": ["parameters"]}),
        new_code_cell("print(degree(gb(katsura(n, GF(p)), algorithm=method)), p, method)"),
    ]
    nbformat.write(notebook_of(cells), tmp_path / "study.ipynb")
    shell(from_manual("papermill"), tmp_path)
    result = nbformat.read(tmp_path / "out.ipynb", 4)
    assert result.cells[-1].outputs[0].text == "16 32003 f4\n"
    assert result.metadata.language_info.name == "staircase"

    cells[1].source = "print(v)"
    nbformat.write(notebook_of(cells), tmp_path / "study.ipynb")
    values = """-y 'v: [-1, 0.00001, true, [a"b]]'"""
    shell(f"papermill -l julia study.ipynb out.ipynb {values}", tmp_path)
    printed = nbformat.read(tmp_path / "out.ipynb", 4).cells[-1].outputs[0].text
    assert printed == '[-1, 1/100000, true, ["a\\"b"]]\n'


@pytest.mark.parametrize("name", ["tour", "7-solving"])
def test_jupytext_round_trip(tmp_path, name):
    def content(notebook):
        return [(c.cell_type, c.source.strip(), c.metadata.get("tags")) for c in notebook.cells]

    original = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4)
    nbformat.write(original, tmp_path / "notes.ipynb")
    there, back = from_manual("jupytext").splitlines()
    shell(f"{there}\nrm notes.ipynb\n{back}", tmp_path)
    again = nbformat.read(tmp_path / "notes.ipynb", 4)
    assert content(again) == content(original)
    assert again.metadata.kernelspec.name == "staircase"
    shell(f"'{BINARY}' run notes.ipynb", tmp_path)
    assert executed(again).cells[-1].source == again.cells[-1].source


def test_nbgrader_with_hidden_tests(tmp_path):
    def graded(source, name, **role):
        unset = {"grade": False, "solution": False, "locked": False, "task": False}
        own = {**unset, "schema_version": 3, "grade_id": name, **role}
        return new_code_cell(source, metadata={"nbgrader": own})

    answer, tests = from_manual("function is_member").split("\n\n")
    cells = [
        new_markdown_cell("Decide membership."),
        graded(answer, "answer", solution=True),
        graded(tests, "tests", grade=True, locked=True, points=5),
    ]
    (tmp_path / "nbgrader_config.py").write_text(from_manual("c.ClearSolutions"))
    (tmp_path / "source" / "sheet1").mkdir(parents=True)
    nbformat.write(notebook_of(cells), tmp_path / "source" / "sheet1" / "p.ipynb")
    generate, *grade = from_manual("nbgrader").splitlines()
    shell(generate, tmp_path)

    handed_out = nbformat.read(tmp_path / "release" / "sheet1" / "p.ipynb", 4)
    blank, visible = (cell.source for cell in handed_out.cells[1:])
    assert "normal_form" not in blank and visible.count("assert") == 1
    # Division by the generators passes the visible test, and fails the hidden one.
    answers = {
        "right": answer,
        "careless": "is_member(f, I) = divide(f, gens(I))[2] == 0",
        "blank": blank,
    }
    for student, source in answers.items():
        handed_out.cells[1].source = source
        (tmp_path / "submitted" / student / "sheet1").mkdir(parents=True)
        nbformat.write(handed_out, tmp_path / "submitted" / student / "sheet1" / "p.ipynb")
    assert "passes all" in shell("nbgrader validate submitted/careless/*/p.ipynb", tmp_path).stdout
    shell("\n".join(grade), tmp_path)
    rows = csv.DictReader((tmp_path / "grades.csv").read_text().splitlines())
    scores = {row["student_id"]: float(row["score"]) for row in rows}
    assert scores == {"right": 5, "careless": 0, "blank": 0}
