"""Times jobs in a real kernel at two sizes, the showing of values, and interrupts."""

import json
import random
import re
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from compare import STAIRCASE, P, row
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager


def pasted(terms: int) -> list[str]:
    text = " + ".join(
        f"{i + 1}*x^{i % 100}*y^{i // 100 % 100}*z^{i // 10000}" for i in range(terms)
    )
    return [f"R = QQ[x, y, z]; f = {text}", "print(f)"]


def cells(count: int) -> list[str]:
    return ["R = QQ[x, y]", *(f"G{i} = gb([x^2 - {i}y, xy - 1]); G{i}" for i in range(count))]


def lines(count: int) -> list[str]:
    return [f"for i in 1..{count} print(i) end"]


# What is done, the cells that do it, and a usual size.
JOBS: list[tuple[str, Callable[[int], list[str]], int]] = [
    ("terms, pasted and printed", pasted, 50_000),
    ("cells that each keep and show a basis", cells, 1000),
    ("lines, printed by a loop", lines, 100_000),
]
SHOWN = [
    "gb(katsura(2, QQ))",
    'explain(gb(cyclic(4, QQ), algorithm="buchberger"))',
    "fglm_table(katsura(3, QQ), lex)",
    f"gb(katsura(8, GF({P})))",
    "gb(katsura(7, QQ))",
]
LONG = [
    f"gb(cyclic(10, GF({P})))",
    f"gb(noon(11, GF({P})))",
    f"gb(reimer(9, GF({P})))",
    "gb(katsura(12, QQ))",
    "gb(katsura(9, QQ), order=lex)",
    'gb(cyclic(7, QQ), algorithm="buchberger")',
    "syz(cyclic(8, QQ))",
    "solve(katsura(10, QQ))",
    "S = QQ[a, b, c, d]; (a + b + c + d + 1)^60 * (a - b + c - d + 2)^60",
    "S = QQ[x1..x40]; f = sum(gens(S))^3; f * (f + 1)^2",
    "S = QQ[x]; (x^2 + x + 3)^30000",
    "S = QQ[x, y]; f = (x + y + 3)^500; divide(f, [(x - 7y + 1/3)^60, y^9 - x])",
    "S = QQ[x, y, z]; det(matrix([[x^(i*j%3) + i*y - j^2*z^((i+j)%2) + 2^(i*j%50)"
    " for j in 1..50] for i in 1..50]))",
    "gb(katsura(11, GF(2^521 - 1)))",
    "groebner_fan(cyclic(6, GF(32003)))",
    "S = QQ(a, b, c)[x, y, z]; gb([(x + a*y + 1)^6 - z, (y + b*z + 2)^6 - x, (z + c*x + 3)^6 - y])",
    "S = QQ(a, b, c, d)[x]; sum([1/((a + b + c + d + k)^9 + a) for k in 1..99])",
    "S = GF(32003)[x]; factor(x^30000 + x + 1)",
    "S = QQ[x, y, z]; resultant((x + y + z + 1)^35 + x, (x - y + 2z + 3)^35 + y, x)",
]


class Kernel(KernelManager):
    """The release build, without a registered kernelspec."""

    @property
    def kernel_spec(self) -> KernelSpec:
        return KernelSpec(argv=[STAIRCASE, "kernel", "-f", "{connection_file}"])


@contextmanager
def started() -> Iterator[tuple[Kernel, BlockingKernelClient]]:
    with tempfile.TemporaryDirectory() as folder:
        kernel = Kernel(connection_file=f"{folder}/connection.json")
        kernel.start_kernel()
        client = kernel.blocking_client()
        client.start_channels()
        try:
            client.wait_for_ready(timeout=60)
            yield kernel, client
        finally:
            client.stop_channels()
            kernel.shutdown_kernel(now=True)


def peak_megabytes(kernel: Kernel) -> str:
    status = Path(f"/proc/{getattr(kernel.provisioner, 'pid', 0)}/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return f"{int(peak[1]) // 1024}" if peak else "?"


def cost(codes: list[str]) -> str:
    with started() as (kernel, client):
        start = time.perf_counter()
        for code in codes:
            reply = client.execute_interactive(code, output_hook=lambda _: None)
            assert reply["content"]["status"] == "ok", reply["content"]
        return f"{time.perf_counter() - start:.2f} s, {peak_megabytes(kernel)} MB"


def showing(code: str) -> tuple[str, str]:
    """The median time of a cell that only shows the value, and the size of its output."""
    messages: list[dict[str, Any]] = []
    times = []
    with started() as (_, client):
        client.execute_interactive(f"value = {code}", output_hook=lambda _: None)
        for _turn in range(51):
            start = time.perf_counter()
            client.execute_interactive("value", output_hook=messages.append)
            times.append(time.perf_counter() - start)
    data = next(m["content"]["data"] for m in messages if m["msg_type"] == "execute_result")
    size = len(json.dumps(data, ensure_ascii=False).encode())
    return f"{1000 * statistics.median(times):.0f} ms", f"{size / 1000:.0f} kB"


def wait_for_interrupt(code: str, moment: float) -> float:
    with started() as (kernel, client):
        client.execute(code)
        time.sleep(moment)
        start = time.perf_counter()
        kernel.interrupt_kernel()
        reply = client.get_shell_msg(timeout=60)["content"]
        wait = time.perf_counter() - start
    if reply["status"] == "ok":
        # The cell was over before its interrupt.
        return wait_for_interrupt(code, moment / 2)
    assert reply["ename"] == "KeyboardInterrupt", code
    return wait


def main() -> None:
    print("| job | size | cost | at ten times the size |\n|---|---|---|---|")
    for name, codes, size in JOBS:
        row(name, f"{size:,}", cost(codes(size)), cost(codes(10 * size)))
    print("\n| value | a cell that shows it | its output |\n|---|---|---|")
    for code in SHOWN:
        row(f"`{code}`", *showing(code))
    print("\n| interrupted | longest wait of three, in seconds |\n|---|---|")
    draw = random.Random(1)
    for code in LONG:
        row(f"`{code}`", max(wait_for_interrupt(code, draw.uniform(0.1, 5)) for _ in range(3)))


if __name__ == "__main__":
    main()
