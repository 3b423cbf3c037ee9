//! Handouts, as pages and as the students' notebook.

use crate::support::{Outcome, command, outcome};
use serde_json::{Value, json};
use std::path::PathBuf;

fn cell(written: &str) -> Value {
    let written = match written {
        "ONE" => "### Exercise 1⏎⏎Find the basis. KEEP",
        "TWO" => "### Exercise 2⏎⏎KEEP",
        "CODE" => "code» print(\"SECRET\")",
        other => other,
    };
    let (head, source) = written.split_once("» ").unwrap_or(("markdown", written));
    let head = Vec::from_iter(head.split(", "));
    json!({ "cell_type": head[0], "metadata": { "tags": head[1..] }, "source": source.replace('⏎', "\n") })
}

fn cells(written: &str) -> Vec<Value> {
    written.split(" ¦ ").map(cell).collect()
}

/// A temporary folder with a notebook `sheet.ipynb`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn with(cells: &[Value]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        std::fs::write(desk.path("sheet.ipynb"), json!({ "cells": cells }).to_string()).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn report(&self, arguments: &str) -> Outcome {
        outcome(command(&["report"], self.0.path()).args(arguments.split(' ')), b"")
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The file that is written, or the message.
    fn export(&self, name: &str, flags: &str) -> Result<String, String> {
        let done = self.report(format!("sheet.ipynb -o {name} {flags}").trim());
        assert_eq!(done.status == Some(0), self.path(name).exists(), "{}", done.err);
        let text = || self.read(name).rsplit("</style>").next().unwrap().into();
        (done.status == Some(0)).then(text).ok_or(done.err)
    }

    fn students_cells(&self, flags: &str) -> Vec<Value> {
        let text = self.export("students.ipynb", flags).unwrap();
        serde_json::from_str::<Value>(&text).unwrap()["cells"].as_array().unwrap().clone()
    }
}

fn sources(cells: &[Value]) -> Vec<&str> {
    cells.iter().map(|cell| cell["source"].as_str().unwrap()).collect()
}

/// What is wrong with the page or the notebook that students get.
fn fault(cells: &[Value]) -> Option<String> {
    let desk = Desk::with(cells);
    let kept = json!(cells).to_string().matches("KEEP").count();
    ["page.html", "students.ipynb"].into_iter().find_map(|name| {
        match desk.export(name, "--no-solutions") {
            Ok(text) if text.contains("SECRET") => Some(format!("{name} leaks")),
            Ok(text) if text.matches("KEEP").count() < kept => Some(format!("{name} loses text")),
            Ok(_) => None,
            Err(message) => Some(message),
        }
    })
}

/// The handout has to stop at this cell, and each of the two tags has to settle it.
fn fault_of_question(cells: &[Value], number: usize) -> Option<String> {
    let message = Desk::with(cells)
        .export("page.html", "--no-solutions")
        .err()
        .unwrap_or("it does not ask".into());
    let named = [&format!("in cell {number}:"), "`solution`", "`not-a-solution`"];
    if !named.iter().all(|words| message.contains(words)) {
        return Some(message);
    }
    let tagged = |tag: &str| {
        let mut cells = cells.to_vec();
        cells[number - 1]["metadata"]["tags"].as_array_mut().unwrap().push(tag.into());
        cells
    };
    match Desk::with(&tagged("not-a-solution")).export("page.html", "--no-solutions") {
        Ok(page) if page.contains("SECRET") => fault(&tagged("solution")),
        other => Some(format!("the tag does not keep it: {other:?}")),
    }
}

