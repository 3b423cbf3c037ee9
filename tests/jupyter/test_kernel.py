"""The kernel, through Jupyter's client library."""

import json
import os
import random
import re
import signal
import socket as network
import subprocess
import sys
import time

import pytest
import zmq
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.manager import run_kernel, start_new_kernel
from support import BINARY, collect, execute, output_of, printed

LONG = [
    "while true end",
    "gb(cyclic(10, GF(32003)))",
    "gb(katsura(12, QQ))",
    'gb(cyclic(7, QQ), algorithm="buchberger")',
    'gb(cyclic(7, QQ), algorithm="colon")',
    'gb(katsura(8, QQ), order=lex, algorithm="walk")',
    "gb(katsura(9, QQ), order=lex)",
    "gb(cyclic(7, QQ), certify=true)",
    "syz(cyclic(8, QQ))",
    "solve(katsura(9, QQ))",
    "fglm_table(katsura(8, QQ), lex)",
    "S = QQ[a, b, c, d]; (a + b + c + d + 1)^60 * (a - b + c - d + 2)^60",
    "S = QQ[x1..x30]; resolution(gens(S))",
    "S = QQ[x1..x8]; hironaka(permutation_group([[2, 3, 4, 5, 6, 7, 8, 1]]))",
    "S = QQ(w, w^100 - w - 1)[x]; 1/((w + 2)^100 + 10^30000*w^50)",
]


def test_interrupts_at_random_moments_lose_nothing(kernel):
    manager, client = kernel
    moments = random.Random(1)
    known = output_of(client, "I = katsura(5, QQ); print(gb(I))")
    for turn, code in enumerate(LONG):
        request = client.execute(code)
        while client.get_iopub_msg(timeout=60)["msg_type"] != "execute_input":
            pass
        time.sleep(moments.uniform(0.01, 0.6))
        manager.signal_kernel(signal.SIGINT) if turn % 2 else manager.interrupt_kernel()
        collect(client, request)
        assert client.get_shell_msg(timeout=60)["content"]["ename"] == "KeyboardInterrupt", code
        assert output_of(client, "print(gb(I))") == known


def test_an_interrupted_basis_is_not_remembered(kernel):
    _, client = kernel
    output_of(client, "I = katsura(9, GF(32003))")
    for limit in [0.001, 0.005, 0.02]:
        execute(client, f"settings(time_limit={limit}); gb(I, order=lex);")
    code = "settings(time_limit=0); print(degree(gb(I, order=lex)[1]), degree(I))"
    assert output_of(client, code) == "512 512"


def test_a_long_cell_shows_one_progress_display_and_the_kernel_answers(kernel):
    manager, client = kernel
    request = client.execute("gb(cyclic(10, GF(32003)))")
    shown = []
    while len(shown) < 3:
        message = client.get_iopub_msg(timeout=60)
        shown += [message] if "transient" in message["content"] else []
    assert [m["msg_type"] for m in shown] == ["display_data"] + 2 * ["update_display_data"]
    assert len({m["content"]["transient"]["display_id"] for m in shown}) == 1
    assert any("pairs left" in m["content"]["data"]["text/plain"] for m in shown)
    client.control_channel.send(client.session.msg("kernel_info_request"))
    assert client.get_control_msg(timeout=60)["content"]["implementation"] == "staircase"
    with zmq.Context() as context, context.socket(zmq.REQ) as heart:
        heart.connect(f"tcp://{manager.ip}:{manager.hb_port}")
        heart.send(b"ping")
        assert heart.poll(60_000) and heart.recv() == b"ping"
    manager.interrupt_kernel()
    collect(client, request)


def test_the_progress_display_drops_the_figures_of_work_that_has_ended(kernel):
    _, client = kernel
    code = "I = katsura(4, QQ); gb(I, lex); betti(gens(ring(I))); gb(katsura(6, QQ)); print(1)"
    client.execute(code + "; while true end")
    while client.get_iopub_msg(timeout=60)["msg_type"] != "stream":
        pass
    while "transient" not in (content := client.get_iopub_msg(timeout=60)["content"]):
        pass
    assert re.fullmatch(r"working: \d+ s", content["data"]["text/plain"])


