//! A folder of notebooks as a book, and the statements and solutions that a single report has too.

use crate::support::{Outcome, command, outcome};
use serde_json::{Value, json};
use std::path::PathBuf;

fn text(source: &str) -> Value {
    json!({ "cell_type": "markdown", "source": source })
}

fn code(source: &str) -> Value {
    json!({ "cell_type": "code", "source": source })
}

fn solution(mut cell: Value) -> Value {
    cell["metadata"] = json!({ "tags": ["solution"] });
    cell
}

/// A temporary folder with the notebooks in `notes`.
struct Shelf(tempfile::TempDir);

impl Shelf {
    fn of(notebooks: &[(&str, &[Value])]) -> Self {
        let shelf = Self(tempfile::tempdir().unwrap());
        std::fs::create_dir(shelf.path("notes")).unwrap();
        for (name, cells) in notebooks {
            shelf.put(&format!("notes/{name}.ipynb"), &json!({ "cells": cells }).to_string());
        }
        shelf
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, content: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    fn report(&self, arguments: &[&str]) -> Outcome {
        outcome(command(&["report"], self.0.path()).args(arguments), b"")
    }

    /// Writes the book into `out`, and gives the warnings.
    #[track_caller]
    fn build(&self, flags: &[&str]) -> String {
        let done = self.report(&[&["notes", "-o", "out"], flags].concat());
        assert_eq!(done.status, Some(0), "{}", done.err);
        done.err
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The body of a page of the book.
    fn page(&self, name: &str) -> String {
        between(&self.read(&format!("out/{name}.html")), "<body>", "</body>").into()
    }

    fn main(&self, name: &str) -> String {
        between(&self.page(name), "<main>", "</main>").into()
    }
}

fn between<'a>(html: &'a str, opening: &str, closing: &str) -> &'a str {
    html.split_once(opening).unwrap().1.split_once(closing).unwrap().0
}

/// Each link as `text -> address`.
fn links(html: &str) -> Vec<String> {
    let link = |rest: &str| {
        format!("{} -> {}", between(rest, ">", "</a>"), between(rest, "href=\"", "\""))
    };
    html.split("<a ").skip(1).map(link).collect()
}

fn heads(html: &str) -> Vec<&str> {
    html.split("class=\"statement\"").skip(1).map(|rest| between(rest, ">", "<")).collect()
}

#[test]
fn chapters_come_in_natural_order_after_the_preface() {
    let shelf = Shelf::of(&[
        ("10-fan", &[text("# Lecture 10. Fan\n## Cones\n### Small\n## Exercises\n### Exercise")]),
        ("2-ideals", &[text("# Ideals")]),
        ("a-tour", &[code("1")]),
        ("index", &[text("# Course\nWelcome.")]),
        (".hidden", &[code("1/0")]),
        ("rust/inner", &[code("1/0")]),
        (".ipynb_checkpoints/2-ideals-checkpoint", &[code("1/0")]),
    ]);
    shelf.put("notes/helper.stc", "1/0");
    assert_eq!(shelf.build(&[]), "");
    assert_eq!(shelf.path("out").read_dir().unwrap().count(), 4);
    let front = shelf.main("index");
    assert!(front.find("Welcome.").unwrap() < front.find("Contents").unwrap());
    let contents = [
        "2. Ideals -> 2-ideals.html",
        "Lecture 10. Fan -> 10-fan.html",
        "Cones -> 10-fan.html#Cones",
        "Exercises -> 10-fan.html#Exercises",
        "a-tour -> a-tour.html",
    ];
    assert_eq!(links(&front), contents);
    let fan = shelf.page("10-fan");
    assert!(fan.contains("rel=\"prev\" href=\"2-ideals.html\""));
    assert!(fan.contains("rel=\"next\" href=\"a-tour.html\""));
    assert_eq!(links(between(&fan, "class=\"contents\"", "</nav>")).len(), 4);
    assert!(!shelf.page("a-tour").contains("rel=\"next\""));
    assert!(shelf.read("out/10-fan.html").contains("<title>Lecture 10. Fan – Course</title>"));
}

