"""Random equations with poles, square roots and parameters, against Singular or brute force.

`PROBLEMS` sets how many there are of each kind, and `SEED` draws others.
"""

import ast
import cmath
import itertools
import os
import random
import subprocess

import pytest
from support import BINARY

COUNT = int(os.environ.get("PROBLEMS", 5))
SEED = os.environ.get("SEED", "")
each_problem = pytest.mark.parametrize("number", range(COUNT))


def ours(script):
    done = subprocess.run(
        [BINARY, "run", "-"], input=script, capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 0, script + done.stderr
    return done.stdout.splitlines()


def singular(script):
    libraries = "".join(f'LIB "{name}.lib";' for name in ["elim", "primdec"])
    say = 'proc say(def v) { print("@" + string(v)); }'
    done = subprocess.run(
        ["Singular", "-q"],
        input=libraries + say + script,
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert "?" not in done.stdout, script + done.stdout
    return [line[1:] for line in done.stdout.splitlines() if line.startswith("@")]


def polynomial(draw, names, degree, terms=3):
    """Its one term of top degree has the coefficient 1, so no field lowers the degree."""

    def term(size):
        return "*".join([f"({draw.choice([-3, -2, -1, 1, 2, 3])})", *draw.choices(names, k=size)])

    lower = [term(draw.randrange(degree)) for _ in range(terms - 1)]
    return "(" + " + ".join(["*".join(draw.choices(names, k=degree)), *lower]) + ")"


@each_problem
def test_poles_are_left_out_and_multiplicities_stay(number):
    draw = random.Random(f"poles {number} {SEED}")
    f, g, p, q = (polynomial(draw, "xy", degree) for degree in [2, 2, 1, 1])
    # Both cleared equations vanish where p and q do, and some solutions are multiple.
    equations = f"[{f}^2/{p} = x*{f}^2/{q}, {g}*{q}/{p} = {p}]"
    dimension, count, length = singular(
        f"""ring r = 0,(x,y,t),dp;
        ideal i = std(ideal({f}^2*({q} - x*{p}), {g}*{q} - {p}^2, t*{p}*{q} - 1));
        say(dim(i)); say(vdim(std(radical(i)))); say(vdim(i));"""
    )
    if int(dimension) > 0:
        pytest.skip("the solutions form a curve")
    assert ours(
        f"""R = QQ[x, y]; L = solve({equations})
        print(len(L)); if len(L) > 0 print(sum(column(L, "multiplicity"))) else print(0) end"""
    ) == [count, length]


@each_problem
def test_a_rational_parametrisation_has_its_equations(number):
    draw = random.Random(f"surface {number} {SEED}")
    characteristic, field = [(0, "QQ"), (32003, "GF(32003)")][number % 2]
    f, g, h, p, q = (polynomial(draw, "st", degree) for degree in [2, 1, 1, 1, 1])
    [answer] = singular(
        f"""ring r = {characteristic},(u,s,t,x,y,z),dp; short = 0;
        say(eliminate(ideal({p}*x - {f}, {p}*y - {g}, {q}*z - {h}, u*{p}*{q} - 1), u*s*t));"""
    )
    assert ours(
        f"""R = {field}[s, t, x, y, z]
        eliminate([x = {f}/{p}, y = {g}/{p}, z = {h}/{q}], [s, t]) == ideal({answer})"""
    ) == ["true"]


@each_problem
def test_square_roots_are_the_principal_ones(number):
    draw = random.Random(f"roots {number} {SEED}")
    radicands = draw.choices(["2", "3", "6", "8", "1/2", "-1", "-2", "-6", "9/4"], k=3)
    a, b, c = (f"sqrt({q})" for q in radicands)
    slope, shift = draw.sample(range(4, 9), 2)
    sides = [("y", f"{a}*x + {b}"), (f"x*(x - {c})", f"{slope}*y + {shift}")]
    equations = ", ".join(" = ".join(pair) for pair in sides)
    [text] = ours(f"R = QQ[x, y]; print(solve([{equations}], digits=15))")
    points = eval(text.replace("*i", "j"))
    assert len(points) == 2
    for (x, y), (left, right) in itertools.product(points, sides):
        assert abs(eval(f"{left} - ({right})", {"sqrt": cmath.sqrt, "x": x, "y": y})) < 1e-9


@each_problem
def test_points_and_families_are_the_generic_primes(number):
    draw = random.Random(f"parameters {number} {SEED}")
    characteristic, field = [(0, "QQ"), (32003, "GF(32003)")][number % 2]
    a, b, c, d = (polynomial(draw, "ab", 1, 2) for _ in range(4))
    equations = f"({a}*x - {b})*(x^2 - {c}*a), (y - x*{d})*(y^2 - 4*{c}*a)"
    primes = singular(
        f"""ring r = {characteristic},(x,y,a,b),dp; short = 0; int k;
        list l = minAssGTZ(ideal({equations}));
        for (k = 1; k <= size(l); k++) {{ if (size(eliminate(l[k], x*y)) == 0) {{ say(l[k]); }} }}
        """
    )
    wanted = ", ".join(f"ideal({prime})" for prime in primes)
    assert ours(
        f"""R = {field}[x, y, a, b]; L = solve([{equations}], [x, y]); P = [{wanted}]
        count = len(column(L, "x"))
        of_points = [eliminate([x = p[1], y = p[2]], []) for p in L[1..count]]
        found = of_points + L[count + 1..len(L)]
        print(len(found) == len(P), all([Q in found for Q in P]))"""
    ) == ["true true"]


@each_problem
def test_all_points_over_a_prime_field_are_listed(number):
    draw = random.Random(f"finite {number} {SEED}")
    p, arity = [(2, 10), (3, 6), (7, 4), (13, 3), (101, 2)][number % 5]
    names = [f"x{i}" for i in range(arity)]
    count = draw.randint(1, arity)
    equations = [polynomial(draw, names, draw.randint(2, 3), 5) for _ in range(count)]
    pole = polynomial(draw, names, 1)
    vanish = " and ".join(f"{f} % {p} == 0" for f in equations)
    holds = eval(f"lambda {', '.join(names)}: {pole} % {p} != 0 and {vanish}")
    residues = range(-((p - 1) // 2), p // 2 + 1)
    expected = [list(point) for point in itertools.product(residues, repeat=arity) if holds(*point)]
    system = ", ".join(f"{f}/{pole} = 0" for f in equations)
    [text] = ours(f"R = GF({p})[{', '.join(names)}]; print(solve([{system}]))")
    assert ast.literal_eval(text) == expected