def test_a_cell_that_has_not_run_gets_no_number(kernel):
    _, client = kernel
    client.execute("settings(time_limit=0.5); while true end")
    client.execute("2")
    failed, aborted = (client.get_shell_msg(timeout=60)["content"] for _ in range(2))
    assert (failed["execution_count"], aborted) == (1, {"status": "aborted"})
    client.shell_channel.send(client.session.msg("execute_request", {"code": 5}))
    assert "execution_count" not in client.get_shell_msg(timeout=60)["content"]
    assert execute(client, "3")[0]["execution_count"] == 2


@pytest.mark.parametrize("has_begun", [True, False])
def test_an_interrupt_on_the_shell_channel_stops_the_cell(kernel, has_begun):
    _, client = kernel

    def interrupt():
        client.shell_channel.send(client.session.msg("interrupt_request"))

    for _ in range(20):
        client.execute("while true end")
        while has_begun and client.get_iopub_msg(timeout=60)["msg_type"] != "execute_input":
            pass
        interrupt()
        replies = [client.get_shell_msg(timeout=60) for _ in range(2)]
        contents = {reply["msg_type"]: reply["content"] for reply in replies}
        assert contents["interrupt_reply"] == {"status": "ok"}
        assert contents["execute_reply"]["ename"] == "KeyboardInterrupt"
    # An interrupt that finds no cell does not wait for the next one.
    interrupt()
    assert client.get_shell_msg(timeout=60)["msg_type"] == "interrupt_reply"
    assert output_of(client, "print(1)") == "1"


def test_a_replayed_message_runs_once(kernel):
    manager, client = kernel
    session = client.session
    output_of(client, "n = 0")
    frames = session.serialize(session.msg("execute_request", {"code": "n = n + 1"}))
    respelled = [frames[0], frames[1].upper(), *frames[2:]]
    with zmq.Context() as context:
        for answered in [["execute_reply", "kernel_info_reply"], ["kernel_info_reply"]]:
            with context.socket(zmq.DEALER) as socket:
                socket.connect(f"tcp://{manager.ip}:{manager.shell_port}")
                for message in [frames, frames, respelled]:
                    socket.send_multipart(message)
                session.send(socket, "kernel_info_request")
                for kind in answered:
                    assert socket.poll(60_000) and session.recv(socket)[1]["msg_type"] == kind
    assert output_of(client, "print(n)") == "1"


def test_execute_options(kernel):
    _, client = kernel
    reply, messages = execute(client, "a = 5; print(a)\na", silent=True)
    assert reply["execution_count"] == 0 and [m["msg_type"] for m in messages] == ["status"]
    assert execute(client, "a", store_history=False)[0]["execution_count"] == 0
    values = execute(client, "", user_expressions={"v": "a + 1", "w": "1/0"})[0]["user_expressions"]
    assert (values["v"]["data"]["text/plain"], values["w"]["status"]) == ("6", "error")
    for stop, second in [(True, "aborted"), (False, "ok")]:
        client.execute("settings(time_limit=0.5); while true end", stop_on_error=stop)
        client.execute("a")
        statuses = [client.get_shell_msg(timeout=60)["content"]["status"] for _ in range(2)]
        assert statuses == ["error", second]


def shown(client, code):
    _, messages = execute(client, code)
    [result] = [m["content"]["data"] for m in messages if m["msg_type"] == "execute_result"]
    return result


def test_a_result_says_whether_it_is_generic(kernel):
    _, client = kernel
    execute(client, "R = QQ(a, b)[x, y]; I = ideal(a*x + y, x + b*y); d = dim(I)")
    for code in ["gb(I)", "d", "d + 1", "x in I", "solve(I)", "gcd(x - a, x - b)"]:
        assert "Generic" in shown(client, code)["text/latex"], code
    for code in ["I", "(x + a)^2", "nondegeneracy(I)"]:
        assert "Generic" not in shown(client, code)["text/latex"], code


