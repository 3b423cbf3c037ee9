"""Times arithmetic, gcds, factors, resultants and bases over extensions beside FLINT and Singular.

Each job prints one number, which has to be the same in all systems.
"""

import random
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import systems
from compare import measure, ours, prime_field, row

# A time counts as at least this, since start-up varies by a good part of it.
FLOOR = 0.02
NAMES = "x, y, z, t, u"
FACTOR_COUNT = "len([p for p, e in factor({}) if degree(p) > 0])"


@dataclass(frozen=True)
class Job:
    name: str
    staircase: str
    peer: str
    theirs: str


def beside_flint(name: str, prime: int, steps: str, theirs: str = "") -> Job:
    """The steps are written in what the two languages share. They leave the result in h."""
    field = prime_field(prime)
    kind = "fmpq" if not prime else "nmod" if prime < 2**63 else "fmpz_mod"
    modulus = f"modulus={prime}, " if prime else ""
    used = [v for v in "xyztu" if re.search(rf"\b{v}\b", steps)]
    names = ", ".join(used)
    context = f"flint.{kind}_mpoly_ctx.get({used}, {modulus}ordering='degrevlex')"
    script = (
        f"import flint\n{names}, = {context}.gens()\n{theirs or steps}\nprint(h.total_degree())"
    )
    own = f"{field}[{names}]; {steps}; print(degree(h))"
    return Job(name, own, "FLINT", script.replace("^", "**"))


def in_one_variable(name: str, prime: int, f: str) -> Job:
    """FLINT's type for one variable factors f. The answer is the number of factors."""
    x = f"flint.nmod_poly([0, 1], {prime})" if prime else "flint.fmpz_poly([0, 1])"
    script = f"import flint\nx = {x}\n{f}\nprint(len(f.factor()[1]))".replace("^", "**")
    field = prime_field(prime)
    return Job(name, f"{field}[x]; {f}; print({FACTOR_COUNT.format('f')})", "FLINT", script)


def roots(name: str, f: str) -> Job:
    """Both prove a disc around each complex root of f. The answer is their number."""
    script = f"import flint\nx = flint.fmpz_poly([0, 1])\nprint(len(({f}).complex_roots()))"
    own = f"QQ[x]; print(len(solve({f})))"
    return Job(f"complex roots, {name}", own, "FLINT", script.replace("^", "**"))


def drawn(seed: str, variables: str, degree: int, terms: int) -> str:
    """A polynomial with at most so many terms, of which one is the power of x of that degree."""
    draw = random.Random(seed)

    def term() -> str:
        # The exponents are the gaps between random cuts, so each monomial is about as likely.
        cuts = [0, *sorted(draw.sample(range(1, degree + len(variables) + 1), len(variables)))]
        powers = [f"{v}^{b - a - 1}" for v, a, b in zip(variables, cuts, cuts[1:], strict=False)]
        return "*".join([f"({draw.randint(-99, 99)})", *powers])

    return " + ".join([f"x^{degree}", *(term() for _ in range(terms - 1))])


def three_drawn(variables: str, degree: int, terms: int) -> str:
    return "; ".join(f"{name} = {drawn(name, variables, degree, terms)}" for name in "fgk")


def gcd(name: str, prime: int, given: str) -> Job:
    own, theirs = f"{given}; h = gcd(f*k, g*k)", f"{given}; h = (f*k).gcd(g*k)"
    return beside_flint(f"gcd, {name}", prime, own, theirs)


def factor(name: str, prime: int, given: str) -> Job:
    """The result h is the power of x whose degree is the number of factors."""
    own = f"{given}; h = x^{FACTOR_COUNT.format('f*g*k')}"
    theirs = f"{given}; h = x^len((f*g*k).factor()[1])"
    return beside_flint(f"factor, {name}", prime, own, theirs)


def resultant(name: str, prime: int, given: str) -> Job:
    own, theirs = f"{given}; h = resultant(f, g, x)", f"{given}; h = f.resultant(g, 0)"
    return beside_flint(f"resultant, {name}", prime, own, theirs)


