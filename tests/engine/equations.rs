//! Equations, rational functions and solving, against known answers and against substitution.

use crate::examples::check;
use crate::support::run;

#[test]
fn equations_and_fractions_give_their_known_answers() {
    check(include_str!("equations.txt"), "R = QQ[x, y, z]");
}

#[test]
fn the_text_of_a_rational_function_reads_back() {
    let functions = "[-1/(2x), (x + y)/(x*y), x^2/y^3, -x/(3y - 1), (x/2 - 1)/(y/4 + 1), c/x, x/(c*y), (c + 1)*x/(y + c)]";
    for ring in ["QQ[x, y]; c = -2/3", "GF(9, c)[x, y]", "QQ(c, c^2 + 1)[x, y]", "QQ(c)[x, y]"] {
        let text = run(&format!("R = {ring}\nprint({functions})"));
        assert_eq!(run(&format!("R = {ring}\n{text} == {functions}")), "true", "{text}");
    }
}

/// Over GF(67) the search follows a lex basis, and over the smaller fields the equations.
#[test]
fn the_points_over_a_finite_field_are_those_that_satisfy_the_equations() {
    let fields = [("GF(2)", "0..1"), ("GF(11)", "-5..5"), ("GF(67)", "-33..33")];
    for (field, elements) in fields {
        for [f, g] in [
            ["y^2 - x^3 - 1", "x + y"],
            ["x*y*(x^70 - y)", "x - 1"],
            ["(x - y)*(y^3 - x)", "x - y"],
        ] {
            let script = format!(
                "R = {field}[x, y]; f = {f}; g = {g}
                 is_zero(h, a, b) = subs(h, [x, y], [a, b]) == 0
                 solve([f/g = 0]) == [[a, b] for a in {elements} for b in {elements} if is_zero(f, a, b) and not is_zero(g, a, b)]"
            );
            assert_eq!(run(&script), "true", "{script}");
        }
    }
}

#[test]
fn a_plot_shows_isolated_points_and_tiny_loops() {
    let legend = |f: &str| run(&format!("R = QQ[x, y]; plot({f})"));
    assert!(legend("y^2 - x^2*(x - 1)").contains("with 1 dot where"));
    assert!(legend("(x^2 - 1)^2 + y^2 - 1/10^8").contains("with 2 dots where"));
    assert!(!legend("y^2 - x^2*(x + 1)").contains("dot"));
}
