//! Decompositions and local numbers, against their definitions.

use crate::examples::check;
use crate::reports::report;
use crate::support::{for_all_fields, run};

/// `decomposes(I)` asserts all that makes a list the irredundant primary decomposition.
const DEFINITIONS: &str = r#"
    same(A, B) = len(A) == len(B) and all([a in B for a in A])
    function decomposes(I)
        D = primary_decomposition(I); Q = [c[1] for c in D]; P = [c[2] for c in D]; n = len(D)
        assert(intersect(Q) == I and P == associated_primes(I))
        assert(all([intersect([Q[j] for j in 1..n if j != i]) != I for i in 1..n]))
        assert(all([radical(q) == p and is_prime(p) and is_primary(q) for q, p in D]))
        assert(all([P[i] != P[j] and dim(P[i]) >= dim(P[j]) for j in 1..n for i in 1..j - 1]))
        # An element outside the prime is no zero divisor on its component.
        assert(all([v in p or quotient(q, ideal(v)) == q for q, p in D for v in gens(ring(I))]))
        minimal = [p for p in P if not any([o != p and is_subset(o, p) for o in P])]
        assert(minimal == minimal_primes(I) and radical(I) == intersect(minimal))
        assert(all([in_radical(f, I) for f in radical(I)]) and is_radical(I) == (radical(I) == I))
        assert(is_primary(I) == (n == 1) and is_prime(I) == (n == 1 and P[1] == I))
    end"#;

#[test]
fn components_give_their_known_answers() {
    check(include_str!("components.txt"), "R = QQ[x, y, z]");
}

#[test]
fn a_decomposition_is_irredundant_and_primary() {
    for_all_fields(3, |random| {
        let [a, b, c] = [1, 1, 2].map(|degree| random.polynomial(degree));
        let [d, e] = [1, 2].map(|degree| random.polynomial(degree));
        format!(
            "{DEFINITIONS}
            decomposes(ideal(({a})^2 * ({c}), ({a}) * ({b}) * ({d})))
            decomposes(ideal(x*({a}), y^2*({b}), z*({e})))
            decomposes(ideal({}))",
            random.forms(2)
        )
    });
}

/// A graph is prime. A change of variables hides that from the search for linear equations.
#[test]
fn an_ideal_built_from_known_primes_gives_them_back() {
    for_all_fields(3, |random| {
        let [a, b, c, d, e] = [2, 2, 2, 1, 2].map(|degree| random.polynomial(degree));
        format!(
            "{DEFINITIONS}
            line(f) = subs(f, [x, y], [z^2, z + 1])
            known = [ideal(x - line({a}), y - line({b})), ideal(x - line({c}), y - line({d}) - z^5),
                ideal(x - subs({e}, [x], [y]) - 1), ideal(x, y - 1, z)]
            minimal = [p for p in known if not any([o != p and is_subset(o, p) for o in known])]
            assert(same(minimal_primes(intersect(known)), minimal))
            assert(same(minimal_primes(known[1]^2 * known[4]), minimal_primes(known[1] ∩ known[4])))
            shear = ring_map(R, R, [x, y + x, z + y^2 + x])
            assert(same(minimal_primes(shear(intersect(known))), [shear(p) for p in minimal]))"
        )
    });
}

/// The Frobenius image of a prime is primary, and inseparable over any independent variables.
#[test]
fn small_characteristic_is_right() {
    for (field, p) in [("GF(2)", 2), ("GF(3)", 3), ("GF(4)", 2)] {
        let script = format!(
            "R = {field}[x, y, u, v]; p = {p}{DEFINITIONS}
            P = ideal(x^p - u*v^p - u^2*v, y^p - v - u^p*v^2); Q = ideal(x^p - u - v, y^p - u^p*(u + v))
            assert(is_prime(P) and not is_radical(Q) and radical(Q) == ideal(x^p - u - v, y - u*x))
            assert(same(minimal_primes(P ∩ Q), [P, radical(Q)]))
            decomposes(Q * ideal(x, y, u))
            S = {field}(u, v)[x, y, z]
            assert(is_prime(ideal(x^p - u, y^p - v)) and not is_prime(ideal(x^p - u, y^p - u)))
            decomposes(ideal(x^p - u*z^p, y^p - u)); print(1)"
        );
        assert_eq!(run(&script), "1");
    }
}