def test_factors_are_shown_as_a_product_and_stay_a_list(kernel):
    _, client = kernel
    result = shown(client, "R = QQ[x, y]; L = factor(-6x^3*(x - y)^2/(y + 1)); L")
    assert result["text/plain"] == "[[-6, 1], [x - y, 2], [x, 3], [y + 1, -1]]"
    assert r"-6\,(x - y)^{2}\,x^{3}\,(y + 1)^{-1}" in result["text/latex"]
    assert r"2^{3} \cdot 3^{2} \cdot 5" in shown(client, "prime_factors(360)")["text/latex"]
    assert "[[-6" in shown(client, "L = append(L, 7); L")["text/latex"]
    assert "[[x" in output_of(client, "print(latex(factor(x^2)))")


def test_cursor_positions_are_code_points(kernel):
    _, client = kernel
    reply = client.complete('"😀α" + stairc + 1', 13, reply=True)["content"]
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["staircase"], 7, 13)
    reply = client.inspect('"😀😀😀"; dim(', 11, reply=True)["content"]
    assert "Krull" in reply["data"]["text/plain"]
    assert client.comm_info(reply=True)["content"]["comms"] == {}


def test_bad_messages_are_dropped(kernel):
    manager, client = kernel
    draw = random.Random(2)
    frames = client.session.serialize(client.session.msg("execute_request", {"code": "a = 2"}))
    output_of(client, "a = 1")
    with zmq.Context() as context:
        for port in [manager.shell_port, manager.control_port]:
            with context.socket(zmq.DEALER) as socket:
                socket.connect(f"tcp://{manager.ip}:{port}")
                socket.send_multipart([frames[0], b"0" * 64, *frames[2:]])
                for _ in range(300):
                    damaged = frames[: draw.randint(1, len(frames))]
                    damaged[draw.randrange(len(damaged))] = draw.randbytes(draw.randint(1, 9))
                    socket.send_multipart(damaged)
    client.shell_channel.send(client.session.msg("execute_request", {"code": 5}))
    assert client.get_shell_msg(timeout=60)["content"]["status"] == "error"
    assert output_of(client, "print(a)") == "1"


def test_frames_that_break_the_transport_are_dropped(kernel):
    manager, client = kernel
    draw = random.Random(3)
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00NULL" + bytes(48)
    ports = [manager.shell_port, manager.control_port, manager.iopub_port, manager.hb_port]
    for port, kind in zip(ports, [b"DEALER", b"DEALER", b"SUB", b"REQ"], strict=True):
        body = b"\x05READY\x0bSocket-Type" + len(kind).to_bytes(4, "big") + kind
        ready = greeting + bytes([4, len(body)]) + body
        endings = [b"\x02" + b"\x7f" * 8, b"\x04\x01\xff", b"\x04\x00", b"\x00\x00"]
        endings += [draw.randbytes(40) for _ in range(8)]
        for start, ending in [
            (b"", bytes(99)),
            *((s, e) for s in [greeting, ready] for e in endings),
        ]:
            with network.create_connection((manager.ip, port)) as connection:
                connection.sendall(start + ending)
                time.sleep(0.005)
    assert output_of(client, "print(1)") == "1"


def test_a_client_that_does_not_read_holds_up_nobody(kernel):
    manager, client = kernel
    with zmq.Context() as context, context.socket(zmq.SUB) as idle:
        idle.rcvhwm = 1
        idle.subscribe(b"")
        idle.connect(f"tcp://{manager.ip}:{manager.iopub_port}")
        assert len(output_of(client, "n = 10^999; for i in 1..30000 print(n) end")) > 30_000_000


def test_two_clients_and_a_burst_of_cells(kernel):
    manager, client = kernel
    other = BlockingKernelClient()
    other.load_connection_info(manager.get_connection_info())
    other.start_channels()
    assert output_of(other, "n = 0; print(n)") == "0"
    requests = [client.execute("n = n + 1; print(n)") for _ in range(1000)]
    for number, request in enumerate(requests, 1):
        assert (
            printed(collect(client, request)) == printed(collect(other, request)) == f"{number}\n"
        )
        assert client.get_shell_msg(timeout=60)["parent_header"]["msg_id"] == request
    other.stop_channels()


