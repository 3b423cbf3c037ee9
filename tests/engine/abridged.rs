//! A report holds the whole of an abridged result, or says why it does not.

use crate::reports::report;
use crate::support::{command, outcome, run};
use serde_json::{Value, json};

/// The content of each fold that holds a whole result.
fn wholes(page: &str) -> Vec<&str> {
    page.split("<details class=\"sc-whole\">").skip(1).collect()
}

fn page_of(code: &str) -> String {
    report(&[("code", code)], &["--hide-code"])
}

fn page_of_cells(cells: &[Value], flag: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.ipynb"), json!({ "cells": cells }).to_string()).unwrap();
    let done = outcome(&mut command(&["report", "in.ipynb", flag], folder.path()), b"");
    assert_eq!(done.status, Some(0), "{}", done.err);
    std::fs::read_to_string(folder.path().join("in.html")).unwrap()
}

#[test]
fn a_result_too_long_to_typeset_is_folded_in_as_text() {
    let page = page_of("[i^3 for i in 1..20000]\n1..5");
    let [whole] = wholes(&page)[..] else { panic!("only one result is abridged") };
    assert!(whole.contains(&run("print([i^3 for i in 1..20000])")));
    assert!(whole.contains("as plain text") && !page.contains("print("));
}

#[test]
fn a_long_table_of_solutions_keeps_its_multiplicities() {
    let page = page_of("QQ[x, y]\nsolve([(x^8 - 2)^3, y^8 - 3], digits=600)");
    let whole = wholes(&page)[0];
    assert!(whole.contains("\"x\",\"y\",\"multiplicity\""));
    assert_eq!(whole.lines().filter(|line| line.ends_with(",3")).count(), 64);
}

#[test]
fn a_long_string_is_folded_in_and_stays_text() {
    let text = "<b>$x$ & ".repeat(6000);
    let page = page_of(&format!("\"{text}\""));
    assert!(wholes(&page)[0].contains(&"&lt;b&gt;$x$ &amp; ".repeat(6000)));
    assert!(!page.contains("cut after") && !page.contains("<b>"));
}

#[test]
fn an_explanation_says_how_many_steps_it_did_not_record() {
    let page = page_of("QQ[x]\nexplain(divide(x^299, [x - 1]))");
    assert!(page.contains("counted 100 of its steps without recording them"));
    let whole = wholes(&page)[0];
    assert!(whole.contains("All that was recorded") && whole.contains("and 100 more rows"));
}

#[test]
fn past_the_limits_the_page_says_so_and_stays_small() {
    let huge = format!("s = \"{}\"\nL = [s for i in 1..5000]\n", "a".repeat(1000));
    let page = page_of(&(huge + &"L\n".repeat(6)));
    assert_eq!(page.matches("the whole is more than 4 MB of text").count(), 4);
    assert_eq!(page.matches("have used up the 16 MB of their cell").count(), 2);
    assert!(wholes(&page).is_empty() && page.len() < 2_000_000);
}

#[test]
fn the_whole_goes_where_the_output_goes() {
    let cell = |source: &str, tags: &[&str]| json!({ "cell_type": "code", "source": source, "metadata": { "tags": tags } });
    let cells = [
        cell("2^900", &[]),
        cell("3^900", &["solution"]),
        cell("5^900", &["remove-output"]),
        cell("7^900", &["remove-cell"]),
    ];
    let page = page_of_cells(&cells, "--no-solutions");
    let is_in_page = [2, 3, 5, 7].map(|base| page.contains(&run(&format!("print({base}^900)"))));
    assert_eq!(is_in_page, [true, false, false, false]);
}
