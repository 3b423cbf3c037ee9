"""Random problems, against Singular. `PROBLEMS` sets how many there are of each kind.

Singular prints each answer as polynomials or numbers, and Staircase compares that with its own.
"""

import os
import random
import re
import subprocess

import pytest
from support import BINARY

COUNT = int(os.environ.get("PROBLEMS", 15))
FIELDS = [(0, "QQ"), *((p, f"GF({p})") for p in [2, 3, 7, 32003, 2147483647])]
FIELDS += [("(0,w)", "QQ(w, w^2 + w + 1)")]
FIELDS += [(f"({p},w)", f"GF({p}^2, w, w^2 + w + 1)") for p in [2, 5, 32003]]
ORDERS = [("dp", "grevlex"), ("lp", "lex"), ("Dp", "grlex")]
ORDERS += [
    ("(lp(1),dp(2))", "block(lex(x), grevlex(y, z))"),
    ("(a(2,0,1),dp)", "weights([2, 0, 1])"),
]
LIBRARIES = "".join(
    f'LIB "{name}.lib";' for name in ["elim", "primdec", "finvar", "rootsur", "rootsmr"]
)
PRELUDE = """option(redSB); option(redTail);
proc say(def v) { print("@" + string(v)); }
proc basis(ideal i) { say(simplify(std(i), 3)); }
proc degrees(matrix m) {
  intvec d; for (int k = 1; k <= ncols(m); k++) { d[k] = deg(m[1, k]); } say(sort(d)[1]); }
proc table(ideal i) { intmat b = betti(mres(i, 0)); string s; int r; int c;
  for (c = 1; c <= ncols(b); c++) { for (r = 1; r <= nrows(b); r++) {
    if (b[r, c] > 0) { s = s + "[" + string(intvec(c - 1, r + c - 2, b[r, c])) + "]"; } } }
  say(s); }
"""


def polynomial(draw, degrees, terms=3):
    def term():
        factors = draw.choices("xyz", k=draw.choice(degrees))
        return "*".join([f"({draw.randint(-9, 9)})", *factors])

    return " + ".join(term() for _ in range(terms))


def general(draw, count, top=2):
    return ", ".join(polynomial(draw, range(top + 1)) for _ in range(count))


def finite(draw):
    powers = [(v, draw.randint(2, 3)) for v in "xyz"]
    return ", ".join(f"{v}^{e} + {polynomial(draw, range(e), 2)}" for v, e in powers)


def forms(draw):
    count = draw.randint(2, 4)
    return "x^3, " + ", ".join(polynomial(draw, [draw.randint(2, 3)]) for _ in range(count))


def group(draw):
    def signed_permutation():
        images, signs = draw.sample(range(3), 3), draw.choices([1, -1], k=3)
        return [[signs[i] * (images[i] == j) for j in range(3)] for i in range(3)]

    return [signed_permutation() for _ in range(draw.randint(1, 2))] + [
        [[0, 1, 0], [1, 0, 0], [0, 0, 1]]
    ][: draw.randint(0, 1)]


def same_basis(value):
    return f"string(sort([g for g in gb({value})])) == string(sort([R(g) for g in [@] if g != 0]))"


