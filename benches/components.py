"""Times decompositions beside Singular and Macaulay2.

Each job prints one number, which has to be the same in all systems.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from compare import ours, prime_field, row
from contest import Contest, Job, chosen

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
        "Singular": f"ring r = {job.prime},({names}),dp; ideal {ideal}; {singular}",
        "Macaulay2": f"R = {field}[{names}]; {ideal}; print({macaulay2})",
    }


def main(words: list[str], folder: Path) -> None:
    contest = Contest(["Singular", "Macaulay2"], "primdec.lib", folder)
    peers = contest.peers
    print(f"| job | Staircase | {' | '.join(peers)} | time ratio |\n{'|---' * (len(peers) + 3)}|")
    for job in chosen(JOBS, words):
        own, times, ratio = contest.run(job, scripts(job))
        row(job, own, *times.values(), ratio)
    contest.print_mean()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], Path(scratch))
