"""The requests behind JupyterLab's menu "Save and Export Notebook As".

nbconvert's sanitiser turns exponents, tables and pictures into text. So a Staircase notebook's
sanitised HTML is our report, which has a sanitiser of its own. All else is left to nbconvert.
"""

from __future__ import annotations

import json
from asyncio import Future, to_thread
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from jupyter_core.utils import ensure_async
from jupyter_server.auth.decorator import authorized
from jupyter_server.base.handlers import path_regex
from jupyter_server.nbconvert.handlers import NbconvertFileHandler, get_exporter
from jupyter_server.services.nbconvert.handlers import NbconvertRootHandler
from tornado import web

from . import command, language, notice, settings


class Entry(NamedTuple):
    flags: tuple[str, ...] = ()
    ending: str = ".html"


# JupyterLab shows the name of a format as its label.
ENTRIES = {
    "Staircase report": Entry(),
    "Staircase handout": Entry(("--no-solutions",), "-handout.html"),
}


class FormatsHandler(NbconvertRootHandler):
    """Adds our entries to the formats that fill the menu."""

    def finish(self, *body: Any, **options: Any) -> Future[Any]:
        if body and self.get_status() == 200 and command.find_program(self.config):
            ours = {name: {"output_mimetype": "text/html"} for name in ENTRIES}
            body = (json.dumps({**json.loads(body[0]), **ours}),)
        return super().finish(*body, **options)


class ExportHandler(NbconvertFileHandler):
    """Answers for our entries, and for HTML."""

    @web.authenticated
    @authorized
    async def get(self, format: str, path: str) -> None:
        self.check_xsrf_cookie()
        program = command.find_program(self.config)
        model = await ensure_async(self.contents_manager.get(path=path.strip("/")))
        notebook, name = model["content"], model["name"]
        folder = self.folder_of(path)

        if format in ENTRIES:
            if model["type"] != "notebook":
                raise web.HTTPError(400, "%s is no notebook", name)
        else:
            is_ours = model["type"] == "notebook" and language.is_ours(notebook)
            exporter = self.replaced_exporter() if is_ours and program else None
            if exporter is None:
                await ensure_async(super().get(format, path))
                return
            resources = {
                "metadata": {"name": Path(name).stem, "path": folder or ""},
                "config_dir": self.settings["config_dir"],
            }
            notebook = await to_thread(settings.shown_part, exporter, notebook, resources)

        entry = ENTRIES.get(format, Entry())
        if program:
            report = await to_thread(command.report, program, entry.flags, notebook, name, folder)
        else:
            report = command.Report(None, "The Staircase kernel is no longer installed.")
        self.send(report, Path(name).stem + entry.ending)

    def folder_of(self, path: str) -> str | None:
        """Only a contents manager that keeps files on a disk knows their places."""
        locate = getattr(self.contents_manager, "_get_os_path", None)
        return str(Path(locate(path.strip("/"))).parent) if locate else None

    def replaced_exporter(self) -> Any:
        """nbconvert's exporter for HTML, if our report is to take the place of its page."""
        exporter = get_exporter("html", config=self.config, log=self.log)
        sanitises = self.get_argument("sanitize_html", str(exporter.sanitize_html))
        is_replaced = sanitises.lower() == "true" and settings.has_stock_template(exporter)
        return exporter if is_replaced else None

    def send(self, report: command.Report, file_name: str) -> None:
        is_download = self.get_argument("download", "false").lower() == "true"
        self.set_header("Cache-Control", "no-store")
        if report.page is None or (is_download and report.messages):
            self.set_status(422 if report.page is None else 200)
            self.set_header("Content-Security-Policy", notice.POLICY)
            self.finish(notice.write(report, file_name))
            return
        if is_download:
            self.set_attachment_header(file_name)
        self.finish(report.page)


FORMATS = "|".join(["html", *map(quote, ENTRIES)])
ROUTES = [
    ("/api/nbconvert", FormatsHandler),
    (f"/nbconvert/(?P<format>{FORMATS})(?=/){path_regex}", ExportHandler),
]
