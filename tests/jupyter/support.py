import copy
import os
import subprocess
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
BINARY = Path(os.environ.get("STAIRCASE", TARGET / "debug" / "staircase"))
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
NOTES = Path(__file__).with_name("notes")
KERNELSPEC = {"name": "staircase", "display_name": "Staircase", "language": "staircase"}


def collect(client, request):
    """What IOPub carries for a request, up to its idle status."""
    messages = []
    while True:
        message = client.get_iopub_msg(timeout=60)
        if message["parent_header"].get("msg_id") == request:
            if message["content"].get("execution_state") == "idle":
                return messages
            messages.append(message)


def execute(client, code, **options):
    messages = collect(client, client.execute(code, **options))
    return client.get_shell_msg(timeout=60)["content"], messages


def printed(messages):
    return "".join(m["content"]["text"] for m in messages if m["msg_type"] == "stream")


def output_of(client, code):
    reply, messages = execute(client, code)
    assert reply["status"] == "ok", reply
    return printed(messages).strip()


def notebook_of(cells):
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC})


def executed(notebook, **options):
    fresh = NotebookClient(copy.deepcopy(notebook), record_timing=False, **options).execute()
    for cell in fresh.cells:
        if cell.cell_type == "code":
            # On a slow machine a cell leaves an emptied progress display.
            cell.outputs = [o for o in cell.outputs if o.get("data") != {"text/plain": ""}]
    return fresh


def compile_latex(source):
    command = ["xelatex", "-halt-on-error", "-interaction=nonstopmode", source.name]
    done = subprocess.run(command, cwd=source.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout
