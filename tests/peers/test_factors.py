"""Random gcds, factors and resultants, against Singular.

`PROBLEMS` sets how many there are of each kind, and `SEED` draws others. The fields take turns.
"""

import os
import random
import re
import subprocess
from dataclasses import dataclass

import pytest
from support import BINARY


@dataclass(frozen=True)
class Field:
    ours: str
    characteristic: int
    # The generator of an extension, or the parameters.
    symbols: str = ""
    modulus: str = ""

    def singular_ring(self, order):
        coefficients = ",".join([str(self.characteristic), *self.symbols])
        modulus = f"minpoly = {self.modulus};" if self.modulus else ""
        return f"ring r = ({coefficients}),(x,y,z,t),{order}; {modulus} short = 0;"


def extension(characteristic, degree, modulus):
    size = f"GF({characteristic}^{degree}, " if characteristic else "QQ("
    return Field(f"{size}w, {modulus})", characteristic, "w", modulus)


# Singular factors modulo primes below 2^29 only.
FIELDS = [
    Field("QQ", 0),
    *(Field(f"GF({p})", p) for p in [2, 3, 7, 32003, 536870909]),
    extension(2, 2, "w^2 + w + 1"),
    extension(3, 3, "w^3 + 2*w + 1"),
    extension(32003, 2, "w^2 + 1"),
    extension(0, 2, "w^2 + w + 1"),
    extension(0, 3, "w^3 - 2"),
    Field("QQ(a, b)", 0, "ab"),
    Field("GF(2)(a)", 2, "a"),
    Field("GF(3)(a, b)", 3, "ab"),
    Field("GF(32003)(a)", 32003, "a"),
]
ORDERS = {"grevlex": "dp", "lex": "lp", "block(lex(x), grevlex(y, z, t))": "(lp(1),dp(3))"}
COUNT = int(os.environ.get("PROBLEMS", len(FIELDS)))
SEED = os.environ.get("SEED", "")
# Singular does not finish every problem. One that takes it longer than this is not compared.
PEER_SECONDS = 10
OUR_SECONDS = 60

PRELUDE = """
proc say(def v) { print("@" + string(v)); }
proc factors(poly f) { list L = factorize(cleardenom(f), 2); say(L[1]); say(L[2]); }
proc degree_in_x(poly f) { return(deg(f, intvec(1, 0, 0, 0))); }
// The determinant of Sylvester's matrix, where g counts as of degree n.
proc sylvester(poly f, poly g, int n) {
  int m = degree_in_x(f); matrix S[m + n][m + n]; int i; int j;
  matrix F = coeffs(f, x); matrix G = coeffs(g, x);
  for (i = 1; i <= n; i++) { for (j = 0; j <= m; j++) { S[i, i + m - j] = F[j + 1, 1]; } }
  for (i = 1; i <= m; i++) { for (j = 0; j < nrows(G); j++) { S[n + i, i + n - j] = G[j + 1, 1]; } }
  return(det(S)); }
// The discriminant times the leading coefficient. Singular cannot divide by all of those.
proc scaled_discriminant(poly f) {
  int m = degree_in_x(f);
  return((-1)^(m * (m - 1) div 2) * sylvester(f, diff(f, x), m - 1)); }
"""


class Polynomials:
    """Polynomials in one to four variables, in the notation that the two systems share."""

    def __init__(self, draw, field):
        self.draw = draw
        self.field = field
        self.variables = "xyzt"[: draw.randint(1, 3 if field.symbols else 4)]
        self.is_homogeneous = len(self.variables) > 1 and draw.random() < 0.15
        # Singular adds numbers below 2^31 as machine integers, so the long ones are far above that.
        self.size = 9 if field.characteristic else draw.choice([1, 9, 9, 10**20])

    def coefficient(self):
        number = f"({self.draw.randint(1, self.size) * self.draw.choice([1, -1])})"
        if not self.field.symbols or self.draw.random() < 0.5:
            return number
        first, second = self.draw.choices(self.field.symbols, k=2)
        forms = [first, f"({first}*{second} + {number})", f"({first} + {number})", f"(1/{first})"]
        return self.draw.choice(forms)

    def plain(self, degree):
        """It may leave out variables, or in characteristic 2 and 3 be inseparable in some."""
        variables = [v for v in self.variables if self.draw.random() < 0.85] or ["x"]
        if self.field.characteristic in (2, 3) and self.draw.random() < 0.3:
            p = self.field.characteristic
            variables = [f"{v}^{p}" if self.draw.random() < 0.7 else v for v in variables]
            degree = min(degree, 2)

        def term(own_degree):
            return "*".join([self.coefficient(), *self.draw.choices(variables, k=own_degree)])

        lowest = degree if self.is_homogeneous else 0
        lower = [term(self.draw.randint(lowest, degree)) for _ in range(self.draw.randint(1, 4))]
        return f"({' + '.join([term(degree), *lower])})"

    def product(self, most):
        top = 6 if len(self.variables) == 1 else 3
        factors = [self.plain(self.draw.randint(1, top)) for _ in range(self.draw.randint(1, most))]
        return "*".join(f"{f}^{self.draw.choice([1, 1, 1, 1, 2, 3])}" for f in factors)

    def in_x(self, degree):
        """Its leading coefficient is often no constant, and some powers of x are missing."""
        lower = [k for k in range(degree) if k == 0 or self.draw.random() < 0.7]

        def coefficient():
            own = self.plain(self.draw.randint(0, 2 if len(self.variables) < 4 else 1))
            return own.replace("x", self.variables[1:2] or "1")

        return " + ".join(f"{coefficient()}*x^{k}" for k in [degree, *lower])


