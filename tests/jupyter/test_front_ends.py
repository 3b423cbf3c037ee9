"""Awkward values in each front end: wide and on a phone, light and dark."""

import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import nh3
import pytest
from browsing import (
    CUT_OFF,
    PHONE,
    RAW_TEX,
    SHOTS,
    from_npm,
    open_from_nbconvert,
    open_in_lab,
    open_page,
    serving,
    set_lab_theme,
)
from support import BINARY, NOTES, compile_latex, executed, notebook_of

WIDE = 1100
# One output shows a string that looks like TeX, and has to stay as it is.
STRING = r'"a $ and \\(b\\)"'
LAYOUT = r"""() => {
    const pages = [...document.querySelectorAll('div[style*=KaTeX_Main], .sc-page')];
    const all = selector => pages.flatMap(page => [...page.querySelectorAll(selector)]);
    const leaves = all('span').filter(e => !e.children.length);
    const boxes = e => {
        const range = document.createRange();
        range.selectNodeContents(e);
        return [...range.getClientRects()];
    };
    const sides = all('span').filter(e => e.textContent.endsWith(' = ') && e.nextSibling);
    const isBeside = (a, b) => a.top < b.bottom && b.top < a.bottom && a.right <= b.left + 1;
    const light = e => getComputedStyle(e).color.match(/\d+/g).slice(0, 3).every(c => c > 140);
    return {
        text: pages.map(page => page.innerText).join('\n'),
        // In a report, a note and a fold with the whole follow an abridged output.
        outputs: pages.filter(e => !e.matches('.sc-page + *, details *')).length,
        width: Math.max(...pages.map(page => page.clientWidth)),
        stacked: leaves.filter(e => e.textContent == '/').map(e => e.offsetHeight <= 2),
        beside: sides.map(e => isBeside(boxes(e).at(-1), boxes(e.nextSibling)[0])),
        spilling: pages.filter(e => e.scrollWidth > e.clientWidth + 1).length,
        scrolling: all('div').filter(e => e.scrollWidth > e.clientWidth + 4).length,
        light: [...new Set(all('i').map(light))],
    };
}"""


@pytest.fixture(scope="module")
def awkward(shelf):
    """A notebook with its outputs, which nobody has trusted."""
    title, *paragraphs = (NOTES / "awkward.stc").read_text().strip().split("\n\n")
    cells = [nbformat.v4.new_markdown_cell(title.removeprefix("# "))]
    cells += [nbformat.v4.new_code_cell(code) for code in paragraphs]
    path = shelf / "awkward.ipynb"
    nbformat.write(executed(notebook_of(cells)), path)
    return path


def bundles(path):
    cells = nbformat.read(path, 4).cells
    return [output.data for cell in cells for output in cell.get("outputs", [])]


def check_layout(page, awkward, name, frame=None):
    count = sum("text/html" in data for data in bundles(awkward))
    frame = frame or page
    frame.wait_for_function(f"({LAYOUT})().outputs == {count}")
    page.screenshot(path=SHOTS / f"awkward-{name}.png", full_page=True)
    found = frame.evaluate(LAYOUT)
    assert STRING in found["text"] and not RAW_TEX.search(found["text"].replace(STRING, ""))
    assert len(found["stacked"]) > 100 and all(found["stacked"])
    assert len(found["beside"]) > 20 and all(found["beside"])
    assert found["spilling"] == 0 and page.evaluate(CUT_OFF, "html") == []
    assert found["light"] == ["dark" in name]
    assert found["width"] < 800 or found["scrolling"] == 0


def check_widths(page, awkward, name, frame=None):
    height = page.viewport_size["height"]
    for width, label in [(WIDE, "wide"), (PHONE, "phone")]:
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_timeout(500)
        check_layout(page, awkward, f"{name}-{label}", frame)


def test_html_with_no_script_and_no_style_sheet(browser, awkward, tmp_path):
    outputs = "<hr>".join(data.get("text/html", "") for data in bundles(awkward))
    (tmp_path / "bare.html").write_text(f"<!DOCTYPE html><meta charset=utf-8>{outputs}")
    check_widths(open_page(browser, (tmp_path / "bare.html").as_uri(), WIDE), awkward, "bare")


def test_html_that_has_lost_its_styles_says_the_same(browser, awkward, tmp_path):
    outputs = [nh3.clean(data.get("text/html", "")) for data in bundles(awkward)]
    (tmp_path / "clean.html").write_text("<meta charset=utf-8>" + "<hr>".join(outputs))
    page = open_page(browser, (tmp_path / "clean.html").as_uri(), WIDE)
    page.screenshot(path=SHOTS / "awkward-sanitised.png", full_page=True)
    page.eval_on_selector_all("sup", "all => all.forEach(e => e.prepend('^'))")
    page.eval_on_selector_all("sup", "all => all.forEach(e => e.after(' '))")
    lines = page.inner_text("body").splitlines()
    read = [line.split("=")[1] for line in lines if re.match(r"g\d\s=", line)][:5]
    # What a reader sees of the first basis is that basis, typed back.
    first = nbformat.read(awkward, 4).cells[1].source
    script = f"{first.replace('gb(', 'G = gb(')}\nprint([g for g in G] == [{', '.join(read)}])"
    assert subprocess.check_output([BINARY, "run", "-e", script], text=True) == "true\n"


