"""Random decompositions and tangent cones, against Singular.

`PROBLEMS` sets how many there are of each kind, and `SEED` draws others.
"""

import random

from test_equations import SEED, each_problem, ours, singular

FIELDS = [
    ("QQ", "0", ""),
    ("GF(32003)", "32003", ""),
    ("GF(2)", "2", ""),
    ("GF(3)", "3", ""),
    ("QQ(w, w^2 + 1)", "(0,w)", "minpoly = w2+1;"),
]
SAME = "same(A, B) = len(A) == len(B) and all([a in B for a in A])"


def sparse(draw, names, lowest, highest, terms):
    def term():
        factors = draw.choices(names, k=draw.randint(lowest, highest))
        return "*".join([f"({draw.choice([1, 1, -1, -1, 2, -5])})", *factors])

    return "(" + "+".join(term() for _ in range(terms)) + ")"


def system(draw, names):
    """Its components show in the generators, or only in their combinations, or not at all."""
    shape = draw.choice(["products", "sums", "binomials", "squares", "minors"])
    a, b, c, d, e, f = (sparse(draw, names, 0, draw.randint(1, 2), 2) for _ in range(6))
    return {
        "products": f"{a}^2*{b}, {a}*{c}, {d}*{e}",
        "sums": f"{a}*{b} + {c}*{d}, {a}*{e} + {c}*{f}",
        "binomials": ", ".join(sparse(draw, names, 2, 4, 2) for _ in range(3)),
        "squares": f"x^2 - {a}*z, y^2 - {a}*z^3, {b}*{draw.choice('0001')}",
        "minors": f"x*{a} - y*{b}, y*{c} - z*{a}",
    }[shape]


@each_problem
def test_primes_and_isolated_components_agree(number):
    draw = random.Random(f"components {number} {SEED}")
    field, theirs, minimal_polynomial = FIELDS[number % len(FIELDS)]
    names = "xyzt"[: draw.randint(3, 4)]
    generators = system(draw, names)
    lines = singular(
        f"""ring r = {theirs},({",".join(names)}),dp; {minimal_polynomial} short = 0; int k;
        ideal i = {generators}; list l; if (dim(std(i)) >= 0) {{ l = primdecGTZ(i); }}
        for (k = 1; k <= size(l); k++) {{ say(l[k][1]); say(l[k][2]); }}"""
    )
    pairs = [f"[ideal({q}), ideal({p})]" for q, p in zip(lines[::2], lines[1::2], strict=True)]
    assert ours(
        f"""R = {field}[{", ".join(names)}]; I = ideal({generators}); {SAME}
        D = primary_decomposition(I); E = [{", ".join(pairs)}]; P = minimal_primes(I)
        print(same([p for q, p in D], [p for q, p in E]), intersect([q for q, p in D]) == I)
        print(same([c for c in D if c[2] in P], [c for c in E if c[2] in P]))
        print(radical(I) == intersect([p for q, p in E]))"""
    ) == ["true true", "true", "true"], generators


@each_problem
def test_tangent_cones_and_milnor_numbers_agree(number):
    draw = random.Random(f"local {number} {SEED}")
    field, theirs, minimal_polynomial = FIELDS[number % len(FIELDS)]
    generators = ", ".join(sparse(draw, "xyz", 2, 4, 3) for _ in range(draw.randint(2, 3)))
    f = "x^5 + y^7 + z^5 + " + sparse(draw, "xyz", 3, 5, 3)
    cone, multiplicity, milnor = singular(
        f"""ring r = {theirs},(x,y,z),ds; {minimal_polynomial} short = 0; int k;
        ideal i = std(ideal({generators})); ideal c;
        for (k = 1; k <= size(i); k++) {{ c[k] = jet(i[k], ord(i[k])); }}
        say(c); say(mult(i)); say(vdim(std(jacob({f}))));"""
    )
    assert ours(
        f"""R = {field}[x, y, z]; I = ideal({generators})
        print(tangent_cone(I) == ideal({cone}), multiplicity(I))
        print({f"milnor_number({f})" if milnor != "-1" else milnor})"""
    ) == [f"true {multiplicity}", milnor]