/// The lengths at the points add up to the degree, and a cone is its own tangent cone.
#[test]
fn local_numbers_add_up_and_move_with_the_point() {
    for_all_fields(3, |random| {
        let [a, b] = [2, 2].map(|degree| random.polynomial(degree));
        format!(
            "I = ideal(x^2*(x - 1), y^3 - x*y^2, z^2 - x*y*z)
            L = [[i, j, k] for i in 0..1 for j in 0..1 for k in 0..1]
            assert(sum([multiplicity(I, at=p) for p in L]) == degree(I))
            C = ideal({}); move = ring_map(R, R, [x - 1, y + 1, z])
            assert(tangent_cone(C) == C and multiplicity(C) == degree(C))
            J = ideal(x*y + z^2*({a}), x^3 - y*z*({b}))
            assert(tangent_cone(move(J), at=[1, -1, 0]) == move(tangent_cone(J)))
            assert(tangent_cone(J * ideal(x - 1, z)) == tangent_cone(J))
            assert(multiplicity(ideal(z - x - y^2, x^2 - y^3, x^3)) == 9)
            m = ideal(x, y, z)
            assert(all([degree(J + m^k) == degree(tangent_cone(J) + m^k) for k in 1..5]))",
            random.forms(2)
        )
    });
}

#[test]
fn the_points_and_families_of_solve_make_up_the_variety() {
    let mut random = crate::support::Random(fastrand::Rng::with_seed(1));
    for _ in 0..8 {
        let [a, b, c] = [1, 2, 1].map(|degree| random.polynomial(degree));
        let script = format!(
            "R = QQ[x, y, z]; Z = ideal({}); I = Z * ideal(x*({a}) + y, ({b}) + z^3) * ideal(({c}) + y^2)
            P = minimal_primes(I); L = solve(I); families = [p for p in P if dim(p) > 0]
            n = sum([degree(p) for p in P if dim(p) == 0])
            assert(len(L) == n + len(families) and L[n + 1..len(L)] == families)
            assert(all([p in solve(Z) for p in L[1..n]])); print(1)",
            random.finite()
        );
        assert_eq!(run(&script), "1");
    }
}

#[test]
fn a_component_that_rests_on_chance_says_so() {
    let says_so = |call: &str| {
        let cell = format!("R = QQ[x, y, z]; G = gb([x^2*y - y*z, y^3], algorithm=\"f4\"); {call}");
        report(&[("code", &cell)], &[]).contains("Not proven")
    };
    for name in ["radical", "minimal_primes", "associated_primes", "primary_decomposition", "solve"]
    {
        assert!(says_so(&format!("{name}(G)")), "{name}");
        assert!(!says_so(&format!("{name}(G, certify=true)")), "{name}");
    }
}

#[test]
fn each_component_of_a_curve_has_its_own_colour() {
    let plot = "R = QQ[x, y]; P = plot((x^2 + y^2 - 1)(x - y)^2(y - x^3))";
    let legend = run(&format!("{plot}; P")).replace('\n', " ");
    for (colour, f) in [("blue", "x - y"), ("orange", "x^2 + y^2 - 1"), ("green", "x^3 - y")] {
        assert!(legend.contains(&format!("In {colour}: the component {f} = 0.")), "{legend}");
    }
}

/// A unit of the local ring changes no cone. This one makes the variety hard far from the point.
#[test]
fn a_cone_depends_only_on_the_local_ideal() {
    for_all_fields(1, |random| {
        let [a, b] = [1, 1].map(|degree| random.polynomial(degree));
        format!(
            "F = [x*y + z^3*(1 + x*({a})), x^2 + y^3 + x*z^3*({b}), y*z + x^4 + y^5]
            unit(k) = 1 + (x + k*y + z)*(x + y + k*z + 1)^2
            G = [F[k]*unit(k) + x*F[k % 3 + 1] for k in 1..3]
            assert(tangent_cone(G) == tangent_cone(F) and multiplicity(G) == multiplicity(F))"
        )
    });
}

/// On the cubic, t has a pole of order 3 at infinity, and so z has one of order 18.
#[test]
fn the_table_of_a_graph_gets_its_degrees_when_it_is_read() {
    let graph = "x - (s + t + 1)^5, y - (t - s + 1)^5 + t, z - (s + 2t + 1)^6";
    let script = format!(
        r#"R = QQ[s, t, x, y, z]; P = minimal_primes(ideal((s^3 - t^2 - 1)(s - 2), {graph}))
        print(column(P, "dimension"), column(P, "degree"))"#
    );
    assert_eq!(run(&script).trim(), "[1, 1] [6, 18]");
}