def determinant(size: int, variables: str) -> Job:
    draw = random.Random(size)
    rows = [
        ["+".join(f"({draw.randint(-9, 9)})*{v}" for v in [*variables, "1"]) for _ in range(size)]
        for _ in range(size)
    ]
    listed = ",".join(f"[{','.join(own)}]" for own in rows)
    return Job(
        f"determinant, {size}×{size}, linear in {len(variables)} variables",
        f"QQ[{NAMES}]; print(degree(det(matrix([{listed}]))))",
        "Singular",
        f"ring r = 0,({NAMES}),dp; matrix A[{size}][{size}] = {re.sub(r'[][]', '', listed)};"
        "deg(det(A));",
    )


def basis(name: str, text: str, size: str, modulus: str) -> Job:
    """A system in msolve's format, with a power of w before each term."""
    variables, _, generators = text.split("\n", 2)
    draw = random.Random(name)
    generators = re.sub(r"[+-]", lambda _: f"+w^{draw.randrange(255)}*", generators.strip())
    generators = re.sub(r"(^|,\s*)\+", r"\1", generators)
    prime = size.split("^")[0]
    # Singular is quickest with its own tables, which belong to this same polynomial.
    return Job(
        f"basis, {name} over GF({size})",
        f"GF({size}, w, {modulus})[{variables}]; print(len(gb([{generators}])))",
        "Singular",
        f"ring r = ({int(prime) ** int(size.split('^')[1])},w),({variables}),dp; option(redSB);"
        f"size(std(ideal({generators})));",
    )


def with_parameters(name: str, prime: int, parameters: str, variables: str, system: str) -> Job:
    field = f"{prime_field(prime)}({parameters})"
    return Job(
        f"basis, {name} over {field}",
        f"{field}[{variables}]; print(len(gb([{system}])))",
        "Singular",
        f"ring r = ({prime},{parameters}),({variables}),dp; option(redSB);"
        f"size(slimgb(ideal({system})));",
    )


def family(call: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "system.ms")
        subprocess.run(ours(f'write("{path}", {call})'), check=True)
        return re.sub(r"(?<![\w^])\d+\*", "", path.read_text())


DENSE = "f = (1 + x + y + z + t)^20; h = f*(f + 1)"
SPARSE = "f = (1 + x + y + 2*z^2 + 3*t^3 + 5*u^5)^{0}; g = (1 + u + t + 2*z^2 + 3*y^3 + 5*x^5)^{0}"
IMAGES = "x + y + 1, y - z + 2, z + 3*t - x, t + 1, u"
QUADRICS = "x*y + a*z*t + x + 1, y*z + b*t*x + y + 2, z*t + x^2 + a*z + 3, t*x + y^2 + z^2 + b"
FIVE_QUADRICS = (
    "x*y + a*z*t + x + 1, y*z + b*u*x + y + 2, z*t + x^2 + a*u + 3, t*x + y^2 + z^2 + u,"
    "u^2 + a*t*y + t^2 + z"
)


