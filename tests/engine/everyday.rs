//! Everyday functions on lists, strings, integers, polynomials and matrices.

use crate::examples::check;
use crate::support::run;

#[test]
fn everyday_functions_give_their_known_answers() {
    check(include_str!("everyday.txt"), "R = QQ[x, y, z]");
}

#[test]
fn congruences_agree_with_a_search() {
    let script = "
        for a in -12..12
            for b in -12..12
                L = xgcd(a, b); g = L[1]
                assert(g >= 0 and L[2]*a + L[3]*b == g and (g == 0 or a % g == 0 and b % g == 0))
                assert(b == 0 or 2*g*abs(L[2]) <= abs(b))
            end
            assert(all([powmod(a, e, m) == a^e % m for e in 0..5 for m in 1..12]))
        end
        for moduli in subsets([1, 4, 6, 9, 10], 3)
            for n in 0..60
                least = position([all([(n - k) % m == 0 for m in moduli]) for k in 0..n], true) - 1
                assert(crt([n - m for m in moduli], moduli) == least)
            end
        end
        all([factorial(n) == prod(1..n) for n in 0..100])";
    assert_eq!(run(script), "true");
}

/// Comparing all pairs would take hours.
#[test]
fn long_lists_lose_their_repetitions() {
    for item in ["i", "x^i + y", "string(i)", "[i, R(i)]", "[i, ideal(x)]", "vector(x^i, 1)"] {
        let script =
            format!("R = GF(2)[x, y]; L = [{item} for i in 1..30000]; unique(L + reverse(L)) == L");
        assert_eq!(run(&script), "true", "{item}");
    }
}

#[test]
fn a_planted_echelon_form_is_found() {
    for field in ["QQ", "GF(32003)", "GF(2^61 - 1)", "GF(2^89 - 1)"] {
        let script = format!(
            "R = {field}[x]
             entry(i, j) = (i^3 + 7j^2*i + j) % 101/(j % 5 + 1)
             row(i) = [count([j == 2i]) + count([j > 2i and j % 2 == 1])*entry(i, j) for j in 1..50]
             E = matrix([row(i) for i in 1..20])
             A = matrix([[i^(j - 1) for j in 1..20] for i in 1..25])*E
             N = nullspace(A)
             rref(A) == matrix([row(i) for i in 1..20] + [[0 for j in 1..50] for i in 1..5]) and len(N) == 30 and all([A*v == 0 for v in N])"
        );
        assert_eq!(run(&script), "true", "{field}");
    }
}