#[test]
fn references_in_prose_become_links() {
    let statements = "# Lecture 3. Three\n> **Theorem 3.2 (Zeros).** a\n\n**Example 3.3.** b\n\n\
                      > **Theorem 3.5** (Bézout). c\n\n### Exercise 3.1\nUse Theorem 3.2(a) in Staircase.";
    let prose = "# Lecture 4\nTheorems 3.2 and\n3.5, *Example&nbsp;3.3*, Exercise 3.1b, Lecture 3.\n\n\
                 **Theorem 3.5** says so. [a](3.ipynb#Lecture-3.-Three) [b](./3.ipynb) [c](#Zeros)";
    let closed = "## On Theorem 3.2\n`Theorem 3.2` $\\text{Theorem 3.2}$ [Theorem 3.2](a.pdf)";
    let shelf = Shelf::of(&[("3", &[text(statements)]), ("4", &[text(prose), text(closed)])]);
    assert_eq!(shelf.build(&[]), "");
    let expected = [
        "Theorems 3.2 -> 3.html#Theorem-3.2",
        "3.5 -> 3.html#Theorem-3.5",
        "Example&nbsp;3.3 -> 3.html#Example-3.3",
        "Exercise 3.1b -> 3.html#Exercise-3.1",
        "Lecture 3 -> 3.html",
        "Theorem 3.5 -> 3.html#Theorem-3.5",
        "a -> 3.html#Lecture-3.-Three",
        "b -> 3.html",
        "c -> 3.html#Theorem-3.2",
        "Theorem 3.2 -> a.pdf",
    ];
    assert_eq!(links(&shelf.main("4")), expected);
    let three = shelf.main("3");
    assert_eq!(links(&three), ["Theorem 3.2 -> #Theorem-3.2"]);
    for id in ["Theorem-3.2", "Example-3.3", "Theorem-3.5", "Exercise-3.1"] {
        assert_eq!(three.matches(&format!("id=\"{id}\"")).count(), 1, "{id}");
    }
    let index = between(&shelf.main("index"), "class=\"index\">", "</ul>").to_string();
    assert!(index.find("Bézout, ").unwrap() < index.find("Zeros, ").unwrap());
    assert_eq!(links(&index)[0], "Theorem 3.5 -> 3.html#Theorem-3.5");
}

#[test]
fn a_book_numbers_what_has_no_number_and_a_single_report_does_not() {
    let first = [
        text("> **Theorem (Buchberger).** \\label{thm:b} a\n\n> **Lemma 1.2.** b\n\n**Remark.** c"),
        text("## Algorithm\n### Exercise $\\label{ex}$\n**Examples** abound."),
        text("See \\ref{thm:b} and Lemma 1.2, but not Lemma 1.9."),
    ];
    let second = [text(
        "**Definition.** By Theorem $\\ref{thm:b}$, Exercise \\ref{ex} and $a \\overset{\\ref{ex}}= b$.\n\n\
         **Example 2.1.** d\n\n**Example 2.1 (continued).** e",
    )];
    let shelf = Shelf::of(&[("ideals", &first), ("modules", &second)]);
    assert_eq!(shelf.build(&[]), "warning: there is no Lemma 1.9\n  in ideals.ipynb, cell 3\n");
    let (ideals, modules) = (shelf.main("ideals"), shelf.main("modules"));
    assert_eq!(heads(&ideals), ["Theorem 1.1", "Lemma 1.2", "Remark 1.3", "Exercise 1.1"]);
    assert_eq!(heads(&modules), ["Definition 2.2", "Example 2.1"]);
    let expected = [
        "1.1 -> ideals.html#Theorem-1.1",
        "1.1 -> ideals.html#Exercise-1.1",
        "Example 2.1 -> #Example-2.1",
    ];
    assert_eq!(links(&modules), expected);
    assert!(!ideals.contains("\\label") && modules.contains("\\text{1.1}"));

    assert_eq!(shelf.report(&["notes/ideals.ipynb"]).err, "");
    let single = between(&shelf.read("notes/ideals.html"), "<main>", "</main>").to_string();
    assert_eq!(heads(&single), ["Theorem", "Lemma 1.2", "Remark", "Exercise"]);
    assert_eq!(links(&single), ["(Buchberger) -> #Theorem", "Lemma 1.2 -> #Lemma-1.2"]);
}

