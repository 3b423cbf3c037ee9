"""Every operation on ideals and modules, in settings where every two features meet.

Each operation has identities that must hold, and mostly an answer by Singular, which stands at the
@ of one of them. M(), N() and J() are made anew at each call, so they have no cached basis until
they are made `warm`. `PROBLEMS` asks for more settings, and `SEED` for others.
"""

import os
import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import pytest
from settings import FEATURES, FIELDS, Setting, choices
from support import BINARY

PRELUDE = """LIB "elim.lib"; LIB "primdec.lib"; option(redSB); option(redTail);
proc say(def v) { print("@" + string(v)); }
proc text(vector v, int n, int is_vector) { string s = string(v[1]);
  for (int i = 2; i <= n; i++) { s = s + "," + string(v[i]); }
  if (is_vector) { return("vector(" + s + ")"); } return(s); }
proc listed(module m, int n, int is_vector) { string s = text(0, n, is_vector);
  for (int j = 1; j <= ncols(m); j++) { s = s + "," + text(m[j], n, is_vector); }
  say("[" + s + "]"); }
proc truth(int b) { if (b) { return("true"); } return("false"); }
proc span(module m) { listed(m, rk, is_module); }
proc sum_to(ideal i, int d) { int total; for (int k = 0; k <= d; k++) {
  total = total + size(weightKB(i, k, list(degrees, intvec(0)))); } return(total); }
"""


@dataclass
class Operation:
    identities: str
    singular: str = ""
    needs: str = ""


def of_modules(call, singular, more=""):
    """An operation with a module as its result, written in the letters A, B and C."""
    return Operation(
        f"""op(A, B, C) = {call}
        result = op(M(), N(), J())
        assert(result == op(warm(M()), warm(N()), warm(J())))
        assert(result == op(gb(M(), O), gb(N()), gb(J(), O)))
        assert(above(result) == op(above(M()), above(N()), P(J())) + Zero)
        use(P); assert(above(result) == @); use(R)
        {more}""",
        f"span({singular});",
    )


def of_number(call, singular="", needs="", more=""):
    return Operation(
        f"""op(A) = {call}
        result = op(M())
        assert(result == op(warm(M())) and result == op(gb(M(), O)) and result == op(above(M())))
        assert(op(M() + N()) == op(N() + M()))
        assert(op(intersect(M(), N())) == op(intersect(N(), M())))
        assert(result == @)
        {more}""",
        singular and f"say({singular});",
        needs,
    )


