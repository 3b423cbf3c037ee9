//! A name that asks for a format gets it or an error, and no file of another kind is replaced.

use crate::support::{Outcome, command, notebook, outcome};
use std::path::PathBuf;

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn call(&self, arguments: &[&str]) -> Outcome {
        outcome(&mut command(arguments, self.0.path()), b"")
    }

    fn attempt(&self, code: &str) -> Outcome {
        self.call(&["run", "-e", &format!("R = QQ[x, y]\n{code}")])
    }

    #[track_caller]
    fn run(&self, code: &str) {
        let outcome = self.attempt(code);
        assert_eq!(outcome.status, Some(0), "{}", outcome.err);
    }
}

#[track_caller]
fn assert_refused(outcome: Outcome, cause: &str) {
    assert!(outcome.status != Some(0) && outcome.err.contains(cause), "{cause}: {}", outcome.err);
}

#[track_caller]
fn written(name: &str, value: &str) -> String {
    let folder = Folder::new();
    folder.run(&format!("write(\"{name}\", {value})"));
    folder.text(name)
}

/// A name, and two values for it. The session is written by `save`, and the others by `write`.
const WRITERS: [(&str, [&str; 2]); 5] = [
    ("a.ms", ["ideal(x)", "[x, y - 1]"]),
    ("a.csv", ["solve([x^2 - 2, y])", "matrix([[-x, 1/2], [3, y]])"]),
    ("a.tex", ["ideal(x)", "matrix([[x]])"]),
    ("a.svg", ["staircase(ideal(x^2, y))", "plot(y - x^2)"]),
    ("a.stair", ["1", "2"]),
];

fn writing(name: &str, value: &str) -> String {
    match name {
        "a.stair" => format!("n = {value}; save(\"{name}\")"),
        _ => format!("write(\"{name}\", {value})"),
    }
}

const FOREIGN: [&str; 10] = [
    "{\n \"cells\": [], \"nbformat\": 4}",
    "R = QQ[x]\nprint(x)\n",
    "<!DOCTYPE html>\n<html lang=\"en\">\n<p>mine</p>",
    "<svg xmlns=\"http://www.w3.org/2000/svg\"></svg>",
    "\\documentclass{article}\\begin{document}Mine\\end{document}",
    "x,y\r\n1,2\r\n",
    "1,2\n3,4\n",
    "height\n3\n5\n7\n",
    "#Reduced Groebner basis data\n#field characteristic: 0\n#variable order: x\n[x]:\n",
    "%PDF-1.4\n",
];

#[test]
fn each_writer_replaces_its_own_kind_and_no_other() {
    let folder = Folder::new();
    let mut files = Vec::from_iter(FOREIGN.map(|text| ("", text.as_bytes().to_vec())));
    for (name, values) in WRITERS {
        folder.put(name, "");
        let [first, second] = values.map(|value| {
            folder.run(&writing(name, value));
            std::fs::read(folder.path(name)).unwrap()
        });
        assert_ne!(first, second);
        files.push((name, second));
    }
    folder.put("in.stc", "1 + 1");
    for (writer, file) in &files {
        for (name, [value, _]) in WRITERS.into_iter().filter(|(name, _)| name != writer) {
            folder.put(name, file);
            assert_refused(folder.attempt(&writing(name, value)), "cannot replace");
            assert_eq!(&std::fs::read(folder.path(name)).unwrap(), file);
        }
        folder.put("a.html", file);
        assert_refused(folder.call(&["report", "in.stc", "-o", "a.html"]), "cannot replace");
        assert_eq!(&std::fs::read(folder.path("a.html")).unwrap(), file);
    }
}

#[test]
fn a_string_replaces_plain_text_or_its_like_but_not_the_running_script() {
    let folder = Folder::new();
    for text in ["one", "two", "<p>three</p>", "<p>four</p>"] {
        folder.run(&format!("write(\"a.html\", \"{text}\")"));
        assert_eq!(folder.text("a.html"), text);
    }
    folder.run("write(\"system\", [x]); save(\"session\")");
    for (name, file) in [("a.ipynb", FOREIGN[0]), ("a.tex", FOREIGN[4])] {
        folder.put(name, file);
    }
    for name in ["a.html", "a.ipynb", "a.tex", "system", "session"] {
        assert_refused(folder.attempt(&format!("write(\"{name}\", \"{{}}\")")), "cannot replace");
    }
    folder.put("a.stc", "n = 1\r\nwrite(\"./a.stc\", \"n = 2\")\r\n");
    assert_refused(folder.call(&["run", "a.stc"]), "the code that is running");
}