def test_a_rounded_number_has_its_sign_in_every_typeset_form(awkward):
    forms = [form for data in bundles(awkward) for form in data.items()]
    for kind, sign in [("text/html", "≈"), ("text/latex", r"\approx")]:
        text = "".join(form for own, form in forms if own == kind)
        text = re.sub(r"<[^>]*>", "", text)
        decimals = re.findall(r"(.{,16})(?:1\.259921050|1\.414213562)", text)
        assert len(decimals) == 5 and all(sign in before for before in decimals)


def test_jupyterlab(browser, lab, awkward):
    page = open_in_lab(browser, lab, awkward.name, WIDE, 12_000)
    set_lab_theme(page, "Light")
    page.wait_for_selector(".jp-RenderedLatex mjx-container")
    check_widths(page, awkward, "lab-untrusted")
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    set_lab_theme(page, "Dark")
    check_widths(page, awkward, "lab-trusted-dark")
    page.close()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_nbconvert_html(browser, awkward, tmp_path, theme):
    page = open_from_nbconvert(browser, awkward, tmp_path, WIDE, f"--theme={theme}")
    check_widths(page, awkward, f"nbconvert-{theme}")


def test_nbconvert_latex_stays_within_the_margins(awkward, tmp_path):
    convert = ["jupyter-nbconvert", "--to=latex", "--no-input", f"--output-dir={tmp_path}"]
    subprocess.run([*convert, awkward], check=True)
    log = compile_latex(tmp_path / "awkward.tex")
    shutil.copy(tmp_path / "awkward.pdf", SHOTS)
    assert re.findall(r"Overfull \\[hv]box.*|Missing character.*", log) == []


def test_myst_nb(browser, awkward, tmp_path):
    shutil.copy(awkward, tmp_path / "index.ipynb")
    mathjax = (from_npm("mathjax", "3.2.2") / "es5" / "tex-mml-chtml.js").as_uri()
    settings = {"extensions": ["myst_nb"], "nb_execution_mode": "off", "mathjax_path": mathjax}
    (tmp_path / "conf.py").write_text("".join(f"{k} = {v!r}\n" for k, v in settings.items()))
    subprocess.run(["sphinx-build", "-q", tmp_path, tmp_path / "book"], check=True)
    page = open_page(browser, (tmp_path / "book" / "index.html").as_uri(), WIDE)
    page.wait_for_selector(".text_latex mjx-container")
    assert page.locator("mjx-merror").count() == 0
    check_widths(page, awkward, "myst-nb")


@pytest.mark.parametrize("flags", [[], ["--no-run"]], ids=["run", "stored"])
def test_report(browser, awkward, tmp_path, flags):
    subprocess.run([BINARY, "report", awkward, "-o", tmp_path / "a.html", *flags], check=True)
    check_widths(open_page(browser, (tmp_path / "a.html").as_uri(), WIDE), awkward, "report")


def code_server():
    """VS Code for the browser, with just the compiled modules that it needs to start."""
    folder = from_npm("code-server", "4.100.3")
    editor = folder / "lib" / "vscode"
    if not (folder / "ready").exists():
        headers = Path(shutil.which("node")).resolve().parents[1]
        install = ["npm", "install", "--silent", "--omit=dev", "--ignore-scripts"]
        rebuild = ["npm", "rebuild", "--silent", f"--nodedir={headers}", "--build-from-source"]
        for command, place in [
            (install, editor),
            (install, editor / "extensions"),
            ([*rebuild, "argon2"], folder.parents[1]),
            ([*rebuild, "@vscode/spdlog", "native-watchdog"], editor),
        ]:
            subprocess.run(command, cwd=place, check=True)
        (folder / "ready").touch()
    return ["node", folder / "out" / "node" / "entry.js"]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_vs_code(browser, awkward, tmp_path, theme):
    """VS Code opens a notebook and shows its outputs by itself, with no Jupyter extension."""
    (tmp_path / "User").mkdir()
    (tmp_path / "User" / "settings.json").write_text(
        f"""{{"workbench.colorTheme": "Default {theme.title()} Modern",
        "telemetry.telemetryLevel": "off",
        "workbench.startupEditor": "none", "workbench.activityBar.location": "hidden"}}"""
    )
    options = ["--auth=none", "--bind-addr=127.0.0.1:{port}", f"--config={tmp_path}/config"]
    options += [f"--user-data-dir={tmp_path}", f"--extensions-dir={tmp_path}/extensions"]
    options += ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"]
    with serving([*code_server(), *options]) as address:
        page = open_page(browser, f"{address}/?folder={awkward.parent}", WIDE, 12_000)
        # Until its built-in extensions have started, it opens a notebook as text.
        page.get_by_role("treeitem", name=awkward.name).dblclick(timeout=60_000)
        for _ in range(30):
            page.wait_for_timeout(2000)
            if page.locator(".notebookOverlay").count():
                break
            page.get_by_role("tab", name=awkward.name).click(button="middle")
            page.get_by_role("treeitem", name=awkward.name).dblclick()
        page.keyboard.press("Control+B")
        outputs = page.frame_locator("iframe.webview").frame_locator("#active-frame")
        formula = outputs.locator(".output .katex").first.element_handle(timeout=60_000)
        check_widths(page, awkward, f"vs-code-{theme}", formula.owner_frame())
        assert outputs.locator(".katex-error").count() == 0
        page.close()
