"""Sites as `build.py` makes them, their host, and what a student does there with mouse and keys.

The test modules load this as a plugin of pytest, so that they share one build of the course.
PYTEST_DONT_REWRITE
"""

import contextlib
import functools
import http.server
import json
import re
import shutil
import subprocess
import sys
import threading
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
import pytest
from browsing import choose_in_menu, launch
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect
from support import BINARY, ROOT, notebook_of

# Under this name the page is not a secure one, as on a department's old server.
PLAIN_HOST = "lecture.test"
DESKTOP = {"width": 1300, "height": 1000}
PATIENCE = 60_000
UTF_16_TEXT = "Größe\r\n".encode("utf-16")
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text>α</text></svg>'


def build(source: Path, output: Path, *flags: str) -> subprocess.CompletedProcess[str]:
    script = ROOT / "packaging" / "browser" / "build.py"
    command = [sys.executable, script, source, "-o", output, "--debug", "--program", BINARY, *flags]
    return subprocess.run(command, capture_output=True, text=True)


def publish(source: Path, output: Path, *flags: str) -> str:
    """Builds a site, and gives what the terminal shows."""
    done = build(source, output, *flags)
    assert done.returncode == 0, done.stderr
    return done.stdout


def write_files(folder: Path, files: dict[str, str | bytes | list]) -> None:
    """A list stands for a notebook with these cells."""
    for name, content in files.items():
        if isinstance(content, list):
            content = nbformat.writes(notebook_of(content))
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def cells_of(*sources: str) -> list:
    return [new_code_cell(source) for source in sources]


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The course, with files whose names and encodings are awkward."""
    source = tmp_path_factory.mktemp("source") / "notes"
    shutil.copytree(ROOT / "notebooks", source, ignore=shutil.ignore_patterns("book"))
    expected = new_code_cell("1/0", metadata={"tags": ["raises-exception"]})
    write_files(
        source,
        {
            ".secret": "the exam",
            "data/Gröbner 1.ms": "x, y\n0\nx^2 - y, y^3 - 2\n".encode("utf-16"),
            "data/version-1.stair": (ROOT / "tests/sessions/version-1.stair").read_bytes(),
            "data/wide.txt": UTF_16_TEXT,
            "empty.ipynb": cells_of(""),
            "errors.ipynb": [expected, *cells_of("print(6*7)", "2/0", "print(8*9)", "print(7*8)")],
            "lib/where.stc": 'print("in lib")',
            "build/where.stc": 'print("in build")',
            "dist/where.stc": 'print("in dist")',
            "lib/sheet.ipynb": cells_of('include("where.stc"); mine = 1'),
            "dist/sheet.ipynb": cells_of('include("where.stc"); mine'),
            "Week: 1/50% #1?.stc": 'print("half")',
            "Week: 1/a 5%.svg": PICTURE,
            "Week: 1/Sheet: 100%.ipynb": [
                new_markdown_cell("![published](a%205%25.svg)"),
                *cells_of('include("50% #1?.stc")'),
            ],
        },
    )
    (source / "vacant").mkdir()
    output = tmp_path_factory.mktemp("host") / "course"
    publish(source, output, "--include", "data/version-1.stair")
    return output


@pytest.fixture(scope="module")
def chromium():
    rules = f"MAP {PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with launch(f"--host-resolver-rules={rules}", "--no-proxy-server") as browser:
        expect.set_options(timeout=PATIENCE)
        yield browser
        expect.set_options(timeout=None)


@dataclass
class Host:
    address: str = ""
    requests: list[str] = field(default_factory=list)


@contextlib.contextmanager
def hosting(site: Path, is_isolated: bool = False, exposes_app: bool = False):
    """Serves a site below the top of a host that lets browsers keep every file for ten minutes."""
    host = Host()

    class Handler(http.server.SimpleHTTPRequestHandler):
        def do_GET(self):
            host.requests.append(self.path)
            if not exposes_app or self.path != f"/{site.name}/jupyter-lite.json":
                return super().do_GET()
            settings = json.loads((site / "jupyter-lite.json").read_text())
            settings["jupyter-config-data"]["exposeAppInBrowser"] = True
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps(settings).encode())

        def end_headers(self):
            self.send_header("Cache-Control", "max-age=600")
            if is_isolated:
                self.send_header("Cross-Origin-Opener-Policy", "same-origin")
                self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
            super().end_headers()

        def log_message(self, *_):
            pass

    handler = functools.partial(Handler, directory=site.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        name = "127.0.0.1" if is_isolated else PLAIN_HOST
        host.address = f"http://{name}:{server.server_port}/{site.name}/"
        try:
            yield host
        finally:
            server.shutdown()


def visit(context, address: str):
    """A new tab. Routing its requests would turn the HTTP cache off."""
    page = context.new_page()
    page.set_default_timeout(PATIENCE)
    page.goto(address)
    page.locator("#jp-main-dock-panel").wait_for()
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    return page


def listed(page, name: str):
    """An entry of the file browser."""
    exact = re.compile(f"^{re.escape(name)}$")
    return page.locator(".jp-DirListing-itemText").filter(has_text=exact)


def choose_for(page, name: str, item: str) -> None:
    listed(page, name).click(button="right")
    page.locator(".lm-Menu-item").get_by_text(item, exact=True).click()


def go_to(page, *folders: str) -> None:
    # The file browser first goes back to the folder of the last visit.
    page.locator(".jp-DirListing-item").first.wait_for()
    page.locator(".jp-BreadCrumbs-home").click()
    for folder in folders:
        listed(page, folder).dblclick()
        expect(page.locator(".jp-BreadCrumbs")).to_contain_text(folder)


def in_front(page, name: str):
    expect(page.locator(".lm-DockPanel-tabBar .jp-mod-current")).to_have_text(name)
    return page.locator(".jp-NotebookPanel:visible")


def shown_notebook(page, name: str):
    """The notebook in front, once it has this name and its kernel is up."""
    notebook = in_front(page, name)
    expect(notebook.locator(".jp-Toolbar-kernelName")).to_have_text("Staircase")
    expect(page.locator("#jp-bottom-panel")).to_contain_text("Staircase | Idle")
    return notebook


def open_notebook(page, path: str):
    *folders, name = path.split("/")
    go_to(page, *folders)
    listed(page, name).dblclick()
    return shown_notebook(page, name)


def run_in(cell, code: str):
    """Types into a cell and runs it, and gives its outputs."""
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("Control+a")
    cell.page.keyboard.insert_text(code)
    cell.page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def save(page) -> None:
    choose_in_menu(page, "File", "Save Notebook")
    expect(page.locator(".lm-DockPanel-tabBar .jp-mod-current.jp-mod-dirty")).to_have_count(0)


def downloaded(page, name: str) -> bytes:
    with page.expect_download() as download:
        choose_for(page, name, "Download")
    return download.value.path().read_bytes()