OPERATIONS = {
    "gb": Operation(
        """G = gb(M(), O, position=place); H = gb(above(M()), O, position=place)
        assert(string(gens(G)) == string(G) and G == M() and is_groebner(G))
        assert(all([string(g) in [string(h) for h in H] for g in G]))
        for name in ["f4", "buchberger", "colon"]
            assert(string(gb(warm(M()), O, position=place, algorithm=name)) == string(G), name)
        end
        assert(string(gb(M(), O, position=place, algorithm="f4", certify=true)) == string(G))
        use(P); theirs = [h for h in @ if h != 0]
        assert(len(theirs) == len(H) and all([h in gens(H) for h in theirs]))""",
        "span(simplify(std(M), 1));",
        "order",
    ),
    "graded runs": Operation(
        """for A in [M(), warm(M() + N())]
            for name in ["homogeneous", "hilbert"]
                G = gb(A, O, position=place, algorithm=name)
                assert(string(G) == string(gb(gens(A), O, position=place)), name)
            end
        end""",
        needs="homogeneous",
    ),
    "leading terms": Operation(
        """G = gb(M(), O, position=place); L = gens(G)
        assert(string([lt(g) for g in L]) == string([lt(g + 0g, O, position=place) for g in L]))
        assert(all([lc(g) == 1 and lm(g) == terms(g)[1] and sum(terms(g)) == g for g in L]))
        assert(all([multidegree(g) == multidegree(lm(g), O, position=place) for g in L]))
        assert(is_groebner([0v] + [1g for g in L], O, position=place))
        assert(len(L) == 0 or is_groebner(L) and spoly(L[1], L[len(L)]) in G)
        assert(len(L) < 2 or not is_groebner(L[2..len(L)]) or not is_subset(G, L[2..len(L)]))
        q, r = divide(f*v, L); assert(sum([r] + [q[i]*L[i] for i in 1..len(L)]) == f*v)
        assert(leading_ideal(G) == leading_ideal(warm(M()), O, position=place))
        use(P); assert(leading_ideal(G) == @)""",
        "span(lead(std(M)));",
        "order",
    ),
    "groebner_fan": Operation(
        """F = groebner_fan(M()); U = universal_basis(M())
        assert(string(F) == string(groebner_fan(warm(M()))))
        assert(len(F) == len(groebner_fan(above(M()))) and all([is_groebner(G) for G in F]))
        assert(len([G for G in F if leading_ideal(G) == leading_ideal(M(), O)]) == 1)
        assert(ideal(U + [0f]) == M() and is_groebner(U + [0f], O))""",
        needs="ideal",
    ),
    "normal_form": Operation(
        """r = normal_form(f*v, M(), O, position=place)
        assert(r == normal_form(f*v, gb(warm(M()), O, position=place)) and f*v - r in M())
        assert((r == 0) == (f*v in M()) and (r == 0) == is_subset([f*v], M()))
        use(P); assert(r == R(@))""",
        "say(text(reduce(f*v, std(M)), rk, is_module));",
        "order",
    ),
    "lift": Operation(
        """F = gens(M()); member = f*F[1] - F[len(F)]
        for c in [lift(member, M()), lift(member, warm(M()), algorithm="colon")]
            assert(sum([c[i]*F[i] for i in 1..len(F)]) == member)
        end
        G, T = gb_with_transform(M(), O, position=place)
        assert(all([sum([T[i, j]*F[j] for j in 1..len(F)]) == G[i] for i in 1..len(G)]))"""
    ),
    "syz": Operation(
        """F = gens(M()); S = syz(M())
        assert(S == syz(warm(M())) and S == syz(M(), algorithm="colon"))
        assert(all([sum([s[i]*F[i] for i in 1..len(F)]) == 0 for s in S]))
        use(P); assert(S == R(@))""",
        "listed(modulo(Given, Zero), ncols(Given), 1);",
    ),
    "sum": of_modules("A + B", "M + N", "assert(result == N() + M() and M() ⊆ result)"),
    "product": of_modules("C^2 * A", "J^2 * M + Zero", "assert(result == M() * J() * J())"),
    "intersect": of_modules(
        "intersect(A, B)",
        "intersect(M, N)",
        """course = intersect(N(), M(), algorithm="colon"); L = gens(course)
        assert(course == result and result == N() ∩ M())
        assert(all([L[i] != L[j] for i in 1..len(L) for j in 1..i - 1]))""",
    ),
    "quotient": of_modules("quotient(A, C)", "quotient(M, J)", "assert(J() * result ⊆ M())"),
    "saturate": of_modules(
        "saturate(A, C)", "sat(M, J)[1]", "assert(result == quotient(result, J()))"
    ),
    "quotient by a module": Operation(
        """result = quotient(M(), N())
        assert(result == quotient(warm(M()), warm(N())) and result * N() ⊆ M())
        assert(above_ideal(result) == quotient(above(M()), above(N())))
        use(P); assert(above_ideal(result) == @)""",
        "listed(module(quotient(M, N)), 1, 0);",
    ),
    "eliminate": of_modules(
        "eliminate(A, gens(ring(A))[1..1]) + eliminate(A + B, gens(ring(A))[1..2])",
        "eliminate(M, x) + eliminate(M + N, x*y) + Zero",
        "assert(eliminate(M(), [x, y]) == eliminate(warm(M()), x..y))",
    ),
    "elimination_ideals": Operation(
        "assert(elimination_ideals(M()) == [eliminate(M(), gens(R)[1..k]) for k in 1..3])",
        needs="ideal",
    ),
    "minimal_generators": Operation(
        """L = minimal_generators(M()); others(i) = [0v] + L[1..i - 1] + L[i + 1..len(L)]
        assert([0v] + L == M() and L == minimal_generators(warm(M())))
        assert(not any([is_subset([L[i]], others(i)) for i in 1..len(L)]))"""
    ),
    "dim": of_number("dim(A)", "dim(std(M))"),
    "degree": of_number("degree(A)"),
    "is_homogeneous": of_number("is_homogeneous(A)"),
    "has_nonzero_root": of_number(
        "has_nonzero_root(A)", needs="homogeneous ideal", more="assert(result == (dim(M()) > 0))"
    ),
    "hilbert_series": of_number(
        "hilbert_series(A)",
        needs="homogeneous",
        more="""assert(coefficients(result, 9) == [hilbert_function(M(), d) for d in 0..8])
        assert(hilbert_function(M(), 40) == coefficients(result, 41)[41])
        assert(affine_hilbert_function(M(), 8) == sum(coefficients(result, 9)))""",
    ),
    "hilbert_function": of_number(
        "affine_hilbert_function(A, 7)", "sum_to(std(I), 7)", "homogeneous ideal"
    ),
    "hilbert_polynomial": of_number(
        "affine_hilbert_polynomial(A)",
        needs="ideal standard",
        more="""at(p, d) = subs(p, gens(ring(p)), [d])
        assert(at(result, 50) == affine_hilbert_function(M(), 50))
        A = above(M()); H = homogenize(A, h)
        assert(result == hilbert_polynomial(H) and P(dehomogenize(H, h)) == A)""",
    ),
    "resolution": Operation(
        """A = above(M()); B = above(N()); F = resolution(A); H = hilbert_numerator(A)
        assert(betti_numbers(F) == betti_numbers(warm(above(M()))) and betti(F) == betti(A))
        assert(betti(A + B) == betti(B + A) and betti(A ∩ B) == betti(B ∩ A))
        assert(sum([(-1)^i * n * gens(ring(H))[1]^d for i, d, n in betti_numbers(A)]) == H)
        assert(A == 0A or regularity(A) == regularity(betti(syz(A))))""",
        needs="homogeneous",
    ),
    "in_radical": of_number("in_radical(ring(A)(f), A)", "truth(sat(I, f)[1][1] == 1)", "ideal"),
    "radical": Operation(
        """result = radical(M())
        assert(result == radical(warm(M())) and above(result) == radical(above(M())))
        use(P); assert(above(result) == @)""",
        "span(module(radical(I)));",
        "ideal",
    ),
    "components": Operation(
        """D = primary_decomposition(M()); L = minimal_primes(M())
        assert(D == primary_decomposition(warm(M())) and L == minimal_primes(gb(M(), O)))
        assert([above(A) for A in L] == minimal_primes(above(M())))
        assert([prime for A, prime in D] == associated_primes(M()))
        assert(D == [] or intersect([A for A, prime in D]) == M())
        assert(all([is_primary(A) and is_prime(prime) and radical(A) == prime for A, prime in D]))
        assert(is_radical(M()) == (radical(M()) == M()))""",
        needs="ideal",
    ),
    "local": of_number(
        "multiplicity(A)",
        needs="ideal",
        more="""assert(tangent_cone(M()) == tangent_cone(above(M())))
        assert(degree(tangent_cone(M())) == result)""",
    ),
    "solve": Operation(
        """L = solve(M()); assert(L == solve(warm(M())) and (K != QQ or L == sort(L)))
        assert(string(L) == string(solve(above(M()))))
        primes = minimal_primes(above(M())); count = len([A for A in primes if degree(A) == 1])
        points = [L[i] for i in 1..len(L) if i <= count or not has_conjugates]
        assert(all([subs(g, gens(R), p) == 0 for g in M() for p in points]))
        assert(not has_conjugates or len(L) == len(primes))
        assert(not is_finite or len(L) == count)
        assert(K != QQ or L == [] or sum(column(L, "multiplicity")) == degree(M()))
        assert(K != QQ or len(L) == @)""",
        "say(vdim(std(radical(I))));",
        "finite",
    ),
    "fglm": Operation(
        """G = gb(M(), O); B = standard_monomials(M(), O)
        assert(string(fglm(M(), O)) == string(G) and string(fglm(warm(M()), O)) == string(G))
        assert(string(gb(M(), O, algorithm="walk")) == string(G))
        assert(column(fglm_table(M(), O), "monomial") != [])
        assert(string(B) == string(standard_monomials(above(M()), O)) and len(B) == @)
        A = multiplication_matrix(f, M(), O); n = len(B)
        assert(all([sum([A[i, j]*B[i] for i in 1..n]) - f*B[j] in G for j in 1..n]))
        m = minimal_polynomial(f, M()); assert(m == minimal_polynomial(P(f), above(M())))
        assert(ring_map(ring(m), R, [f])(m) in G)""",
        "say(vdim(std(I)));",
        "finite",
    ),
    "kernel": Operation(
        """F = [f] + gens(J()); Q = R / M(); use(R); A = subalgebra(F); I = relations(F)
        phi = ring_map(ring(I), R, F)
        assert(kernel(phi) == I and is_independent(F) == (I == 0I) and phi(I) == ideal(0f))
        assert(phi(express(f^2 - F[2], A)) == f^2 - F[2] and f*F[2] in A)
        assert(kernel(ring_map(R, Q, gens(Q))) == M())""",
        needs="ideal",
    ),
}


