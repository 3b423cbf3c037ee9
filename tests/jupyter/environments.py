"""A second Python with a Jupyter of its own, which knows nothing of the tests' installation."""

import contextlib
import json
import os
import subprocess
import sys
import sysconfig
import urllib.request
from pathlib import Path

import nbformat
from browsing import serving
from support import notebook_of

POWER = "x<sup>2</sup>"


class Environment:
    """It borrows the tests' packages and nbconvert's templates, and has a home of its own."""

    def __init__(self, folder):
        self.prefix, self.home, self.notebooks = folder / "venv", folder / "home", folder / "files"
        self.python = self.prefix / "bin" / "python"
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", self.prefix], check=True)
        [packages] = self.prefix.glob("lib/*/site-packages")
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        (self.prefix / "share/jupyter").mkdir(parents=True)
        templates = "share/jupyter/nbconvert"
        (self.prefix / templates).symlink_to(Path(sys.prefix, templates))
        self.variables = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.home),
            "VIRTUAL_ENV": str(self.prefix),
        }
        (self.home / ".jupyter").mkdir(parents=True)
        self.notebooks.mkdir()
        self.add_notebook("a.ipynb", [nbformat.v4.new_markdown_cell(POWER)])

    def add_notebook(self, name, cells):
        nbformat.write(notebook_of(cells), self.notebooks / name)

    def run(self, *command):
        subprocess.run(command, env=self.variables, check=True)

    @contextlib.contextmanager
    def server(self, *options):
        """Gives a function that asks the server, which stands under a path as on JupyterHub."""
        command = [self.python, "-m", "jupyter_server", self.notebooks, "--allow-root"]
        command += ["--port={port}", "--ip=127.0.0.1", "--IdentityProvider.token=test"]
        with serving([*command, "--ServerApp.base_url=/ada/", *options], self.variables) as address:

            def get(path, token="test"):
                headers = {"Authorization": f"token {token}"}
                request = urllib.request.Request(f"{address}/ada/{path}", headers=headers)
                with urllib.request.urlopen(request) as response:
                    return response.read().decode()

            yield get


def sanitised(get, name):
    """What JupyterLab asks for when its dialog for HTML is accepted."""
    return get(f"nbconvert/html/{name}?download=true&sanitize_html=true")


def has_our_exports(get):
    """Whether the menu has our report. If so, HTML has to keep an exponent, and else not."""
    formats = json.loads(get("api/nbconvert"))
    assert "latex" in formats
    assert (POWER in sanitised(get, "a.ipynb")) == ("Staircase report" in formats)
    return "Staircase report" in formats
