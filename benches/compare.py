"""Times whole processes of Staircase and its peers, and checks that their bases agree."""

import filecmp
import functools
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

import systems

STAIRCASE = str(Path(__file__).resolve().parents[1] / "target" / "release" / "staircase")
MSOLVE = Path(sysconfig.get_path("purelib")) / "sage_wheels" / "bin" / "msolve"
PATIENCE = float(os.environ.get("PATIENCE", 120))
# A command is run this many times, or until it has taken this many seconds.
TURNS, ENOUGH = 5, PATIENCE / 10
# A time without its start-up counts as at least this, since start-up varies by a good part of it.
FLOOR = 0.05
P = 1073741827
LARGE_PRIME = 2**61 - 1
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
    *(
        Case(f, n, p, "other")
        for f, n, p in [
            ("dense", 11, P),
            ("dense", 7, 0),
            ("curves", 30, 0),
            ("overdetermined", 18, 31),
            ("overdetermined", 21, 2),
            ("game", 7, P),
            ("chandrasekhar", 12, P),
        ]
    ),
    *(Case(f, n, P, "large") for f, n in [("katsura", 12), ("cyclic", 9), ("reimer", 8)]),
    *(
        Case(f, n, p, "lex", "lex")
        for f, n, p in [("katsura", 11, P), ("katsura", 7, 0), ("cyclic", 6, 0)]
    ),
]
THREADED = [
    Case("katsura", 12, P),
    Case("cyclic", 9, P),
    Case("noon", 10, P),
    Case("katsura", 10, 0),
    Case("eco", 12, 0),
    Case("katsura", 7, 0, "lex", "lex"),
]
CUT = "intersect(I, ideal(x0^2 - x1, x2*x3 - 1))"
# A system, the call in Staircase, and the call in Singular.
OPERATIONS = [
    (Case("katsura", 9, 32003), "hilbert_series(leading_ideal(I))", "hilb(std(I), 1)"),
    (Case("katsura", 8, 0), "hilbert_series(leading_ideal(I))", "hilb(std(I), 1)"),
    (Case("cyclic", 7, 32003), "eliminate(I, x1..x3)", "eliminate(I, x1*x2*x3)"),
    (Case("noon", 6, 32003), "eliminate(I, x1..x3)", "eliminate(I, x1*x2*x3)"),
    (Case("katsura", 7, 32003), CUT, CUT),
    (Case("katsura", 8, 32003), CUT, CUT),
    (Case("cyclic", 6, 32003), "syz(I)", "syz(I)"),
    (Case("katsura", 7, 32003), "syz(I)", "syz(I)"),
]


@dataclass(order=True)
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


def measure(commands: dict[str, list[str]], folder: Path) -> dict[str, Measure | None]:
    """The fastest run of each command. They take turns, so that all meet the same load."""
    runs: dict[str, list[Measure]] = {name: [] for name in commands}
    for turn in range(TURNS):
        for name, own in runs.items():
            if len(own) == turn and sum(run.seconds for run in own) < ENOUGH:
                own.extend(filter(None, [once(commands[name], folder / name)]))
    return {name: min(own, default=None) for name, own in runs.items()}


def fingerprint(path: Path, prime: int) -> list[int]:
    """The value of each monic element at one point, modulo a large prime. Leads come first."""
    sys.set_int_max_str_digits(0)
    modulus, values, monomials = prime or LARGE_PRIME, [], {"": 1}
    text = re.sub(r"#.*", "", path.read_text())
    for element in text[text.find("[") :].translate({ord(c): None for c in " \n[]:'"}).split(","):
        total, scale = 0, 0
        for sign, top, bottom, name in re.findall(r"(?=.)([+-]?)(\d*)/?(\d*)\*?([^+-]*)", element):
            if name not in monomials:
                monomials[name] = 1
                for variable, power in re.findall(r"(x\d+)\^?(\d*)", name):
                    value = random.Random(variable).getrandbits(60) ** int(power or 1)
                    monomials[name] = monomials[name] * value % LARGE_PRIME
            coefficient = int(sign + (top or "1")) % modulus
            if bottom:
                coefficient *= pow(int(bottom) % modulus, -1, modulus)
            scale = scale or pow(coefficient, -1, modulus)
            total += coefficient * scale % modulus * monomials[name]
        values.append(total % LARGE_PRIME)
    return sorted(values)


def prime_field(characteristic: int) -> str:
    return f"GF({characteristic})" if characteristic else "QQ"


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


def write(case: Case, system: Path) -> None:
    if case.family in systems.FAMILIES:
        system.write_text(systems.text(case.family, case.size, case.prime))
    else:
        field = prime_field(case.prime)
        subprocess.run(ours(f'write("{system}", {case.family}({case.size}, {field}))'), check=True)