# Each kind gives its definitions, what Singular prints, and what must then be true. The nth line
# that Singular printed stands for {n}.
def divisors(polynomials):
    common = polynomials.product(2)
    given = {name: f"{common}*{polynomials.product(2)}" for name in "fg"}
    theirs = "f = cleardenom(f); g = cleardenom(g); poly h = gcd(f, g); say(h); say(f*(g/h));"
    return given, theirs, ["gcd(f, g) == monic({0})", "lcm(f, g) == monic({1})"]


def factors(polynomials):
    ours = [
        "prod([p^e for p, e in F]) == f",
        "sorted([[monic(p), e] for p, e in F if degree(p) > 0])"
        " == sorted([[monic([{0}][i]), [{1}][i]] for i in 1..len([{1}])])",
        "squarefree(f) == monic(prod([{0}]))",
    ]
    return {"f": polynomials.product(4)}, "factors(f);", ours


def resultants(polynomials):
    given = {name: polynomials.in_x(polynomials.draw.randint(1, 4)) for name in "fg"}
    if polynomials.draw.random() < 0.1:
        common = polynomials.in_x(1)
        given = {name: f"({f})*({common})" for name, f in given.items()}
    theirs = "say(sylvester(f, g, degree_in_x(g))); say(scaled_discriminant(f));"
    ours = [
        "resultant(f, g, x) == {0}",
        "det(sylvester_matrix(f, g, x)) == {0}",
        "discriminant(f, x) * reverse(coefficients(f, x))[1] == {1}",
    ]
    return given, theirs, ours


def singular(field, order, given, commands):
    """The lines that it prints. There are none if the input has lost x, or if it takes too long."""
    definitions = "".join(f"poly {name} = {f};" for name, f in given.items())
    guards = "".join(f"if (degree_in_x({name}) < 1) {{ quit; }}" for name in given)
    script = f"{PRELUDE}{field.singular_ring(ORDERS[order])}{definitions}{guards}{commands} quit;"
    command = ["Singular", "-q", "--no-warn", "--no-stdlib"]
    try:
        said = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=PEER_SECONDS
        )
    except subprocess.TimeoutExpired:
        return []
    assert "?" not in said.stdout, f"{said.stdout}\nin\n{script}"
    return re.findall(r"^@(.*)$", said.stdout, flags=re.M)


@pytest.mark.parametrize("kind", [divisors, factors, resultants])
def test_agrees_with_singular(kind):
    draw = random.Random(kind.__name__ + SEED)
    compared, faults = 0, []
    for i in range(COUNT):
        field, order = FIELDS[i % len(FIELDS)], draw.choice(list(ORDERS))
        given, theirs, ours = kind(Polynomials(draw, field))
        answers = singular(field, order, given, theirs)
        if not answers:
            continue
        compared += 1
        lines = [
            f"R = {field.ours}[x, y, z, t, order={order}]",
            "monic(h) = R(h) / lc(R(h))",
            "sorted(pairs) = sort([string(pair) for pair in pairs])",
            *(f"{name} = R({f})" for name, f in given.items()),
            *["F = factor(f)"] * (kind is factors),
            *(f"assert({check.format(*answers)})" for check in ours),
        ]
        script = "\n".join(lines)
        command = [BINARY, "run", "--time-limit", str(OUR_SECONDS), "-"]
        done = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=2 * OUR_SECONDS
        )
        if done.returncode != 0:
            faults.append(f"{script}\n{done.stderr}")
    assert not faults, "\n".join(faults)
    assert compared >= COUNT // 2
