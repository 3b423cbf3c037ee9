"""An installed Firefox, driven by WebDriver BiDi. Playwright drives only its own build of it."""

import base64
import contextlib
import json
import shutil
import time
from pathlib import Path

import websocket
from browsing import SHOTS, serving

PREFERENCES = {
    # Without names and proxies, the browser reaches only the address that it is given.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    # A window without a screen would never get the focus.
    "focusmanager.testmode": True,
}
FIND = """(selector, words) => {
    const found = [...document.querySelectorAll(selector)]
        .find(element => element.checkVisibility() && element.textContent.includes(words));
    if (!found) return null;
    found.scrollIntoView({block: "nearest"});
    const box = found.getBoundingClientRect();
    const [x, y] = [box.x + box.width / 2, box.y + Math.min(box.height / 2, 10)].map(Math.round);
    const isCovered = !found.contains(document.elementFromPoint(x, y));
    return isCovered ? null : JSON.stringify({x, y, text: found.textContent});
}"""
# WebDriver names these keys by private characters.
CONTROL, ENTER = "\ue009", "\ue007"


class Tab:
    def __init__(self, socket: websocket.WebSocket) -> None:
        self.socket = socket
        self.ask("session.new", capabilities={"alwaysMatch": {"unhandledPromptBehavior": "accept"}})
        self.context = self.ask("browsingContext.create", type="tab")["context"]

    def ask(self, method: str, **parameters: object) -> dict:
        self.socket.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        answer = json.loads(self.socket.recv())
        assert answer["type"] == "success", answer
        return answer["result"]

    def go(self, address: str) -> None:
        self.ask("browsingContext.navigate", context=self.context, url=address, wait="complete")

    def find(self, selector: str, words: str = "") -> dict:
        """Waits for a visible element with these words, and gives its place and its text."""
        call = f"({FIND})({json.dumps(selector)}, {json.dumps(words)})"
        target = {"context": self.context}
        deadline = time.monotonic() + 90
        while time.monotonic() < deadline:
            answer = self.ask("script.evaluate", expression=call, target=target, awaitPromise=False)
            if found := answer["result"].get("value"):
                return json.loads(found)
            time.sleep(0.1)
        self.screenshot(SHOTS / "firefox-failure.png")
        raise AssertionError(f"there is no {selector} with the words {words!r}")

    def act(self, device: str, actions: list[dict]) -> None:
        source = {"type": device, "id": device, "actions": actions}
        self.ask("input.performActions", context=self.context, actions=[source])

    def click(self, selector: str, words: str = "") -> None:
        found = self.find(selector, words)
        move = {"type": "pointerMove", "x": found["x"], "y": found["y"]}
        press = [{"type": kind, "button": 0} for kind in ["pointerDown", "pointerUp"]]
        self.act("pointer", [move, *press])

    def press(self, *chords: str) -> None:
        """The keys of a chord are held together."""
        kinds = ["keyDown", "keyUp"]
        self.act("key", [{"type": k, "value": key} for c in chords for k in kinds for key in c])

    def screenshot(self, path: Path) -> None:
        picture = self.ask("browsingContext.captureScreenshot", context=self.context)["data"]
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(base64.b64decode(picture))


@contextlib.contextmanager
def firefox(profile: Path):
    profile.mkdir()
    lines = [f"user_pref({json.dumps(list(pair))[1:-1]});\n" for pair in PREFERENCES.items()]
    (profile / "user.js").write_text("".join(lines))
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    options = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port={port}"]
    with serving([program, *options]) as address:
        session = f"{address.replace('http', 'ws')}/session"
        socket = websocket.create_connection(session, timeout=120, suppress_origin=True)
        with contextlib.closing(socket):
            yield Tab(socket)
