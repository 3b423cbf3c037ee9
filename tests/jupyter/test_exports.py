"""Other programs read the files that `write` makes."""

import csv
import subprocess
from xml.etree import ElementTree

from support import BINARY, compile_latex

VALUES = [
    "solve([x^2 - 2, α^2 + 1])",
    "solve([x*(x - 1), x*(α - 2)])",
    "matrix([[x, -1/2], [α^2, 0]])",
    "gb([x^2 - α, x*α - 1])",
    "explain(gb([x^2 - α, x*α - 1]))",
    "[resolution(ideal(x^2, α)), betti(ideal(x^2, α))]",
    "factor(x^4 - α^4)",
    "staircase(ideal(x^2, α))",
    '["50% of $_#{", true]',
]


def write(files, folder):
    lines = [f'write("{name}", {value})' for name, value in files.items()]
    subprocess.run([BINARY, "run", "-e", "\n".join(["QQ[x, α]", *lines])], cwd=folder, check=True)


def test_latex_compiles_alone_and_inside_a_document(tmp_path):
    files = {f"value{i}.tex": value for i, value in enumerate(VALUES)}
    write(files, tmp_path)
    assert "Output written" in compile_latex(tmp_path / "value0.tex")
    inputs = "".join(rf"\input{{{name}}}\par " for name in files)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
        + inputs
        + r"\typeout{The paper goes on.}\end{document}"
    )
    assert "The paper goes on." in compile_latex(tmp_path / "paper.tex")


def test_tables_and_pictures_are_well_formed(tmp_path):
    table = r'[["a \"b\",\nc", -2], [-α, 1/3]]'
    write({"a.csv": table, "a.svg": "staircase(ideal(x^2, α))"}, tmp_path)
    with (tmp_path / "a.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file)) == [['a "b",\nc', "-2"], ["(-α)", "1/3"]]
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag == "{http://www.w3.org/2000/svg}svg"