#[cfg(unix)]
#[test]
fn links_and_read_only_files_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    folder.put("a.stc", "1 + 1");
    for link in ["link", "link.html"] {
        symlink("a.stc", folder.path(link)).unwrap();
    }
    for code in
        ["write(\"link\", [x])", "write(\"link\", \"text\")", "save(\"link\", replace=true)"]
    {
        assert_refused(folder.attempt(code), "cannot replace");
    }
    assert_refused(folder.call(&["report", "a.stc", "-o", "link.html"]), "its own source");
    assert_eq!(folder.text("a.stc"), "1 + 1");

    folder.run("write(\"a.ms\", [x])");
    std::fs::set_permissions(folder.path("a.ms"), PermissionsExt::from_mode(0o444)).unwrap();
    assert_refused(folder.attempt("write(\"a.ms\", [y])"), "read-only");
}

#[test]
fn a_book_replaces_only_pages_and_writes_none_if_one_is_in_the_way() {
    let folder = Folder::new();
    folder.put("a.ipynb", notebook(&[("markdown", "# One")]));
    let book = || folder.call(&["report", ".", "-o", "."]);
    folder.put("a.html", FOREIGN[2]);
    assert_refused(book(), "cannot replace");
    assert!(folder.text("a.html") == FOREIGN[2] && !folder.path("index.html").exists());
    std::fs::remove_file(folder.path("a.html")).unwrap();
    assert_eq!([book().status, book().status], [Some(0); 2]);
    assert_refused(folder.call(&["report", ".", "-o", "book.pdf"]), "asks for a PDF");
}

#[test]
fn a_format_that_cannot_be_made_is_an_error() {
    let folder = Folder::new();
    folder.put("in.stc", "1 + 1");
    for name in ["a.pdf", "a.PNG", "a.json", "a.xlsx", "a.ipynb", "a.md", "a.docx", "a.stc"] {
        assert_refused(folder.attempt(&format!("write(\"{name}\", [x])")), "asks for");
        assert_refused(folder.attempt(&format!("save(\"{name}\")")), "asks for");
        assert_refused(folder.call(&["report", "in.stc", "-o", name]), "asks for");
    }
    assert_refused(folder.call(&["report", "in.stc", "-o", "a.tex"]), "asks for LaTeX");
    for (code, cause) in [
        ("write(\"a.html\", [x])", "asks for a web page"),
        ("write(\"a.stair\", [x])", "asks for a saved session"),
        ("write(\"a.pdf\", \"text\")", "asks for a PDF"),
        ("save(\"a.csv\")", "asks for a table"),
        ("write(\"a.svg\", x)", "one picture"),
        ("write(\"a.csv\", x)", "holds a table"),
        ("write(\"a.ms\", solve([x*y]))", "no system"),
        ("write(\"a.ms\", solve([x - 1, y - 2]))", "no system"),
    ] {
        assert_refused(folder.attempt(code), cause);
    }
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[test]
fn tables_keep_their_numbers_and_start_no_formula() {
    for (value, rows) in [
        ("matrix([[-x + 1, -1/2], [-3, y]])", r#""(-x + 1)","-1/2"|-3,"y""#),
        ("gb([x^2, y])", r#""y"|"x^2""#),
        (
            r#"[["=1+1", " @a", "-5"], ["a \"b\", c", true]]"#,
            r#""'=1+1","' @a","'-5"|"a ""b"", c","true""#,
        ),
        ("solve([x^2 - 2, y^2])", r#""x","y","multiplicity"|-1.414213562,0,2|1.414213562,0,2"#),
        ("betti(ideal(x^2, y))", r#""",0,1,2|"total",1,2,1|0,1,1,0|1,0,1,1"#),
    ] {
        assert_eq!(written("a.csv", value), rows.replace('|', "\r\n") + "\r\n");
    }
    let mixed = written("a.csv", "solve([x*(x - 1), x*(y - 2)])");
    assert!(mixed.contains("\r\n1,2,1,,,,\r\n,,,\"ideal(x)\",1,1,"), "{mixed}");
    assert!(written("a.csv", "fglm_table(ideal(x - y, y^2), lex)").starts_with("\"monomial\","));
}

#[test]
fn files_are_not_abridged() {
    let folder = Folder::new();
    folder.run("S = GF(317)[s, t]; write(\"a.csv\", solve([0*s]))");
    assert_eq!(folder.text("a.csv").lines().count(), 1 + 317 * 317);
    assert!(written("a.tex", "[(x + y)^90, 7^200]").contains("x^{45}y^{45}"));
    assert!(!written("a.tex", "[betti(ideal(x))]").contains("Betti"));
    assert_eq!(written("a.txt", "solve([x - 1, y - 2])"), "[[1, 2]]");
    let picture = written("a.svg", "staircase(ideal(x^2, y))");
    assert!(picture.starts_with("<svg xmlns") && picture.ends_with("</svg>\n"));
    let table = written("a.svg", "solve([x^2 - 2, y])");
    assert!(table.contains(">−1.414213562<") && table.contains(">multiplicity<"), "{table}");
    assert_eq!(written("a.svg", "matrix([[x, 1], [y^2, 0]])").matches("<text ").count(), 4);
    assert!(written("a.svg", "[\"<b>\"]").contains("&lt;b&gt;"));
}
