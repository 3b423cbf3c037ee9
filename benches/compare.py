"""Times whole processes of Staircase and its peers, and checks that their bases agree."""

import importlib.util
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

STAIRCASE = str(Path(__file__).resolve().parents[1] / "target" / "release" / "staircase")
MSOLVE = Path(sysconfig.get_path("purelib")) / "sage_wheels" / "bin" / "msolve"
PATIENCE = float(os.environ.get("PATIENCE", 120))
P = 1073741827
GROBX = """import grobx, sys
print(grobx.groebner(open(sys.argv[1]).read(), order=sys.argv[2], threads=1).basis)"""


@dataclass(frozen=True)
class Case:
    family: str
    size: int
    prime: int
    group: str = "main"
    order: str = "grevlex"

    def __str__(self) -> str:
        return f"{self.family}-{self.size} {self.prime or 'QQ'} {self.order}"


CASES = [
    *(
        Case(f, n, P)
        for f, n in [("cyclic", 8), ("katsura", 11), ("eco", 13), ("noon", 9), ("reimer", 7)]
    ),
    *(Case(f, n, 32003) for f, n in [("cyclic", 8), ("katsura", 11)]),
    *(Case(f, n, 0) for f, n in [("cyclic", 7), ("katsura", 10), ("eco", 12), ("noon", 8)]),
    *(Case(f, n, P, "large") for f, n in [("katsura", 12), ("cyclic", 9)]),
    *(
        Case(f, n, p, "lex", "lex")
        for f, n, p in [("katsura", 11, P), ("katsura", 7, 0), ("cyclic", 6, 0)]
    ),
]
# A system, the call in Staircase, and the call in Singular. Both print one number.
OPERATIONS = [
    ("katsura(9", "hilbert_function(leading_ideal(I), 5)", "size(hilb(std(I), 1))"),
    ("katsura(7", "len(eliminate(I, x0..x3))", "size(eliminate(I, x0*x1*x2*x3))"),
    (
        "katsura(7",
        "len(intersect(I, ideal(x0^2 - x1, x2*x3 - 1)))",
        "size(intersect(I, ideal(x0^2 - x1, x2*x3 - 1)))",
    ),
    ("cyclic(6", "len(syz(I))", "size(syz(I))"),
]


@dataclass
class Measure:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def once(command: list[str], output: Path) -> Measure | None:
    with output.open("w") as sink:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sink)
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        _, status, usage = os.wait4(process.pid, 0)
        watchdog.cancel()
    return None if status else Measure(time.perf_counter() - start, usage.ru_maxrss / 1024)


def measure(command: list[str], output: Path) -> Measure | None:
    """The faster of two runs, or one run if that takes over three seconds."""
    first = once(command, output)
    second = once(command, output) if first and first.seconds < 3 else None
    return second if first and second and second.seconds < first.seconds else first


def fingerprint(path: Path, prime: int) -> list[int]:
    """The value of each monic element at one point, modulo a prime. Leading terms come first."""
    sys.set_int_max_str_digits(0)
    modulus, values, monomials = prime or 2**61 - 1, [], {"": 1}
    text = re.sub(r"#.*", "", path.read_text())
    for element in text[text.find("[") :].translate({ord(c): None for c in " \n[]:'"}).split(","):
        total, lead = 0, 0
        for sign, top, bottom, name in re.findall(r"(?=.)([+-]?)(\d*)/?(\d*)\*?([^+-]*)", element):
            if name not in monomials:
                monomials[name] = 1
                for variable, power in re.findall(r"(x\d+)\^?(\d*)", name):
                    value = pow(random.Random(variable).getrandbits(60), int(power or 1), modulus)
                    monomials[name] = monomials[name] * value % modulus
            coefficient = int(sign + (top or "1")) % modulus
            if bottom:
                coefficient *= pow(int(bottom) % modulus, -1, modulus)
            total, lead = total + coefficient * monomials[name], lead or coefficient
        values.append(total * pow(lead, -1, modulus) % modulus)
    return sorted(values)


def ours(code: str, threads: int = 1) -> list[str]:
    return [STAIRCASE, "run", "--threads", str(threads), "-e", code]


