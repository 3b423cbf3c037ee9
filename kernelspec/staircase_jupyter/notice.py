"""The page that shows what the command said, since nobody reads the server's log."""

from base64 import b64encode
from html import escape

from .command import Report

# The page has to start its download, but needs nothing of the server's.
POLICY = "frame-ancestors 'self'; sandbox allow-scripts allow-downloads"
STYLE = """:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 64rem; margin: 3rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem }
pre { white-space: pre-wrap; overflow-wrap: anywhere; padding: 1rem; background: #8882 }"""


def write(report: Report, file_name: str) -> str:
    """If the report has a page, the browser saves that under the `file_name`."""
    name = escape(file_name)
    if report.page is None:
        title, download = f"{name} was not written", ""
    else:
        title = f"{name} is ready"
        address = f"data:text/html;base64,{b64encode(report.page.encode()).decode()}"
        download = (
            f'<p><a download="{name}" href="{address}">Download it again</a></p>\n'
            "<script>document.links[0].click()</script>\n"
        )
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{title}</title>\n'
        f"<style>{STYLE}</style>\n<h1>{title}</h1>\n<pre>{escape(report.messages)}</pre>\n{download}"
    )
