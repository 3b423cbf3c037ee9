"""What Chromium shows. Screenshots go to `target/screenshots`."""

import re
import shutil
import socket
import subprocess
import time
import urllib.request

import pytest
from playwright.sync_api import sync_playwright
from support import BINARY, NOTEBOOKS, ROOT, TARGET

TOUR = ROOT / "notebooks" / "tour.ipynb"
SHOTS = TARGET / "screenshots"
RAW_TEX = re.compile(r"\\[a-zA-Z(\[]|\$")
CUT_OFF = """selector => [...document.querySelectorAll(selector)]
    .filter(e => e.clientWidth && e.scrollWidth > e.clientWidth + 4)
    .map(e => e.innerText.slice(0, 80))"""


@pytest.fixture(scope="module")
def browser():
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=flags)


def open_page(browser, address, width, height=900):
    """A page that can reach nothing but files and this machine's own server."""
    page = browser.new_page(viewport={"width": width, "height": height})
    page.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: route.abort())
    page.goto(address)
    return page


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_report_wide_on_a_phone_and_in_print(browser, path, tmp_path):
    report = tmp_path / "report.html"
    subprocess.run([BINARY, "report", path, "-o", report], check=True)
    assert not re.search(r"<script|src=\"http|url\((?!data:)", report.read_text())
    for width in [390, 1400]:
        page = open_page(browser, report.as_uri(), width)
        page.screenshot(path=SHOTS / f"report-{path.stem}-{width}.png", full_page=True)
        assert page.locator(".katex").count() > 20 and page.locator("nav a").count() > 2
        assert not RAW_TEX.search(page.inner_text("main"))
        assert (
            page.evaluate(CUT_OFF, "html" if width < 1000 else "html, .output, .output div") == []
        )
    page.pdf(path=SHOTS / f"{path.stem}.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", SHOTS / f"{path.stem}.pdf", "-"], text=True)
    assert "Exercises" in text and not RAW_TEX.search(text)


def check_mathjax(page, name):
    """Every output is typeset, once, and whole."""
    page.wait_for_function(
        r"""() => { const all = [...document.querySelectorAll('.jp-OutputArea-output')];
        return document.querySelectorAll('.jp-OutputArea-output mjx-container').length > 80
            && all.every(e => !/\\[a-z(]/.test(e.innerText)) }""",
        timeout=120_000,
    )
    page.screenshot(path=SHOTS / f"{name}.png")
    assert page.locator("mjx-merror, mjx-container mjx-container").count() == 0
    assert page.evaluate(CUT_OFF, ".jp-OutputArea-output, .jp-OutputArea-output > div > div") == []
    widths = page.eval_on_selector_all(
        ".jp-OutputArea-output img", "a => a.map(i => i.naturalWidth)"
    )
    assert widths and all(widths)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copy(TOUR, folder)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = [f"--port={port}", "--ip=127.0.0.1", "--no-browser", "--allow-root"]
    options += ["--IdentityProvider.token=test", "--LabApp.expose_app_in_browser=True"]
    options += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    server = subprocess.Popen([BINARY, "lab", folder, "--", *options])
    local = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(600):
        try:
            local.open(f"http://127.0.0.1:{port}/api")
            break
        except OSError:
            time.sleep(0.1)
    yield f"http://127.0.0.1:{port}/lab/tree/tour.ipynb?token=test"
    server.terminate()
    server.wait()


def test_jupyterlab_untrusted_then_run_light_and_dark(browser, lab):
    page = open_page(browser, lab, 1300, 9000)
    check_mathjax(page, "lab-untrusted")
    assert page.locator(".jp-CodeCell .cm-line span[class]").count() > 10
    page.get_by_text("Staircase | Idle").wait_for(timeout=60_000)
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    check_mathjax(page, "lab-light")
    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    )
    page.wait_for_selector("body[data-jp-theme-light=false]", state="attached")
    page.wait_for_selector("#jupyterlab-splash", state="detached")
    check_mathjax(page, "lab-dark")
    page.close()


def test_nbconvert_html(browser, tmp_path):
    """Its page asks the web for MathJax, so a copy from npm stands in."""
    subprocess.run(["jupyter-nbconvert", "--to=html", f"--output-dir={tmp_path}", TOUR], check=True)
    store = TARGET / "mathjax"
    if not (store / "node_modules" / "mathjax").is_dir():
        subprocess.run(
            ["npm", "install", "--silent", "--prefix", store, "mathjax@2.7.7"], check=True
        )
    script = (store / "node_modules" / "mathjax" / "MathJax.js").as_uri()
    html = (tmp_path / "tour.html").read_text()
    (tmp_path / "tour.html").write_text(re.sub(r"https://[^\"]*/mathjax/[^\"?]*", script, html))
    page = open_page(browser, (tmp_path / "tour.html").as_uri(), 1200)
    page.evaluate("new Promise(done => MathJax.Hub.Queue(done))")
    page.wait_for_function("document.querySelectorAll('.mjx-chtml').length > 80", timeout=120_000)
    page.evaluate("new Promise(done => MathJax.Hub.Queue(done))")
    page.screenshot(path=SHOTS / "nbconvert.png", full_page=True)
    assert not RAW_TEX.search(page.inner_text("main"))
    assert page.locator(".mjx-merror, .MathJax_Error").count() == 0