def settings_for(name, needs):
    features = dict(FEATURES)
    if "ideal" in needs or "finite" in needs:
        features["shifts"] = [None]
    if "finite" in needs:
        features["extra"] = [extra for extra in FEATURES["extra"] if extra != "all zero"]
    if "homogeneous" in needs:
        features["is_homogeneous"] = [True]
    if "standard" in needs:
        features["degrees"] = [(1, 1, 1)]
    draw = random.Random(name + os.environ.get("SEED", ""))
    count = int(os.environ.get("PROBLEMS", 0))
    return [Setting(draw, "finite" in needs, **own) for own in choices(draw, features, count)]


def answers_of_singular(operation, settings):
    asked = [own for own in settings if operation.singular and FIELDS[own.field]]
    forget = "kill r, rk, is_module, degrees;"
    problems = [own.singular("order" in operation.needs) + operation.singular for own in asked]
    script = PRELUDE + forget.join(problems)
    said = subprocess.run(
        ["Singular", "-q", "--no-warn"],
        input=script + "quit;",
        capture_output=True,
        text=True,
        timeout=600,
    )
    answers = re.findall(r"^@(.*)$", said.stdout, flags=re.M)
    assert len(answers) == len(asked) and "?" not in said.stdout, said.stdout[-1500:]
    return dict(zip(asked, answers, strict=True))