#[test]
fn a_number_without_a_chapter_counts_within_its_page() {
    let cells =
        [text("### Exercise 1\nExercise 1, Exercise 1 of Lecture 1 (Lecture 1, Exercise 1).")];
    let shelf = Shelf::of(&[("lecture1", &cells), ("lecture02", &cells)]);
    assert_eq!(shelf.build(&[]), "");
    let expected = [
        "Exercise 1 -> #Exercise-1",
        "Exercise 1 -> lecture1.html#Exercise-1",
        "Lecture 1 -> lecture1.html",
        "Lecture 1 -> lecture1.html",
        "Exercise 1 -> lecture1.html#Exercise-1",
    ];
    assert_eq!(links(&shelf.main("lecture02")), expected);
}

#[test]
fn wrong_references_warn_and_citations_do_not() {
    let citations = "Theorem 1.1 of Cox, [CLO, Theorem 1.7], Lemma 1.8 in [2], Theorem 1.6 in the book, \
                     Theorem 1.1(b) of *Ideals* (see Eisenbud, Theorem 1.1), Theorem 7.1, Chapter 1.";
    let shelf = Shelf::of(&[
        ("1", &[text("# Lecture 1\n> **Theorem 1.1.** a"), text(citations)]),
        (
            "2",
            &[
                code("1"),
                text("**Theorem 1.1.** Lemma 1.1, Lecture 5, [a](1.ipynb#No) [b](x.ipynb)"),
            ],
        ),
    ]);
    let warnings = shelf.build(&[]);
    let expected = [
        "Theorem 1.1 occurs twice, first in 1.ipynb, cell 1",
        "the link 1.ipynb#No leads to no heading or statement",
        "the link x.ipynb leads to no notebook",
        "there is no Lemma 1.1, but there is Theorem 1.1",
        "there is no Lecture 5",
    ];
    assert_eq!(
        warnings,
        expected.map(|own| format!("warning: {own}\n  in 2.ipynb, cell 2\n")).concat()
    );
    assert_eq!(links(&shelf.main("1")), [""; 0]);
}

/// Each way to write a solution. What says "secret" is in one, and what says "kept" is not.
fn exercises() -> Vec<Value> {
    let mut graded = code("print(\"secret\")");
    graded["metadata"] = json!({ "nbgrader": { "solution": true } });
    vec![
        text("# Sheet 1\n## Solutions\nkept\n## Solution of systems\nkept\n### Exercise 1.1"),
        solution(text("#### Solution")),
        solution(text("> **Lemma 1.7 (secret).** $\\def\\k{K}$\n\n**Remark.** secret")),
        solution(code("n = 41; print(\"secret\")")),
        text("kept: Lemma 1.7, [it](#Lemma-1.7), $\\k$"),
        code("print(n + 1)"),
        text("### Exercise 1.2\nkept\n### Solution to Exercise 1.2\nsecret\n#### More secret"),
        code("print(\"secret\")"),
        text("Exercise 1.1 is secret.\n\n**Exercise 1.3.** kept"),
        text(
            "- kept <details open><summary><b>Show solution</b></summary>\n\n  ## secret\n\n  </details>",
        ),
        text("<details><summary>Hint</summary>kept</details>"),
        graded,
        text("**Remark.** kept"),
        code("### BEGIN SOLUTION\nsecret = 1\n### END SOLUTION"),
        text("## Solutions\n### Exercise 1.1\nsecret\n## Outlook\nkept"),
    ]
}

