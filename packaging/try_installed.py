"""Tries an installed wheel as a user meets it. Run it with the Python that holds the wheel.

It needs `jupyter_client`.
"""

import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

PATIENCE = 300


def printed(client: BlockingKernelClient, code: str) -> str:
    messages: list[dict[str, Any]] = []
    reply = client.execute_interactive(code, output_hook=messages.append, timeout=PATIENCE)
    assert reply["content"]["status"] == "ok", reply["content"]
    streams = [message for message in messages if message["msg_type"] == "stream"]
    return "".join(message["content"]["text"] for message in streams).strip()


def try_kernel(folder: str) -> None:
    """Jupyter finds it, and it computes, stops, and keeps a session over a restart."""
    manager, client = start_new_kernel(kernel_name="staircase", cwd=folder)
    try:
        assert printed(client, "I = katsura(7, GF(1073741827)); print(degree(I))") == "128"
        assert printed(client, "J = cyclic(6, QQ); print(degree(J))") == "156"
        client.execute('print("begun"); while true; end')
        while client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "stream":
            pass
        manager.interrupt_kernel()
        assert client.get_shell_msg(timeout=PATIENCE)["content"]["ename"] == "KeyboardInterrupt"
        # A request right after an error counts as one that was waiting.
        client.wait_for_ready(timeout=PATIENCE)
        printed(client, 'save("séance.stair")')
        manager.restart_kernel()
        client.wait_for_ready(timeout=PATIENCE)
        assert printed(client, 'load("séance.stair"); print(degree(I), degree(J))') == "128 156"
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def try_report(folder: str) -> None:
    """The command is installed, and its engine for KaTeX typesets a formula."""
    formula = r"\begin{pmatrix} \sqrt{2} & 1 \end{pmatrix}"
    Path(folder, "notes.stc").write_text(f"# The row ${formula}$\n\nQQ[x]; gb([x^2 - 2])\n")
    program = Path(sysconfig.get_path("scripts"), "staircase")
    subprocess.run([str(program), "report", "notes.stc"], cwd=folder, check=True)
    assert "mord sqrt" in Path(folder, "notes.html").read_text(encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        try_kernel(scratch)
        try_report(scratch)
    print("The installed kernel and command work.")