# For each kind: its first ideal, what Singular prints, and what must then be true, with @ for that.
KINDS = {
    "gb": (lambda draw: general(draw, 3, 3), "basis(I);", same_basis("I")),
    "fglm": (finite, "basis(I);", same_basis("fglm(I, ORDER), order=ORDER")),
    "intersect": (
        lambda d: general(d, 2),
        "basis(intersect(I, J));",
        same_basis("intersect(I, J)"),
    ),
    "quotient": (
        lambda d: general(d, 3),
        "basis(quotient(I*J, J));",
        same_basis("quotient(I*J, J)"),
    ),
    "saturate": (lambda d: general(d, 3), "basis(sat(I, J)[1]);", same_basis("saturate(I, J)")),
    "eliminate": (
        lambda d: general(d, 3),
        "basis(eliminate(I, x));",
        same_basis("eliminate(I, [x])"),
    ),
    "normal_form": (finite, "say(reduce(J[1]^3, std(I)));", "normal_form(J[1]^3, I) == @"),
    "dim": (lambda d: general(d, 3), "say(dim(std(I)));", "dim(I) == @"),
    "syz": (
        lambda d: "x*y + 1, " + general(d, 2),
        "say(transpose(matrix(syz(I))));",
        "syz(I) == submodule([vector([@][i..i + 2]) for i in 1..len([@]) if i % 3 == 1])",
    ),
    "hilbert": (
        forms,
        "say(hilb(std(I), 1));",
        "hilbert_numerator(I) == sum([[@][i] * gens(ring(hilbert_numerator(I)))[1]^(i - 1)"
        " for i in 1..len([@])])",
    ),
    "betti": (forms, "table(I);", "betti_numbers(I) == [@]"),
    "radical": (finite, "basis(radical(I));", same_basis("radical(I)")),
    "solve": (
        finite,
        "ideal S = std(radical(I)); say(intvec(vdim(S), nrRootsDeterm(S)));",
        "[len(solve(I)), len(solve(I, real=true))] == [@]",
    ),
    "invariants": (
        finite,
        "list L = group_reynolds(GROUP); degrees(invariant_algebra_reynolds(L[1]));",
        "[degree(f) for f in fundamental_invariants(matrix_group(GROUP))] == [@]",
    ),
}
ONLY_OVER = {
    "solve": FIELDS[:1],
    "invariants": [FIELDS[0], *FIELDS[3:5]],
    "radical": [FIELDS[0], FIELDS[4]],
}
ANY_ORDER = {"gb", "fglm", "normal_form", "dim"}


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_singular(kind):
    draw = random.Random(kind)
    first, theirs, ours = KINDS[kind]
    inputs, checks = [], []
    for _ in range(COUNT):
        characteristic, field = draw.choice(ONLY_OVER.get(kind, FIELDS))
        their_order, order = draw.choice(ORDERS if kind in ANY_ORDER else ORDERS[:1])
        i, j, matrices = first(draw), general(draw, 2, 1) + " + x^2", group(draw)
        if "w" in field:
            i = i.replace("(2)", "(w)").replace("(-3)", "(1 - w)")
        names = ", ".join(f"A{k}" for k in range(len(matrices)))
        declared = "".join(
            f"matrix A{k}[3][3] = {str(sum(a, []))[1:-1]};" for k, a in enumerate(matrices)
        )
        setup = f"ring r = {characteristic},(x,y,z),{their_order};" + "minpoly = w2+w+1;" * (
            "w" in field
        )
        work = theirs.replace("GROUP", names)
        inputs.append(f"{setup} short = 0; ideal I = {i}; ideal J = {j}; {declared} {work} kill r;")
        check = ours.replace("GROUP", str(matrices)).replace("ORDER", order)
        checks.append(
            f"R = {field}[x, y, z, order={order}]; I = ideal({i}); J = ideal({j}); print({check})"
        )
    script = LIBRARIES + PRELUDE + "\n".join(inputs) + "\nquit;\n"
    said = subprocess.run(
        ["Singular", "-q", "--no-warn"], input=script, capture_output=True, text=True
    )
    answers = re.findall(r"^@(.*)$", said.stdout, flags=re.M)
    assert len(answers) == COUNT, said.stdout[-1500:]
    checks = [
        check.replace("@", a.replace("][", "],[")) for check, a in zip(checks, answers, strict=True)
    ]
    done = subprocess.run(
        [BINARY, "run", "-"], input="\n".join(checks), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert [
        c for c, verdict in zip(checks, done.stdout.split(), strict=True) if verdict != "true"
    ] == []
