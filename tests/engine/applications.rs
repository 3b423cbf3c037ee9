//! Invariants, solutions and resolutions.

use crate::support::{Random, for_all_fields, run};

#[test]
fn resolutions_are_minimal_complexes_that_give_the_hilbert_numerator() {
    for_all_fields(5, |random| {
        format!(
            r#"I = ideal({}) * ideal(x, y + z)
            for M in [I, syz(I)]
                F = resolution(M)
                assert(all([f == 0 for i in 2..len(F) for row in F[i - 1] * F[i] for f in row]))
                assert(all([degree(f) != 0 for A in F for row in A for f in row]))
                assert(betti_numbers(F) == betti_numbers(M))
                N = hilbert_numerator(M)
                assert(sum([(-1)^i * count * gens(ring(N))[1]^d for i, d, count in betti_numbers(M)]) == N)
            end"#,
            random.forms(3)
        )
    });
}

#[test]
fn invariants_are_invariant_and_have_the_molien_series() {
    let groups = [
        ("QQ[a, b, c, d]", "permutation_group([[2, 3, 4, 1], [2, 1, 3, 4]])", "24 [1, 2, 3, 4] 1"),
        (
            "GF(5)[a, b, c, d]",
            "permutation_group([[2, 3, 1, 4], [1, 3, 4, 2]])",
            "12 [1, 2, 3, 4, 6] 2",
        ),
        (
            "QQ[a, b, c, d, e]",
            "permutation_group([[2, 3, 4, 5, 1], [2, 1, 3, 4, 5]])",
            "120 [1, 2, 3, 4, 5] 1",
        ),
        (
            "QQ(w, w^2 - 2)[a, b]",
            "matrix_group([matrix([[w/2, -w/2], [w/2, w/2]]), matrix([[1, 0], [0, -1]])])",
            "16 [2, 8] 1",
        ),
        ("GF(7)[a, b]", "matrix_group([matrix([[2, 0], [0, 2]])])", "3 [3, 3, 3, 3] 3"),
        ("GF(2)[a, b]", "matrix_group([matrix([[0, 1], [1, 1]])])", "3 [2, 3, 3] 2"),
        (
            "QQ(i, i^2 + 1)[a, b]",
            "matrix_group([matrix([[i, 0], [0, -i]]), matrix([[0, 1], [-1, 0]])])",
            "8 [4, 4, 6] 2",
        ),
    ];
    for (ring, group, expected) in groups {
        let script = format!(
            "R = {ring}; G = {group}; F = fundamental_invariants(G); P, S = hironaka(G)
            assert(all([subs(f, gens(R), gens(ideal([g for g in A * vector(gens(R))]))) == f for f in F + P + S for A in gens(G)]))
            assert(hilbert_series(subalgebra(F)) == molien_series(G))
            assert(not has_nonzero_root(P) and degree(ideal(P)) == len(G) * len(S))
            assert([len(invariants(G, k)) for k in 0..5] == coefficients(molien_series(G), 6))
            print(len(G), [degree(f) for f in F], len(S))"
        );
        assert_eq!(run(&script), expected);
    }
}

#[test]
fn solutions_satisfy_their_equations_and_none_is_missed() {
    for seed in 0..25 {
        let script = format!(
            "R = QQ[x, y, z]; F = [{}]; F = [F[1]^{}, F[2], F[3]]; L = solve(F, digits=30)
            assert(len(L) == degree(radical(F)) and sum(column(L, \"multiplicity\")) == degree(ideal(F)))
            assert(solve(F, real=true, digits=30) == [p for p in L if all([im(c) == 0 for c in p])])
            assert(all([subs(F, [x, y, z], p) == [0, 0, 0] for p in L]))
            S = QQ(i, i^2 + 1)[x, y, z]; cut(a) = floor(10^30*a)/10^30
            for p in L
                for f in S(F)
                    value = subs(f, [x, y, z], [cut(re(c)) + i*cut(im(c)) for c in p])
                    assert(abs(subs(f, [x, y, z], [cut(re(c)) - i*cut(im(c)) for c in p]) * value) < 1/10^40)
                end
            end
            print(true)",
            Random(fastrand::Rng::with_seed(seed)).finite(),
            1 + seed % 2
        );
        assert_eq!(run(&script), "true");
    }
}

#[test]
fn points_over_a_small_field_are_those_that_a_search_finds() {
    for seed in 0..20 {
        let script = format!(
            "R = GF(5)[x, y, z]; F = [{}]
            print(solve(F) == [[a, b, c] for a in -2..2 for b in -2..2 for c in -2..2 if subs(F, [x, y, z], [a, b, c]) == [0, 0, 0]])",
            Random(fastrand::Rng::with_seed(seed)).finite()
        );
        assert_eq!(run(&script), "true");
    }
}

#[test]
fn factors_multiply_back_and_are_irreducible() {
    for_all_fields(4, |random| {
        format!(
            "P = [g for g in subs([{}], [y, z], [x^2, x + 1]) if g != 0]
            f = prod(P) * (x + 1)^6
            assert(prod([g^e for g, e in factor(f)]) == f)
            assert(all([len([1 for h, k in factor(g) if degree(h) > 0]) <= 1 for g, e in factor(f)]))
            assert(sum([e for g, e in factor(f) if degree(g) > 0]) >= 6 + len([g for g in P if degree(g) > 0]))",
            random.polynomials(3, 3)
        )
    });
}