@pytest.mark.parametrize("name", OPERATIONS)
def test_an_operation_holds_in_every_setting(name):
    operation = OPERATIONS[name]
    settings = settings_for(name, operation.needs)
    answers = answers_of_singular(operation, settings)

    def fault(setting):
        lines = operation.identities.splitlines()
        if setting not in answers:
            lines = [line for line in lines if "@" not in line and "theirs" not in line]
        script = setting.staircase() + "\n".join(lines).replace("@", answers.get(setting, ""))
        command = [BINARY, "run", "--threads=1", "--time-limit=60", "-"]
        done = subprocess.run(command, input=script, capture_output=True, text=True)
        return f"{done.stderr}{script}" if done.returncode or done.stderr else None

    with ThreadPoolExecutor(2) as pool:
        faults = [text for text in pool.map(fault, settings) if text]
    assert not faults, f"{len(faults)} of {len(settings)}, the first:\n{faults[0]}"


def test_no_operation_is_left_out():
    """But for a picture, and for the questions that need QQ or parameters. See `tests/engine`."""
    reference = subprocess.check_output([BINARY, "reference"], text=True)
    on_modules = set(re.findall(r"^### `(\w+)\((?:[^`]*, |f or )?(?:M|I|phi)\b", reference, re.M))
    tested = " ".join(operation.identities for operation in OPERATIONS.values())
    assert len(on_modules) > 35
    assert {name for name in on_modules if f"{name}(" not in tested} == {
        "nondegeneracy",
        "staircase",
        "unlucky_primes",
    }
