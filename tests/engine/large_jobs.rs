//! Jobs that are large enough to leave the methods of a course, against answers known in closed form.

use crate::support::run;

/// Defines R, and F as the 2×2 minors or permanents of a generic matrix.
fn two_by_two(field: &str, rows: usize, columns: usize, sign: char) -> String {
    format!(
        "R = {field}[x1..x{}]
        A = [[gens(R)[{columns}*(i - 1) + j] for j in 1..{columns}] for i in 1..{rows}]
        F = [A[i][j]*A[k][l] {sign} A[i][l]*A[k][j] for k in 1..{rows} for i in 1..k - 1 for l in 1..{columns} for j in 1..l - 1]",
        rows * columns
    )
}

#[test]
fn betti_numbers_are_those_of_eagon_and_northcott_and_of_lascoux() {
    let totals = "print([sum([b[3] for b in B if b[1] == i]) for i in 0..6], is_proven(B))";
    for field in ["GF(32003)", "QQ", "GF(9)"] {
        let script =
            format!("{}; B = betti_numbers(ideal(F)); {totals}", two_by_two(field, 2, 7, '-'));
        assert_eq!(run(&script), "[1, 21, 70, 105, 84, 35, 6] true");
    }
    let script = format!(
        "{}; I = ideal(F); B = betti_numbers(I); certify(B); {totals}
        assert(betti_numbers(resolution(I)) == B); print(regularity(I))",
        two_by_two("QQ", 3, 4, '-')
    );
    assert_eq!(run(&script), "[1, 18, 52, 60, 34, 12, 3] true\n3");
}

/// Laubenbacher and Swanson count the elements: 150 quadrics, 700 cubics and 600 quartics.
#[test]
fn many_leads_in_many_variables_give_the_known_basis_with_any_threads() {
    for threads in [1, 3] {
        let script = format!(
            "settings(threads={threads}); {}; G = gb(ideal(F))
            print([len([g for g in G if degree(g) == d]) for d in 2..5])",
            two_by_two("GF(32003)", 5, 6, '+')
        );
        assert_eq!(run(&script), "[150, 700, 600, 0]");
    }
}

/// The sums of the partial products down the columns of a matrix are a regular sequence.
#[test]
fn a_sparse_system_in_many_variables_has_the_series_of_a_complete_intersection() {
    for field in ["GF(2)", "GF(32003)", "QQ"] {
        let script = format!(
            "R = {field}[x1..x36]; X = gens(R)
            I = ideal([sum([(2j + 1)*prod([X[6i + j] for i in 0..k]) for j in 1..6]) for k in 0..5])
            N = hilbert_numerator(I); T = gens(ring(N))[1]
            print(N == prod([1 - T^k for k in 1..6]), all([f in ideal(gb(I)) for f in gens(I)]))"
        );
        assert_eq!(run(&script), "true true");
    }
}

/// The degree of a monomial curve is its highest exponent.
#[test]
fn a_monomial_curve_is_found_by_rounds_of_many_degrees() {
    for field in ["GF(32003)", "QQ"] {
        let script = format!(
            "R = {field}[t, a, b, c, d]; J = eliminate(ideal(a - t^47, b - 2t^61, c - t^83, d + t^101), [t])
            print(all([subs(f, [a, b, c, d], [t^47, 2t^61, t^83, -t^101]) == 0 for f in gens(J)]), degree(J))"
        );
        assert_eq!(run(&script), "true 101");
    }
}

#[test]
fn high_powers_are_reduced_by_squaring() {
    let script = "R = GF(101)[x, y]; I = ideal(x^2 - y, y^2 - 1)
        print(normal_form(x^(10^9 + 3) + 2x^(10^9)*y^(10^6 + 1), I), x^(10^9) - 1 in I)
        S = QQ[x, y]; J = ideal(x^2 - x - 1, y^3 - x*y - 2); f = x^1500*y^700 - 3y^1100
        print(normal_form(f, J) == divide(f, [g for g in gb(J)])[2])";
    assert_eq!(run(script), "x*y + 2*y true\ntrue");
}

#[test]
fn many_rational_points_are_found_exactly() {
    let script = "R = QQ[x1..x7]; X = gens(R)
        L = solve([t^2 - t for t in X]); print(len(L), sum([sum(p) for p in L]))
        Y = [X[i] + 3X[i + 1] for i in 1..6] + [X[7] - X[1]]
        M = solve([t^2 - t for t in Y])
        print(len(M), all([subs(t^2 - t, X, p) == 0 for t in Y for p in M]))";
    assert_eq!(run(script), "128 448\n128 true");
}

/// No variable tells the 233 solutions apart, and a linear form that does has a dense matrix.
#[test]
fn a_symmetric_system_has_all_its_real_solutions() {
    let script =
        "L = solve(noon(5, QQ), real=true); print(len(L), len([p for p in L if p[1] == p[5]]))";
    assert_eq!(run(script), "11 7");
}

/// With two doubled equations no single element generates the quotient.
#[test]
fn multiple_solutions_of_large_systems_keep_their_multiplicities() {
    let counts = |equations: &str| {
        run(&format!(
            r#"R = QQ[x, y, z]; u = x + y; v = y - 2z; w = x + 3z; L = solve([{equations}])
            M = column(L, "multiplicity"); print([len([m for m in M if m == k]) for k in 1..4])
            was_proven = is_proven(L); certify(L); print(was_proven, is_proven(L))"#
        ))
    };
    assert_eq!(counts("(u^3 - 2)^2, v^3 - u - 1, w^3 - v - 5"), "[0, 27, 0, 0]\nfalse true");
    assert_eq!(
        counts("(u^2 - 2)^2*(u - 3), (v^2 - 3)^2*(v - 5), w^2 - u - 7"),
        "[2, 8, 0, 8]\nfalse true"
    );
}

/// The short value is guessed from one prime. The long one needs the polynomial of all values.
#[test]
fn rational_coordinates_beside_irrational_ones_are_exact() {
    for value in ["2/3", "1234567890123/987654321098765"] {
        let script = format!(
            "R = QQ[x, y, z]; c = {value}; u = y + z; v = y - z
            L = solve([(x - c)*(x^2 - u), u^4 - 2, v^4 - u - 3])
            print(len(L), len([p for p in L if p[1] == c]), L[1][2] + L[1][3] == L[1][3] + L[1][2])"
        );
        assert_eq!(run(&script), "48 16 true");
    }
}
