//! Arithmetic with the coordinates of solutions, against linear algebra in the quotient ring.

use crate::support::{Random, run};

#[test]
fn values_at_solutions_have_the_trace_and_the_norm_of_their_matrix() {
    for seed in 0..8 {
        let mut random = Random(fastrand::Rng::with_seed(seed));
        let script = format!(
            "R = QQ[x, y, z]; I = radical([{}]); f = {}; L = solve(I)
            A = multiplication_matrix(f, I); values = [subs(f, gens(R), p) for p in L]
            assert(sum(values) == sum([A[i, i] for i in 1..len(L)]) and prod(values) == det(A))
            assert(all([subs(g, gens(R), p) == 0 for g in I for p in L]))
            m = minimal_polynomial(f, I); T = gens(ring(m))
            assert(all([subs(m, T, [value]) == 0 for value in values]))
            ascending = sort(values); distinct = [i for i in 2..len(L) if ascending[i - 1] != ascending[i]]
            assert(1 + len(distinct) == degree(m))
            assert(all([p[1] in [q[1] for q in solve(I, digits=3)] for p in L[1..2]]))
            print(true)",
            random.finite(),
            random.polynomial(2)
        );
        assert_eq!(run(&script), "true");
    }
}

/// The denominator of such a value is not known beforehand.
#[test]
fn a_quotient_is_a_fraction_exactly_when_it_is_rational() {
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..20 {
        let (n, d) = (random.i64(-99_999..99_999), random.i64(1..99_999));
        let script = format!(
            "R = QQ[x]; a = solve([7x^3 - 5x - {d}])[{}][1]; b = {d}a^2 + 3a
            print(({n}/{d} * b) / b == {n}/{d}, ({n}/{d} * b + 1/10^30) / b == {n}/{d}, b/(1 + b) + 1/(1 + b))",
            random.u8(1..4)
        );
        assert_eq!(run(&script), "true false 1", "{script}");
    }
}

/// Two roots of Mignotte's polynomial agree to 40 places. At the root 1 - √2 of the other factor
/// the value is tiny, and at its conjugate it is huge.
#[test]
fn numbers_that_are_very_close_are_told_apart() {
    let script = "R = QQ[x]; L = solve([x^20 - 2(10000x - 1)^2], real=true); a = L[2][1]; b = L[3][1]
        print(a == b, a < b, a/b == 1, 0 < b - a < 1/10^40, 1/a > 1/b)
        c = solve([x^2 - 2x - 1])[1][1]; print(c^3000 + 1 == 1, c^3001 < 0, is_proven(c^3000 + 1 == 1))";
    assert_eq!(run(script), "false true false true true\nfalse true true");
}

#[test]
fn equations_vanish_exactly_at_a_solution_of_high_degree() {
    let script = "I = katsura(6); p = certify(solve(I))[9]; X = gens(ring())
        print(subs(gens(I), X, p), is_proven(subs(gens(I), X, p)), subs(I[2] + 1/10^50, X, p) * 10^50)";
    assert_eq!(run(script), "[0, 0, 0, 0, 0, 0, 0] true 1");
}

#[test]
fn a_long_chain_of_operations_needs_no_deep_stack() {
    let script = "R = QQ[x]; a = solve([x^2 - 2])[2][1]; s = a; for i in 1..100000 s = s + 1 end; print(s - a)";
    assert_eq!(run(script), "100000");
}

/// The factor is the first prime at which a formula is tested.
#[test]
fn a_tiny_multiple_of_a_prime_is_not_zero() {
    let script =
        "R = QQ[x]; c = solve([x^2 - 2x - 1])[1][1]; print(2305843009213693967 * c^3000 * c < 0)";
    assert_eq!(run(script), "true");
}
