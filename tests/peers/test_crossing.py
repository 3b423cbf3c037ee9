"""Every function that computes, over every kind of field.

The checks are in the folder `crossing`, and `checks.py` says how they are written. None needs a
peer: an answer is planted, or found by brute force, or tested by substitution or an identity.
`SEED` draws other problems.
"""

import json
import os
import random
import re
import subprocess
from dataclasses import dataclass

import pytest
from checks import SUBJECTS, prelude, traced, with_random_values
from fields import FIELDS
from support import BINARY

SEED = os.environ.get("SEED", "")
EXEMPT = {
    "assert": "It computes nothing, and every check is made of it.",
    "print": "It writes the text of `string`, which is covered.",
    "latex": "It only writes a value. `tests/engine` and `tests/jupyter` typeset what it gives.",
    "help": "It describes the function table.",
    "time": "It only measures the expression that it is given.",
    "variables": "It lists the names of the session.",
    "settings": "It only keeps limits and switches.",
    "staircase": "It draws what `leading_ideal` computes, which is covered.",
    "plot": "It draws curves in floating point and only over QQ. See `tests/jupyter`.",
}
each_field = pytest.mark.parametrize("field", FIELDS, ids=lambda field: field.text)


@dataclass
class Cell:
    title: str
    code: str
    # The functions that it has to call, and the words of the error that it has to end in.
    covers: list[str]
    refusal: str = ""

    def fault(self, printed, said):
        if self.refusal:
            if re.match(f"error: .*({self.refusal})", said):
                return None
            return f"expected an error with '{self.refusal}', but got: {said or 'none'}"
        missing = sorted(set(self.covers) - set(printed.split()))
        return said or (f"it never called {', '.join(missing)}" if missing else None)


def cells_for(field):
    cells = [Cell("the prelude", prelude(field), [])]
    for subject, checks in SUBJECTS.items():
        for check in filter(lambda check: check.is_for(field), checks):
            title = f"{subject}: {check.title}"
            draw = random.Random(f"{title} {field.text} {SEED}")
            script = with_random_values(traced(check.script, check.covers), field, draw)
            cells.append(Cell(title, f"use(R);\n{script}", check.covers))
            for refusal in check.refusals:
                call = with_random_values(refusal.call, field, draw)
                cells.append(Cell(title, call, [], refusal.words))
    return cells


def run(cells, folder):
    """What each cell prints, and its errors and warnings. One process runs them as a notebook, so a
    failure ends only its own cell."""
    codes = [code for cell in cells for code in [cell.code, 'print("@end")']]
    may_fail = {"tags": ["raises-exception"]}
    notebook = [{"cell_type": "code", "source": code, "metadata": may_fail} for code in codes]
    seed = random.Random(SEED).getrandbits(31)
    done = subprocess.run(
        [BINARY, "run", "--threads=1", "--time-limit=60", f"--seed={seed}", "-"],
        input=json.dumps({"cells": notebook}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        cwd=folder,
    )
    *outputs, rest = done.stdout.split("@end\n")
    assert done.returncode == 0 and len(outputs) == len(cells), rest
    complaints = [re.search("(?ms)^(error|warning).*", output) for output in outputs]
    return [
        (output, found[0] if found else "")
        for output, found in zip(outputs, complaints, strict=True)
    ]


@each_field
def test_every_check_holds(field, tmp_path):
    cells = cells_for(field)
    faults = [
        f"## {cell.title}\n{fault}\n{cell.code}"
        for cell, outcome in zip(cells, run(cells, tmp_path), strict=True)
        if (fault := cell.fault(*outcome))
    ]
    assert not faults, f"{len(faults)} of {len(cells)} cells fail:\n" + "\n".join(faults)


def test_every_function_is_covered_in_every_field_or_exempt():
    reference = subprocess.check_output([BINARY, "reference"], encoding="utf-8")
    functions = set(re.findall(r"(?m)^### `(\w+)\(", reference))
    checks = [check for subject in SUBJECTS.values() for check in subject]
    for field in FIELDS:
        covered = {name for check in checks if check.is_for(field) for name in check.functions}
        assert functions - covered == set(EXEMPT), field.text
        assert covered <= functions, field.text
    assert [check.title for check in checks if not any(map(check.is_for, FIELDS))] == []
