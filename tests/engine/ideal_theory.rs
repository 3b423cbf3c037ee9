//! Certificates multiply out, and the operations obey their laws.

use crate::support::{for_all_fields, run};

#[test]
fn certificates_and_syzygies_multiply_out() {
    for_all_fields(5, |random| {
        format!(
            r#"F = [{}, 0]
            f = sum([F[i] * [{}][i] for i in 1..3])
            dot(a) = sum([a[i] * F[i] for i in 1..4])
            assert(dot(lift(f, F)) == f and dot(lift(f, F, algorithm="colon")) == f)
            G, T = gb_with_transform(F, order=lex)
            assert(T * vector(F) == vector(G))
            assert(all([dot(s) == 0 for s in syz(F)]) and syz(F) == syz(F, algorithm="colon"))
            V = [{}]
            assert(all([sum([s[i] * V[i] for i in 1..3]) == 0 for s in syz(V)]))
            a = lift(x*V[1] - V[3], V)
            assert(sum([a[i] * V[i] for i in 1..3]) == x*V[1] - V[3])"#,
            random.polynomials(3, 2),
            random.polynomials(3, 2),
            random.vectors(3)
        )
    });
}

#[test]
fn intersections_quotients_and_saturations_obey_their_laws() {
    for_all_fields(5, |random| {
        format!(
            r#"I = ideal({}); J = ideal({})
            M = intersect(I, J)
            assert(M == intersect(I, J, algorithm="colon"))
            assert(is_subset(I*J, M) and is_subset(M, I) and is_subset(M, J))
            Q = quotient(M, J)
            assert(Q == quotient(I, J) and is_subset(Q*J, I))
            while quotient(Q, J) != Q
                Q = quotient(Q, J)
            end
            assert(Q == saturate(I, J))
            assert(all([in_radical(f, I^2) for f in I]))
            assert(eliminate(I, [x]) == elimination_ideals(I)[1])
            assert(ideal(minimal_generators(M)) == M)"#,
            random.polynomials(2, 2),
            random.polynomials(2, 1)
        )
    });
}

#[test]
fn quotient_rings_agree_with_the_ring_above() {
    for_all_fields(4, |random| {
        format!(
            r#"I = ideal({}); J = ideal({}); f = {}
            Q = R / I
            assert(R(Q(f)^3) == normal_form(f^3, I))
            assert(R(ideal(gb(Q(J), order=lex))) + I == I + J and dim(Q(J)) == dim(I + J))
            assert(R(quotient(Q(J), Q(ideal(f)))) + I == quotient(I + J, ideal(f)))
            assert(all([sum([s[i] * gens(Q(J))[i] for i in 1..2]) == 0 for s in syz(Q(J))]))
            assert(kernel(ring_map(R, Q, gens(Q))) == I)"#,
            random.polynomials(1, 2),
            random.polynomials(2, 2),
            random.polynomial(1)
        )
    });
}

#[test]
fn relations_vanish_and_expressions_evaluate() {
    for_all_fields(3, |random| {
        format!(
            r#"F = subs([{}], [z], [x])
            I = relations(F)
            phi = ring_map(ring(I), R, F)
            assert(not is_independent(F) and all([phi(g) == 0 for g in I]))
            assert(phi(express(F[1]*F[2] - F[3]^2, subalgebra(F))) == F[1]*F[2] - F[3]^2)"#,
            random.polynomials(3, 2)
        )
    });
}

#[test]
fn the_hilbert_function_counts_standard_monomials() {
    for_all_fields(3, |random| {
        format!(
            r#"S = K[x, y, z, degrees=[1, 2, 3]]
            I = leading_ideal(ideal({})) + ideal(x^7, y^5, z^4)
            B = standard_monomials(I)
            assert(coefficients(hilbert_series(I), 25) == [len([m for m in B if degree(m) == d]) for d in 0..24])"#,
            random.forms(3)
        )
    });
}

#[test]
fn multiplication_matrices_give_back_the_ideal() {
    for_all_fields(3, |random| {
        format!(
            r#"I = ideal({})
            A = [multiplication_matrix(v, I) for v in gens(R)]
            assert(annihilator(A, vector([1] + [0 for i in 2..degree(I)])) == I)
            m = minimal_polynomial(x + yz, I)
            assert(ring_map(ring(m), R, [x + yz])(m) in I)
            P = [[i, i^2 % 5, i % 3] for i in 1..9]
            assert(all([subs(g, [x, y, z], p) == 0 for g in ideal_of_points(P) for p in P]))
            assert(radical(ideal_of_points(P)^2) == ideal_of_points(P))"#,
            random.finite()
        )
    });
}

#[test]
fn unlucky_primes_are_exactly_those_with_another_leading_ideal() {
    for seed in 0..12 {
        let generators = crate::support::Random(fastrand::Rng::with_seed(seed)).polynomials(3, 2);
        let script = format!(
            "R = QQ[x, y, z]; I = ideal({generators}); U = unlucky_primes(I)
            for p in U + [2, 3, 5, 7, 11, 13, 17, 19, 23]
                S = GF(p)[x, y, z]
                assert((leading_ideal(S(I)) != S(leading_ideal(I))) == (p in U), p)
            end
            print(true)"
        );
        assert_eq!(crate::support::run(&script), "true");
    }
}

#[test]
fn determinants_of_polynomials_are_those_of_vandermonde() {
    for_all_fields(1, |_| {
        "for n in [4, 5, 6]
            V = [x + i*y for i in 1..n]
            assert(det(matrix([[v^k for k in 0..n - 1] for v in V])) == prod([V[j] - V[i] for j in 1..n for i in 1..j - 1]))
        end"
        .into()
    });
}

/// The basis in the order of the ring is out of reach. Macaulay2's `reesIdeal` has 20 generators too.
#[test]
fn a_rees_algebra_is_found_as_it_is_written() {
    let script = "R = GF(101)[a, b, c, d, y[1..5], t]
        F = [a*b - 2*c*d, a^2 - 3*b*c, b^2 - a*d, c^3 + a^2*d, d^3 - a*b*c]
        E = eliminate([y[i] - t*F[i] for i in 1..5], [t])
        phi = ring_map(R, R, [a, b, c, d] + [t*f for f in F] + [t])
        assert(all([phi(g) == 0 and degree(g, t) == 0 for g in gens(E)]))
        S = GF(101)[a, b, c, d, y[1..5]]
        K = kernel(ring_map(S, R, [R(v) for v in [a, b, c, d]] + [R(t*f) for f in F]))
        print(len(minimal_generators(E)), len(minimal_generators(K)))";
    assert_eq!(run(script).trim(), "20 20");
}
