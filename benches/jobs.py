"""Times whole jobs, from reading the generators to the answer, beside the peers that do them.

Each job prints one number. It has to be the same in all systems but msolve, which prints none.
"""

import itertools
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import systems
from compare import P, ours, prime_field, row
from components import matrix, permanents, products
from contest import Contest, Job, chosen

BETTI_SUM = "intmat B = betti(fres(std(I), 0)); sum(intvec(B))"
# What is asked of the ideal I in each system. For msolve it is the flags, and for grobx nothing.
QUESTIONS = {
    "Betti numbers": {
        "Staircase": "print(sum([b[3] for b in betti_numbers(I)]))",
        "Singular": BETTI_SUM,
        "Macaulay2": "print sum values minimalBetti I",
    },
    "resolution": {
        "Staircase": "print(len(resolution(I)))",
        "Singular": "list L = minres(fres(std(I), 0)); ncols(betti(L)) - 1",
        "Macaulay2": "F = res I; F.dd_2; print length F",
    },
    "real solutions": {"Staircase": "print(len(solve(I, real=true)))", "msolve": ""},
    "solutions": {"Staircase": "print(len(solve(I)))", "msolve": "-l 44"},
    "basis": {
        "Staircase": "print(len(gb(I)))",
        "Singular": "option(redSB); size(std(I))",
        "grobx": "",
    },
    "proven basis": {
        "Staircase": "print(len(gb(I, certify=true)))",
        "Singular": "option(redSB); size(modStd(I, 1))",
    },
    "basis with its transform": {
        "Staircase": "G, T = gb_with_transform(I); print(len(G))",
        "Singular": "matrix T; option(redSB); size(liftstd(I, T))",
    },
    "elimination of x1": {
        "Staircase": "print(dim(eliminate(I, [x1])))",
        "Singular": "dim(std(eliminate(I, x1)))",
        "Macaulay2": "print dim eliminate(x1, I)",
    },
}
GROBX = """import grobx
print(grobx.groebner(open("{}").read(), threads=1).basis.partition("[")[2].count(",") + 1)"""


def dense(variables: int, degrees: list[int], lowest: int | None = None) -> str:
    """Polynomials with coefficients of two digits: forms, or with all terms from a degree on."""
    draw = random.Random(1)

    def polynomial(degree: int) -> str:
        own = range(degree if lowest is None else lowest, degree + 1)
        support = (itertools.combinations_with_replacement(range(variables), d) for d in own)
        return systems.written({m: draw.randint(-99, 99) for m in itertools.chain(*support)})

    return f"F = [{', '.join(map(polynomial, degrees))}]".replace("+-", "-")


def family(call: str) -> str:
    return f"J = {call}; F = gens(ring_map(ring(J), R, gens(R))(J))"


MINORS = permanents(4, 5).replace("] + A[", "] - A[")
# For each k, the sum over the columns of a matrix of the product of their first k entries.
COLUMNS = (
    f"A = {matrix(7, 7)}; F = [sum([prod([A[i][j] for i in 1..k]) for j in 1..7]) for k in 1..7]"
)
# Eight entries of AB - BA for generic matrices of size 3, the last with one more term.
COMMUTING = (
    products("A[i][k]*B[k][j] - B[i][k]*A[k][j]")
    + "; F = [F[k] for k in 1..7] + [F[8] + x7*x8*x10*x15]"
)
EXPONENTS = sorted(random.Random(1).sample(range(250, 800), 9))
CURVE = f"F = [gens(R)[k + 1] - x1^{EXPONENTS}[k] for k in 1..9]"
JOBS = [
    Job("Betti numbers", "2×2 minors, 4×5", 32003, 20, MINORS),
    Job("Betti numbers", "2×2 permanents, 3×4", 32003, 12, permanents(3, 4)),
    Job("Betti numbers", "11 quadrics in 8 variables", 32003, 8, dense(8, [2] * 11)),
    Job("resolution", "9 quadrics in 6 variables", 32003, 6, dense(6, [2] * 9)),
    Job("real solutions", "katsura-8", 0, 9, family("katsura(8, QQ)")),
    Job("real solutions", "eco-10", 0, 10, family("eco(10, QQ)")),
    Job("real solutions", "4 quartics", 0, 4, dense(4, [4] * 4, 0)),
    Job("real solutions", "2 curves of degree 24", 0, 2, dense(2, [24] * 2, 0)),
    Job("solutions", "katsura-10", P, 11, family(f"katsura(10, GF({P}))")),
    Job("basis", "2×2 permanents, 7×7", 32003, 49, permanents(7, 7)),
    Job("basis", "products down 7 columns", 32003, 49, COLUMNS),
    Job("basis", "nearly commuting matrices", 32003, 18, COMMUTING),
    Job("basis", "3 of degree 7", 0, 3, dense(3, [7] * 3, 0)),
    Job("basis", "5 cubics", 0, 5, dense(5, [3] * 5, 0)),
    Job("proven basis", "katsura-7", 0, 8, family("katsura(7, QQ)")),
    Job("basis with its transform", "katsura-7", 32003, 8, family("katsura(7, GF(32003))")),
    Job("elimination of x1", "a monomial curve", 32003, 10, CURVE),
]


def scripts(job: Job, folder: Path) -> dict[str, str]:
    path = folder / "system.ms"
    names = ",".join(f"x{i + 1}" for i in range(job.variables))
    ring = f"R = {prime_field(job.prime)}[{names}]"
    subprocess.run(ours(f'{ring}; {job.code}; write("{path}", ideal(F))'), check=True)
    ideal = f"I = ideal({path.read_text().split(maxsplit=2)[2].strip()})".replace("\n", "")
    field = f"ZZ/{job.prime}" if job.prime else "QQ"
    before = {
        "Staircase": f'I = read("{path}"); ',
        "Singular": f"ring r = {job.prime},({names}),dp; ideal {ideal}; ",
        "Macaulay2": f"R = {field}[{names}]; {ideal}; ",
        "msolve": f"-f {path} -o {folder / 'solutions'} ",
        "grobx": GROBX.format(path),
    }
    return {system: before[system] + asked for system, asked in QUESTIONS[job.question].items()}


def main(words: list[str], folder: Path) -> None:
    contest = Contest(["Singular", "Macaulay2", "msolve", "grobx"], "modstd.lib", folder)
    print("| job | Staircase | peers | time ratio |\n|---|---|---|---|")
    for job in chosen(JOBS, words):
        own, times, ratio = contest.run(job, scripts(job, folder))
        row(job, own, ", ".join(f"{peer} {time}" for peer, time in times.items()), ratio)
    contest.print_mean()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], Path(scratch))
