//! Scripts with known answers, and the examples of the function table.

use crate::support::{attempt, command, outcome, run};

#[test]
fn scripts_give_their_known_answers() {
    let mut faults = Vec::new();
    for example in include_str!("examples.txt").split("\n\n") {
        let marked = |mark| example.lines().filter_map(move |line: &str| line.strip_prefix(mark));
        let script: Vec<&str> =
            example.lines().filter(|line| !line.starts_with(['=', '!'])).collect();
        let outcome = attempt(&format!("R = QQ[x, y, z]\n{}", script.join("\n")));
        let said: String = outcome.err.lines().filter(|line| !line.starts_with("  |")).collect();
        let is_right = marked("! ").next().map_or(outcome.status == Some(0), |text| {
            outcome.status == Some(1) && said.contains(text)
        });
        if !is_right || !outcome.out.lines().eq(marked("= ")) {
            faults.push(format!("{example}\ngave\n{}{}", outcome.out, outcome.err));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

pub fn reference() -> String {
    outcome(&mut command(&["reference"], ".".as_ref()), b"").out
}

/// Each with the ring that it runs in, and whether its function can be explained.
pub fn reference_examples() -> Vec<(String, bool)> {
    let example = |entry: &str| {
        (
            format!("R = QQ[x, y, z]{}", entry.split("```").nth(1).unwrap()),
            entry.contains("shows its steps"),
        )
    };
    reference().split("\n### ").skip(1).map(example).collect()
}

#[test]
fn every_example_of_the_reference_runs() {
    let examples = reference_examples();
    assert!(examples.len() > 100);
    examples.iter().for_each(|(example, _)| drop(run(example)));
}

#[test]
fn the_reference_page_is_current() {
    assert!(
        reference() == include_str!("../../docs/functions.md"),
        "run: cargo run -- reference > docs/functions.md"
    );
}

#[test]
fn long_input_is_not_deep_input() {
    let sum: Vec<String> =
        (0..30_000).map(|i| format!("{}*x^{}*y^{}", i + 1, i / 100, i % 100)).collect();
    assert_eq!(run(&format!("R = QQ[x, y]\nlen(terms({}))", sum.join(" + "))), "30000");
    for deep in [
        "(".repeat(50_000),
        "-".repeat(50_000) + "1",
        "2^".repeat(50_000),
        "if true\n".repeat(50_000),
        "L".to_string() + &"[1]".repeat(50_000),
    ] {
        assert!(crate::support::error(&deep).contains("depth of nesting"));
    }
    let nested = format!("f(n) = {}f(n + 1){}\nf(0)", "[(1 + ".repeat(120), ")]".repeat(120));
    assert!(crate::support::error(&nested).contains("depth of recursion"));
}

#[test]
fn an_error_underlines_its_place() {
    let expected = "error: expected an ideal, but this is a string\n  in standard input, line 2, column 4\n  | gb(\"é\", order=lex)\n  |    ^^^\n";
    assert_eq!(crate::support::error("R = QQ[x]\ngb(\"é\", order=lex)"), expected);
}
