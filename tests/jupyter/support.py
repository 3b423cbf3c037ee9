import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
BINARY = Path(os.environ.get("STAIRCASE", TARGET / "debug" / "staircase"))
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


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