def test_limits_end_the_cell_and_not_the_kernel(kernel):
    _, client = kernel
    reply, _ = execute(client, 'a = 1; settings(memory_limit="30M"); gb(cyclic(10, GF(32003)))')
    assert "memory limit" in reply["evalue"]
    assert len(output_of(client, "for i in 1..100000 print(a) end").split()) == 100_000


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
def test_first_output_restart_and_shutdown(transport, tmp_path):
    address = {"ip": str(tmp_path / "k")} if transport == "ipc" else {}
    manager = KernelManager(kernel_name="staircase", transport=transport, **address)
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    assert output_of(client, "a = 1; print(a)") == "1"
    manager.restart_kernel()
    client.wait_for_ready(timeout=60)
    assert "not defined" in execute(client, "a")[0]["evalue"]
    client.shutdown()
    assert manager.provisioner.process.wait(timeout=60) == 0
    client.stop_channels()
    manager.cleanup_resources()


def started_through(shell_code, tmp_path, *options):
    """The environment in which the kernel `wrapped` is this one, started by a shell as "$@"."""
    argv = ["sh", "-c", shell_code, "sh", str(BINARY), "kernel", "-f", "{connection_file}"]
    folder = tmp_path / "kernels" / "wrapped"
    folder.mkdir(parents=True)
    spec = {"argv": [*argv, *options], "display_name": "Wrapped", "language": "staircase"}
    (folder / "kernel.json").write_text(json.dumps(spec))
    return {**os.environ, "JUPYTER_PATH": str(tmp_path)}


@pytest.mark.parametrize("name", ["staircase", "wrapped"])
def test_the_kernel_ends_with_its_launcher(name, tmp_path):
    code = (
        "import os; from jupyter_client.manager import start_new_kernel as start;"
        f"manager, client = start(kernel_name='{name}'); print('up', flush=True); os._exit(0)"
    )
    # The shell stays between the launcher and the kernel, since it has more to do.
    environment = started_through('"$@"; true', tmp_path)
    # The kernel inherits the pipe, which therefore closes only when the kernel has ended.
    command = [sys.executable, "-c", code]
    done = subprocess.run(command, env=environment, capture_output=True, timeout=60)
    assert done.stdout == b"up" + os.linesep.encode()


def test_an_independent_kernel_outlives_its_launcher(tmp_path):
    file = str(tmp_path / "connection.json")
    code = f"""
import os
from jupyter_client import KernelManager
manager = KernelManager(kernel_name="staircase", connection_file={file!r})
manager.start_kernel(independent=True)
client = manager.client()
client.wait_for_ready(timeout=60)
client.execute("a = 6*7", reply=True, timeout=60)
os._exit(0)
"""
    environment = {name: value for name, value in os.environ.items() if name != "JPY_PARENT_PID"}
    subprocess.run([sys.executable, "-c", code], env=environment, check=True, timeout=120)
    # A kernel that watches its launcher looks four times a second.
    time.sleep(1)
    client = BlockingKernelClient()
    client.load_connection_file(file)
    client.start_channels()
    try:
        assert output_of(client, "print(a)") == "42"
    finally:
        client.shutdown(reply=True, timeout=60)
        client.stop_channels()


@pytest.mark.skipif(sys.platform != "linux", reason="the arenas are glibc's")
def test_many_threads_fit_under_a_cap_on_addresses(tmp_path, monkeypatch):
    capped = 'ulimit -v 1000000; MALLOC_ARENA_MAX=256 exec "$@"'
    environment = started_through(capped, tmp_path, "--threads", "32")
    monkeypatch.setenv("JUPYTER_PATH", environment["JUPYTER_PATH"])
    with run_kernel(kernel_name="wrapped") as client:
        assert output_of(client, "print(degree(katsura(11, GF(1073741827))))") == "2048"


def test_a_warning_comes_on_standard_error_between_the_printed_lines(kernel):
    _, client = kernel
    _, messages = execute(client, "R = QQ[y]; print(1); yy = 1; yy = 2; print(2)")
    streams = [m["content"] for m in messages if m["msg_type"] == "stream"]
    assert [stream["name"] for stream in streams] == ["stdout", "stderr", "stdout"]
    assert streams[1]["text"].startswith("warning: yy names a value, and so hides the product y*y")


