"""Times the kernel in Chromium beside the native program with one thread."""

import functools
import http.server
import shutil
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path

from compare import P, ours, row
from playwright.sync_api import Page, sync_playwright

TURNS = 3
BASES = [
    ("cyclic", 8, "GF(32003)"),
    ("katsura", 11, "GF(32003)"),
    ("cyclic", 8, f"GF({P})"),
    ("katsura", 11, f"GF({P})"),
    ("eco", 13, f"GF({P})"),
    ("noon", 9, f"GF({P})"),
    ("cyclic", 7, "QQ"),
    ("katsura", 9, "QQ"),
    ("eco", 11, "QQ"),
]
JOBS = {
    **{f"{name}-{n}, {field}": f"len(gb({name}({n}, {field})))" for name, n, field in BASES},
    f"katsura-10, GF({P}), lex": f"len(gb(katsura(10, GF({P})), lex))",
    "katsura-7, QQ, real solutions": "len(solve(katsura(7, QQ), real=true))",
}
# The time includes starting a worker, and the checkpoint after the cell.
RUN = """async ([script, code]) => {
    const session = new (await import(script)).Session();
    const listing = {folders: new Set(), addresses: new Map()};
    const request = {kind: 'execute_request', content: {code}, listing, folder: ''};
    const start = performance.now();
    let text = '';
    await session.answer(request, news => text += news.content.text ?? '');
    const seconds = (performance.now() - start) / 1000;
    session.end('done');
    return [seconds, text];
}"""


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_: object, **__: object) -> None:
        pass


def compare(page: Page, script: str, code: str) -> tuple[float, float]:
    """The fastest native run and the fastest in the browser. They take turns."""
    native, browser = [], []
    for _ in range(TURNS):
        start = time.perf_counter()
        expected = subprocess.check_output(ours(code), text=True)
        native.append(time.perf_counter() - start)
        seconds, text = page.evaluate(RUN, [script, code])
        assert text == expected, f"{code} gives {text} and {expected}"
        browser.append(seconds)
    return min(native), min(browser)


def main(site: Path, words: list[str]) -> None:
    [script] = site.glob("extensions/staircase/static/*/kernel/session.js")
    handler = functools.partial(Quiet, directory=str(script.parent))
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}/"
    with sync_playwright() as playwright:
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        flags = ["--disable-background-networking", "--disable-component-update"]
        page = playwright.chromium.launch(executable_path=program, args=flags).new_page()
        page.goto(address)
        row("job", "native", "Chromium", "time ratio")
        row(*["---"] * 4)
        ratios = []
        for name, job in JOBS.items():
            if not words or any(word in name for word in words):
                native, browser = compare(page, address + script.name, f"print({job})")
                ratios.append(browser / native)
                row(name, f"{native:.2f} s", f"{browser:.2f} s", ratios[-1])
    print(f"\ngeometric mean: {statistics.geometric_mean(ratios):.2f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
