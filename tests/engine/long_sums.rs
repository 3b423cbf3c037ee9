//! Sums so long that most of their summands are kept as text.

use crate::support::{attempt, command, error, outcome, run};

/// More summands than the parser keeps as trees.
const LONG: usize = 12_000;

/// A term for each triple of exponents below `side`.
fn cube(side: usize, term: impl Fn(usize, usize, usize) -> String) -> String {
    (0..side.pow(3)).map(|i| term(i / side / side, i / side % side, i % side)).collect()
}

#[test]
fn a_long_sum_is_read_in_little_memory() {
    let starred = cube(40, |a, b, c| format!(" + 2*x^{a}*y^{b}*z^{c}"));
    let juxtaposed = cube(40, |a, b, c| format!(" -\n4/2 x^{a}y^{b}z^{c}"));
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("cube.ms"), format!("x,y,z\n0\n{starred}\n")).unwrap();
    let cases = [
        format!("f = {starred}"),
        format!("f = -({juxtaposed})"),
        "f = gens(read(\"cube.ms\"))[1]".into(),
    ];
    for case in cases {
        let check = "f == 2 * prod([sum([v^i for i in 0..39]) for v in [x, y, z]])";
        let script = format!("R = QQ[x, y, z]\n{case}\n{check}");
        let arguments = ["run", "--memory-limit", "36M", "-"];
        let outcome = outcome(&mut command(&arguments, folder.path()), script.as_bytes());
        assert_eq!(outcome.out, "true\n", "{}", outcome.err);
    }
}

#[test]
fn a_late_summand_is_read_as_an_early_one() {
    let zero = format!("x{}", " + x - x".repeat(LONG / 2));
    for rest in ["+ 2e-3", "+ 2e3 - y(x + 1)^2", "+ y + ideal(y^2) + x^2 + x^3", "- \\frac{1}{2}xy"]
    {
        let value = |start: &str| run(&format!("R = QQ[x, y]\ng(y) = {start} {rest}\ng(y)"));
        assert_eq!(value(&zero), value("x"));
    }
    assert!(error(&format!("R = QQ[x, e]\n{zero} + 2e-3")).contains("or 2*e - 3"));
    let vectors = format!("R = QQ[x, y]\n⟨(x, 0){}⟩", " + (0, y)".repeat(LONG));
    assert_eq!(run(&vectors), format!("submodule(vector(x, {LONG}*y))"));
}

#[test]
fn a_late_summand_has_its_own_place_in_messages() {
    let start = format!("R = QQ[x, y]\nprint(1)\nf = x{}", " + x".repeat(LONG));
    let place = format!("line 3, column {}\n", 4 * LONG + 9);
    assert!(error(&format!("{start} + q + x")).contains(&place));
    assert!(attempt(&format!("{start} + x1 + x")).err.contains(&place));
    let misspelt = attempt(&format!("{start} + * x"));
    assert!(misspelt.err.contains(&place));
    assert_eq!(misspelt.out, "", "nothing runs before a syntax error");
}

#[test]
fn indexed_names_of_a_file_hold_in_late_summands() {
    let system = format!("x(1),x(2)\\n7\\nx(1){}", "+x(2)".repeat(LONG));
    let script =
        format!("write(\"s.ms\", \"{system}\")\nread(\"s.ms\") == ideal(x[1] + {LONG}x[2])");
    assert_eq!(run(&script), "true");
}