def test_certainty_lasts_from_cell_to_cell_and_shows_on_inspection(kernel):
    _, client = kernel

    def inspected():
        client.inspect("G", 1)
        return client.get_shell_msg(timeout=60)["content"]["data"]["text/html"]

    output_of(client, 'R = QQ[x, y]; G = gb([x^2 - y], algorithm="f4"); d = dim(G)')
    assert output_of(client, "print(is_proven(d))") == "false" and "fresh prime" in inspected()
    output_of(client, "certify(d)")
    assert "proven" in inspected()


def test_no_sparse_message_ends_the_kernel(kernel):
    manager, client = kernel
    session, draw = client.session, random.Random(4)
    kinds = ["execute", "complete", "inspect", "is_complete", "history", "comm_info", "kernel_info"]
    kinds = [f"{kind}_request" for kind in [*kinds, "interrupt", "debug", "connect", "usage"]]
    kinds += ["comm_open", "comm_msg", "comm_close", "input_reply", "", None, 7]
    fields = ["msg_id", "session", "username", "date", "version"]
    keys = ["code", "cursor_pos", "silent", "user_expressions", "hist_access_type", "n", "start"]
    values = [None, "", "a", "tail", "range", "search", -1, 2**64 - 1, 1.5, True, [], {}]

    def frames(header, content):
        parts = [session.pack(own) for own in [header, {}, {}, content]]
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    def some(names):
        return {name: draw.choice(values) for name in names if draw.random() < 0.4}

    output_of(client, "a = 1")
    with zmq.Context() as context:
        for port in [manager.control_port, manager.stdin_port, manager.shell_port]:
            with context.socket(zmq.DEALER) as socket:
                socket.linger = 0
                socket.connect(f"tcp://{manager.ip}:{port}")
                for _ in range(400):
                    header = {"msg_type": draw.choice(kinds), **some(fields)}
                    socket.send_multipart(frames(header, some(keys)))
                socket.send_multipart(frames({}, {}))
                if port == manager.stdin_port:
                    continue
                # The sparsest request is answered, and so all before it have been seen.
                last = {"msg_type": "kernel_info_request", "session": None, "last": port}
                socket.send_multipart(frames(last, {}))
                while socket.poll(60_000) and b"last" not in (reply := socket.recv_multipart())[3]:
                    assert b"internal error" not in reply[5]
                assert b"staircase" in reply[5] and b"last" in reply[3]
    assert output_of(client, "print(a)") == "1"


def test_a_client_with_zmtp_heartbeats_stays_connected(kernel):
    manager, client = kernel
    with zmq.Context() as context:
        context.heartbeat_ivl, context.heartbeat_timeout, context.linger = 50, 2000, 0
        shell, iopub = context.socket(zmq.DEALER), context.socket(zmq.SUB)
        drops = [own.get_monitor_socket(zmq.EVENT_DISCONNECTED) for own in [shell, iopub]]
        iopub.subscribe(b"stream")
        iopub.connect(f"tcp://{manager.ip}:{manager.iopub_port}")
        shell.connect(f"tcp://{manager.ip}:{manager.shell_port}")
        time.sleep(3)
        # Pongs go out between these large messages.
        code = "n = 10^999; for i in 1..20000 print(n) end"
        client.session.send(shell, "execute_request", {"code": code})
        length = 0
        while length < 20000 * 1001 and iopub.poll(60_000):
            length += len(client.session.recv(iopub)[1]["content"]["text"])
        assert length == 20000 * 1001
        assert shell.poll(60_000) and client.session.recv(shell)[1]["content"]["status"] == "ok"
        assert not any(drop.poll(0) for drop in drops)
        context.destroy()


@pytest.mark.parametrize("name", ["x" * 200, "missing", "file"], ids=lambda name: name[:7])
def test_the_kernel_starts_whatever_tmpdir_is(name, tmp_path):
    (tmp_path / ("x" * 200)).mkdir()
    (tmp_path / "file").touch()
    environment = {**os.environ, "TMPDIR": str(tmp_path / name)}
    manager, client = start_new_kernel(kernel_name="staircase", env=environment, startup_timeout=20)
    assert output_of(client, "print(1 + 1)") == "2"
    client.stop_channels()
    manager.shutdown_kernel()
    assert list((tmp_path / ("x" * 200)).iterdir()) == []