#[test]
fn a_solution_is_one_closed_fold() {
    let shelf = Shelf::of(&[("1", &exercises())]);
    assert_eq!(shelf.build(&[]), "");
    let page = shelf.page("1");
    let folds: Vec<&str> = page.split("<details class=\"solution\"><summary>").skip(1).collect();
    let inside = |word: &str| -> Vec<usize> {
        folds
            .iter()
            .map(|fold| fold.split("</details>").next().unwrap().matches(word).count())
            .collect()
    };
    assert_eq!(inside("kept"), [0; 6]);
    assert_eq!(inside("secret").iter().sum::<usize>(), page.matches("secret").count());
    assert!(!between(&page, "class=\"contents\"", "</nav>").contains("Exercise"));
    assert!(!shelf.page("index").contains("secret"));
}

#[test]
fn a_handout_has_no_trace_of_a_solution() {
    let shelf = Shelf::of(&[("1", &exercises()), ("old", &exercises()[1..3])]);
    shelf.put("out/mine.html", "mine");
    shelf.build(&[]);
    assert!(shelf.main("1").contains("class=\"statement\" id=\"Remark-1.1\""));
    std::fs::remove_file(shelf.path("notes/old.ipynb")).unwrap();
    let warnings = shelf.build(&["--no-solutions"]);
    assert!(
        warnings.contains("old.html is left") && warnings.contains("Left out 6 solutions"),
        "{warnings}"
    );
    assert!(shelf.path("out/old.html").exists() && shelf.read("out/mine.html") == "mine");
    assert_eq!(shelf.report(&["notes/1.ipynb", "--no-solutions"]).status, Some(0));
    for page in [shelf.read("out/1.html"), shelf.read("notes/1.html")] {
        assert!(!page.contains("secret") && !page.contains("#Lemma-1.7"));
        assert_eq!((page.matches("kept").count(), page.matches("<details").count()), (9, 1));
        assert!(page.contains(">42\n") && page.contains("aria-label=\"K\""));
    }
    assert!(
        shelf.main("1").contains("id=\"Remark-1.1\"") && !shelf.page("index").contains("secret")
    );
}

#[test]
fn a_failing_cell_names_its_notebook_and_spares_the_old_book() {
    let shelf = Shelf::of(&[("1", &[code("known = 6; print(7known)")]), ("2", &[code("known")])]);
    shelf.build(&["--no-run"]);
    let old = shelf.read("out/1.html");
    std::fs::remove_file(shelf.path("out/index.html")).unwrap();
    let failed = shelf.report(&["notes", "-o", "out"]);
    assert!(failed.status == Some(1) && failed.err.contains("2.ipynb, cell 1"), "{}", failed.err);
    assert!(shelf.read("out/1.html") == old && !shelf.path("out/index.html").exists());
    shelf.build(&["--allow-errors", "--hide-code"]);
    assert!(shelf.main("1").contains(">42\n") && !shelf.main("1").contains("known"));
    assert!(shelf.main("2").contains("known is not defined"));
    shelf.build(&["--no-run"]);
    assert!(shelf.main("1").contains("known") && !shelf.main("1").contains(">42\n"));
}

#[test]
fn a_notebook_of_another_kernel_keeps_its_outputs() {
    let shelf = Shelf::of(&[]);
    let mut cell = code("import sympy");
    cell["outputs"] = json!([{ "output_type": "stream", "text": "stored" }]);
    let notebook = json!({ "cells": [cell], "metadata": { "kernelspec": { "name": "python3" } } });
    shelf.put("notes/plots.ipynb", &notebook.to_string());
    let done = shelf.report(&["notes"]);
    assert!(
        done.status == Some(0) && done.err.contains("plots.ipynb is for the kernel \"python3\"")
    );
    assert!(shelf.read("notes/book/plots.html").contains(">stored<"));
    assert!(shelf.read("notes/book/index.html").contains("<h1>notes</h1>"));
}