def jobs() -> list[Job]:
    return [
        beside_flint("dense product", 0, DENSE),
        beside_flint("dense product over GF(32003)", 32003, DENSE),
        beside_flint(
            "dense product over GF(2^127 - 1)", 2**127 - 1, DENSE.replace("+ x", "+ 999*x")
        ),
        beside_flint(
            "dense product, long fractions", 0, "f = (7 + x/99 + 123*y + z/77)^30; h = f*(f + 1)"
        ),
        beside_flint("sparse product", 0, SPARSE.format(12) + "; h = f*g"),
        beside_flint("product in one variable", 0, "f = (x^2 + x + 3)^2000; h = f*(f + 1)"),
        beside_flint("power", 0, "h = (1 + x + y + z + t)^50"),
        beside_flint("dense exact division", 0, DENSE + "/f"),
        beside_flint("sparse exact division", 0, SPARSE.format(9) + "; h = f*g/f"),
        beside_flint(
            "substitution",
            0,
            f"f = (1 + x + y + z + t)^24; h = subs(f, [{NAMES}], [{IMAGES}])",
            f"f = (1 + x + y + z + t)^24; h = f.compose({IMAGES})",
        ),
        gcd("dense in three variables", 0, three_drawn("xyz", 22, 900)),
        gcd("sparse in five variables", 0, three_drawn("xyztu", 40, 300)),
        gcd("sparse over GF(2)", 2, three_drawn("xyztu", 30, 300)),
        in_one_variable("factor, degree 1500 over GF(65521)", 65521, "f = (x^3 + 5)^500 + x"),
        in_one_variable("factor, degree 4000 over GF(2)", 2, "f = (x^5 + x + 1)^800 + x^3"),
        in_one_variable("factor, many modular factors", 0, "f = (x + 1)^360 - 1"),
        in_one_variable("factor, long coefficients", 0, "f = ((x + 7)^200 + 3)*((x - 5)^250 + x)"),
        factor("dense in two variables", 0, three_drawn("xy", 25, 350)),
        factor("sparse in five variables", 0, three_drawn("xyztu", 20, 40)),
        factor("three variables over GF(3)", 3, three_drawn("xyz", 16, 200)),
        roots("dense of degree 500", drawn("roots", "x", 500, 2000)),
        roots("sparse of degree 900", "x^900 + 5*x^77 - 3*x + 11"),
        roots("terms that cancel", "(x + 2)^150 + (x - 1)^90 + 5"),
        resultant("two variables", 0, three_drawn("xy", 22, 300)),
        resultant("three variables over GF(32003)", 32003, three_drawn("xyz", 8, 150)),
        resultant("sparse in five variables", 0, three_drawn("xyztu", 6, 9)),
        determinant(14, "xyz"),
        determinant(12, "xyztu"),
        basis("katsura-9", family("katsura(9, QQ)"), "2^8", "w^8 + w^4 + w^3 + w^2 + 1"),
        basis("dense-9", systems.text("dense", 9, 7), "3^5", "w^5 + 2*w + 1"),
        basis("eco-11", family("eco(11, QQ)"), "5^3", "w^3 + 3*w + 3"),
        with_parameters("four quadrics", 0, "a, b", "x, y, z, t", QUADRICS),
        with_parameters("five quadrics", 0, "a, b", NAMES, FIVE_QUADRICS),
        with_parameters("five quadrics", 101, "a, b", NAMES, FIVE_QUADRICS),
    ]


def command(peer: str, script: str) -> list[str]:
    if peer == "FLINT":
        return [sys.executable, "-c", script]
    return ["Singular", "-q", "-c", f"{script} quit;"]


def main(words: list[str]) -> None:
    print("| job | Staircase | peer | time ratio |\n|---|---|---|---|")
    for job in jobs():
        if words and not any(word in job.name for word in words):
            continue
        if job.peer == "Singular" and not shutil.which("Singular"):
            continue
        commands = {
            "ours": ours(job.staircase),
            "peer": command(job.peer, job.theirs),
            "idle": command(job.peer, "import flint" if job.peer == "FLINT" else ""),
        }
        with tempfile.TemporaryDirectory() as folder:
            own, peer, idle = measure(commands, Path(folder)).values()
            assert own and idle, f"{job.name} failed"
            answers = {Path(folder, name).read_text().strip() for name in ["ours", "peer"]}
        if peer:
            assert len(answers) == 1, f"the answers differ for {job.name}: {answers}"
            theirs = max(FLOOR, peer.seconds - idle.seconds)
            row(job.name, own, f"{job.peer} {theirs:.2f} s", max(FLOOR, own.seconds) / theirs)
        else:
            row(job.name, own, f"{job.peer} gave up", None)


if __name__ == "__main__":
    main(sys.argv[1:])
