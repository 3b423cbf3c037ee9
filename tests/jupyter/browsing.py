"""Chromium, and the servers whose pages it opens. Screenshots go to `target/screenshots`."""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import time

from playwright.sync_api import sync_playwright
from support import TARGET

SHOTS = TARGET / "screenshots"
PHONE = 390
LAB_OPTIONS = [
    "--port={port}",
    "--ip=127.0.0.1",
    "--no-browser",
    "--allow-root",
    "--IdentityProvider.token=test",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
RAW_TEX = re.compile(r"\\[a-zA-Z(\[]|\$")
CUT_OFF = """selector => [...document.querySelectorAll(selector)]
    .filter(e => e.checkVisibility() && e.clientWidth && e.scrollWidth > e.clientWidth + 4)
    .map(e => e.innerText.slice(0, 80))"""


@contextlib.contextmanager
def launch(*flags):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[*quiet, *flags])


def open_page(browser, address, width, height=900, **options):
    """A page that can reach nothing but files and this machine's own server."""
    page = browser.new_page(viewport={"width": width, "height": height}, **options)
    page.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: route.abort())
    page.goto(address)
    return page


@contextlib.contextmanager
def serving(command, env=None):
    """Runs a server, with a free port for `{port}` in its command, and gives its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    words = [str(word).replace("{port}", str(port)) for word in command]
    server = subprocess.Popen(words, env=env, start_new_session=True)
    try:
        for _ in range(600):
            with contextlib.suppress(OSError):
                socket.create_connection(("127.0.0.1", port)).close()
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.wait()


def from_npm(name, version):
    """The folder of a package, whose install scripts have not run."""
    store = TARGET / "npm" / f"{name}-{version}"
    folder = store / "node_modules" / name
    if not folder.is_dir():
        install = ["npm", "install", "--silent", "--ignore-scripts", "--prefix", store]
        subprocess.run([*install, f"{name}@{version}"], check=True)
    return folder


def open_in_lab(browser, lab, notebook, width, height):
    """The notebook alone, with no side bar, once its kernel is up."""
    page = open_page(browser, f"{lab}/doc/tree/{notebook}?token=test&reset", width, height)
    page.wait_for_selector(".jp-Notebook .jp-Cell", timeout=60_000)
    page.wait_for_selector("#jupyterlab-splash", state="detached")
    page.evaluate("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft())")
    page.wait_for_function(
        "jupyterapp.shell.currentWidget?.sessionContext.kernelDisplayStatus == 'idle'",
        timeout=60_000,
    )
    return page


def choose_in_menu(page, menu, *items):
    page.locator(".lm-MenuBar").get_by_text(menu, exact=True).click()
    for item in items:
        page.locator(".lm-Menu").last.get_by_text(item, exact=True).click()


def export_from_lab(page, entry, folder, sanitise=True):
    """The file that an entry of the export menu gives. HTML has a dialog, which is accepted."""
    # The download belongs to the tab that JupyterLab opens, unless the browser never shows that.
    downloads = []

    def watch(tab):
        tab.on("download", lambda download: downloads.append(download))

    watch(page)
    page.context.once("page", watch)
    choose_in_menu(page, "File", "Save and Export Notebook As", entry)
    if entry == "HTML":
        dialog = page.locator(".jp-Dialog")
        assert dialog.get_by_role("checkbox").is_checked()
        dialog.get_by_role("checkbox").set_checked(sanitise)
        dialog.locator(".jp-mod-accept").click()
    for _ in range(600):
        if downloads:
            break
        page.wait_for_timeout(100)
    [download] = downloads
    download.save_as(folder / download.suggested_filename)
    return folder / download.suggested_filename


def set_lab_theme(page, theme):
    page.evaluate(
        f"jupyterapp.commands.execute('apputils:change-theme', {{theme: 'JupyterLab {theme}'}})"
    )
    is_light = str(theme == "Light").lower()
    page.wait_for_selector(f"body[data-jp-theme-light={is_light}]", state="attached")
    page.wait_for_selector("#jupyterlab-splash", state="detached")


def open_from_nbconvert(browser, notebook, folder, width, *flags):
    """Its page asks the web for MathJax, so a copy from npm stands in."""
    convert = ["jupyter-nbconvert", "--to=html", f"--output-dir={folder}", *flags]
    subprocess.run([*convert, notebook], check=True)
    path = folder / f"{notebook.stem}.html"
    script = (from_npm("mathjax", "2.7.7") / "MathJax.js").as_uri()
    path.write_text(re.sub(r"https://[^\"]*/mathjax/[^\"?]*", script, path.read_text()))
    page = open_page(browser, path.as_uri(), width)
    page.wait_for_selector(".mjx-chtml", timeout=120_000)
    page.evaluate("new Promise(done => MathJax.Hub.Queue(done))")
    assert page.locator(".mjx-merror, .MathJax_Error").count() == 0
    return page
