"""Runs `staircase report` on a notebook that the server has read."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from nbformat import NotebookNode

from . import language


class Report(NamedTuple):
    # There is no page if the command has stopped.
    page: str | None
    messages: str


def find_program(config: dict[str, Any] | None) -> list[str] | None:
    """The words that start the installed kernel's program, unless it is gone."""
    try:
        spec = KernelSpecManager(config=config).get_kernel_spec(language.NAME)
        words = spec.argv[: spec.argv.index("kernel", 1)]
    except (KeyError, ValueError):
        return None
    program = [word.replace("{resource_dir}", spec.resource_dir) for word in words]
    return program if shutil.which(program[0]) else None


def holds(file: Path, notebook: NotebookNode) -> bool:
    try:
        stored = nbformat.read(file, nbformat.NO_CONVERT)
    except (OSError, ValueError):
        return False
    return bool(nbformat.writes(stored) == nbformat.writes(notebook))


def run(program: Sequence[str], flags: Sequence[str], file: Path) -> Report:
    with tempfile.TemporaryDirectory() as scratch:
        page = Path(scratch, "page.html")
        done = subprocess.run(
            [*program, "report", "--no-run", *flags, "-o", str(page), "--", file.name],
            cwd=file.parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode:
            return Report(None, done.stderr or f"staircase ended with status {done.returncode}")
        return Report(page.read_text(encoding="utf-8"), done.stderr)


def report(
    program: Sequence[str],
    flags: Sequence[str],
    notebook: NotebookNode,
    name: str,
    folder: str | None,
) -> Report:
    """The report of the notebook in the file `name`. A server with no disk has no `folder`."""
    if folder and holds(Path(folder, name), notebook):
        return run(program, flags, Path(folder, name))
    # The file is in another format, as with jupytext, or parts of it are left out. The copy stands
    # beside it if it can, since the command looks for pictures there. Only its ending differs,
    # since the name can give the page its title, or say that it holds solutions.
    prefix = f"{Path(name).stem}."
    try:
        handle, copy = tempfile.mkstemp(prefix=prefix, dir=folder)
    except OSError:
        handle, copy = tempfile.mkstemp(prefix=prefix)
    try:
        with open(handle, "w", encoding="utf-8") as stream:
            nbformat.write(notebook, stream)
        page, messages = run(program, flags, Path(copy))
    finally:
        Path(copy).unlink()
    return Report(page, messages.replace(Path(copy).name, name))