#[test]
fn every_layout_is_settled_or_asked_about() {
    let lines = include_str!("handouts.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let check = |line: &str| {
        let fault = match line.split_once(' ').unwrap() {
            ("settled", sheet) => fault(&cells(sheet)),
            (_, rest) => {
                let (number, sheet) = rest.split_once(' ').unwrap();
                fault_of_question(&cells(sheet), number.parse().unwrap())
            }
        };
        Some(format!("{line}\n{}\n\n", fault?))
    };
    let faults: String = lines.filter_map(check).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_page_with_solutions_folds_them_and_asks_nothing() {
    let sheet = "ONE ¦ <div class=\"alert\">⏎⏎#### Solution $x$⏎⏎KEEP</div> ¦ TWO ¦ **Answer:** SECRET ¦ CODE ¦ ### Exercise 3 ¦ \
                 <details><summary>Solution</summary>⏎⏎SECRET SECRET ¦ CODE ¦ </details>⏎⏎KEEP ¦ \
                 <div class=\"alert\">⏎⏎#### Solution⏎⏎SECRET</div>";
    let page = Desk::with(&cells(sheet)).export("page.html", "").unwrap();
    let folds = Vec::from_iter(
        page.split("<details class=\"solution\">")
            .skip(1)
            .map(|rest| rest.split_once("</details>").unwrap().0),
    );
    assert_eq!(Vec::from_iter(folds.iter().map(|fold| fold.matches("SECRET").count())), [3, 4, 1]);
    assert!(folds[2].contains("<div class=\"alert\">") && !folds.concat().contains("KEEP"));
    assert_eq!(page.matches("KEEP").count(), 4);
}

#[test]
fn a_handout_counts_its_solutions_and_warns_of_a_statement_in_one() {
    let sheet = "ONE ¦ #### Solution ¦ CODE ¦ **Theorem 2.** a ¦ TWO ¦ code, solution» 1 ¦ markdown, solution» b ¦ \
                 markdown, solution» ### Exercise 3⏎c";
    let warning = |cell, head| {
        format!(
            "warning: a statement is left out with the solution that it lies in\n  in cell {cell}\n  | {head}\n"
        )
    };
    let done = Desk::with(&cells(sheet)).report("sheet.ipynb --no-solutions");
    assert_eq!(
        done.err,
        warning(4, "**Theorem 2.** a") + &warning(8, "Exercise 3") + "Left out 2 solutions.\n"
    );
    let done = Desk::with(&cells("ONE")).report("sheet.ipynb --no-solutions");
    assert_eq!(done.err, "Left out 0 solutions, since none was found.\n");
}

#[test]
fn a_doubt_in_one_chapter_stops_the_book_and_names_the_file() {
    let desk = Desk::with(&cells("ONE"));
    std::fs::write(
        desk.path("sheet1-solutions.ipynb"),
        json!({ "cells": cells("SECRET") }).to_string(),
    )
    .unwrap();
    let done = desk.report(". --no-solutions");
    assert!(
        done.status == Some(1) && done.err.contains("in sheet1-solutions.ipynb, cell 1"),
        "{}",
        done.err
    );
    assert!(!desk.path("book").exists());
}

#[test]
fn a_script_has_its_tags_in_a_comment() {
    let desk = Desk::with(&[]);
    let script = "# ### Exercise 1\n\n# #### Solution by hand\n\nprint(\"SECRET\")\n";
    std::fs::write(desk.path("a.stc"), script).unwrap();
    assert!(desk.report("a.stc --no-solutions").err.contains("`# tags: solution`"));
    std::fs::write(desk.path("a.stc"), script.replace("# ####", "# tags: solution\n# ####"))
        .unwrap();
    assert_eq!(desk.report("a.stc --no-solutions").err, "Left out 1 solution.\n");
    assert!(!desk.read("a.html").contains("SECRET"));
}

#[test]
fn a_stored_error_may_quote_an_earlier_form_of_a_solution() {
    let mut sheet = cells("code, solution» f(a) = a ¦ code» f(1) ¦ code» 1/0");
    let error = |lines: &[&str]| json!([{ "output_type": "error", "ename": "Error", "evalue": lines[0], "traceback": lines }]);
    sheet[1]["outputs"] = error(&[
        "error: SECRET is not defined",
        "  in cell 7, line 1, column 8",
        "  | f(a) = SECRET",
    ]);
    sheet[2]["outputs"] =
        error(&["error: division by zero", "  in cell 9, line 1, column 1", "  | 1/0"]);
    for name in ["page.html", "students.ipynb"] {
        let text = Desk::with(&sheet).export(name, "--no-solutions --no-run").unwrap();
        assert!(
            !text.contains("SECRET")
                && text.contains("left out of this sheet")
                && text.contains("division by zero")
        );
    }
}

#[test]
fn the_students_notebook_has_stubs_and_room_for_answers() {
    let mut sheet = cells(
        "markdown, remove-cell» Note $\\def\\k{K} SECRET$ ¦ ### Exercise 1⏎![](attachment:a%20b.png)⏎#### Solution⏎![](attachment:b.png) ¦ \
         CODE ¦ CODE ¦ TWO ¦ code» function f(a)⏎    ### BEGIN SOLUTION⏎    return \"SECRET\"⏎    ### END SOLUTION⏎end⏎f(1) ¦ \
         code, remove-input» n = 6; print(7n)",
    );
    sheet[1]["attachments"] =
        json!({ "a b.png": { "image/png": "KEEP" }, "b.png": { "image/png": "SECRET" } });
    let desk = Desk::with(&sheet);
    let students = desk.students_cells("--no-solutions");
    let expected = [
        "$\\def\\k{K}$",
        "### Exercise 1\n![](attachment:a%20b.png)",
        "",
        "### Exercise 2\n\nKEEP",
        "function f(a)\n\nend\nf(1)",
        "    42\n",
    ];
    assert_eq!(sources(&students), expected);
    assert_eq!(students[1]["attachments"], json!({ "a b.png": { "image/png": "KEEP" } }));
    assert!(!desk.read("students.ipynb").contains("SECRET"));
    let again = desk.report("sheet.ipynb --no-solutions -o students.ipynb");
    assert!(
        again.err.starts_with("warning: the students' notebook lacks n,")
            && again.err.contains("cell 7"),
        "{}",
        again.err
    );
}

#[test]
fn a_question_that_has_not_been_computed_is_not_lost_silently() {
    let desk = Desk::with(&cells("code, remove-input» markdown(\"Find \", 6*7)"));
    let said = desk.report("sheet.ipynb --no-solutions --no-run -o students.ipynb").err;
    assert!(said.starts_with("warning: nothing is left of a cell"), "{said}");
    assert_eq!(sources(&desk.students_cells("--no-solutions")), ["Find 42"]);
}

#[test]
fn the_students_notebook_can_keep_its_solutions_folded() {
    let sheet = cells("ONE ¦ #### Solution⏎So. ¦ code» 6*7 ¦ markdown, remove-cell» SECRET ¦ TWO");
    let students = Desk::with(&sheet).students_cells("--fold-solutions");
    assert_eq!(
        sources(&students)[1..],
        [
            "<details><summary>Solution</summary>\n\nSo.\n\n</details>",
            "# Solution\n6*7",
            "### Exercise 2\n\nKEEP"
        ]
    );
    assert!(
        students[2]["metadata"]["jupyter"]["source_hidden"] == true
            && students[2]["outputs"] == json!([])
    );
}

#[test]
fn the_output_of_a_solution_whose_code_is_removed_is_folded_too() {
    let sheet =
        cells("code, solution, remove-input» print(6*7) ¦ code, solution, remove-cell» print(1)");
    let students = Desk::with(&sheet).students_cells("--fold-solutions");
    assert_eq!(
        sources(&students),
        ["<details><summary>Solution</summary>\n\n    42\n\n</details>"]
    );
}

#[test]
fn the_students_notebook_replaces_only_itself() {
    let desk = Desk::with(&cells("ONE ¦ code, solution» 1"));
    let refused = |arguments: &str, words: &str| {
        let before = std::fs::read(desk.path("out.ipynb")).ok();
        let done = desk.report(arguments);
        assert!(done.status == Some(2) && done.err.contains(words), "{}", done.err);
        assert_eq!(std::fs::read(desk.path("out.ipynb")).ok(), before);
    };
    let arguments = "sheet.ipynb --no-solutions -o out.ipynb";
    refused("sheet.ipynb -o out.ipynb", "add --no-solutions");
    refused("sheet.ipynb --no-solutions -o ./sheet.ipynb", "its own source");
    refused(&format!("{arguments} --hide-code"), "needs its code");
    for _ in 0..2 {
        assert_eq!(desk.report(arguments).status, Some(0));
    }
    let answered = desk.read("out.ipynb").replace("\"source\": \"\"", "\"source\": \"mine\"");
    std::fs::write(desk.path("out.ipynb"), answered).unwrap();
    refused(arguments, "has been edited");
    std::fs::copy(desk.path("sheet.ipynb"), desk.path("out.ipynb")).unwrap();
    refused(arguments, "did not write");
}

#[test]
fn computed_text_is_read_like_written_text() {
    let both = "code» markdown(\"**Exercise 1.** a\")⏎markdown(\"**Solution.** SECRET\")";
    for flags in ["", " --no-run"] {
        let desk = Desk::with(&cells(both));
        let done = desk.report(&format!("sheet.ipynb --no-solutions{flags}"));
        assert!(
            done.err.contains("a statement is left out")
                && !desk.read("sheet.html").contains("SECRET"),
            "{}",
            done.err
        );
    }
}
