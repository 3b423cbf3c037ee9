"""The static site in Chromium: on a plain web host, and on one that gives shared memory."""

import contextlib
import functools
import http.server
import json
import shutil
import subprocess
import sys
import threading

import nbformat
import pytest
from browsing import RAW_TEX, SHOTS, launch
from playwright.sync_api import expect
from support import BINARY, NOTEBOOKS, ROOT, notebook_of

BUILD = [sys.executable, ROOT / "packaging" / "browser" / "build.py"]
# Under this name the page is not a secure one, as on a department's old server.
PLAIN_HOST = "lecture.test"
START = """async path => {
    const options = {path, name: path, type: 'notebook', kernel: {name: 'staircase'}};
    window.kernel = (await jupyterapp.serviceManager.sessions.startNew(options)).kernel;
}"""
RUN = """async ([code, stopAt]) => {
    const future = kernel.requestExecute({code});
    const messages = [];
    future.onIOPub = ({header, content}) => {
        messages.push({header: {msg_type: header.msg_type}, content});
        if (stopAt && JSON.stringify(content.data ?? content.text ?? '').includes(stopAt)) {
            stopAt = null;
            kernel.interrupt();
        }
    };
    return [(await future.done).content, messages];
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder whose subfolder `course` is the site."""
    source, top = tmp_path_factory.mktemp("source") / "notes", tmp_path_factory.mktemp("host")
    shutil.copytree(ROOT / "notebooks", source, ignore=shutil.ignore_patterns("book"))
    (source / "data").mkdir()
    (source / "data" / "Gröbner 1.ms").write_text("x, y\n0\nx^2 - y, y^3 - 2\n", "utf-16")
    (source / ".secret").write_text("the exam")
    shutil.copy(ROOT / "tests" / "sessions" / "version-1.stair", source / "data")
    nbformat.write(notebook_of([nbformat.v4.new_code_cell("")]), source / "empty.ipynb")
    subprocess.run([*BUILD, source, "-o", top / "course", "--debug"], check=True)
    path = top / "course" / "jupyter-lite.json"
    settings = json.loads(path.read_text())
    settings["jupyter-config-data"]["exposeAppInBrowser"] = True
    path.write_text(json.dumps(settings))
    return top


@pytest.fixture(scope="module")
def chromium():
    rules = f"MAP {PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with launch(f"--host-resolver-rules={rules}", "--no-proxy-server") as browser:
        yield browser