def singular(system: Path, order: str, call: str) -> list[str]:
    variables, prime, generators = system.read_text().split("\n", 2)
    script = f"ring r = {prime},({variables}),{order}; ideal I = {generators}; {call}; quit;"
    return ["Singular", "-q", "-c", script]


def ratio(own: Measure, peers: list[Measure | None]) -> float | None:
    return max((own.seconds / peer.seconds for peer in peers if peer), default=None)


def row(*cells: object) -> None:
    shown = ("-" if c is None else f"{c:.2f}" if isinstance(c, float) else str(c) for c in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def compare(case: Case, folder: Path) -> float | None:
    system, field = folder / "system.ms", f"GF({case.prime})" if case.prime else "QQ"
    subprocess.run(ours(f'write("{system}", {case.family}({case.size}, {field}))'), check=True)
    code = f'print(gb(read("{system}"), order={case.order}))'
    own = measure(ours(code), folder / "ours")
    assert own, f"Staircase failed on {case}"
    two = measure(ours(code, 2), folder / "two") if own.seconds > 2 else None
    assert not two or subprocess.call(["cmp", folder / "ours", folder / "two"]) == 0
    commands = {}
    if importlib.util.find_spec("grobx"):
        commands["grobx"] = [sys.executable, "-c", GROBX, str(system), case.order]
    msolve = [str(MSOLVE), "-t", "1", "-l", "44" if case.prime > 2**20 else "2", "-f", str(system)]
    if MSOLVE.exists() and case.group == "main":
        commands["msolve"] = [*msolve, "-g", "2"]
    elif MSOLVE.exists() and case.group == "lex" and case.prime:
        commands["msolve -P"] = [*msolve, "-P", "1"]
    elif shutil.which("Singular") and case.group == "lex":
        commands["Singular"] = singular(system, "lp", "stdfglm(I)")
    peers = {name: measure(command, folder / name) for name, command in commands.items()}
    # In a process of its own, since a child would inherit this one's peak memory.
    outputs = [str(folder / name) for name in ["grobx", "msolve"] if peers.get(name)]
    check = [sys.executable, __file__, "--agree", str(case.prime), str(folder / "ours"), *outputs]
    assert subprocess.call(check) == 0, f"the bases differ for {case}"
    grobx = peers.pop("grobx", None)
    slowdown = ratio(own, [grobx, *peers.values()])
    others = ", ".join(f"{n} {f'{m.seconds:.2f} s' if m else 'gave up'}" for n, m in peers.items())
    memory = own.megabytes / grobx.megabytes if grobx else None
    row(
        case,
        own,
        grobx,
        others or None,
        slowdown,
        memory,
        own.seconds / two.seconds if two else None,
    )
    return slowdown


def operations(folder: Path) -> None:
    print("\n| call, modulo 32003 | Staircase | Singular | time ratio |\n|---|---|---|---|")
    system = folder / "system.ms"
    for family, call, theirs in OPERATIONS:
        subprocess.run(ours(f'write("{system}", {family}, GF(32003)))'), check=True)
        own = measure(ours(f'I = read("{system}"); print({call})'), folder / "ours")
        peer = measure(singular(system, "dp", theirs), folder / "theirs")
        row(f"`{call}`, {family})", own, peer, ratio(own, [peer]) if own else None)


def main(words: list[str]) -> int:
    if words[:1] == ["--agree"]:
        own, *others = (fingerprint(Path(path), int(words[1])) for path in words[2:])
        return any(other != own for other in others)
    cases = [c for c in CASES if not words or any(w in f"{c} {c.group}" for w in words)]
    row(
        "system",
        "Staircase",
        "grobx",
        "other peer",
        "time ratio",
        "memory ratio",
        "gain from 2 threads",
    )
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        ratios = [(case, compare(case, Path(folder))) for case in cases]
        if known := [r for case, r in ratios if r and case.group == "main"]:
            print(f"\nGeometric mean of the main systems: {statistics.geometric_mean(known):.2f}")
        if shutil.which("Singular") and (not words or "operations" in words):
            operations(Path(folder))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
