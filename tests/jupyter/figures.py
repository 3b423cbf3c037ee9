"""The figures that a notebook's text quotes, and the cells that compute them.

A Markdown cell lists them in its metadata, as `figures`. Each has the `text` as it stands there,
the id of a code `cell`, and a `value`: an expression that is evaluated right after that cell, and
in which `shown` is what the cell's last line gave. The text itself is read as the expected value.
"""

import copy
import re

from nbformat.v4 import new_code_cell

WORDS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty"
).split()
KINDS = "Theorem|Proposition|Lemma|Corollary|Definition|Example|Algorithm|Remark|Exercise|Lecture"
NO_FIGURES = [
    r"\$\$.*?\$\$|\$.*?\$",
    r"`.*?`",
    r"\]\(.*?\)",
    r"(?m:^#.*?$)",
    r"(?m:^[> ]*\d+\. )",
    rf"(?i:{KINDS})s? [\d.]+(?:(?:,| and| to) [\d.]+)*",
]


def assertion(figure):
    """A decimal stands for the numbers that round to it, and a row of items for their list."""
    quoted = figure["text"].strip("$")
    if quoted.lower() in WORDS:
        quoted = str(WORDS.index(quoted.lower()))
    quoted = re.sub(r"(?<=\d),(?=\d{3}\b)", "", quoted)
    if "," in quoted and not quoted.startswith("\\langle"):
        quoted = "[" + re.sub(r"^\((.*)\)$", r"\1", quoted) + "]"
    value = f"({figure['value']})"
    if decimal := re.fullmatch(r"-?\d+\.(\d+)", quoted):
        condition = f"abs({value} - ({quoted})) <= 1/(2*10^{len(decimal[1])})"
    else:
        condition = f"{value} == ({quoted})"
    return f'assert({condition}, string("the cell gives ", {value}))'


def with_assertions(notebook):
    """The notebook, with a cell that checks each figure after the cell that computes it."""
    checked = copy.deepcopy(notebook)
    code = {cell.id: cell for cell in checked.cells if cell.cell_type == "code"}
    for cell in notebook.cells:
        for figure in cell.metadata.get("figures", []):
            assert figure["text"] in cell.source, f"{figure} is no longer in cell {cell.id}"
            computing = code[figure["cell"]]
            lines = [assertion(figure)]
            if re.search(r"\bshown\b", figure["value"]):
                lines.insert(0, "shown = " + computing.source.splitlines()[-1])
            place = checked.cells.index(computing) + 1
            checked.cells.insert(place, new_code_cell("\n".join(lines)))
    return checked


def untied_numerals(cell):
    """Those of the running text. A number that no cell computes belongs into a formula."""
    prose = re.sub("|".join(NO_FIGURES), " ", cell.source, flags=re.DOTALL)
    numerals = re.findall(r"(?<![\w.])\d+(?:[.,]\d+)*(?!\w)", prose)
    tied = {figure["text"] for figure in cell.metadata.get("figures", [])}
    return [numeral for numeral in numerals if numeral not in tied]