#[test]
fn what_cannot_become_a_book_is_a_wrong_call() {
    let shelf = Shelf::of(&[]);
    let refused = |output: &str, words: &str| {
        let done = shelf.report(&["notes", "-o", output]);
        assert!(done.status == Some(2) && done.err.contains(words), "{}", done.err);
    };
    refused("out", "there is no notebook in notes");
    shelf.put("notes/a.ipynb", r#"{"cells": []}"#);
    shelf.put("file", "mine");
    refused("file", "file is a file");
    refused("file/below", "file is a file");
    shelf.put("taken/a.html/inside", "mine");
    refused("taken", "a.html is a folder");
    if cfg!(target_os = "linux") {
        shelf.put("notes/A.ipynb", r#"{"cells": []}"#);
        refused("out", "A.ipynb and a.ipynb would both become");
    }
    assert!(shelf.read("file") == "mine" && !shelf.path("out").exists());
}

#[test]
#[cfg(unix)]
fn awkward_names_link_and_stay_text() {
    let named = "# a \\<i\\> $\\def\\k{K}$\n**Theorem (\\<b\\> over $\\k$).** [a](1%20%23%3F%C3%A9:%22%3Cu%3E$x$.ipynb)";
    let shelf = Shelf::of(&[("1 #?é:\"<u>$x$", &[]), ("2", &[text(named)])]);
    assert_eq!(shelf.build(&[]), "");
    let address = "1%20%23%3F%C3%A9%3A%22%3Cu%3E%24x%24.html";
    let front = shelf.page("index");
    assert_eq!(links(&front)[0], format!("1 #?é:&quot;&lt;u&gt;$x$ -> {address}"));
    assert_eq!(links(&shelf.main("2")), [format!("a -> {address}")]);
    assert!(front.contains("&lt;b&gt; over <span role=\"math\" aria-label=\"K\""));
    assert!(["<u>", "<i>", "<b>"].iter().all(|tag| !front.contains(tag)));
    assert!(shelf.page("1 #?é:\"<u>$x$").contains("<h1>1 #?é:&quot;&lt;u&gt;$x$</h1>"));
}

#[test]
fn no_markdown_breaks_a_book() {
    let parts = "**Theorem|**Lemma 1.2|**|.**|Theorems 1.2|Lecture 1| and | of |1.1|(|)|[|](#a)|é|$|, |\\label{a}|\
                 \\ref{a}|\\label{|}|\n|\n\n|\n> |\n## |\n# Solution\n|Exercise|<details>|<summary>Solution|\
                 </summary>|</details>|<b>|<br>|`| |&nbsp;|\
                 **Lösung.**|解答|<!--|-->|\n1. |\nBEGIN SOLUTION\n|\nEND SOLUTION\n|<p hidden>|<h2>|```|*|<div class=answer>|</div>";
    let parts: Vec<&str> = parts.split('|').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut source =
        || String::from_iter((0..random.usize(..14)).map(|_| *random.choice(&parts).unwrap()));
    // The tag settles every doubt, and leaves the solutions that are sure.
    let cell = |_| json!({ "cell_type": "markdown", "source": source(), "metadata": { "tags": ["not-a-solution"] } });
    let cells: Vec<Value> = (0..2000).map(cell).collect();
    let shelf = Shelf::of(&[("1", &cells[..1000]), ("2", &cells[1000..])]);
    for flags in [&[][..], &["--no-solutions"]] {
        shelf.build(flags);
        let page = shelf.main("1");
        for tag in ["a", "details", "div", "span", "strong"] {
            let opened = page.matches(&format!("<{tag} ")).count()
                + page.matches(&format!("<{tag}>")).count();
            assert_eq!(opened, page.matches(&format!("</{tag}>")).count(), "{tag}");
        }
        assert_eq!(page.contains("class=\"solution\""), flags.is_empty());
    }
    for flag in ["--no-solutions", "--fold-solutions"] {
        let done = shelf.report(&["notes/1.ipynb", flag, "-o", "students.ipynb"]);
        assert_eq!(done.status, Some(0), "{}", done.err);
    }
}