def printing(case: Case, system: Path) -> str:
    return f'print(gb(read("{system}"), order={case.order}))'


def rivals(case: Case, system: Path) -> dict[str, list[str]]:
    commands = {}
    if importlib.util.find_spec("grobx"):
        commands["grobx"] = [sys.executable, "-c", GROBX, str(system), case.order]
    msolve = [str(MSOLVE), "-t", "1", "-l", "44" if case.prime > 2**15 else "2", "-f", str(system)]
    if MSOLVE.exists() and case.group in ["main", "other"]:
        commands["msolve"] = [*msolve, "-g", "2"]
    elif MSOLVE.exists() and case.group == "lex" and case.prime:
        commands["msolve -P"] = [*msolve, "-P", "1"]
    elif shutil.which("Singular") and case.group == "lex":
        commands["Singular"] = singular(system, "lp", "stdfglm(I)")
    return commands


@functools.cache
def grobx_start_up() -> float:
    """What Python takes to start and to load grobx."""
    with tempfile.TemporaryDirectory() as folder:
        idle = measure({"idle": [sys.executable, "-c", "import grobx"]}, Path(folder))["idle"]
    return idle.seconds if idle else 0


def compare(case: Case, folder: Path) -> float | None:
    system = folder / "system.ms"
    write(case, system)
    peers = measure({"ours": ours(printing(case, system)), **rivals(case, system)}, folder)
    own = peers.pop("ours")
    if python := peers.get("grobx"):
        python.seconds = max(FLOOR, python.seconds - grobx_start_up())
    assert own, f"Staircase failed on {case}"
    # In a process of its own, since a child would inherit this one's peak memory.
    outputs = [str(folder / name) for name in ["grobx", "msolve"] if peers.get(name)]
    check = [sys.executable, __file__, "--agree", str(case.prime), str(folder / "ours"), *outputs]
    assert subprocess.call(check) == 0, f"the bases differ for {case}"
    grobx = peers.pop("grobx", None)
    slowdown = ratio(own, [grobx, *peers.values()])
    others = ", ".join(f"{n} {f'{m.seconds:.2f} s' if m else 'gave up'}" for n, m in peers.items())
    memory = own.megabytes / grobx.megabytes if grobx else None
    row(case, own, grobx, others or None, slowdown, memory)
    return slowdown


def threads(folder: Path) -> None:
    """Two processes side by side show what the machine's second core gives at the time."""
    print("\n| system | one thread | two threads | gain | gain of two processes |")
    print("|---" * 5 + "|")
    system = folder / "system.ms"
    for case in THREADED:
        write(case, system)
        one, two = (ours(printing(case, system), count) for count in [1, 2])
        both = ["sh", "-c", '"$@" > "$0" & "$@"; wait', str(folder / "beside"), *one]
        alone, shared, pair = measure({"one": one, "two": two, "both": both}, folder).values()
        assert alone and shared and pair, f"Staircase failed on {case}"
        assert filecmp.cmp(folder / "one", folder / "two", shallow=False)
        row(case, alone, shared, alone.seconds / shared.seconds, 2 * alone.seconds / pair.seconds)


def operations(folder: Path) -> None:
    print("\n| call | Staircase | Singular | time ratio |\n|---|---|---|---|")
    system = folder / "system.ms"
    for case, call, theirs in OPERATIONS:
        write(case, system)
        commands = {"ours": ours(f'I = read("{system}"); print({call})')}
        own, peer = measure(commands | {"peer": singular(system, "dp", theirs)}, folder).values()
        name = f"`{call}`, {case.family}-{case.size} {case.prime or 'QQ'}"
        row(name, own, peer, ratio(own, [peer]) if own else None)


def main(words: list[str]) -> int:
    if words[:1] == ["--agree"]:
        own, *others = (fingerprint(Path(path), int(words[1])) for path in words[2:])
        return any(other != own for other in others)
    cases = [c for c in CASES if not words or any(w in f"{c} {c.group}" for w in words)]
    if cases:
        row("system", "Staircase", "grobx", "other peer", "time ratio", "memory ratio")
        print("|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        ratios = [(case, compare(case, Path(folder))) for case in cases]
        if known := [r for case, r in ratios if r and case.group == "main"]:
            print(f"\nGeometric mean of the main systems: {statistics.geometric_mean(known):.2f}")
        if not words or "threads" in words:
            threads(Path(folder))
        if shutil.which("Singular") and (not words or "operations" in words):
            operations(Path(folder))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