@contextlib.contextmanager
def visiting(chromium, site, is_isolated):
    class Handler(http.server.SimpleHTTPRequestHandler):
        def end_headers(self):
            if is_isolated:
                self.send_header("Cross-Origin-Opener-Policy", "same-origin")
                self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
            super().end_headers()

        def log_message(self, *_):
            pass

    handler = functools.partial(Handler, directory=site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = chromium.new_page(viewport={"width": 1300, "height": 1400})
        page.set_default_timeout(120_000)
        host = "127.0.0.1" if is_isolated else PLAIN_HOST
        page.goto(f"http://{host}:{server.server_port}/course/")
        wait_for_first_page(page)
        assert page.evaluate("crossOriginIsolated") == is_isolated
        yield page
        page.close()
        server.shutdown()


def wait_for_first_page(page):
    page.get_by_role("heading", name="a course in fifteen lectures").wait_for(state="attached")


@pytest.fixture(scope="module")
def plain(chromium, site):
    with visiting(chromium, site, is_isolated=False) as page:
        yield page


@contextlib.contextmanager
def session(page, path="scratch.ipynb"):
    page.evaluate(START, path)
    yield
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


def run(page, code, stop_at=None):
    return page.evaluate(RUN, [code, stop_at])


def printed(page, code):
    reply, messages = run(page, code)
    assert reply["status"] == "ok", reply
    return "".join(m["content"].get("text", "") for m in messages).strip()


def error_of(page, code, stop_at=None):
    reply, _ = run(page, code, stop_at)
    assert reply["status"] == "error", reply
    return "\n".join(reply["traceback"])


def open_notebook(page, path):
    page.evaluate(
        "path => jupyterapp.commands.execute('docmanager:open', {path}).then(_ => 0)", path
    )
    page.wait_for_function(
        """path => jupyterapp.shell.currentWidget.context.path == path
            && jupyterapp.shell.currentWidget.sessionContext.kernelDisplayStatus == 'idle'""",
        arg=path,
    )


def test_the_tour_runs_and_a_name_is_completed(plain):
    open_notebook(plain, "tour.ipynb")
    plain.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    assert plain.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    plain.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(6, 'start')")
    outputs = plain.locator(".jp-OutputArea-output:visible")
    outputs.locator("sup").first.wait_for()
    plain.screenshot(path=SHOTS / "site-tour.png")
    assert not RAW_TEX.search(" ".join(outputs.all_inner_texts()))

    open_notebook(plain, "empty.ipynb")
    editor = plain.locator(".jp-Cell .cm-content:visible").first
    editor.click()
    plain.keyboard.type("hilbert_se")
    plain.keyboard.press("Tab")
    plain.locator(".jp-Completer-item", has_text="hilbert_series").first.click()
    expect(editor).to_have_text("hilbert_series")


def test_the_stop_button_says_what_is_lost(plain):
    open_notebook(plain, "empty.ipynb")
    plain.locator(".jp-Cell .cm-content:visible").first.fill("gb(cyclic(10, GF(32003)))")
    plain.keyboard.press("Shift+Enter")
    output = plain.locator(".jp-OutputArea:visible").first
    expect(output).to_contain_text("pairs left", timeout=60_000)
    plain.locator("[data-command='notebook:interrupt-kernel']:visible").click()
    expect(output).to_contain_text("what this cell defined is lost", timeout=60_000)
    expect(output).not_to_contain_text("pairs left")
    plain.screenshot(path=SHOTS / "site-stopped.png")


def contents_of(outputs):
    """The printed text, each display in all its forms, and the errors."""
    text = "".join(output.get("text", "") for output in outputs)
    shown = [output for output in outputs if "data" in output and "transient" not in output]
    errors = [output["traceback"] for output in outputs if "traceback" in output]
    return text, [output["data"] for output in shown], errors


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_course_gives_its_stored_outputs(plain, path):
    with session(plain):
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "code":
                _, messages = run(plain, cell.source)
                fresh = contents_of([message["content"] for message in messages])
                assert fresh == contents_of(cell.outputs), cell.source


@pytest.mark.parametrize(
    "code",
    [
        *(f"print(gb(katsura(7, GF({p}))))" for p in [2, 32003, 32771, 2**31 - 1, 2**32 - 5]),
        "print(gb(katsura(6, GF(2^61 - 1))), gb(katsura(5, GF(2^8))))",
        "print(gb(katsura(6, GF(32003)), lex))",
        "print(gb(noon(5, QQ)), gb(katsura(5, QQ), lex))",
        "print(solve(katsura(4, QQ), real=true))",
        "QQ[x, y]; print(factor((x^9 + 3^90*x*y - 1)(x^7 - y^5 + 2^70)(x^30 - 1)))",
        "QQ(a, b)[x, y, z]; print(gb([a*x^2 + y*z - 1, b*y^2 + x - z, z^2 + a*x*y - b]))",
        # A size has 32 bits there.
        "QQ[x, y]; print(elementary_symmetric(2^32 + 1), minors(identity(2), 2^32 + 1))",
        'load("data/version-1.stair"); print(I, gb(I))',
    ],
)
def test_answers_are_those_of_the_native_program(plain, site, code):
    folder = site / "course" / "files"
    native = subprocess.check_output([BINARY, "run", "-e", code], cwd=folder, text=True)
    with session(plain):
        assert printed(plain, code).splitlines()[-1] == native.splitlines()[-1]


def test_files_of_the_site_and_of_the_browser(plain):
    with session(plain, "data/scratch.ipynb"):
        assert printed(plain, 'I = read("Gröbner 1.ms"); print(degree(I))') == "6"
        code = 'write("../100%.ms", I + ideal(x)); print(read("/100%.ms") == I + ideal(x))'
        assert printed(plain, code) == "true"
        printed(plain, 'write("../100%.ms", ideal(y)); gb(I); save("kept.stair")')
        assert printed(plain, 'print(read("../100%.ms"))') == "ideal(y)"
        for code in ['read("missing.ms")', 'write("no/a.ms", I)', 'include("../.secret")']:
            assert "no such file" in error_of(plain, code)
        assert "is a directory" in error_of(plain, 'write("../data", I)')
    plain.reload()
    plain.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    edited = {"type": "file", "format": "text", "content": "a = degree(I) + 1"}
    plain.evaluate("model => jupyterapp.serviceManager.contents.save('a.stc', model)", edited)
    with session(plain):
        assert printed(plain, 'load("data/kept.stair"); include("a.stc"); print(a)').endswith("7")


ENDLESS = 'b = 7; write("half.stc", "c = 8"); print("begun"); while true; end'


def test_stopping_without_shared_memory_loses_only_the_cell(plain):
    with session(plain):
        printed(plain, "a = 6; b = 0")
        assert "what this cell defined is lost" in error_of(plain, ENDLESS, stop_at="begun")
        assert printed(plain, 'include("half.stc"); print(a, b, c)') == "6 0 8"
        assert run(plain, "a")[0]["execution_count"] == 4


def test_stopping_with_shared_memory_loses_nothing(chromium, site):
    with visiting(chromium, site, is_isolated=True) as page, session(page):
        printed(page, "a = 6; b = 0")
        for code, stop_at in [(ENDLESS, "begun"), ("gb(cyclic(10, GF(32003)))", "pairs left")]:
            error = error_of(page, code, stop_at)
            assert "interrupted" in error and "lost" not in error
            assert printed(page, "print(a, b)") == "6 7"


def test_a_session_too_large_to_copy_names_the_cell_that_it_returns_to(plain):
    with session(plain):
        printed(plain, "a = 6")
        printed(plain, 'a = 7; s = "0123456789"; for i in 1..24; s = s + s; end')
        assert "as it was after cell 1" in error_of(plain, ENDLESS, stop_at="begun")
        assert printed(plain, "print(a)") == "6"


SLOW_SUMMANDS = "QQ(p, q, r, s)[z]; L = [1/((p + q + r + s + k)^9 + p) for k in 1..99]"


def test_the_session_survives_every_limit(plain):
    with session(plain):
        printed(plain, "R = QQ(t)[x]; a = 6")
        for code, words in [
            ("f(n) = f(n + 1); f(0)", "deep"),
            ("(t + 1)^(10^8)", "too large"),
            ("identity(2^32 + 1)", "too large"),
            (f"{SLOW_SUMMANDS}; settings(time_limit=0.2); sum(L)", "time limit"),
            ("settings(time_limit=0.2); while true; end", "time limit"),
        ]:
            assert words in error_of(plain, code)
            assert printed(plain, "print(a*x)") == "6*x"


def test_no_folder_of_the_lecturer_is_replaced(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for source in [ROOT / "notebooks", tmp_path]:
        done = subprocess.run([*BUILD, source, "-o", tmp_path], capture_output=True, text=True)
        assert done.returncode == 1 and "-o" in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
