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

/// The two roots agree to 1,800 places, and their field may have degree 61².
#[test]
fn no_fixed_count_of_digits_makes_numbers_equal() {
    let script = "R = QQ[x]; root(c) = solve([x^60*(x - 10^30) - c], real=true)[1][1]
        a = root(1); b = root(2); print(a < b, a + 1 == b + 1, 2a < 2b, a - b == 0, a + 1 == root(1) + 1)";
    assert_eq!(run(script), "true false true false true");
}

/// Without their symmetry these would need the digits of a field of degree 12! or 30!.
#[test]
fn symmetric_functions_of_all_roots_are_the_coefficients() {
    let script = "R = QQ[x]; r = [p[1] for p in solve([x^12 - 3x^11 + 5x^10 - x - 7])]
        e2 = sum([r[i]*r[j] for i in 1..12 for j in 1..i - 1])
        print(sum(r), e2, prod(r), is_proven(sum(r)), sum(r) + 1/10^5000 == 3)
        r = [p[1] for p in solve([x^30 - x - 1])]; value = prod([2 - a for a in r])
        print(value == 2^30 - 3, is_proven(value))";
    assert_eq!(run(script), "3 5 -7 true false\ntrue false");
}

#[test]
fn a_claim_of_symmetry_can_be_proven() {
    let script =
        "R = QQ[x]; r = [p[1] for p in solve([x^13 - x - 1])]; value = prod([2 - a for a in r])
        print(is_proven(value), certify(value), is_proven(value))";
    assert_eq!(run(script), "false 8189 true");
}

#[test]
fn the_roots_of_a_factor_are_symmetric_among_themselves() {
    let script = "R = QQ[x]; f = x^11 - 2x^10 - 3; r = [p[1] for p in solve([f*(x^13 - x - 1)])]
        print(sum([a for a in r if subs(f, x, a) == 0]))";
    assert_eq!(run(script), "2");
}

/// A Gauss period is the sum of half the roots, and has a degree that no symmetry of the formula shows.
#[test]
fn an_equality_that_is_out_of_reach_is_an_error() {
    let script = "R = QQ[x]; r = [p[1] for p in solve([x^47 - 1])]; z = r[1]
        print(sum([a for a in r if any([a == z^(k^2) for k in 1..23])]) == sum([z^(k^2) for k in 1..23]))";
    assert!(crate::support::error(script).contains("the limit is a million digits"));
}

#[test]
fn real_and_imaginary_parts_give_back_the_number() {
    for seed in 0..4 {
        let script = format!(
            "R = QQ[x, y, z]; L = solve([{}])
            for c in [p[1] for p in L[1..2]]
                assert(re(c) + im(c)*sqrt(-1) == c and re(c^2) == re(c)^2 - im(c)^2 and im(re(c)) == 0)
            end
            print(sum([im(p[1]) for p in L]))",
            Random(fastrand::Rng::with_seed(seed)).finite()
        );
        assert_eq!(run(&script), "0");
    }
}

#[test]
fn the_roots_of_unity_form_a_group() {
    let script = "R = QQ[x]; r = [p[1] for p in solve([x^31 - 1])]
        print(all([a*b in r and a^7 in r for a in r[1..3] for b in r[3..5]]))";
    assert_eq!(run(script), "true");
}
