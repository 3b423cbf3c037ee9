"""The stored notebooks are current, and convert. `STAIRCASE_UPDATE=1` stores their outputs anew."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from support import BINARY, NOTEBOOKS, ROOT, compile_latex, executed


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_stored_outputs_are_current(path):
    stored = nbformat.read(path, 4)
    fresh = executed(stored, coalesce_streams=True)
    if os.environ.get("STAIRCASE_UPDATE"):
        nbformat.write(fresh, path)
    assert fresh.cells == nbformat.read(path, 4).cells


def test_nbconvert_gives_latex_that_compiles(tmp_path):
    def convert(paths):
        command = ["jupyter-nbconvert", "--to=latex", f"--output-dir={tmp_path}", *paths]
        subprocess.run(command, check=True)
        return [compile_latex(tmp_path / f"{path.stem}.tex") for path in paths]

    with ThreadPoolExecutor() as pool:
        first, second = pool.map(convert, [NOTEBOOKS[::2], NOTEBOOKS[1::2]])
    assert not any("Missing character" in log for log in first + second)


def test_latex_source_compiles_with_amsmath_and_amssymb(tmp_path):
    values = ["gb(I)", "fglm_table(I, lex)", "explain(syz(I))", "staircase(I)", '["$_{%"]', "R/I"]
    values += ["explain(groebner_fan(I))", 'explain(gb(I, lex, algorithm="walk"))']
    script = "R = QQ[α, x_2]; I = ideal(α^2 - x2/3, α*x2 - 1)\n" + "\n".join(
        f'print("\\\\[", latex({value}), "\\\\]")' for value in values
    )
    body = subprocess.check_output([BINARY, "run", "-e", script], text=True)
    head = "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n"
    (tmp_path / "notes.tex").write_text(head + body + "\\end{document}\n")
    compile_latex(tmp_path / "notes.tex")


def test_jupyter_console_shows_plain_text():
    code = "R = QQ[x, y]\nfglm_table([x^2 - y, y^2 - 2], lex)\n"
    command = ["jupyter-console", "--kernel=staircase", "--simple-prompt"]
    done = subprocess.run(command, input=code, capture_output=True, text=True, timeout=120)
    assert "normal form" in done.stdout and "independent" in done.stdout
    assert "\\" not in done.stdout


@pytest.mark.slow
def test_the_rust_notebook_runs_in_evcxr(tmp_path, monkeypatch):
    """It needs `evcxr_jupyter` 0.22 on the path."""
    private = {**os.environ, "JUPYTER_PATH": os.environ["JUPYTER_DATA_DIR"]}
    subprocess.run(["evcxr_jupyter", "--install"], env=private, check=True)
    # The examples are small, so optimising the library would only lengthen the test.
    (tmp_path / "init.evcxr").write_text(":opt 0\n")
    monkeypatch.setenv("EVCXR_CONFIG_DIR", str(tmp_path))
    path = ROOT / "notebooks" / "rust" / "library.ipynb"
    where = {"metadata": {"path": path.parent}}
    fresh = executed(nbformat.read(path, 4), timeout=1800, startup_timeout=600, resources=where)
    cells = [cell for cell in fresh.cells if cell.cell_type == "code"]
    for cell in cells:
        # The streams hold cargo's progress, with the paths of the machine.
        cell.outputs = [o for o in cell.outputs if o.output_type == "execute_result"]
    if os.environ.get("STAIRCASE_UPDATE"):
        nbformat.write(fresh, path)
    assert fresh.cells == nbformat.read(path, 4).cells
    assert str(ROOT) not in path.read_text(encoding="utf-8")

    shown = {cell.id: cell.outputs[0].data for cell in cells if cell.outputs}
    assert len(shown) == len(cells) - 2
    errors = {name: shown.pop(name)["text/plain"] for name in ["limit", "cancellation", "syntax"]}
    assert errors["limit"] == "Err(TimeLimit)" and errors["cancellation"] == "Err(Interrupted)"
    assert all("text/latex" in data for data in shown.values())
    assert "\\underline" in shown["basis"]["text/latex"]
    assert "<table" in shown["solutions"]["text/html"] and "image/svg+xml" in shown["staircase"]
