"""Times decompositions beside Singular and Macaulay2.

Each job prints one number, which has to be the same in all systems.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compare import FLOOR, measure, ours, prime_field, row

# What is asked of the ideal I in Staircase, Singular and Macaulay2.
QUESTIONS = {
    "minimal primes": ["len(minimal_primes(I))", "size(minAssGTZ(I))", "#minimalPrimes I"],
    "primary decomposition": [
        "len(primary_decomposition(I))",
        "size(primdecGTZ(I))",
        "#primaryDecomposition I",
    ],
    "radical": ["degree(radical(I))", "mult(std(radical(I)))", "degree radical I"],
}


@dataclass(frozen=True)
class Job:
    question: str
    name: str
    prime: int
    variables: int
    # Staircase code for the list of generators, in x1, x2, and so on.
    code: str


def matrix(rows: int, columns: int, skipped: int = 0) -> str:
    entry = f"gens(R)[{skipped} + {columns}*(i - 1) + j]"
    return f"[[{entry} for j in 1..{columns}] for i in 1..{rows}]"


def adjacent_minors(rows: int, columns: int) -> str:
    minor = "A[i][j]*A[i + 1][j + 1] - A[i][j + 1]*A[i + 1][j]"
    places = f"for i in 1..{rows - 1} for j in 1..{columns - 1}"
    return f"A = {matrix(rows, columns)}; F = [{minor} {places}]"


def permanents(rows: int, columns: int) -> str:
    places = f"for k in 1..{rows} for i in 1..k - 1 for l in 1..{columns} for j in 1..l - 1"
    return f"A = {matrix(rows, columns)}; F = [A[i][j]*A[k][l] + A[i][l]*A[k][j] {places}]"


def products(entry: str, places: str = "") -> str:
    """An entry is summed over k, in two generic matrices A and B of size 3."""
    entries = f"sum([{entry} for k in 1..3]) for i in 1..3 for j in 1..3 {places}"
    return f"A = {matrix(3, 3)}; B = {matrix(3, 3, 9)}; F = [{entries}]"


SQUARE = (
    f"A = {matrix(4, 4)}; F = [sum([A[i][k]*A[k][j] for k in 1..4]) for i in 1..4 for j in 1..4]"
)
COMMUTATOR = products("A[i][k]*B[k][j] - B[i][k]*A[k][j]", "if i != j")
CURVES = (
    "P = ideal(x1^2 - x2*x3 + x4, x2^2 + x3*x4 - 1, x3^2 - x1 + x2*x4);"
    "F = gens(P^2 * ideal(x1*x2 - x3^2 - 2, x4^2 + x1 - 3))"
)
JOBS = [
    Job("minimal primes", "adjacent minors, 3×6", 0, 18, adjacent_minors(3, 6)),
    Job("minimal primes", "2×2 permanents, 4×4", 0, 16, permanents(4, 4)),
    Job("minimal primes", "AB = 0, 3×3", 32003, 18, products("A[i][k]*B[k][j]")),
    Job("minimal primes", "AB - BA diagonal, 3×3", 32003, 18, COMMUTATOR),
    Job("minimal primes", "cyclic-6", 0, 6, "F = gens(cyclic(6, QQ))"),
    Job("minimal primes", "cyclic-7", 2, 7, "F = gens(cyclic(7, GF(2)))"),
    Job("primary decomposition", "adjacent minors, 3×4", 0, 12, adjacent_minors(3, 4)),
    Job("primary decomposition", "2×2 permanents, 3×4", 32003, 12, permanents(3, 4)),
    Job("primary decomposition", "cyclic-6", 3, 6, "F = gens(cyclic(6, GF(3)))"),
    Job("primary decomposition", "a double curve and a surface", 0, 4, CURVES),
    Job("radical", "A² = 0, 4×4", 0, 16, SQUARE),
    Job("radical", "2×2 permanents, 4×4", 0, 16, permanents(4, 4)),
]


def scripts(job: Job) -> dict[str, str]:
    names = ",".join(f"x{i + 1}" for i in range(job.variables))
    ring = f"R = {prime_field(job.prime)}[{names}]"
    listed = subprocess.check_output(ours(f"{ring}; {job.code}; print(F)"), text=True)
    ideal = f"I = ideal({listed.strip()[1:-1]})"
    own, singular, macaulay2 = QUESTIONS[job.question]
    field = f"ZZ/{job.prime}" if job.prime else "QQ"
    return {
        "Staircase": f"{ring}; {ideal}; print({own})",
        "Singular": f"ring r = {job.prime},({names}),dp; ideal {ideal}; {singular};",
        "Macaulay2": f"R = {field}[{names}]; {ideal}; print({macaulay2});",
    }


def command(system: str, script: str) -> list[str]:
    return {
        "Staircase": ours(script),
        "Singular": ["Singular", "-q", "--cpus=1", "-c", f'LIB "primdec.lib"; {script} quit;'],
        "Macaulay2": ["M2", "--silent", "--stop", "-q", "-e", f"{script} exit 0"],
    }[system]


def start_up(system: str, folder: Path) -> float:
    idle = measure({"idle": command(system, "")}, folder)["idle"]
    assert idle, f"{system} does not start"
    return idle.seconds


def main(words: list[str], folder: Path) -> None:
    peers = [name for name in ["Singular", "Macaulay2"] if shutil.which(command(name, "")[0])]
    idle = {name: start_up(name, folder) for name in peers}
    print(f"| job | Staircase | {' | '.join(peers)} | time ratio |\n{'|---' * (len(peers) + 3)}|")
    ratios = []
    for job in JOBS:
        title = f"{job.question}: {job.name}, over {prime_field(job.prime)}"
        if words and not any(word in title for word in words):
            continue
        texts = scripts(job)
        runs = measure({name: command(name, texts[name]) for name in ["Staircase", *peers]}, folder)
        answers = {(folder / name).read_text().strip() for name, run in runs.items() if run}
        own = runs.pop("Staircase")
        assert own and len(answers) == 1, f"{title}: the answers are {answers}"
        times = {name: max(FLOOR, run.seconds - idle[name]) for name, run in runs.items() if run}
        ratio = max(FLOOR, own.seconds) / min(times.values()) if times else None
        cells = [f"{times[name]:.2f} s" if name in times else "gave up" for name in peers]
        row(title, own, *cells, ratio)
        ratios += [ratio] if ratio else []
    if ratios:
        print(f"\ngeometric mean: {statistics.geometric_mean(ratios):.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], Path(scratch))
