//! Scripts with known answers, and the examples of the function table.

use crate::support::{attempt, command, outcome, run};

/// Runs the scripts of a file whose format stands at the head of `examples.txt`.
pub fn check(examples: &str, setting: &str) {
    let mut faults = Vec::new();
    for example in examples.split("\n\n") {
        let marked = |mark| example.lines().filter_map(move |line: &str| line.strip_prefix(mark));
        let script: Vec<&str> =
            example.lines().filter(|line| !line.starts_with(['=', '!', '~', '>'])).collect();
        let outcome = attempt(&format!("{setting}\n{}", script.join("\n")));
        let said: String = outcome.err.lines().filter(|line| !line.starts_with("  |")).collect();
        let warnings: Vec<&str> = said.split("warning: ").skip(1).collect();
        let works = |form| attempt(&format!("{setting}\n{form}")).status == Some(0);
        let is_right = outcome.status == Some(marked("! ").next().is_some().into())
            && marked("! ").all(|text| said.contains(text))
            && marked("> ").all(|form| said.contains(form) && works(form))
            && warnings.len() == marked("~ ").count()
            && warnings.iter().zip(marked("~ ")).all(|(warning, text)| warning.contains(text));
        if !is_right || !outcome.out.lines().eq(marked("= ")) {
            faults.push(format!("{example}\ngave\n{}{}", outcome.out, outcome.err));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn scripts_give_their_known_answers() {
    check(include_str!("examples.txt"), "R = QQ[x, y, z]");
}

#[test]
fn divisors_and_matrices_give_their_known_answers() {
    check(include_str!("factors.txt"), "R = QQ[x, y, z]");
}

#[test]
fn parameters_give_their_known_answers() {
    check(include_str!("parameters.txt"), "R = QQ(a, b)[x, y]");
}

#[test]
fn five_applications_give_the_answers_of_the_books() {
    check(include_str!("applications.txt"), "");
}

#[test]
fn notation_is_read_as_documented() {
    check(include_str!("readings.txt"), "R = QQ[x, y, z]");
}

#[test]
fn arrows_choices_quotients_steps_and_submatrices_give_their_known_answers() {
    check(include_str!("notation.txt"), "R = QQ[x, y, z]");
}

#[test]
fn only_real_numbers_have_a_size_and_constants_are_numbers() {
    check(include_str!("numbers.txt"), "R = QQ[x, y, z]");
}

#[test]
fn features_that_meet_give_their_known_answers() {
    check(include_str!("interplay.txt"), "R = QQ[x, y, z]");
}

#[test]
fn texts_and_random_values_give_their_known_answers() {
    check(include_str!("sheets.txt"), "R = QQ[x, y]; f = x^2 - y/2; I = ideal(f, y^2)");
}

#[test]
fn mistakes_get_their_cause_and_a_form_that_works() {
    let setting = "R = QQ[x, y, z]; f = x^2 - y; g = y*z; I = ideal(f, g); J = ideal(x)";
    check(include_str!("mistakes.txt"), setting);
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
        "a -> ".repeat(50_000),
        "1 if true else ".repeat(50_000),
        "if true\n".repeat(50_000),
        "L".to_string() + &"[1]".repeat(50_000),
    ] {
        assert!(crate::support::error(&deep).contains("depth of nesting"));
    }
    let nested = format!("f(n) = {}f(n + 1){}\nf(0)", "[(1 + ".repeat(120), ")]".repeat(120));
    assert!(crate::support::error(&nested).contains("depth of recursion"));
}

#[test]
fn anonymous_functions_are_saved_with_what_they_capture() {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| {
        let ended = outcome(&mut command(&["run", "-"], folder.path()), script.as_bytes());
        ended.out + &ended.err
    };
    let saving = "R = QQ[x]; shift(n) = a -> a + n; f = shift(x)\n\
                  L = [(a, b) ↦ a # first\n if a > b\n else b]; save(\"functions\")";
    assert!(!run(saving).contains("error"));
    let loaded = run("load(\"functions\"); print(f(1), L[1](2, 3), shift(2)(5), f)");
    assert!(loaded.ends_with("x + 1 3 7 a -> a + n\n"), "{loaded}");
}

#[test]
fn an_error_underlines_its_place() {
    let expected = "error: expected an ideal, but this is a string\n  in standard input, line 2, column 4\n  | gb(\"é\", order=lex)\n  |    ^^^\n  hint: it is called as gb(M, order=, position=, algorithm=, certify=, hilbert=, max_degree=, criteria=), as in gb(ideal(x^2 - y, x^3 - z), order=lex)\n";
    assert_eq!(crate::support::error("R = QQ[x]\ngb(\"é\", order=lex)"), expected);
}
